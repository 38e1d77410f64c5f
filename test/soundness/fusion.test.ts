// Each automaton gains or loses a word if the side condition that its test names is taken away.
import { test } from "vitest";
import { JUDGES, judge } from "./judges.js";
import { BUCHI, CO_BUCHI, small } from "./small.js";

test.each([
  [
    "a trial starts from the pairs of the state that is kept",
    small(CO_BUCHI, "0 0 0, 0 1 1, 1 1 2, 2 1 3, 3 1 2, 4 1 4"),
  ],
  ["and from those of the state that is fused into it", small(CO_BUCHI, "0 1 3, 1 0 2, 2 0 3, 3 0 3, 3 1 2")],
  ["and from those that earlier fusions have reached", small(CO_BUCHI, "1 0 2, 2 0 3")],
  [
    "these are the reachable pairs, and not the others",
    small(CO_BUCHI, "0 0 0, 0 1 0 {0}, 0 2 0, 0 3 0 {0}, 1 0 1 {0}, 1 1 1, 1 2 1 {0}, 1 3 1", [0, 1]),
  ],
  ["they are reached from the start, whatever its number", small(CO_BUCHI, "0 3 0", [1])],
  ["a state that is not reached may have a cycle", small(CO_BUCHI, "0 1 1, 2 2 2")],
  ["or lead into the states that are", small(BUCHI, "0 3 3 {0}, 1 1 0, 2 1 0, 3 1 4, 4 0 1, 4 3 3")],
  ["a trial forgets the one before, and looks for a cycle at its end", small(CO_BUCHI, "0 0 1 {0}, 0 0 2")],
  ["it follows the edges of all that a state stands for", small(CO_BUCHI, "1 1 2")],
  ["an edge to a fused state leads to its representative", small(CO_BUCHI, "2 0 1")],
  [
    "an edge to another state keeps its target",
    small(["&", ["Fin", 0], ["Inf", 1]], "0 2 1 {1}, 1 0 0 {0}, 2 0 0", [1]),
  ],
  ["a bent edge keeps its state of the negation", small(CO_BUCHI, "1 0 2, 2 0 3, 3 0 2 {0}")],
  ["and gets the number of the new pair", small(CO_BUCHI, "0 0 0, 0 1 3, 1 0 2, 3 0 1 {0}")],
  [
    "a new word may need the fused state infinitely often",
    small(CO_BUCHI, "0 0 1, 0 1 0, 0 2 1, 0 3 1, 1 0 1, 1 1 0 {0}, 1 2 1, 1 3 0"),
  ],
])("%s", (_, ...models) => judge(JUDGES.fusion, ...models));
