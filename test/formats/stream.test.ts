import fc from "fast-check";
import { expect, test } from "vitest";
import { readRecord, splitRecords } from "../../src/formats/read.js";
import { parse, parseHoa } from "../../src/index.js";
import { runs, seeded, times } from "../support/arbitraries.js";
import { hoa } from "../support/checks.js";
import { byteSplitter, errorOf, reprint } from "../support/reading.js";

const plain = hoa("1 Inf(0)", "State: 0 [0] 0 {0}");
const claim = "never {\naccept_init:\n  if\n  :: (p) -> goto accept_init\n  fi;\n}\n";
const CUT = 'HOA: v1 name: "cut';
const kinds = (text, format) => splitRecords(text, "test", format).map(({ content }) => content.format ?? content.kind);

const PROSE = [
  "UNREALIZABLE\n",
  "Writing automaton in HOA: format\n",
  "The format is HOA: v1\n",
  "HOA: written to disk\n",
  "this never ends, and never {will}\n",
  "never mind\n",
  "Translating formula 1, G(a -> F b)\n",
  "Result\nStates: 12\nTime: 3 4\n",
  "12 30\n",
  "cannot parse [](f(a,b)->c)\n",
  'reading dir/*.hoa up to --END-- "\n',
  "#define p (x > 1)\n",
  `/* ${plain} ${claim} a,p->q */\n`,
];

test.each(PROSE)("%j is harmless wherever it stands, and no automaton alone", (prose) => {
  expect(reprint(prose + plain + prose + claim + prose)).toBe(reprint(plain) + reprint(claim));
  if (!prose.startsWith("/*")) expect(kinds(prose)).toEqual(["refused"]);
});

const FOREIGN = [
  ["ltl2dstar", "DRA v2 explicit\nStates: 1\nAcceptance-Pairs: 0\nStart: 0\nAP: 0\n---\nState: 0\nAcc-Sig:\n0\n"],
  ["LBTT", "1 1t\n0 1\n0 0 -1 p0\n-1\n"],
  ["LBTT", "1 0\n0 1 -1\n0 t\n-1\n"],
  ["DOT", "digraph {\n0 -> 0\n}\n"],
  ["BA", "[0]\na,[0]->[0]\n"],
  ["BA", "a, p -> q\nb, q -> r\n"],
];

test.each(FOREIGN)("%s is never skipped, and does not disturb its neighbours", (name, text) => {
  expect(kinds(`${text}${plain}log\n${text}${claim}${text}`)).toEqual([
    "refused",
    "hoa",
    "refused",
    "never",
    "refused",
  ]);
  expect(errorOf(plain + text)).toContain(name);
});

test.each(["HOA", "HOA:", "HOA: v1 Sta", "never", "never {", plain.slice(12), claim.slice(12)])(
  "the remains %j are an error",
  (remains) => {
    expect(errorOf(plain + remains)).not.toBe("no error");
  },
);

test.each([claim.replace("}", ""), claim.replace("fi;", "/*")])(
  "the automata after a broken claim are read",
  (broken) => {
    const [first, ...rest] = splitRecords(broken + plain + broken + claim, "test");
    expect(() => readRecord(first)).toThrow();
    expect(rest.map(({ content, ended }) => ended && (content.format ?? content.kind))).toEqual([
      "hoa",
      false,
      "never",
    ]);
  },
);

test("a given format settles a doubt, and refuses the others", () => {
  expect(kinds(`a,b->c\n${plain}`, "hoa")).toEqual(["hoa"]);
  expect(() => parseHoa(plain + claim)).toThrow("this is a never claim, not HOA");
  expect(() => parseHoa("a,b->c")).toThrow("this is BA, not HOA");
  expect(() => parseHoa(`a,b->c\n${plain}`)).toThrow("this looks like BA");
  expect(errorOf(plain, "never")).toBe("1:1 this is HOA, not a never claim");
  expect(parse("HOA: v1,never {->--END--", { format: "ba" })[0].stateCount).toBe(2);
});

test("records do not depend on how the bytes arrive, and none waits for the next", () => {
  // Before a comment or a header, "HOA: v1" at the end of a line does begin an automaton.
  const prose = PROSE.filter((text) => !text.endsWith("HOA: v1\n"));
  const parts = [...prose, ...FOREIGN.map(([, text]) => text), plain, claim, CUT, "é\r\n", " ".repeat(300)];
  const streams = seeded((roll) => ({
    text: times(1 + roll(6), () => parts[roll(parts.length)]).join("") + [plain, claim][roll(2)].trimEnd(),
    size: 1 + roll(40),
  }));
  const property = fc.property(streams, ({ text, size }) => {
    const bytes = Buffer.from(text);
    const splitter = byteSplitter("test");
    const chunks = times(Math.ceil(bytes.length / size), (i) => bytes.subarray(i * size, (i + 1) * size));
    const records = chunks.flatMap((chunk) => splitter.push(chunk));
    if (!text.includes(CUT)) expect(splitter.end()).toEqual([]);
    else records.push(...splitter.end());
    expect(records).toEqual(splitRecords(text, "test"));
  });
  fc.assert(property, runs(400));
});

test("an automaton that is too long to hold is a limit, and the stream goes on at the right line", () => {
  const splitter = byteSplitter("test", { maxMemory: 1 });
  const chunks = [plain.replace("--END--\n", ""), ...times(40, () => "[0] 0\r\n".repeat(10_000)), "--END--\n", plain];
  const [long, next] = chunks.flatMap((chunk) => splitter.push(Buffer.from(chunk)));
  expect(() => readRecord(long)).toThrow(expect.objectContaining({ limit: "memory" }));
  expect([long.line, next.line, readRecord(next).stateCount]).toEqual([1, 400_008, 1]);
});
