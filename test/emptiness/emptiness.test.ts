import fc from "fast-check";
import { expect, test } from "vitest";
import * as membership from "../../src/emptiness/membership.js";
import { acceptedWord, replay, replayAlong } from "../../src/emptiness/witness.js";
import { readWord, writeWord } from "../../src/formats/word.js";
import { models, randomLasso, randomModel, runs, seeded } from "../support/arbitraries.js";
import { hoa, load, read } from "../support/checks.js";
import { lassoText, parseLasso } from "../support/model.js";
import { accepts, isEmpty, satisfies } from "../support/oracle.js";

test("emptiness agrees with the oracle, and the witness and its run are real", () => {
  const property = fc.property(models({ maxStates: 6 }), (model) => {
    const witness = acceptedWord(load(model));
    expect(witness === undefined).toBe(isEmpty(model));
    if (!witness) return;
    const { prefix, cycle } = parseLasso(writeWord(witness.word), model.propositions);
    expect(accepts(model, { prefix, cycle })).toBe(true);
    const steps = [...witness.run.prefix, ...witness.run.cycle, witness.run.cycle[0]];
    const taken = steps.slice(0, -1).map(({ state, marks }, i) => {
      const letter = prefix[i] ?? cycle[(i - prefix.length) % cycle.length];
      const hasMarks = (edge) => edge.marks.reduce((bits, set) => bits | (1n << BigInt(set)), 0n) === marks;
      return model.edges.find(
        (edge) => edge.from === state && edge.letter === letter && edge.to === steps[i + 1].state && hasMarks(edge),
      );
    });
    expect(model.starts).toContain(steps[0].state);
    expect(taken).not.toContain(undefined);
    expect(
      satisfies(model.condition, new Set(taken.slice(witness.run.prefix.length).flatMap(({ marks }) => marks))),
    ).toBe(true);
  });
  fc.assert(property, runs(500));
});

test("membership agrees with the oracle", () => {
  const cases = seeded((roll) => {
    const model = randomModel(roll, { maxStates: 5 });
    return [model, randomLasso(roll, model)];
  });
  const property = fc.property(cases, ([model, lasso]) => {
    expect(membership.accepts(load(model), readWord(lassoText(lasso, model.propositions), "word"))).toBe(
      accepts(model, lasso),
    );
  });
  fc.assert(property, runs(500));
});

const alternates = read(hoa("0 t", "State: 0 [0] 1\nState: 1 [!0] 0"));

test.each([
  ["cycle{1}", true],
  ["cycle{a | b}", true],
  ["cycle{a}", false],
  ["a; cycle{0}", false],
  ["a & other; cycle{!other}", true],
  ["cycle{other & !other}", false],
])("a letter may be a formula: %s", (word, expected) => {
  expect(membership.accepts(alternates, readWord(word, "word"))).toBe(expected);
});

test("a false witness does not survive its replay", () => {
  expect(() => replay(readWord("cycle{a}", "word"), alternates, alternates)).toThrow(/replay/);
  expect(() => replay(readWord("cycle{a; !a}", "word"), alternates, alternates)).toThrow(/replay/);
});

// Edges 0 to 3, in this order. Only the loop through both states accepts.
const twoLoops = read(hoa("1 Inf(0)", "State: 0 [0] 0 [0] 1\nState: 1 [!0] 0 {0} [!0] 1"));
const along = (word, prefix, cycle) => {
  const letter = (text) => twoLoops.label[text === "a" ? 0 : 2];
  const letters = { prefix: word.prefix.map(letter), cycle: word.cycle.map(letter) };
  return replayAlong({ ...letters, alphabet: twoLoops.alphabet }, twoLoops, { prefix, cycle });
};

test("a replay along a known run gives its states", () => {
  expect(along({ prefix: [], cycle: ["a", "!a"] }, [], [1, 2]).run.cycle.map(({ state }) => state)).toEqual([0, 1]);
});

test.each([
  ["starts elsewhere", { prefix: [], cycle: ["!a", "a"] }, [], [2, 1]],
  ["has a gap", { prefix: ["a"], cycle: ["!a", "a"] }, [0], [2, 1]],
  ["reads other letters", { prefix: [], cycle: ["!a", "a"] }, [], [1, 2]],
  ["drifts from the word's period", { prefix: [], cycle: ["a", "!a", "a"] }, [], [1, 2]],
  ["does not accept", { prefix: [], cycle: ["a"] }, [], [0]],
])("a replay refuses a run that %s", (_, word, prefix, cycle) => {
  expect(() => along(word, prefix, cycle)).toThrow(/replay/);
});
