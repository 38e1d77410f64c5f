// In each automaton, a set that rejects a word is called universal if the side condition that its test names is taken away.
import { test } from "vitest";
import { JUDGES, judge } from "./judges.js";
import { BUCHI, small } from "./small.js";

/** The letters 2 and 3 do what 0 and 1 do. */
function twoLetters(condition, edges) {
  const model = small(condition, edges);
  return { ...model, edges: model.edges.flatMap((edge) => [edge, { ...edge, letter: edge.letter + 2 }]) };
}

test.each([
  ["without a winning edge, no set is universal", twoLetters(BUCHI, "0 0 0, 0 1 0")],
  ["no run has won at the start of a piece", twoLetters(BUCHI, "0 0 1 {0}")],
  ["a run wins only by a winning edge, and a cycle without one fails", twoLetters(BUCHI, "0 0 0, 0 1 0 {0}")],
  [
    "an edge wins only if no later mark can undo it",
    twoLetters(["|", ["Inf", 1], ["&", ["Inf", 0], ["Fin", 2]]], "0 0 0 {0 1}, 0 1 0 {0 2}"),
  ],
  ["the runs that have won go on by their own edges", twoLetters(BUCHI, "0 0 0 {0}, 0 1 0, 0 1 1 {0}")],
  ["a piece ends when these hold a member, and not when all runs do", twoLetters(BUCHI, "0 0 1, 0 1 0 {0}")],
  ["nor as soon as any run has won", twoLetters(BUCHI, "0 0 1 {0}, 0 1 1 {0}")],
  ["nor when a member holds them; and a failure asks for another round", twoLetters(BUCHI, "0 1 0 {0}")],
  ["every letter is tried, also one without an edge", twoLetters(BUCHI, "0 0 0 {0}")],
  ["the empty set is no member", twoLetters(BUCHI, "1 1 0 {0}")],
  ["a round tries every member, and forgets the round before", twoLetters(BUCHI, "0 0 0 {0}, 0 1 1 {0}")],
  [
    "a new member asks for another round, since cycles that bypass it were not looked at",
    twoLetters(
      BUCHI,
      "0 0 0, 0 0 1, 0 0 2, 0 0 3, 0 0 4, 1 0 4 {0}, 1 0 1 {0}, 2 0 2 {0}, 3 0 1, 4 0 1," +
        "0 1 0, 0 1 1, 0 1 2, 0 1 3, 0 1 4, 1 1 3, 2 1 4, 3 1 1 {0}, 4 1 3 {0}",
    ),
  ],
  ["a set is universal if it holds a member, and not if one holds it", twoLetters(BUCHI, "0 0 0 {0}, 0 1 0 {0}")],
])("%s", (_, model) => judge(JUDGES.universal, model));
