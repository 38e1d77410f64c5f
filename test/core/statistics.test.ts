import fc from "fast-check";
import { expect, test } from "vitest";
import { reachableCounts, statistics } from "../../src/core/automata/statistics.js";
import { models, runs, times } from "../support/arbitraries.js";
import { hoa, load, read } from "../support/checks.js";
import { cycles, isComplete, isDeterministic, isEmpty } from "../support/oracle.js";

test("the statistics agree with their definitions", () => {
  const property = fc.property(fc.oneof(models({ maxStates: 6 }), models({ deterministic: true })), (model) => {
    const parts = cycles(model.edges);
    const statesOn = (edges) => new Set(edges.map(({ from }) => from));
    const accepting = parts.filter((edges) => !isEmpty({ ...model, edges, starts: [edges[0].from] }));
    const after = statesOn(accepting.flat());
    for (const state of after) for (const { from, to } of model.edges) if (from === state) after.add(to);
    expect(statistics(load(model))).toMatchObject({
      states: model.states,
      edges: model.edges.length,
      transitions: BigInt(model.edges.length),
      components: parts.length + model.states - statesOn(parts.flat()).size,
      deterministic: isDeterministic(model),
      complete: isComplete(model),
      weak: parts.every((edges) => new Set(edges.map(({ marks }) => String(marks))).size === 1),
      semiDeterministic: isDeterministic({ starts: [], edges: model.edges.filter(({ from }) => after.has(from)) }),
      alternating: false,
    });
  });
  fc.assert(property, runs(300));
});

test("transitions are counted exactly, however many", () => {
  const automaton = read(
    `HOA: v1 AP: 70 ${times(70, (i) => `"p${i}"`).join(" ")} Acceptance: 0 t --BODY-- State: 0 [t] 0 [0&69] 0 --END--`,
  );
  expect(statistics(automaton).transitions).toBe(2n ** 70n + 2n ** 68n);
});

test("the counts of --format leave out what is unreachable, and follow universal branches", () => {
  const automaton = read(hoa("0 t", "State: 0 [0] 1&2 State: 1 [t] 1 State: 2 State: 3 [t] 0"));
  expect(reachableCounts(automaton)).toEqual({ states: 3, edges: 2, transitions: 6n, components: 3 });
  expect(statistics(automaton)).toMatchObject({ states: 4, alternating: true, deterministic: false });
});
