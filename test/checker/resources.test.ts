// A proof is input like any other: whatever it makes the checker do must count against the limits.
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkProof } from "../../src/checker/check.js";
import { tryWithin, withBudget } from "../../src/core/budget/budget.js";
import { OmegacError } from "../../src/core/errors.js";
import { runs, seeded, times } from "../support/arbitraries.js";
import { hoa, read } from "../support/checks.js";

const ALL = read(hoa("0 t", "State: 0 [t] 0"));
const check = (lines) => checkProof(["omegac-proof 1", "included", ...lines, "end"], [ALL, ALL], "p");
const repeat = (count, ...lines) => times(count, () => lines).flat();
const numbers = (count) => times(count, (i) => i).join(" ");
const N = 2000;

/** Each has about N lines or numbers, and costs about N squared. */
test.each([
  ["large lemmas", repeat(N, "and 0", `automaton ${N} 0`)],
  ["negations of a long condition", [...repeat(N, "inf 0"), `and ${N}`, "automaton 1", ...repeat(N, "negation 2")]],
  [
    "inclusions of a long condition",
    [...repeat(N, "inf 0"), `and ${N}`, "automaton 1", ...repeat(N, "inclusion 2 0", "qed")],
  ],
  [
    "inclusions with many starts",
    ["and 0", `automaton 1 ${"0 ".repeat(N)}`, "and 0", "automaton 0", ...repeat(N, "inclusion 3 2", "qed")],
  ],
  [
    "a goal with many obligations",
    [...repeat(N, "edge 0 1 0"), "and 0", "automaton 1", "inclusion 0 2", `goal ${numbers(N)}${" |".repeat(N)}`],
  ],
  [
    "moves into a set of many threads",
    [
      "inclusion 0 1",
      "goal 0",
      `set 0${times(N, (i) => ` | ${i} 0 0 0`).join("")}`,
      "node 0 0",
      ...times(N, (i) => ["set 0", `node 0 ${i + 1}`, `step ${i + 1} 0 1 0`]).flat(),
    ],
  ],
  [
    "counters that pass many obligations",
    [
      "inclusion 0 1",
      `goal 0${" | 0".repeat(N)}`,
      "set 0 | 0 0 0 0",
      "node 0 0",
      ...times(N, (i) => ["set 0 | 0 0 0 0", `node 0 ${i + 1}`, `step 0 0 1 ${i + 1}`]).flat(),
    ],
  ],
])("the work of %s is counted", (_, lines) => {
  expect(tryWithin((N * N) / 4, () => check(lines))).toBeUndefined();
});

const proofs = seeded((roll) => {
  const number = () => (roll(12) === 0 ? [3, 1000, 1e6, 19_999_999, 999_999_999][roll(5)] : roll(2));
  const line = (keyword, count) => [keyword, ...times(count, number)].join(" ");
  const lemma = () => [
    ...times(roll(3), () => `edge 0 1 ${line("0", roll(3))}`),
    line("inf", 1),
    `automaton ${1 + number()} 0`,
  ];
  const inner = () =>
    [line("goal", 1), line("set", 1), line("node", 2), line("step", 4 + roll(2)), line("label", 3)][roll(5)];
  const inclusion = () => [
    `inclusion ${roll(3)} ${roll(3)}`,
    "set 0",
    "node 0 0",
    "step 0 0 1 0 0",
    ...times(roll(3), inner),
    "qed",
  ];
  const part = () => [lemma, inclusion, () => [line("negation", 1)]][roll(3)]();
  return [...lemma(), ...times(1 + roll(3), () => repeat([1, 1, 300][roll(3)], ...part())).flat()];
});

test("a generated proof ends in a verdict, a located error or a limit, within bounded memory", () => {
  const outcomes = new Set();
  const property = fc.property(proofs, (lines) => {
    try {
      outcomes.add(withBudget({ maxMemory: 200 }, () => tryWithin(3e6, () => check(lines))?.holds));
    } catch (error) {
      expect(error).toBeInstanceOf(OmegacError);
      outcomes.add(error.name);
    }
    expect(process.memoryUsage().arrayBuffers).toBeLessThan(300 * 2 ** 20);
  });
  fc.assert(property, runs(300));
  expect([...outcomes]).toEqual(expect.arrayContaining([true, false, undefined, "ParseError"]));
});
