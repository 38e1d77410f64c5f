import fc from "fast-check";
import { expect, test } from "vitest";
import { withTuning } from "../../src/core/budget/tuning.js";
import { readingOnEntry } from "../../src/transform/state-labels.js";
import { models, runs } from "../support/arbitraries.js";
import { expectSameLanguage, load } from "../support/checks.js";

const onEntry = (automaton) => withTuning({ leastStatesForEntryLabels: 1 }, () => readingOnEntry(automaton));

test("letters are read on entering only where labels are on states, and the language stays", () => {
  let changed = 0;
  const property = fc.property(models(), fc.boolean(), (drawn, isKripke) => {
    const model = isKripke
      ? { ...drawn, edges: drawn.edges.map((edge) => ({ ...edge, letter: edge.from % 2 })) }
      : drawn;
    const automaton = load(model);
    const result = onEntry(automaton);
    expectSameLanguage(model, result);
    if (result !== automaton) changed++;
  });
  fc.assert(property, runs(200));
  expect(changed).toBeGreaterThan(40);
});
