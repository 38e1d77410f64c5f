import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { OperandCache } from "../../src/cli/run/operand-cache.js";
import { models } from "../support/arbitraries.js";
import {
  BIN,
  BROKEN,
  chain,
  example,
  exampleText,
  jsonLines,
  omegac,
  scratchFile,
  scratchFolder,
  start,
} from "../support/executable.js";
import { toHoa } from "../support/model.js";
import { savedForms } from "../support/reading.js";

const [system, faulty, specification] = ["system", "faulty-system", "specification"].map(example);
const listOf = (pairs) => pairs.map((pair) => `${pair.join("\t")}\n`).join("");

test("each pair gets a line, in a list as editors save it", () => {
  const list = scratchFile(`\ufeff${system}\t${specification}\r\n\r\n${faulty}\t${specification}`);
  expect(omegac(["inclusion", "--pairs", list])).toEqual({
    status: 1,
    stdout: `included\n${omegac(["inclusion", faulty, specification]).stdout}`,
    stderr: "",
  });
  expect(omegac(["equivalence", "--pairs", "-"], listOf([[system, system]]))).toMatchObject({
    status: 0,
    stdout: "equivalent\n",
  });
});

test.each(["1", "2"])("with --jobs %s, bad and unanswered pairs do not stop the rest", (jobs) => {
  const [broken, long, two] = [BROKEN, chain(300), exampleText("system").repeat(2)].map((text) => scratchFile(text));
  const list = listOf([
    [`${system} ${specification}`],
    [system, "missing.hoa"],
    [broken, system],
    [two, system],
    [system, "-"],
    [long, long],
    [system, specification],
  ]);
  const options = ["--json", "--algorithm", "determinize", "--max-states", "200", "--jobs", jobs];
  const { status, stdout, stderr } = omegac(["inclusion", "--pairs", "-", ...options], list);
  expect(status).toBe(3);
  expect(jsonLines(stdout)).toMatchObject([
    { index: 0, file: null, fileB: null, error: { kind: "input", file: "-", line: 1 } },
    {
      index: 1,
      file: system,
      fileB: "missing.hoa",
      error: { message: expect.stringContaining("cannot read missing.hoa") },
    },
    { index: 2, error: { file: broken, line: 4 } },
    { index: 3, error: { message: expect.stringContaining("one automaton") } },
    { index: 4, error: { message: expect.stringContaining("standard input") } },
    { index: 5, error: { limit: "states" } },
    { index: 6, file: system, fileB: specification, nameB: expect.any(String), verdict: "included" },
  ]);
  expect(stderr.match(/^-:\d+(?=:)/gm)).toEqual(["-:1", "-:2", "-:3", "-:4", "-:5", "-:6"]);
});

test("what a pair prints depends neither on the pairs before it nor on --jobs", () => {
  const folder = scratchFolder();
  const files = fc.sample(models({ maxStates: 4 }), 9).map((model, i) => {
    const file = join(folder, `${i}.hoa`);
    writeFileSync(file, toHoa(model).replace("--BODY--", i === 0 ? "Odd: 1 --BODY--" : "$&"));
    return file;
  });
  const pairs = files.flatMap((a) => files.map((b) => [a, b]));
  const run = (list, ...options) => omegac(["inclusion", "--pairs", "-", ...options], listOf(list));
  const forwards = run(pairs);
  const lines = ({ stdout }) => stdout.trim().split("\n");
  expect(lines(forwards).length).toBe(81);
  expect(forwards.stderr.match(/warning: .*Odd/g).length).toBe(18);
  expect(lines(run(pairs.toReversed())).toReversed()).toEqual(lines(forwards));
  expect(run(pairs, "--jobs", "2")).toEqual(forwards);
});

test("a file that comes again is the same automaton, unless many others came between", () => {
  const seen = new Set();
  const cache = new OperandCache({}, { all: [] });
  const answer = (a, b) => {
    cache.get(a);
    seen.add(cache.get(b));
  };
  const spellings = Array.from({ length: 600 }, (_, i) => `.${"/".repeat(i + 1)}${system}`);
  for (const a of spellings) answer(a, specification);
  expect(seen.size).toBe(1);
  for (const a of spellings) answer(a, faulty);
  answer(system, specification);
  expect(seen.size).toBe(3);
});

test("a pair is answered as soon as its line arrives, and a file that has changed is read again", async () => {
  const file = scratchFile(exampleText("system"));
  const { child, printed, exited } = start(process.execPath, [BIN, "inclusion", "--pairs", "-"]);
  child.stdin.write(listOf([[file, specification]]));
  await vi.waitFor(() => expect(printed.stdout).toBe("included\n"), { timeout: 60_000 });
  writeFileSync(file, exampleText("faulty-system"));
  child.stdin.end(listOf([[file, specification]]));
  expect([await exited, printed.stdout]).toEqual([1, expect.stringMatching(/^included\nnot included: /)]);
});

test.each([
  [["--pairs", "-"], /^-:1:1: error: the list holds no pair/],
  [["--pairs", "-", system], /stands for the operands/],
  [["--pairs", "missing.tsv"], /cannot read missing.tsv/],
])("%j is refused", (args, message) => {
  expect(omegac(["inclusion", ...args], "\n")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("a list reads the same however it is saved", () => {
  const text = listOf([
    [system, specification],
    [faulty, specification],
  ]);
  const expected = omegac(["inclusion", "--pairs", scratchFile(text)]);
  expect(expected.status).toBe(1);
  for (const [form, bytes] of savedForms(text))
    expect(omegac(["inclusion", "--pairs", scratchFile(bytes)]), form).toEqual(expected);
});

test("a file whose name ends in a blank is that file", () => {
  const path = scratchFile(exampleText("system"), "b.hoa ");
  writeFileSync(path.trimEnd(), exampleText("faulty-system"));
  expect(omegac(["equivalence", "--pairs", "-"], listOf([[system, path]])).stdout).toBe("equivalent\n");
});
