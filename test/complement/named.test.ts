// The names of a ranking's states are read back, and held against the input and the definition of a ranking.
import fc from "fast-check";
import { expect, test } from "vitest";
import { complement, parseHoa, printHoa, UnsupportedError } from "../../src/index.js";
import { randomModel, runs, seeded, times } from "../support/arbitraries.js";
import { disagreements } from "../support/checks.js";
import { example, exampleText, omegac } from "../support/executable.js";
import { fromHoa, toHoa } from "../support/model.js";
import { accepts } from "../support/oracle.js";

const numbers = (text) => (text.match(/\d+/g) ?? []).map(Number);

function named(model, options) {
  const text = printHoa(complement(parseHoa(toHoa(model))[0], { nameStates: true, ...options }));
  return { result: fromHoa(text), names: [...text.matchAll(/^State: \d+ "(.*)"/gm)].map(([, name]) => name) };
}

/** A rank is the list of its numbers: an odd one and its pair in turn, and an even one at the end. */
function readName(name) {
  const [subset, breakpoint, ...ranks] = name.split("; ");
  const entries = ranks.map(numbers).map(([state, ...rank]) => [state, rank]);
  return { subset: numbers(subset), breakpoint: breakpoint && numbers(breakpoint), ranks: new Map(entries) };
}

/** A Streett automaton that is one accepting cycle, so that only the paper's own rules apply to the first numbers. */
function acceptingAsWhole(roll) {
  const model = randomModel(roll, { kind: "streett", maxStates: 3, propositions: ["a"] });
  const marks = (from) => (from === 0 ? times(model.sets / 2, (j) => 2 * j + 1) : []);
  const ring = times(model.states, (from) => ({ from, letter: 0, to: (from + 1) % model.states, marks: marks(from) }));
  return { ...model, edges: [...model.edges, ...ring] };
}

test.each(["mu-rank", "rabin-rank"])("under %s, the names obey the definition of a ranking", (algorithm) => {
  let drops = 0;
  fc.assert(
    fc.property(seeded(acceptingAsWhole), (model) => {
      const { result, names } = named(model, { algorithm });
      expect(new Set(names).size).toBe(result.states);
      const states = names.map(readName);
      for (const { breakpoint = [], ranks } of states)
        expect(new Set(breakpoint.map((state) => ranks.get(state).join())).size).toBeLessThanOrEqual(1);
      for (const { from, letter, to } of result.edges) {
        const [before, after] = [states[from], states[to]];
        const taken = model.edges.filter((edge) => edge.letter === letter && before.subset.includes(edge.from));
        expect(after.subset).toEqual([...new Set(taken.map((edge) => edge.to))].sort());
        for (const edge of before.breakpoint ? taken : []) {
          const [[first, pair], [next, nextPair]] = [before.ranks.get(edge.from), after.ranks.get(edge.to)];
          const isInB = first % 2 === 1 && edge.marks.includes(2 * pair - 1);
          expect(next).toBeLessThanOrEqual(isInB ? first - 1 : first);
          if (next === first && first % 2 === 1) expect(nextPair).toBe(pair);
          if (isInB) drops++;
        }
      }
    }),
    runs(40),
  );
  expect(drops).toBeGreaterThan(20);
});

test("for any acceptance the result is the complement, and every state has a name of its own", () => {
  fc.assert(
    fc.property(
      seeded((roll) => randomModel(roll, { maxStates: 2, propositions: ["a"] })),
      (model) => {
        const { result, names } = named(model);
        expect(new Set(names).size).toBe(result.states);
        expect(disagreements(result, (lasso) => !accepts(model, lasso))).toEqual([]);
      },
    ),
    runs(40),
  );
});

test.each([
  [{ algorithm: "determinize" }, /only a ranking/],
  [{ deterministic: true }, /only a ranking/],
  [{ reduce: "fast" }, /neither reduced nor converted/],
  [{ stateBased: true }, /neither reduced nor converted/],
  [{ to: "parity" }, /neither reduced nor converted/],
  [{ algorithm: "buchi-rank" }, /does not fit/],
])("names are refused with %j", (options, message) => {
  const naming = () => complement(parseHoa(exampleText("strong-fairness"))[0], { nameStates: true, ...options });
  expect(naming).toThrow(UnsupportedError);
  expect(naming).toThrow(message);
});

test("the command proves a named complement, and draw shows its names", () => {
  const args = ["complement", "--name-states", "--algorithm", "mu-rank", "--reduce", "none", "--verify"];
  const { status, stdout } = omegac([...args, example("client")]);
  expect(status).toBe(0);
  expect(omegac(["draw", "--svg"], stdout).stdout).toContain("1: ⟨⟨1,1⟩, 0⟩");
});
