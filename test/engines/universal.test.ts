import fc from "fast-check";
import { expect, test } from "vitest";
import { complement } from "../../src/complement/complement.js";
import { determinize } from "../../src/complement/determinize.js";
import { withTuning } from "../../src/core/budget/tuning.js";
import { universalSets } from "../../src/engines/trees/universal.js";
import { JUDGES } from "../soundness/judges.js";
import { runs, seeded, times } from "../support/arbitraries.js";
import { assertWithinLimit, expectComplement, expectSameLanguage, load, modelOf } from "../support/checks.js";
import { modelFrom } from "../support/mixtures.js";
import { isEmpty } from "../support/oracle.js";

const CONDITIONS = [
  ["Inf", 0],
  ["Inf", 0],
  ["|", ["Inf", 0], ["Fin", 1]],
  ["&", ["Inf", 0], ["Fin", 1]],
  ["&", ["Inf", 0], ["Inf", 1]],
];

/** So many edges that universal sets are common, and not so many marks that all sets are. */
const dense = seeded((roll) => {
  const states = 3 + roll(4);
  const marks = () => [0, 1].filter((set) => roll(3 + set) === 0);
  const edges = times(states, (from) =>
    times(2, (letter) =>
      times([0, 1, 1, 2, 2, 3][roll(6)], () => ({ from, letter, to: roll(states), marks: marks() })),
    ),
  ).flat(2);
  return { states, propositions: ["a"], starts: [0], sets: 2, condition: CONDITIONS[roll(CONDITIONS.length)], edges };
});

const isUniversal = (model) => isEmpty(modelOf(complement(load(model), { algorithm: "determinize", reduce: "none" })));

test("the sets that are found accept every word, and many are found", () => {
  let found = 0;
  const property = fc.property(dense, (model) => {
    const claimed = JUDGES.universal.run(model);
    const minimal = claimed.filter(
      (set) => !claimed.some((other) => other.length < set.length && other.every((state) => set.includes(state))),
    );
    found += Math.min(1, minimal.length);
    for (const starts of minimal) expect(isUniversal({ ...model, starts })).toBe(true);
  });
  fc.assert(property, runs(400));
  expect(found).toBeGreaterThan(runs(400).numRuns / 20);
});

test("sets may span several words of bits", () => {
  // Two rings of 40 states on all letters, of which one has a winning edge.
  const ring = (first, ...marks) =>
    times(40, (i) =>
      times(4, (letter) => [first + i, letter, first + ((i + 1) % 40), ...(i === 35 ? marks : [])]),
    ).flat();
  const test = universalSets(load(modelFrom([40], 1, ["Inf", 0], [...ring(0), ...ring(40, 0)])));
  expect([[39], [0, 33], [79], [3, 64]].map((set) => test(Int32Array.from(set)))).toEqual([false, false, true, true]);
});

test("trees that stop at universal subsets give the complement, whenever they learn of them", () => {
  assertWithinLimit(150, dense, fc.integer({ min: 1, max: 12 }), (model, firstUniversalityCheck) =>
    withTuning({ firstUniversalityCheck, statesBetweenPauses: 1, universalityWorkPerState: 1e6 }, () => {
      expectComplement(model, complement(load(model), {}));
      expectSameLanguage(model, determinize(load(model), {}));
    }),
  );
});
