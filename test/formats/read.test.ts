import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseLabel } from "../../grammar/hoa/header.js";
import { plainLabel } from "../../grammar/hoa/plain-header.js";
import { ParseError } from "../../src/core/errors.js";
import { writeHoa } from "../../src/formats/hoa/write.js";
import { readRecord, splitRecords } from "../../src/formats/read.js";
import { runs, times } from "../support/arbitraries.js";
import { hoa, modelOf, read } from "../support/checks.js";
import {
  byteSplitter,
  errorOf,
  expectReadOrLocated,
  mutants,
  reprint,
  savedForms,
  warningsOf,
} from "../support/reading.js";

const plain = hoa("2 Inf(0) & Fin(1)", "State: 0\n[0] 0 {0}\n[!0] 1 {0 1}\nState: 1\n[0&1] 0");

describe("spellings of one automaton", () => {
  test.each([
    ["marks on a state and its edges", hoa("2 Inf(0) & Fin(1)", "State: 0 {0} [0] 0 [!0] 1 {1} State: 1 [0&1] 0")],
    ["a state label", hoa("2 Inf(0) & Fin(1)", "State: 0 [0] 0 {0} [!0] 1 {0 1}\nState: [0&1] 1\n0")],
    ["states out of order", hoa("2 Inf(0) & Fin(1)", "State: 1 [0&1] 0 State: 0 [0] 0 {0} [!0] 1 {0 1}")],
    [
      "aliases before AP:",
      hoa(
        "2 Inf(0) & Fin(1)",
        "State: 0 [@a] 0 {0} [!@a] 1 {0 1} State: 1 [@a-b] 0",
        "Alias: @a 0 Alias: @a-b @a&1 Start: 0",
      ),
    ],
    ["precedence", plain.replace("[0&1]", "[f | !!0 & (1 | f) | 0 & !0]")],
    [
      "nested comments that hide tokens",
      plain.replace("[0]", '/* " /* --END-- */ State: */ [0 /* ] */]').replace("{0 1}", "{0 /* } */ 1}"),
    ],
    ["negated sets", hoa("2 Inf(!0) & Fin(!1)", "State: 0 [0] 0 {1} [!0] 1 State: 1 [0&1] 0 {0 1}")],
    ["an edge on no letter", plain.replace("State: 1", "[0&!0] 1\nState: 1")],
    ["false claims", plain.replace("Start: 0", "Start: 0 acc-name: Buchi properties: complete univ-branch")],
    ["version 1.1", plain.replace("v1", 'v1.1 properties: !complete my.tool: 1 "x" t')],
    ["version 1a", plain.replace("v1", "v1a")],
    ["an aborted automaton before it", `HOA: v1 States: 3 --ABORT--\n${plain}`],
    ["text above it", `REALIZABLE: it's "done\n${plain}`],
    ["one line", plain.replaceAll("\n", " ")],
    ["CRLF", plain.replaceAll("\n", "\r\n")],
    ["CR", plain.replaceAll("\n", "\r")],
  ])("%s", (_, text) => {
    expect(reprint(text)).toBe(reprint(plain));
  });

  const named = plain.replace('"b"', '"prêt"');

  test.each(savedForms(named).filter(([form]) => !form.startsWith("gzip")))(
    "%s, whole or a byte at a time",
    (_, bytes) => {
      expect(reprint(bytes)).toBe(reprint(named));
      const splitter = byteSplitter("test.hoa");
      const records = [...[...bytes].flatMap((byte) => splitter.push(Uint8Array.of(byte))), ...splitter.end()];
      expect(records).toEqual(splitRecords(bytes, "test.hoa"));
    },
  );
});

test("implicit labels count with proposition 0 as the lowest bit", () => {
  const { edges } = modelOf(read(hoa("0 t", "State: 0 0 1 2 3 State: 1 State: 2 State: 3")));
  expect(edges.map(({ letter, to }) => [letter, to])).toEqual(times(4, (i) => [i, i]));
});

test("a set that is used both ways gets a second one for its complement", () => {
  expect(reprint(hoa("1 Inf(0) & Inf(!0)", "State: 0 [0] 0 {0} [!0] 0"))).toMatch(
    /Acceptance: 2 Inf\(0\)&Inf\(1\)[\s\S]*\[0\] 0 \{0\}\n\[!0\] 0 \{1\}/,
  );
});

test("there may be no start, or several, or universal ones", () => {
  const startsOf = (header) => reprint(hoa("0 t", "State: 0 State: 1", header)).match(/^Start: .*/gm);
  expect(startsOf("")).toBeNull();
  expect(startsOf("Start: 1 Start: 0&1 Start: 1")).toEqual(["Start: 1", "Start: 0&1"]);
});

test("warnings", () => {
  expect(warningsOf(plain)).toEqual([]);
  expect(warningsOf(hoa("0 t", "State: 0", "Start: 0 Weights: 1 quiet: 1"))).toEqual([
    expect.stringMatching(/^2 .*'Weights:'/),
  ]);
  expect(warningsOf(hoa("0 t", "State: 0", "States: 3"))).toEqual([
    expect.stringMatching(/state 1 \(and 1 more\) is not listed/),
  ]);
});

test.each(
  [
    ["", /^1:1 .*no automaton/],
    [plain.replace("HOA: v1\n", ""), /^1:1 expected 'HOA:'/],
    [`${plain}HOA: v`, /^12:1 .*cut short/],
    [plain.replace("v1", "v2"), /^1:6 version 'v2'/],
    [plain.replace("--END--", ""), /^10:8 .*cut short/],
    [plain.slice(0, 29), /^3:11 this string is never closed/],
    [plain.replace("--BODY--", ""), /^6:1 expected '--BODY--'/],
    [plain.replace(/Acc.*/, ""), /^5:1 .*no Acceptance:/],
    [plain.replace("AP: 2", "AP: 3"), /^3:5 AP: announces 3 names and gives 2/],
    [plain.replace('"b"', '"a"'), /^3:11 .*declared twice/],
    [plain.replace("Start: 0", "States: 2 States: 2"), /^2:11 States: is given twice/],
    [plain.replace("Start: 0", "States: 1"), /^8:6 state 1 is not below States: 1/],
    [plain.replace("Start: 0", "Start: 01"), /^2:8 .*start with 0/],
    [plain.replace("Start: 0", "Start: 4294967296"), /^2:8 .*below 2\^31/],
    [plain.replace("Start: 0", "Alias: @x @y"), /^2:11 alias '@y' is not defined/],
    [plain.replace("Start: 0", "Alias: @x 0 Alias: @x 1"), /^2:20 .*defined twice/],
    [plain.replace("Start: 0", 'Alphabet: 1 "x"'), /^2:1 Alphabet: is not supported/],
    [plain.replace("Fin(1)", "Fin(2)"), /^4:28 acceptance set 2 is not declared/],
    [plain.replace("Fin(1)", "Fun(1)"), /^4:24 expected Inf or Fin/],
    [plain.replace("[0&1]", "[0&2]"), /^10:4 proposition 2 is not declared/],
    [plain.replace("[0&1]", "[0&]"), /^10:4 expected a proposition number/],
    [plain.replace("[0&1]", "[(0]"), /^10:2 this '\(' is never closed/],
    [plain.replace("[0]", "[0"), /^7:1 this label is never closed/],
    [plain.replace("{0 1}", "{0 2}"), /^8:11 acceptance set 2/],
    [plain.replace("State: 1", "State: 0"), /^9:8 state 0 is defined twice/],
    [plain.replace("State: 1", "/* State: 1"), /^9:1 this comment is never closed/],
    [plain.replace("State: 0\n", ""), /^6:1 expected 'State:'/],
    [plain.replace("[!0] ", ""), /^8:1 either all edges/],
    [plain.replace("[0&1] ", ""), /^9:8 implicit labels need 4 edges, and state 1 has 1/],
    [plain.replace("State: 1", "State: [0] 1"), /^10:1 this edge has a label, and so has its state/],
    [plain.replaceAll("\n", "\r").replace("[0&1]", "[0&2]"), /^10:4 /],
    [plain + plain.replace("[0&1]", "[0&2]"), /^21:4 /],
    [plain.replace("Start: 0", "States: 2000000000"), /^2:9 .*more than the limit/],
    [plain.replace("Start: 0", "Start: 2000000000"), /^2:8 .*the limit/],
    [plain.replace("Acceptance: 2", "Acceptance: 100000"), /^4:13 .*more than the limit/],
    [plain.replace("AP: 2", "AP: 100000"), /^3:5 .*more than the limit/],
    [plain.replace("[0]", `[${"(".repeat(200_000)}0${")".repeat(200_000)}]`), /^7:10002 .*nested deeper/],
    [
      `HOA: v1 AP: 30 ${times(30, (i) => `"${i}"`).join(" ")} Acceptance: 0 t --BODY-- State: 0 0 --END--`,
      /implicit labels have a limit/,
    ],
  ].map(([input, error]) => [error, input]),
)("malformed input: %s", (error, input) => {
  expect(errorOf(input)).toMatch(error);
});

test.each([
  ["cut short", plain.replace("--END--", "")],
  ["with an open string", plain.replace("State: 1", 'State: 1 "open')],
  ["with an open comment", plain.replace("State: 1", "/* State: 1")],
])("the automaton after one that is %s is still read", (_, broken) => {
  const records = splitRecords(broken + plain, "test.hoa");
  expect(() => readRecord(records[0])).toThrow(ParseError);
  expect(records.slice(1).map((record) => writeHoa(readRecord(record)))).toEqual([reprint(plain)]);
});

test("a body is read alike wherever its pieces are cut", () => {
  const item = (state) => `State: [0] ${state} "State: [ /* " ${state} /* State: [ " */ 0&${state + 1} {0} 0 /**/ 0`;
  const bodyWith = (comments) => `${"/**/".repeat(comments)} ${times(300, item).join("\n")}\nState: 300`;
  const expected = reprint(hoa("1 Inf(0)", bodyWith(0)));
  expect(expected.match(/^\[0\]/gm)).toHaveLength(1200);
  for (let comments = 1; comments < 14; comments++)
    expect(reprint(hoa("1 Inf(0)", bodyWith(comments))) === expected).toBe(true);
});

describe("large but legal input", () => {
  test("flat formulas", () => {
    const text = hoa(
      `1 ${times(100_000, () => "Inf(0)").join("|")}`,
      `State: 0 [${times(100_000, (i) => i % 2).join("|")}] 0 [${"!".repeat(100_001)}0] 0`,
    );
    expect(reprint(text)).toMatch(/\[0 \| 1\] 0\n\[!0\] 0|\[1 \| 0\] 0\n\[!0\] 0/);
  });

  test.each([
    ["the shortcut", plainLabel],
    ["the rules", parseLabel],
  ])("a long label can be stopped in %s", (_, parse) => {
    const stop = () => {
      throw new Error("stopped");
    };
    expect(() => parse("[0 | 1 $", stop)).toThrow("stopped");
  });

  test("aliases that double", () => {
    const aliases = times(500, (i) => `Alias: @a${i + 1} (@a${i} & 1) | (@a${i} & !1)`).join("\n");
    expect(reprint(hoa("0 t", "State: 0 [@a500] 0", `Alias: @a0 0\n${aliases}`))).toContain("[0] 0");
  });
});

const samples = ["alternating", "parity", "strong-fairness"].map((name) =>
  readFileSync(`examples/${name}.hoa`, "latin1"),
);
const pieces = [
  ...'[]{}()!&|"\\@:/*-\n\r\0\xff09t',
  "/*",
  "*/",
  "State:",
  "--END--",
  "--BODY--",
  "--ABORT--",
  "HOA:",
  "Start:",
  "99999999999",
];

test("a mutated file gives automata or a located error, and nothing else", () => {
  expectReadOrLocated(samples, pieces, 2000);
});

test("the shortcuts for plain items read what the rules read", () => {
  // A no-break space is a space to the rules alone, so it sends the body and each label and list of sets to them.
  const byRules = (text) => text.replace(/(?<=--BODY--.*)(?<=--BODY--|[[{]) /gs, "\u00a0");
  const outcome = (text) => (errorOf(text) === "no error" ? reprint(text).replaceAll("\u00a0", " ") : "refused");
  const bodies = ['State: 0 {0}\n[0&!1 | (1)] 1 {0 1}\n[(!0&1)] 0\nState: [t] 1 "x"\n0 1 {1}\nState: 2\n0 1 2 2'];
  const property = fc.property(mutants(bodies, [..."[]{}()!&| 019", "State:"]), (body) => {
    const text = hoa("2 Inf(0) & Fin(1)", body).replace(/--BODY--|[[{]/g, "$& ");
    expect(outcome(text)).toBe(outcome(byRules(text)));
  });
  fc.assert(property, runs(1000));
});
