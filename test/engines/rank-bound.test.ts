import { expect, test } from "vitest";
import { complement, constructComplement } from "../../src/complement/complement.js";
import { withTuning } from "../../src/core/budget/tuning.js";
import { difference } from "../../src/inclusion/inclusion.js";
import { seeded, times } from "../support/arbitraries.js";
import { assertWithinLimit, expectComplement, load, logOf } from "../support/checks.js";
import { modelFrom } from "../support/mixtures.js";

const BUCHI = ["Inf", 0];
const model = (edges, starts = [0], sets = 1, condition = BUCHI) => modelFrom(starts, sets, condition, edges);

function expectExactRanking(input, algorithm) {
  const ranked = complement(load(input), { algorithm, reduce: "none" });
  expectComplement(input, ranked);
  expect(difference(ranked, complement(load(input), { algorithm: "determinize" }))).toBeUndefined();
}

/**
 * State 0 waits, and starts runs in a deterministic part with these successors on the letters 0, 1 and 2. The letter 3
 * ends the run in its first state.
 */
function semiDeterministic(size, next, isAccepting) {
  const inner = times(size, (state) =>
    times(3, (letter) => [1 + state, letter, 1 + next(state, letter), ...(isAccepting(state, letter) ? [0] : [])]),
  );
  const spared = times(size - 1, (state) => [2 + state, 3, 2 + state]);
  return model([...times(4, (letter) => [0, letter, 0]), [0, 0, 1], ...inner.flat(), ...spared]);
}

test("one odd rank is enough for a deterministic component", () => {
  const drawn = seeded((roll) =>
    semiDeterministic(
      3,
      () => roll(3),
      () => roll(5) === 0,
    ),
  );
  assertWithinLimit(25, drawn, (input) => expectExactRanking(input, "buchi-rank"));
});

test("a component with a choice needs a second one", () => {
  // On the letter 0, a run may stay in 0 forever, or pass a mark and stay in 1. The letter 1 joins them in one component.
  const edges = [
    [0, 0, 0],
    [0, 0, 1, 0],
    [1, 0, 1],
    [1, 1, 0],
  ];
  expectExactRanking(model(edges), "buchi-rank");
});

test("so does a deterministic component under two pairs", () => {
  // On the letter 0, the runs from 0 and from 1 each miss another set.
  const edges = [
    [0, 0, 0, 0],
    [1, 0, 1, 1],
    [0, 1, 1],
    [1, 1, 0],
  ];
  expectExactRanking(model(edges, [0, 1], 2, ["&", ["Inf", 0], ["Inf", 1]]), "gc-rank");
});

test("the Büchi ranking competes where the trees blow up, and only there", () => {
  // A rotation and a swap bring the runs into every order of age.
  const size = 5;
  const next = (state, letter) => (letter === 0 ? (state + 1) % size : letter === 1 && state < 2 ? 1 - state : state);
  const input = semiDeterministic(size, next, (state, letter) => state === 0 && letter === 2);
  const byDefault = () => withTuning({ blownUpStates: 1 }, () => complement(load(input), {}));
  expect(logOf(byDefault)).toMatch(/^buchi-rank: /m);
  expectComplement(input, byDefault());
  const proved = () => withTuning({ blownUpStates: 1 }, () => constructComplement(load(input), {}, true));
  expect(logOf(proved)).not.toMatch(/buchi-rank/);
  expect(logOf(() => complement(load(semiDeterministic(2, next, () => true)), {}))).not.toMatch(/buchi-rank/);
});
