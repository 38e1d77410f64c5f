import fc from "fast-check";
import { expect, test } from "vitest";
import { withBudget, workDone } from "../../src/core/budget/budget.js";
import { withSwitches } from "../../src/core/budget/switches.js";
import { readOne } from "../../src/formats/read.js";
import { difference } from "../../src/inclusion/inclusion.js";
import { visibleSteps } from "../../src/models/visible-steps.js";
import { systemOf } from "../../src/operations/systems.js";
import { stutterClosure } from "../../src/transform/stuttering.js";
import { runs, seeded, times } from "../support/arbitraries.js";
import { dumpText, fairnessText, randomDump } from "../support/dumps.js";

const automatonOf = (model, text) =>
  systemOf(readOne(dumpText(model)), {
    observed: [{ name: "x", as: "x" }],
    fair: text ? [{ file: "fair", text, line: 1, column: 1 }] : [],
  }).automaton;

const byClasses = (automaton) =>
  withSwitches(
    (name) => name !== "moves without classes",
    () => visibleSteps(automaton),
  );

/** Two copies of a model with a few steps between them, so that many states are equivalent and many nearly so. */
const models = seeded((roll) => {
  const model = randomDump(roll, 3 + roll(3));
  const count = model.states.length;
  const states = times(2 * count, (h) => ({ x: h % count === 2 ? roll(3) : model.states[h % count].x, h }));
  const copyOf = (step, copy) => ({ ...step, from: step.from + copy * count, to: step.to + roll(2) * count });
  const steps = model.steps.flatMap((step) => times(roll(5) ? 2 : 1, (copy) => copyOf(step, copy)));
  return { ...model, states, steps };
});

test("both ways to remove hidden steps give the closure under stuttering", () => {
  let merged = 0;
  const property = fc.property(models, (model) => {
    const automaton = automatonOf(model, fairnessText(model));
    const results = [visibleSteps(automaton), byClasses(automaton)];
    for (const result of results) expect(difference(result, stutterClosure(automaton))).toBe(undefined);
    if (results[1].stateCount < results[0].stateCount) merged++;
  });
  fc.assert(property, runs(150));
  expect(merged).toBeGreaterThan(10);
});

/** x toggles beside a hidden counter. The shapes differ in when it can, and in what becomes of the counter. */
const COUNTERS = {
  "at its end": (h, last) => (h === last ? 0 : undefined),
  "and resets it": () => 0,
  "and keeps it": (h) => h,
  "at even values": (h) => (h % 2 === 0 ? h : undefined),
};

function counter(size, afterToggle, wraps) {
  const states = times(2 * size, (i) => ({ x: i % 2, h: i >> 1 }));
  const steps = states.flatMap(({ x, h }, from) => {
    const after = afterToggle(h, size - 1);
    return [
      ...(wraps || h < size - 1 ? [{ from, to: (from + 2) % (2 * size), action: "Count" }] : []),
      ...(after === undefined ? [] : [{ from, to: 2 * after + 1 - x, action: "Toggle" }]),
    ];
  });
  return { states, steps };
}

test.each(Object.keys(COUNTERS))("the work is linear in a hidden counter if x toggles %s", (shape) => {
  for (const fair of ["", "WF(Count) WF(Toggle)", "SF(Count) SF(Toggle)"])
    for (const wraps of [false, true]) {
      const [small, large] = [201, 804].map((size) => {
        const automaton = automatonOf(counter(size, COUNTERS[shape], wraps), fair);
        return withBudget({}, () => visibleSteps(automaton) && workDone());
      });
      expect(5 * small).toBeGreaterThan(large);
    }
});
