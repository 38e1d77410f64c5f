import fc from "fast-check";
import { expect, test } from "vitest";
import { complement } from "../../src/complement/complement.js";
import { determinize } from "../../src/complement/determinize.js";
import { withBudget } from "../../src/core/budget/budget.js";
import { finished } from "../../src/core/budget/scheduler.js";
import { withTuning } from "../../src/core/budget/tuning.js";
import { writeHoa } from "../../src/formats/hoa/write.js";
import { GrowingPart } from "../../src/inclusion/growing-part.js";
import { difference } from "../../src/inclusion/inclusion.js";
import { KINDS, randomModel, runs, seeded, times } from "../support/arbitraries.js";
import { assertWithinLimit, expectComplement, expectSameLanguage, load, logOf, modelOf } from "../support/checks.js";
import { modelFrom } from "../support/mixtures.js";
import { isDeterministic } from "../support/oracle.js";

/** A model beside a process that no letter shows: it may step at any time, and some of its states block or mark edges. */
function withHiddenProcess(roll, kind) {
  const visible = randomModel(roll, { kind, maxStates: 3, propositions: ["a"] });
  const size = 2 + roll(2);
  const at = (state, hidden) => hidden * visible.states + state;
  const edges = times(size, (hidden) => {
    const extra = hidden > 0 && roll(2) ? [roll(visible.sets)] : [];
    return visible.edges
      .filter(() => hidden === 0 || roll(4) > 0)
      .flatMap(({ from, letter, to, marks }) =>
        [hidden, (hidden + 1) % size].map((next) => ({
          from: at(from, hidden),
          letter,
          to: at(to, next),
          marks: [...marks, ...extra],
        })),
      );
  }).flat();
  return { ...visible, states: size * visible.states, edges };
}

const hidden = (kind) => seeded((roll) => withHiddenProcess(roll, kind));

test.each(KINDS)(
  "the part of a %s automaton with a hidden process has its language, and gives its complement",
  (kind) => {
    let proper = 0;
    assertWithinLimit(
      25,
      hidden(kind),
      fc.constantFrom(1, 1e6),
      fc.constantFrom(1, 1e6),
      (model, fewestStatesWork, partComplementMaxWork) => {
        const automaton = load(model);
        const refinement = new GrowingPart(automaton, automaton, true);
        expect(
          withTuning({ fewestStatesWork, partComplementMaxWork, firstCandidates: 1 }, () => finished(refinement.run())),
        ).toEqual({
          counterexample: undefined,
        });
        expectSameLanguage(model, refinement.part().automaton);
        expect(difference(refinement.part().automaton, automaton, "determinize")).toBeUndefined();
        proper += refinement.size > 0 && refinement.size < model.states ? 1 : 0;
        const result = complement(automaton, { algorithm: "refine" });
        expectComplement(model, result);
        expect(isDeterministic(modelOf(result))).toBe(true);
      },
    );
    expect(proper).toBeGreaterThan(runs(25).numRuns / 5);
  },
);

test("the interleaved searches give right answers, and the same bytes each time", () => {
  let won = 0;
  const overrides = {
    firstTurnWork: 1,
    partEntryWork: 1,
    partShare: 1000,
    leastTreeWork: 1,
    statesBetweenPauses: 1,
    maxPartShare: 1,
  };
  assertWithinLimit(60, hidden(), (model) => {
    const text = (construct) => writeHoa(withTuning(overrides, () => construct(load(model), {})));
    const log = logOf(() =>
      expectComplement(
        model,
        withTuning(overrides, () => complement(load(model), {})),
      ),
    );
    won += /chose refine/.test(log) ? 1 : 0;
    expectSameLanguage(
      model,
      withTuning(overrides, () => determinize(load(model), {})),
    );
    expect(text(complement)).toBe(text(complement));
  });
  expect(won).toBeGreaterThan(0);
});

// Each branch reads a word of its own: so many a, and then b forever.
const branches = modelFrom(
  [0],
  1,
  ["Inf", 0],
  times(6, (i) => [
    [i, 1, i + 1],
    [i + 1, 2, i + 1, 0],
  ]).flat(),
);

test("the part grows to the whole where every state is needed, unless it may give up", () => {
  const automaton = load(branches);
  const whole = new GrowingPart(automaton, automaton, true);
  finished(whole.run());
  expect([whole.size, whole.rounds]).toEqual([7, 7]);
  expectComplement(branches, complement(automaton, { algorithm: "refine" }));
  expect(finished(new GrowingPart(automaton, automaton, false).run())).toBeUndefined();
});

test("it keeps its progress between turns", () => {
  const automaton = load(branches);
  const refinement = new GrowingPart(automaton, automaton, true);
  const sizes = new Set();
  for (const _ of refinement.run()) sizes.add(refinement.size);
  expect([...sizes]).toEqual([0, 2, 3, 4, 5, 6, 7]);
});

test("it reports its rounds and its part, and obeys the limit on states", () => {
  const refine = () => complement(load(branches), { algorithm: "refine" });
  expect(logOf(refine)).toMatch(/refine took 7 rounds, a part of 7 of 7 states/m);
  expect(() => withBudget({ maxStates: 3 }, refine)).toThrow(/limit of 3 states/);
});
