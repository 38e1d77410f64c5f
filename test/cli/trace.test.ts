// A trace is the counterexample, and folding it loses no value.
import fc from "fast-check";
import { expect, test } from "vitest";
import { traceText } from "../../src/cli/report/trace.js";
import { itemAt } from "../../src/core/automata/word.js";
import { letterValues } from "../../src/formats/word.js";
import { emptiness, inclusion } from "../../src/operations/verdicts.js";
import { models } from "../support/arbitraries.js";
import { read } from "../support/checks.js";
import { toHoa } from "../support/model.js";

test("the values of a trace are the word, also in later rounds of the loop", () => {
  let count = 0;
  fc.assert(
    fc.property(models({ maxStates: 5 }), models({ maxStates: 3 }), (...pair) => {
      const [a, b] = pair.map((model) => read(toHoa(model)));
      for (const verdict of [emptiness(a, {}), inclusion(a, b, {})].filter(({ holds }) => !holds)) {
        const { states, loop } = verdict.trace();
        const lasso = { prefix: states.slice(0, loop.to - 1), cycle: states.slice(loop.to - 1) };
        for (let i = 0; i < 3 * states.length; i++) {
          const { variables, state } = itemAt(lasso, i);
          const values = Object.fromEntries(Object.entries(variables).map(([name, text]) => [name, text === "TRUE"]));
          expect([values, state]).toEqual([itemAt(letterValues(verdict.word), i), itemAt(verdict.run, i)]);
        }
        count++;
      }
    }),
  );
  expect(count).toBeGreaterThan(20);
});

/** The values that a reader takes from the text. */
function unfolded(text) {
  const values = [];
  for (const block of text.trim().split("\n\n")) {
    const fold = /^States (\d+) to (\d+) repeat the values of states? (\d+)(?: to (\d+))?/.exec(block);
    if (block.startsWith("State ")) values[/\d+/.exec(block)[0] - 1] = Number(/x = (\d+)/.exec(block)[1]);
    if (!fold) continue;
    const [from, to, first, last = first] = fold.slice(1).map((number) => number && Number(number));
    for (let i = 0; i <= to - from; i++) values[from - 1 + i] = values[first - 1 + (i % (last - first + 1))];
  }
  return values;
}

test("a folded trace has all values, and shows the states that it refers to", () => {
  const rounds = fc.tuple(fc.array(fc.nat(2), { minLength: 1, maxLength: 4 }), fc.integer({ min: 1, max: 9 }));
  let folded = 0;
  fc.assert(
    fc.property(fc.array(rounds, { minLength: 1, maxLength: 4 }), fc.nat(), fc.nat(), (parts, a, b) => {
      const values = parts.flatMap(([round, count]) => Array(count).fill(round).flat());
      const [to, mentioned] = [a, b].map((number) => 1 + (number % values.length));
      const states = values.map((x) => ({ actions: [], variables: { x: String(x) }, changed: [], state: null }));
      const text = traceText({ states, loop: { to, actions: [] } }, { folds: true, mentioned });
      expect(unfolded(text)).toEqual(values);
      for (const number of [to, mentioned]) expect(text).toContain(`State ${number}\n`);
      if (text.includes("repeat")) folded++;
    }),
  );
  expect(folded).toBeGreaterThan(20);
});
