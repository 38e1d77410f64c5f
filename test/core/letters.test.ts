import fc from "fast-check";
import { expect, test } from "vitest";
import { complement } from "../../src/complement/complement.js";
import { edgesOn } from "../../src/core/automata/edge-index.js";
import { withBudget, workDone } from "../../src/core/budget/budget.js";
import { IntList } from "../../src/core/collections/ints.js";
import { LetterSplitter } from "../../src/core/labels/letters.js";
import { counterexample } from "../../src/inclusion/inclusion.js";
import { runs, seeded, times } from "../support/arbitraries.js";
import { read } from "../support/checks.js";

const VARIABLES = 7;
const LETTERS = times(2 ** VARIABLES, (letter) => letter);

/** One state with many edges, mostly on single letters, and a second state whose one label serves as a guard. */
const wide = seeded((roll) => {
  const cube = (odds) => times(VARIABLES, (v) => (roll(odds) === 0 ? "t" : roll(2) ? `${v}` : `!${v}`)).join("&");
  const label = (odds) => times(1 + Number(roll(5) === 0), () => cube(odds)).join(" | ");
  const odds = [3, 30, 300][roll(3)];
  const edges = times(20 + roll(100), () => `[${label(odds)}] 0`).join("\n");
  const names = times(VARIABLES, (v) => `"p${v}"`).join(" ");
  return read(
    `HOA: v1 Start: 0 AP: ${VARIABLES} ${names} Acceptance: 0 t --BODY-- State: 0 ${edges} State: 1 [${label(1 + roll(6))}] 0 --END--`,
  );
});

function holds(bdd, label, letter) {
  let node = label;
  while (node > 1) node = (letter >> bdd.variableOf(node)) & 1 ? bdd.high(node) : bdd.low(node);
  return node === 1;
}

test("the index and the classes of letters agree with trying every letter", () => {
  const property = fc.property(wide, (automaton) => {
    const { bdd } = automaton.alphabet;
    const guard = automaton.label.at(-1);
    const edgesFor = (letter) =>
      times(automaton.firstEdge[1], (edge) => edge).filter((edge) => holds(bdd, automaton.label[edge], letter));
    const letters = LETTERS.filter((letter) => holds(bdd, guard, letter));
    const found = new IntList();
    edgesOn(automaton, 0, guard, found);
    expect([...found.view()]).toEqual([...new Set(letters.flatMap(edgesFor))].sort((a, b) => a - b));

    const splitter = new LetterSplitter(automaton);
    const partition = splitter.partition(guard, Int32Array.of(0));
    const moves = splitter.moves(partition, 0);
    const byClass = partition.classes.flatMap((label, c) =>
      LETTERS.filter((letter) => holds(bdd, label, letter)).map((letter) => [
        letter,
        [...moves.subarray(moves[c], moves[c + 1])],
      ]),
    );
    expect(byClass.sort(([a], [b]) => a - b)).toEqual(letters.map((letter) => [letter, edgesFor(letter)]));
    expect(partition.classes.length).toBe(new Set(letters.map((letter) => edgesFor(letter).join())).size);
  });
  fc.assert(property, runs(60));
});

test("the work for an automaton over symbols grows about as their number", () => {
  const work = (count) => {
    const text = (skipped) =>
      `p\n${times(count, (i) => `s${i},p->p\ns${i},p->q${i % 3}\n${i === skipped ? "" : `s${i},q${i % 3}->q${i % 2}\n`}`).join("")}q0\n`;
    return withBudget({}, () => {
      complement(read(text(-1)), { reduce: "none" });
      expect(counterexample(read(text(0)), read(text(-1)), "determinize")).toBeUndefined();
      return workDone();
    });
  };
  expect(work(2000) / work(500)).toBeLessThan(6);
});
