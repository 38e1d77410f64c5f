// Inputs on which the trees of the whole automaton, or the fall-back to Büchi, would blow up.
import fc from "fast-check";
import { expect, test } from "vitest";
import { complement } from "../../src/complement/complement.js";
import { finished } from "../../src/core/budget/scheduler.js";
import { withTuning } from "../../src/core/budget/tuning.js";
import { GrowingPart } from "../../src/inclusion/growing-part.js";
import { difference } from "../../src/inclusion/inclusion.js";
import * as library from "../../src/index.js";
import { models, runs, times } from "../support/arbitraries.js";
import { assertWithinLimit, expectComplement, expectSameLanguage, load, logOf } from "../support/checks.js";

test.each(["rabin", "emersonLei"])("a part of a %s automaton may have only some disjuncts", (kind) => {
  assertWithinLimit(60, models({ kind }), (model) =>
    withTuning({ leastDisjuncts: 2, rejectingCyclesWorkPerEdge: 1e-9 }, () => {
      const automaton = load(model);
      const refinement = new GrowingPart(automaton, automaton, true);
      expect(finished(refinement.run()).counterexample).toBeUndefined();
      expectSameLanguage(model, refinement.part().automaton);
      for (const algorithm of ["refine", "determinize"]) expectComplement(model, complement(automaton, { algorithm }));
    }),
  );
});

test("one disjunct of many is enough, also for the proof", () => {
  const count = 20;
  const edges = times(count, (from) =>
    ["a", "!a"].map((label, i) => ({ from, label, to: (from + 1) % count, marks: [2 * from + i] })),
  );
  const ring = library.createAutomaton({
    propositions: ["a"],
    initial: [0],
    acceptance: times(count, (i) => `Inf(${2 * i}) & Inf(${2 * i + 1})`).join(" | "),
    edges: [...edges.flat(), { from: 0, label: "1", to: 0 }],
  });
  const result = library.complement(ring, { verify: true, maxStates: 20_000 });
  expect(library.equivalence(result, library.parseLtl("FGa | FG!a")).holds).toBe(true);
});

test("the generalized Büchi form gives the same complement", () => {
  let won = 0;
  const eager = { generalizedEntryWork: 1, generalizedShare: 1000, generalizedGrowth: 10, goalWork: 1e6 };
  const property = fc.property(models({ kind: "streett", propositions: ["a", "b"] }), (model) => {
    const log = logOf(() => {
      const result = withTuning(eager, () => complement(load(model), { deterministic: true }));
      expectComplement(model, result);
      expect(difference(result, complement(load(model), { algorithm: "determinize" }))).toBeUndefined();
    });
    if (log.includes("by generalized Büchi")) won++;
  });
  fc.assert(property, runs(30));
  expect(won).toBeGreaterThan(2);
});

test("a fall-back to Büchi that costs too much is given up, unless that form is asked for", () => {
  const count = 40;
  const acceptance = times(count, (set) => set).reduceRight(
    (rest, set) => (set % 2 ? `Fin(${set}) & (${rest})` : `Inf(${set}) | (${rest})`),
    "f",
  );
  const step = (from, label, to) => ({ from, label, to: Math.max(0, Math.min(count - 1, to)), marks: [from] });
  const edges = times(count, (from) => [step(from, "a", from + 1), step(from, "!a", from - 1)]).flat();
  const chain = library.createAutomaton({ propositions: ["a"], initial: [0], acceptance, edges });
  const outcome = (options) => {
    const warnings = [];
    const result = library.complement(chain, { ...options, onWarning: ({ message }) => warnings.push(message) });
    expect(library.emptiness(library.product(chain, result, { reduce: "none" })).holds).toBe(true);
    return [library.stats(result).acceptanceSets > 32, warnings];
  };
  expect(outcome({})).toEqual([false, [expect.stringMatching(/converted to Büchi/)]]);
  withTuning({ buchiFallbackWork: 1, buchiFallbackWorkPerEdge: 1 }, () => {
    expect(outcome({})).toEqual([true, [expect.stringMatching(/was given up/)]]);
    expect(outcome({ to: "buchi" })).toEqual([false, []]);
  });
});
