import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { parse } from "../../src/index.js";
import { times } from "../support/arbitraries.js";
import { chain, EXPLOSIVE, exampleText, omegac, scratchFile } from "../support/executable.js";

const unknown = (cause) => ({
  status: 3,
  stdout: "",
  stderr: expect.stringMatching(new RegExp(`^-:1:1: error: ${cause}.*\nhint: .*\n$`)),
});

test.each([["complement"], ["complement", "--algorithm", "rank"], ["determinize"]])(
  "%s %s %s stops at both limits",
  (...args) => {
    expect(omegac([...args, "--max-states", "1000"], EXPLOSIVE)).toMatchObject(unknown("the limit of 1000 states"));
    expect(omegac([...args, "--timeout", "0.2"], EXPLOSIVE)).toMatchObject(unknown("the time limit"));
  },
);

test("a limit that is reached is no verdict", () => {
  const file = scratchFile(chain(20_000));
  const inclusion = (...limit) =>
    omegac(["inclusion", "--algorithm", "determinize", ...limit, "-", file], chain(20_001));
  expect(inclusion("--max-states", "1000")).toMatchObject(unknown("the limit of 1000 states"));
  expect(inclusion("--timeout", "0.001")).toMatchObject({
    status: 3,
    stdout: "",
    stderr: expect.stringContaining("time limit"),
  });
});

// Two thousand million, which no machine reads within the limit.
const blankLines = (head) => Buffer.concat([gzipSync(head), ...Array(2000).fill(gzipSync("\n".repeat(1e6)))]);

test.each([
  ["p.ltl.gz", "", []],
  ["m.dot.gz", "strict digraph DiskGraph {\n", []],
  ["a.hoa.gz", "HOA: v1\n", []],
  ["pairs.gz", "", ["--pairs"]],
])("--timeout stops the blank lines of %s", (name, head, pairs) => {
  const file = scratchFile(blankLines(head), name);
  const result = omegac([pairs.length > 0 ? "inclusion" : "emptiness", "--timeout", "0.01", ...pairs, file]);
  expect(result).toMatchObject({ status: 3, stdout: "", stderr: expect.stringContaining("time limit of 0.01 s") });
  expect(() => parse(blankLines(head), { file: name, timeout: 0.01 })).toThrow(/time limit/);
});

test("--max-memory ends a blow-up, and the next automaton has the memory again", () => {
  const { status, stdout, stderr } = omegac(["complement", "--max-memory", "120"], EXPLOSIVE + exampleText("system"));
  expect({ status, stderr }).toEqual({ status: 3, stderr: unknown("the memory limit of 120 MB").stderr });
  expect(stdout).toContain("--END--");
});

const manyPropositions = (label) =>
  `HOA: v1 Start: 0 AP: 80 ${times(80, (i) => `"p${i}"`).join(" ")} Acceptance: 1 Inf(0) --BODY-- State: 0 ${label} --END--`;

test("a label whose BDD blows up is stopped", () => {
  const text = manyPropositions(`[${times(40, (i) => `${i}&${i + 40}`).join("|")}] 0`);
  expect(omegac(["stats", "--timeout", "0.3"], text)).toMatchObject(unknown("the time limit"));
  expect(omegac(["stats", "--max-memory", "100"], text)).toMatchObject(unknown("the memory limit"));
});

test("a full heap ends in exit 3, not in a crash", () => {
  // Unrolling this word needs as many levels as the product of the ring sizes.
  const rings = [101, 103, 107, 109];
  const first = (ring) => rings.slice(0, ring).reduce((sum, size) => sum + size, 0);
  const body = rings.flatMap((size, ring) =>
    times(size, (i) => `State: ${first(ring) + i} [t] ${first(ring) + ((i + 1) % size)}`),
  );
  const text = `HOA: v1 ${rings.map((_, ring) => `Start: ${first(ring)}`).join(" ")} Acceptance: 0 f --BODY-- ${body.join(" ")} --END--`;
  expect(omegac(["explain", "--word", "cycle{1}"], text, { NODE_OPTIONS: "--max-old-space-size=128" })).toMatchObject(
    unknown("the JavaScript heap"),
  );
});

function tangle(states) {
  const edges = (state) => times(8, (k) => `[t] ${(state * 37 + k * k * 11) % states}`).join(" ");
  return `HOA: v1 Acceptance: 0 t --BODY-- ${times(states, (state) => `State: ${state} ${edges(state)}`).join(" ")} --END--\n`;
}

test("the layout of a picture is stopped too", () => {
  expect(omegac(["draw", "--svg", "--timeout", "0.5"], tangle(300))).toMatchObject(unknown("the time limit"));
});

test("the layout keeps to the memory limit, and the next picture is as if it were the first", () => {
  const svgOf = (text) => omegac(["draw", "--svg", "--max-memory", "60"], text);
  const { status, stdout, stderr } = svgOf(tangle(3000) + exampleText("system"));
  expect({ status, stderr }).toEqual({ status: 3, stderr: unknown("the memory limit of 60 MB").stderr });
  expect(stdout).toBe(svgOf(exampleText("system")).stdout);
});

test.each([
  ["a blow-up", ["complement"], () => EXPLOSIVE],
  ["reading", ["stats"], () => `HOA: v1 Acceptance: 0 t --BODY-- State: [t] 0 ${"0 ".repeat(10_000_000)} --END--`],
  ["a layout", ["draw", "--svg"], () => tangle(3000)],
])("during %s, the process stays within 140 MB of the limit and its input", (_, args, make) => {
  const text = make();
  const probe = scratchFile('process.on("exit", () => console.log(process.resourceUsage().maxRSS));', "probe.cjs");
  const { status, stdout } = omegac([...args, "--max-memory", "50"], text, { NODE_OPTIONS: `--require "${probe}"` });
  expect(status).toBe(3);
  expect(Number.parseInt(stdout, 10) * 1024).toBeLessThan((50 + 140) * 2 ** 20 + text.length);
});

test("a path of a million states just works", () => {
  const last = 999_999;
  const body = times(last, (state) => `State: ${state} [0] ${state + 1}`).join("\n");
  const file = scratchFile(
    `HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY--\n${body}\nState: ${last} {0} [t] ${last}\n--END--`,
  );
  expect(omegac(["emptiness", file]).stdout === `nonempty: ${"a; ".repeat(last)}cycle{!a}\n`).toBe(true);
  expect(omegac(["complement", file]).stdout.slice(0, 30)).toContain("States: 1000000\n");
});
