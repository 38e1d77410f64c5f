// Each automaton changes its language if the side condition that its test names is taken away.
import { describe, test } from "vitest";
import { JUDGES, judge } from "./judges.js";
import { BOTH, BUCHI, CO_BUCHI, STREETT, small } from "./small.js";

describe("normalization", () => {
  test.each([
    ["a state that lacks a letter is no sink", small(BUCHI, "0 3 2, 1 1 2, 2 2 1 {0}")],
    [
      "nor is one that reaches a rejecting cycle",
      small(BUCHI, "0 3 1, 1 0 1 {0}, 2 0 2, 2 1 3, 2 2 3, 2 3 2, 3 0 2, 3 1 2, 3 2 3 {0}, 3 3 3", [0, 2]),
    ],
    ["the sink is a component that cannot reject", small(BUCHI, "0 0 0, 0 2 0 {0}")],
    ["and is found if there is one", small(CO_BUCHI, "0 0 0, 0 1 0, 0 2 0, 0 3 0")],
    ["a condition without priorities keeps its sets", small(BOTH, "0 2 0 {0}, 0 3 0 {1}")],
    ["a state that accepts nothing is dropped", small(CO_BUCHI, "0 0 0 {0}")],
    ["and no other state stands in for it", small(CO_BUCHI, "1 0 1")],
  ])("%s", (_, ...models) => judge(JUDGES.normalize, ...models));
});

describe("classes of one language", () => {
  test.each([
    ["no state may be left", small(CO_BUCHI, "0 0 0 {0}")],
    ["each class has a representative of its own", small(CO_BUCHI, "0 0 2, 1 0 1, 2 1 1")],
    [
      "the classes follow the states that are kept",
      small(CO_BUCHI, "0 0 2, 0 1 1, 1 0 3, 1 1 2, 2 0 3, 2 1 1, 3 0 1, 3 1 3"),
    ],
    [
      "the representative is not in an earlier component",
      small(CO_BUCHI, "0 0 1, 1 0 5, 1 1 3, 2 0 4, 2 1 4, 3 1 2, 4 0 4, 4 1 4 {0}, 5 0 4"),
    ],
    ["nor simply the first state of its class", small(STREETT, "0 0 1, 0 1 0 {0}, 1 0 1, 1 1 1 {2}")],
    [
      "states of the last component do not stand in for each other",
      small(BUCHI, "0 0 1, 0 1 2, 1 0 0, 1 1 2, 2 0 3 {0}, 2 1 4 {0}, 3 0 1, 3 1 0, 4 0 1, 4 1 4"),
    ],
  ])("%s", (_, ...models) => judge(JUDGES.classes, ...models));
});
