import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { projectWord } from "../../src/core/automata/word.js";
import { UnsupportedError } from "../../src/core/errors.js";
import { flawOf } from "../../src/explain/check.js";
import { explain } from "../../src/explain/explain.js";
import { matrixOf, topOf, topOfLevel } from "../../src/explain/top.js";
import { readWord } from "../../src/formats/word.js";
import { randomLasso, randomModel, runs, seeded } from "../support/arbitraries.js";
import { hoa, load, read } from "../support/checks.js";
import { lassoText } from "../support/model.js";
import { accepts } from "../support/oracle.js";

const leaves = ({ children }) => (children.length === 0 ? 1 : children.reduce((sum, child) => sum + leaves(child), 0));
const rank = (even, ...odd) => ({ odd: odd.map(([number, pair]) => ({ number, index: pair - 1 })), even });
const letters = (automaton, text) => projectWord(readWord(text, "word"), automaton.alphabet);

const cases = (options) =>
  seeded((roll) => {
    const model = randomModel(roll, { maxStates: 6, ...options });
    const lasso = randomLasso(roll, model);
    return { model, lasso, text: lassoText(lasso, model.propositions), roll };
  });

test.each([
  ["buchi", "buchi-rank"],
  ["generalizedBuchi", "gc-rank"],
  ["streett", "mu-rank"],
  ["streett", "rabin-rank"],
  ["parity", "parity-rank"],
  ["parity", "mu-rank"],
  ["rabin", undefined],
  ["emersonLei", undefined],
])(
  "a rejected word of a %s automaton gets a checked %s certificate, whose TOPs have n leaves at most",
  (kind, ranking) => {
    let ranked = 0;
    const property = fc.property(cases({ kind }), ({ model, lasso, text }) => {
      const explanation = explain(load(model), readWord(text, "word"), ranking);
      expect(explanation.accepted).toBe(accepts(model, lasso));
      for (const { certificate, stops } of explanation.assignments ?? []) {
        ranked += stops.length > 0 ? 1 : 0;
        for (const level of certificate.levels) expect(leaves(topOfLevel(level))).toBeLessThanOrEqual(model.states);
      }
    });
    fc.assert(property, runs(300));
    expect(ranked).toBeGreaterThan(runs(300).numRuns / 20);
  },
);

describe("the checker", () => {
  test("passes no ranking of an accepted word, however the automaton was changed under it", () => {
    let tried = 0;
    const property = fc.property(
      cases({ kind: "streett", maxStates: 3, stateBased: false }),
      ({ model, lasso, text, roll }) => {
        const explanation = explain(load(model), readWord(text, "word"));
        const changed = {
          ...model,
          edges: model.edges.map((edge) => (roll(3) ? edge : { ...edge, marks: edge.marks.filter((set) => set % 2) })),
        };
        if (explanation.accepted || !accepts(changed, lasso)) return;
        tried++;
        const automaton = load(changed);
        expect(flawOf(automaton, letters(automaton, text), explanation.assignments[0].certificate)).toBeDefined();
      },
    );
    fc.assert(property, runs(1500));
    expect(tried).toBeGreaterThan(runs(1500).numRuns / 50);
  });

  const cycleOfTwo = (acceptance) => read(hoa(acceptance, "State: 0 {0} [t] 1\nState: 1 {1} [t] 0"));
  const twoLevels = (p, q) => ({ levels: [new Map([[0, p]]), new Map([[1, q]])], loopStart: 0 });

  test("refuses the ranking that the printed reset rule allows", () => {
    const automaton = cycleOfTwo("2 Fin(0) | Inf(1)");
    const certificate = { ranking: "mu-rank", pairs: [{ g: 1n, b: 2n }], ...twoLevels(rank(0, [1, 1]), rank(2)) };
    expect(flawOf(automaton, letters(automaton, "cycle{1}"), certificate)).toMatch(/too high a rank/);
  });

  test("refuses the ranking whose indices swap", () => {
    const automaton = cycleOfTwo("2 Inf(0) & Inf(1)");
    const certificate = {
      ranking: "gc-rank",
      pairs: [{ b: 1n }, { b: 2n }],
      ...twoLevels(rank(0, [1, 2]), rank(0, [1, 1])),
    };
    expect(flawOf(automaton, letters(automaton, "cycle{1}"), certificate)).toMatch(/too high a rank/);
  });

  const automaton = read(
    hoa("4 (Fin(0)|Inf(1)) & (Fin(2)|Inf(3))", "State: 0 {0 3} [t] 0 [t] 1\nState: 1 {1 3} [t] 2\nState: 2 {2} [t] 2"),
  );
  const { certificate } = explain(automaton, readWord("cycle{1}", "word")).assignments[0];
  const withRank = (state, replacement) => ({
    ...certificate,
    levels: certificate.levels.map(
      (level) => new Map([...level].map(([q, old]) => [q, q === state ? replacement : old]).filter(([, kept]) => kept)),
    ),
  });

  test("passes the honest certificate", () => {
    expect([...certificate.levels.at(-1).values()]).toEqual([rank(0, [3, 1]), rank(2), rank(0, [1, 1], [1, 2])]);
    expect(flawOf(automaton, letters(automaton, "cycle{1}"), certificate)).toBeUndefined();
  });

  test.each([
    [withRank(0, undefined), /initial state has no rank/],
    [withRank(1, undefined), /successor .* has no rank/],
    [withRank(0, rank(4)), /stays at one rank forever/],
    [withRank(1, rank(4)), /too high a rank/],
    [withRank(1, rank(0, [3, 1])), /in a set that its rank excludes/],
    [withRank(2, rank(0, [1, 2])), /does not have/],
    [withRank(0, rank(0, [4, 1])), /does not have/],
    [withRank(1, rank(1)), /does not have/],
    [{ ...certificate, loopStart: certificate.levels.length }, /do not repeat/],
  ])("refuses a tampered one (%#)", (tampered, flaw) => {
    expect(flawOf(automaton, letters(automaton, "cycle{1}"), tampered)).toMatch(flaw);
  });
});

test("the word is unrolled until the levels repeat", () => {
  const { graph } = explain(
    read(hoa("1 Inf(0)", "State: 0 [t] 1\nState: 1 [t] 2\nState: 2 [t] 0")),
    readWord("cycle{a; b}", "word"),
  );
  expect([graph.levels.length, graph.loopStart]).toEqual([6, 0]);
});

test("a ranking that does not fit the condition is refused", () => {
  expect(() => explain(read(hoa("1 Fin(0)", "State: 0 [t] 0 {0}")), readWord("cycle{1}", "word"), "gc-rank")).toThrow(
    UnsupportedError,
  );
});

describe("the paper's examples", () => {
  test("the μR-matrix", () => {
    const matrix = matrixOf([rank(4, [1, 2], [1, 3]), rank(2, [1, 2], [3, 1]), rank(0, [1, 2], [3, 1], [3, 3])], 3);
    expect(matrix.map((row) => row.map(([number]) => number).join(" "))).toEqual(["1 1 1", "1 2 1", "1 2 2"]);
    expect(matrix.map((row) => row.map(([, pair]) => pair).join(" "))).toEqual(["2 3 0", "2 1 0", "2 1 3"]);
  });

  const leafSets = ({ states, children }) => (children.length === 0 ? [states.join("")] : children.flatMap(leafSets));

  test.each([
    ["M1", "112 111 111", ["12", "0"]],
    ["M2", "113 111 111", ["12", "", "0"]],
    ["M3, which has four leaves and so is no TOP", "212 212 121", ["", "2", "", "01"]],
    ["the matrix of the drawn T3", "212 212 111", ["2", "", "01"]],
    ["M4", "212 212 123", ["", "", "", "2", "", "01"]],
  ])("the tree of %s", (_, rows, expected) => {
    expect(leafSets(topOf(new Map(rows.split(" ").map((row, state) => [state, [...row].map(Number)]))))).toEqual(
      expected,
    );
  });
});
