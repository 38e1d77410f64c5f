import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { complement } from "../../src/complement/complement.js";
import { determinize } from "../../src/complement/determinize.js";
import { tuning, withTuning } from "../../src/core/budget/tuning.js";
import { Pruning } from "../../src/engines/trees/pruning.js";
import { TreeAutomaton } from "../../src/engines/trees/trees.js";
import { counterexample } from "../../src/inclusion/inclusion.js";
import * as library from "../../src/index.js";
import { KINDS, models, runs, seeded } from "../support/arbitraries.js";
import { assertWithinLimit, expectComplement, expectSameLanguage, load, logOf, modelOf } from "../support/checks.js";
import { mixtures, modelFrom, nearFailures, PAST_FAILURES } from "../support/mixtures.js";
import { parseLasso, toHoa } from "../support/model.js";
import { accepts } from "../support/oracle.js";

describe.each(Object.entries(PAST_FAILURES))("%s", (_, { model, word }) => {
  test.each(["any", "buchi", "parity"])("the complement to %s rejects the word", (to) => {
    expect(accepts(model, word)).toBe(true);
    for (const reduce of ["none", "fast", "best"])
      expect(accepts(modelOf(complement(load(model), { to, reduce })), word)).toBe(false);
  });

  test("the determinization accepts the word, and inclusion finds it included", () => {
    expect(accepts(modelOf(determinize(load(model), {})), word)).toBe(true);
    const letters = [...word.prefix, ...word.cycle];
    const rows = letters.map((letter, at) => [at, letter, at + 1 < letters.length ? at + 1 : word.prefix.length]);
    const lasso = load(modelFrom([0], 0, true, rows));
    for (const algorithm of ["auto", "determinize"])
      expect(counterexample(lasso, load(model), algorithm)).toBeUndefined();
  });
});

test("automata near past failures are complemented", () => {
  assertWithinLimit(300, nearFailures(), (model) => expectComplement(model, complement(load(model), {})));
});

test.each(KINDS)("%s automata with components of several kinds are complemented and determinized", (kind) => {
  assertWithinLimit(30, mixtures(kind), (model) => {
    expectComplement(model, complement(load(model), {}));
    expectSameLanguage(model, determinize(load(model), {}));
  });
});

test("any tuning gives right answers", () => {
  // About half of the numbers are scaled down, as far as small inputs need to take the paths of large ones.
  const tunings = seeded((roll) =>
    Object.fromEntries(
      Object.entries(tuning)
        .filter(([key, value]) => value > 2 && !key.startsWith("classify") && roll(2) === 0)
        .map(([key, value]) => [key, 1 + roll(Math.min(value, 4 ** roll(7)))]),
    ),
  );
  const seen = [];
  assertWithinLimit(200, mixtures(), fc.constantFrom("fast", "fast", "best"), tunings, (model, reduce, overrides) => {
    seen.push(logOf(() => withTuning(overrides, () => expectComplement(model, complement(load(model), { reduce })))));
  });
  const count = (pattern) => seen.filter((log) => pattern.test(log)).length;
  expect(count(/converted to Büchi/)).toBeGreaterThan(0);
  expect(count(/^determinize:.*refine took/m)).toBeGreaterThan(runs(200).numRuns / 20);
});

test("past the limit on states for the trees, a ranking may still answer", () => {
  const stopped = vi.spyOn(TreeAutomaton.prototype, "successors").mockImplementation(() => {
    throw new library.LimitError("too many", "states");
  });
  let rescued = 0;
  const property = fc.property(models({ kind: "streett", maxStates: 3 }), (model) => {
    try {
      const log = logOf(() =>
        withTuning({ secondChance: 1000 }, () => expectComplement(model, complement(load(model), {}))),
      );
      rescued += /chose mu-rank/.test(log) && !/dualize/.test(log) ? 1 : 0;
    } catch (error) {
      expect(error.message).toBe("too many");
    }
  });
  fc.assert(property, runs(60));
  stopped.mockRestore();
  expect(rescued).toBeGreaterThan(runs(60).numRuns / 10);
});

describe("the self-check", () => {
  const { model } = Object.values(PAST_FAILURES)[0];
  const [automaton] = library.parseHoa(toHoa(model));

  test.each([
    ["complement", library.complement],
    ["determinize", library.determinize],
  ])("stops a wrong result of %s, with a word that shows it", (_, operation) => {
    // A pruning that keeps one state of each macrostate loses words.
    const broken = vi.spyOn(Pruning.prototype, "prune").mockImplementation((_, count) => Math.min(1, count));
    let fault = new Error("nothing was thrown");
    try {
      operation(automaton);
    } catch (error) {
      fault = error;
    }
    broken.mockRestore();
    expect(fault).not.toBeInstanceOf(library.OmegacError);
    const [, word] = fault.message.match(/(?:both accept|rejects,) (.*)/);
    expect(accepts(model, parseLasso(word, model.propositions))).toBe(true);
  });

  test("says whether it finished", () => {
    const log = (overrides) => logOf(() => withTuning(overrides, () => complement(load(model), {})));
    expect(log({})).toMatch(/^self-check: passed/m);
    expect(log({ selfCheckBaseWork: 1, selfCheckShare: 1e-9 })).toMatch(/^self-check: not finished/m);
  });
});
