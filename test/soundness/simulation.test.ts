// In each pair, a state would cover one with more words if the side condition that the test names were taken away.
import { test } from "vitest";
import { JUDGES, judge } from "./judges.js";
import { BOTH, BUCHI, CO_BUCHI, RABIN, STREETT, small } from "./small.js";

test.each([
  ["with priorities, an odd one does not answer an even one", small(CO_BUCHI, "0 0 0"), small(CO_BUCHI, "0 0 0 {0}")],
  ["nor does it answer as if it were even", small(CO_BUCHI, "1 2 1, 1 2 1 {0}"), small(CO_BUCHI, "0 2 0 {0}")],
  [
    "a smaller odd one is worse than a greater even one, which does not win outright",
    small(CO_BUCHI, "1 0 1, 1 0 1 {0}"),
    small(["&", ["Fin", 0], ["Inf", 1]], "1 0 1, 1 1 1 {0}, 1 1 2 {1}, 2 0 1"),
  ],
  [
    "priorities count from the least of each side",
    small(BUCHI, "0 1 1, 0 1 1 {0}, 1 1 0"),
    small(CO_BUCHI, "0 1 1, 1 1 0 {0}, 1 3 0"),
  ],
  [
    "under one condition, the marks must dominate",
    small(BOTH, "0 0 0 {0}, 0 1 0 {1}"),
    small(BOTH, "0 0 0 {0}, 0 1 0"),
  ],
  [
    "under two, marks are not compared by their numbers",
    small(BUCHI, "1 3 1 {0}"),
    small(RABIN, "0 1 0 {1}, 0 2 1 {3}, 1 2 0 {2}, 1 3 0 {0}, 2 3 2 {0}", [1]),
  ],
  [
    "a side without priorities is not given any",
    small(BUCHI, "0 2 0"),
    small(["&", ["Inf", 0], ["Inf", 1], ["Inf", 2]], "0 3 2 {2}, 1 0 2 {0}, 2 1 1 {1}, 2 2 0", [1]),
  ],
  [
    "an edge gets only the sets that all its cycles visit, and must then win",
    small(BUCHI, "0 2 0 {0}"),
    small(["&", ["Inf", 0], ["Inf", 1], ["Inf", 2]], "0 2 0, 1 3 3 {2}, 2 0 3 {0}, 3 1 2 {1}, 3 2 1", [2]),
  ],
  [
    "only an edge that loses outright needs no answer",
    small(CO_BUCHI, "0 1 0"),
    small(STREETT, "0 0 1 {1}, 0 1 0 {0 3}, 1 0 0 {2}"),
  ],
  [
    "one set is answered, and not only the edges that have all",
    small(BOTH, "1 0 1 {0}, 1 1 1 {1}"),
    small(BUCHI, "1 0 1, 1 1 1"),
  ],
  [
    "it is a set that every accepting run visits",
    small(
      ["|", ["&", ["Fin", 0], ["Inf", 1]], ["&", ["Fin", 2], ["Inf", 3]], ["&", ["Fin", 4], ["Inf", 5]]],
      "0 2 0 {5}",
    ),
    small(BOTH, "0 2 0 {0}, 0 3 0 {1}"),
  ],
  ["every start must be covered", small(BUCHI, "0 1 0 {0}", [0, 1]), small(BUCHI, "0 0 0")],
])("%s", (_, ...models) => judge(JUDGES.simulation, ...models));
