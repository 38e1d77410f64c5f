// Inputs with the structure that translators give them, which evenly random automata rarely have.

import fc from "fast-check";
import { expect, test } from "vitest";
import { complement } from "../../src/complement/complement.js";
import { finished } from "../../src/core/budget/scheduler.js";
import { buildTrees, treesFor } from "../../src/engines/trees/build.js";
import { counterexample, difference } from "../../src/inclusion/inclusion.js";
import { choosingStates, containedPairs } from "../../src/transform/reduce/containment.js";
import { normalize } from "../../src/transform/reduce/normalize.js";
import { models, randomModel, runs, seeded, times } from "../support/arbitraries.js";
import { expectComplement, hoa, load, read } from "../support/checks.js";
import { accepts, shortLassos } from "../support/oracle.js";

const propositions = ["a", "b"];

/** Keeps some loops and the edges that lead forward, and with `lag` 1 also those within pairs of states. */
function layered(roll, lag) {
  const model = randomModel(roll, { maxStates: 6, propositions, stateBased: true });
  const forward = ({ from, to }) => (to >= from - (from % 2) * lag ? to : from);
  return { ...model, edges: model.edges.map((edge) => ({ ...edge, to: forward(edge) })) };
}

/** A deterministic automaton, times a counter of its marked edges, behind one state that may enter it anywhere. */
function limitDeterministic(roll) {
  const kind = ["buchi", "coBuchi", "generalizedBuchi", "parity"][roll(4)];
  const core = randomModel(roll, { kind, maxStates: 3, deterministic: true, propositions: ["a"] });
  const front = 2 * core.states;
  const counted = core.edges.flatMap(({ from, letter, to, marks }) =>
    times(2, (count) => ({
      from: 2 * from + count,
      letter,
      to: 2 * to + ((count + Math.min(1, marks.length)) % 2),
      marks: kind === "buchi" && count === 0 ? [] : marks,
    })),
  );
  const jumps = times(2, (letter) =>
    [front, roll(front + 1), roll(front + 1)].map((to) => ({
      from: front,
      letter,
      to,
      marks: core.edges[0]?.marks ?? [],
    })),
  );
  return { ...core, states: front + 1, starts: [front], edges: [...counted, ...jumps.flat()] };
}

const trees = (automaton, separateAges, prunes) =>
  finished(buildTrees(treesFor(automaton, prunes ? "fast" : "none", separateAges))).automaton;

test.each([
  ["very weak", (roll) => layered(roll, 0)],
  ["nearly very weak", (roll) => layered(roll, 1)],
  ["limit-deterministic", limitDeterministic],
])("pruned trees complement %s automata", (_, make) => {
  let smaller = 0;
  const property = fc.property(seeded(make), fc.boolean(), (model, separateAges) => {
    const automaton = load(model);
    const [plain, pruned] = [trees(automaton, false, false), trees(automaton, separateAges, true)];
    smaller += pruned.stateCount < plain.stateCount ? 1 : 0;
    expectComplement(model, pruned);
    expect(difference(pruned, plain)).toBeUndefined();
    expectComplement(model, complement(automaton, {}));
  });
  fc.assert(property, runs(100));
  expect(smaller).toBeGreaterThan(runs(100).numRuns / 10);
});

test("the contained pairs of a deterministic automaton are those without a counterexample", () => {
  const property = fc.property(models({ deterministic: true, maxStates: 4 }), (model) => {
    const automaton = normalize(load(model));
    const from = (state) => ({ ...automaton, initial: [state] });
    const pairs = times(automaton.stateCount, (p) => times(automaton.stateCount, (q) => [p, q])).flat();
    expect(containedPairs(automaton, choosingStates(automaton), Infinity).sort()).toEqual(
      pairs.filter(([p, q]) => counterexample(from(p), from(q)) === undefined),
    );
  });
  fc.assert(property, runs(60));
});

test("a contained state accepts no lasso that the other rejects", () => {
  const property = fc.property(seeded(limitDeterministic), (model) => {
    const automaton = load(model);
    const verdicts = times(model.states, (state) =>
      shortLassos(model).map((lasso) => accepts({ ...model, starts: [state] }, lasso)),
    );
    for (const [p, q] of containedPairs(automaton, choosingStates(automaton), Infinity))
      expect(verdicts[p].filter((accepted, i) => accepted && !verdicts[q][i])).toEqual([]);
  });
  fc.assert(property, runs(40));
});

test.each([
  ["overlapping", ["0", "1", "!0 & !1 | 0 & 1"]],
  ["disjoint", ["0", "!0 & 1", "!0 & !1"]],
])("a choice among %s letters that persist has a complement of one state", (_, labels) => {
  const jumps = labels.map((label, i) => `[${label}] ${i + 1}`).join(" ");
  const loops = labels.map((label, i) => `State: ${i + 1} {0} [${label}] ${i + 1}`).join("\n");
  expect(complement(read(hoa("1 Inf(0)", `State: 0 [t] 0 ${jumps}\n${loops}`)), {}).stateCount).toBe(1);
});

test("of runs that differ only in a counter, one is followed", () => {
  const body = `State: 0 [t] 0 [t] 1
    State: 1 [0 & 1] 2 [!0 | !1] 1 State: 2 [0 & !1] 3 [!0 | 1] 2 State: 3 [!0] 1 {0} [0] 3`;
  expect(trees(read(hoa("1 Inf(0)", body)), true, true).stateCount).toBeLessThanOrEqual(4);
});

test("states that differ only in their marks are merged", () => {
  const infinitelyOften = read(hoa("1 Inf(0)", "State: 0 {0} [0] 0 [!0] 1\nState: 1 [0] 0 [!0] 1"));
  expect(complement(infinitelyOften, {}).stateCount).toBe(1);
});
