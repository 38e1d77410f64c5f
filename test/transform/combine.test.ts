import fc from "fast-check";
import { expect, test } from "vitest";
import { UnsupportedError } from "../../src/core/errors.js";
import { removeAlternation } from "../../src/transform/alternation.js";
import { intersection, union } from "../../src/transform/combine.js";
import { models, randomModel, runs, seeded } from "../support/arbitraries.js";
import { assertWithinLimit, disagreements, hoa, load, modelOf, read } from "../support/checks.js";
import { accepts, alternatingAccepts } from "../support/oracle.js";

const mapLetters = ({ prefix, cycle }, convert) => ({ prefix: prefix.map(convert), cycle: cycle.map(convert) });

test.each([
  ["intersection", intersection, (x, y) => x && y],
  ["union", union, (x, y) => x || y],
])("%s matches propositions by name", (_, combine, connective) => {
  const trivial = fc.constantFrom(undefined, undefined, true, false, ["|", ["Inf", 0], ["Fin", 0]]);
  const sides = [models({ propositions: ["a"] }), models({ propositions: ["b", "a"] })];
  const property = fc.property(
    ...sides,
    trivial,
    trivial,
    fc.constantFrom("none", "fast"),
    (left, right, first, second, reduce) => {
      const [a, b] = [
        { ...left, condition: first ?? left.condition },
        { ...right, condition: second ?? right.condition },
      ];
      const result = modelOf(combine([load(a), load(b)], { reduce }));
      const expected = (lasso) =>
        connective(
          accepts(
            a,
            mapLetters(lasso, (letter) => letter & 1),
          ),
          accepts(
            b,
            mapLetters(lasso, (letter) => (letter >> 1) | ((letter & 1) << 1)),
          ),
        );
      expect(result.propositions).toEqual(["a", "b"]);
      expect(disagreements(result, expected)).toEqual([]);
    },
  );
  fc.assert(property, runs(200));
});

test.each(["buchi", "coBuchi"])("removing alternation from %s automata keeps the language", (kind) => {
  const alternating = seeded((roll) => {
    const model = randomModel(roll, { kind, maxStates: 3, propositions: ["a"] });
    const branch = (state) => (roll(3) === 0 ? [state, roll(model.states)] : state);
    return {
      ...model,
      starts: model.starts.map(branch),
      edges: model.edges.map((edge) => ({ ...edge, to: branch(edge.to) })),
    };
  });
  assertWithinLimit(150, alternating, (model) => {
    const result = modelOf(removeAlternation(load(model)));
    expect(disagreements(result, (lasso) => alternatingAccepts(model, lasso))).toEqual([]);
  });
});

test("alternation is removed from a weak automaton under any formula", () => {
  const weak = read(
    hoa("3 (Fin(0) & Inf(1)) | Inf(2)", "State: 0 {2} [t] 0&1\nState: 1 {0 1} [!0] 1 [0] 2\nState: 2 {1} [t] 2"),
  );
  expect(disagreements(modelOf(removeAlternation(weak)), ({ cycle }) => cycle.some((letter) => letter & 1))).toEqual(
    [],
  );
});

test("other alternating automata are refused with the cause", () => {
  const general = read(hoa("2 Inf(0) & Inf(1)", "State: 0 [0] 0&1 {0} [!0] 0 {1}\nState: 1 [t] 1 {0 1}"));
  expect(() => removeAlternation(general)).toThrow(UnsupportedError);
  expect(() => removeAlternation(general)).toThrow(/generalized-Buchi 2 and not weak/);
});
