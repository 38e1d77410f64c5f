import fc from "fast-check";
import { expect, test } from "vitest";
import { convert, accepts as isAccepted, parse, printHoa, refines } from "../../src/index.js";
import { models, runs } from "../support/arbitraries.js";
import { disagreements, hoa } from "../support/checks.js";
import { fromHoa, toHoa } from "../support/model.js";
import { accepts, intersects, shortLassos } from "../support/oracle.js";

/** Accepts exactly the words that equal the lasso up to stuttering. */
function variants({ propositions }, { prefix, cycle }) {
  const letters = [...prefix, ...cycle];
  const edges = letters.flatMap((letter, i) => {
    // The positions that follow, up to the first with another letter.
    let next = i;
    for (let k = 0; k < letters.length && letters[next] === letter; k++)
      next = next + 1 < letters.length ? next + 1 : prefix.length;
    const stays = letters[next] === letter;
    return [
      { from: i + 1, letter, to: i + 1, marks: stays ? [0] : [] },
      ...(stays ? [] : [{ from: i + 1, letter: letters[next], to: next + 1, marks: [0] }]),
    ];
  });
  return {
    states: letters.length + 1,
    propositions,
    starts: [0],
    sets: 1,
    condition: ["Inf", 0],
    edges: [{ from: 0, letter: letters[0], to: 1, marks: [] }, ...edges],
  };
}

const load = (model) => parse(toHoa(model))[0];

test("the closure accepts the words that equal an accepted one up to stuttering", () => {
  const property = fc.property(models({ maxStates: 3 }), (model) => {
    const closed = fromHoa(printHoa(convert(load(model), { stutterClosure: true })));
    expect(disagreements(closed, (lasso) => intersects(model, variants(model, lasso)))).toEqual([]);
  });
  fc.assert(property, runs(120));
});

test.each([
  [
    "a loop that has a Fin mark of its own does not let a letter repeat",
    "1 Fin(0)",
    "State: 0 [0] 1 State: 1 [0] 1 {0} [!0] 0",
    "cycle{a & b; a & b; !a & b}",
    true,
  ],
  ["no run accepts by waiting", "0 t", "State: 0 [0] 1 State: 1 [!0] 0", "cycle{a & b}", false],
  [
    "a repetition is the same letter, not the same label",
    "0 t",
    "State: 0 [0] 1 State: 1 [!0] 1",
    "a & b; a & !b; cycle{!a & b}",
    false,
  ],
  [
    "a longer path with better marks is kept",
    "1 Inf(0)",
    "State: 0 [0] 2 [0] 1 State: 1 [0] 2 {0} State: 2 [!0] 0",
    "cycle{a & b; !a & b}",
    true,
  ],
])("%s", (_, acceptance, body, word, expected) => {
  expect(isAccepted(convert(parse(hoa(acceptance, body))[0], { stutterClosure: true }), word)).toBe(expected);
});

const hiding = (model) => ({
  ...model,
  propositions: ["a"],
  edges: model.edges.map((edge) => ({ ...edge, letter: edge.letter & 1 })),
});
const withTwo = models({ propositions: ["a", "b"], maxStates: 3 });

test("hiding projects the language, and refines is inclusion up to stuttering of what is observed", () => {
  const property = fc.property(withTwo, withTwo, (one, other) => {
    const [sub, sup] = [hiding(one), hiding(other)];
    expect(
      disagreements(fromHoa(printHoa(convert(load(one), { observe: "a" }))), (lasso) => accepts(sub, lasso)),
    ).toEqual([]);
    const isCounterexample = (lasso) => accepts(sub, lasso) && !intersects(sup, variants(sup, lasso));
    const { holds, trace } = refines(load(one), load(other), { observe: "a", verify: true });
    if (holds) expect(shortLassos(sub).filter(isCounterexample)).toEqual([]);
    else {
      const letters = trace.states.map(({ variables }) => Number(variables.a === "TRUE"));
      const start = (trace.loop?.to ?? letters.length) - 1;
      expect(isCounterexample({ prefix: letters.slice(0, start), cycle: letters.slice(start) })).toBe(true);
    }
  });
  fc.assert(property, runs(100));
});
