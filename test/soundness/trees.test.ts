// Each automaton gets a wrong complement if the side condition that its test names is taken away.
import { describe, test } from "vitest";
import { withTuning } from "../../src/core/budget/tuning.js";
import { times } from "../support/arbitraries.js";
import { PAST_FAILURES } from "../support/mixtures.js";
import { JUDGES, judge } from "./judges.js";
import { BOTH, BUCHI, CO_BUCHI, RABIN, STREETT, small } from "./small.js";

const PAST = Object.values(PAST_FAILURES)[0].model;

describe("representatives", () => {
  test.each([
    ["only a complete component has representatives", small(BUCHI, "0 0 0")],
    ["states of one component do not stand in for each other", small(BUCHI, "0 0 1 {0}, 0 3 1, 0 3 0, 1 0 0")],
    [
      "an edge to a state that was not expanded is redirected to its representative",
      small(BUCHI, "0 0 2, 0 2 1, 1 1 2, 1 1 3, 2 2 3"),
    ],
  ])("%s", (_, ...models) => judge(JUDGES.trees, ...models));
});

describe("the plan", () => {
  test.each([
    ["a loop has one state", small(BUCHI, "0 1 2, 1 0 2 {0}, 2 0 1")],
    ["a component without priorities keeps its sets", small(BOTH, "0 0 0 {0}, 0 1 0 {1}")],
    [
      "a component without priorities is not followed by them",
      small(RABIN, "0 1 1, 1 1 2 {0}, 2 0 1, 2 1 2 {2}, 2 2 2 {1 3}"),
    ],
    ["priority 0 becomes all sets", small(BOTH, "0 0 0 {0 1}, 1 0 2, 2 0 3 {0}, 2 3 3, 3 2 1 {1}, 3 2 2")],
    [
      "other priorities become no set",
      small(
        ["&", ["Inf", 0], ["Inf", 1], ["Inf", 2]],
        "0 0 0 {0}, 0 2 0 {2}, 0 2 0 {1}, 1 1 2, 2 1 1 {0 1 2}, 2 3 1",
        [1],
      ),
    ],
    [
      "Streett pairs are not made from priorities",
      small(
        ["&", ["|", ["Fin", 0], ["Inf", 1]], ["|", ["Fin", 2], ["Inf", 3]], ["|", ["Fin", 4], ["Inf", 5]]],
        "0 0 0, 0 1 0 {0}, 1 0 1 {3}, 1 1 2, 2 0 2 {1}, 2 1 3, 3 1 1 {0 2}",
      ),
    ],
    [
      "runs are not handed over under a Streett condition without priorities",
      { ...PAST, sets: 4, condition: ["&", ...BOTH.slice(1), STREETT[2]] },
    ],
  ])("%s", (_, ...models) => judge(JUDGES.trees, ...models));

  test("nor under several alternatives, which give a state several roots", () => {
    const model = small(
      ["|", ["&", ["Inf", 0], ["Inf", 1]], ["&", ["Inf", 2], ["Inf", 3]]],
      "0 0 2, 1 0 1 {3}, 1 2 3, 1 2 2 {0 1}, 2 0 3, 3 0 1, 3 2 2 {2}, 3 2 3",
    );
    withTuning({ distributedPairs: 1 }, () => judge(JUDGES.trees, model));
  });

  test("loops are no more than the bits of an integer", () => {
    const states = times(33, (state) => state);
    const letterOf = (state) => (state === 0 ? 0 : state === 32 ? 1 : 2);
    judge(
      JUDGES.trees,
      small(BUCHI, states.map((state) => `${state} ${letterOf(state)} ${state} {0}`).join(", "), states),
    );
  });
});

describe("pruning", () => {
  test.each([
    ["a state yields only to one that simulates it", small(BUCHI, "0 1 0 {0}, 2 1 0", [0, 1])],
    ["of two states that simulate each other, one stays", small(BUCHI, "0 3 1, 0 3 4, 1 1 2, 2 0 3 {0}, 3 1 2, 4 1 2")],
    ["a run does not yield to one that has made less progress", small(BUCHI, "0 0 0, 0 0 1 {0}, 0 2 1, 1 0 0")],
    [
      "a state does not yield to an earlier component",
      small(BUCHI, "0 0 0, 0 0 2, 1 0 4, 1 0 3, 2 0 1, 2 0 4, 3 0 1, 4 0 3 {0}"),
    ],
    [
      "not even if it has no root, and the other enters it by an accepting edge",
      small(BOTH, "0 0 0, 0 0 1 {0 1}, 0 3 2, 1 0 1 {0 1}, 2 1 2 {0}, 2 2 2 {1}"),
    ],
    [
      "an exact inclusion holds for its own pair of states",
      small(BUCHI, "0 1 1, 1 0 0, 2 1 3, 2 3 2, 3 0 4, 4 1 2 {0}", [0, 2]),
    ],
    ["and in one direction", small(BUCHI, "0 1 0, 0 1 3, 0 2 0, 1 0 3, 1 1 1, 1 2 3 {0}, 2 0 4, 2 2 1, 3 2 2")],
    [
      "it is not used within a component that rejects as a whole",
      small(CO_BUCHI, "0 1 0 {0}, 0 1 1, 1 1 2, 2 0 2, 2 1 3, 2 2 1, 3 1 3, 3 2 1 {0}"),
    ],
    [
      "not even if another component has asked for inclusions",
      small(
        ["|", ["Inf", 1], ["Fin", 0]],
        "0 1 0 {0}, 0 1 1, 1 1 2, 2 0 2, 2 1 3, 2 2 1, 3 1 3, 3 2 1 {0}, 4 3 5 {1}, 5 2 5 {0}, 5 3 4 {0}",
        [0, 4],
      ),
    ],
  ])("%s", (_, ...models) => judge(JUDGES.trees, ...models));
});
