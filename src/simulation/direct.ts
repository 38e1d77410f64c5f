/**
 * Direct simulation [DHW91] between two automata over one alphabet: q simulates p if each edge of p is matched, letter
 * by letter, by edges of q with marks at least as good and targets that simulate its target. Quadratic in space, so
 * callers run it within `tryWithin`.
 */
import { type Automaton, lettersOf } from "../core/automata/automaton.js";
import { reserve, spend } from "../core/budget/budget.js";
import { IntList, ints, tabulate } from "../core/collections/ints.js";
import { reversed } from "../core/graphs/components.js";
import { FALSE } from "../core/labels/bdd.js";

export class Relation {
  readonly cells: Uint8Array;

  /** Starts empty. */
  constructor(
    readonly rows: number,
    readonly columns: number,
  ) {
    spend(rows * columns);
    if (rows * columns > 2 ** 23) reserve(rows * columns);
    this.cells = new Uint8Array(rows * columns);
  }

  /** Whether q is at least as good as p. */
  has(p: number, q: number): boolean {
    return this.cells[p * this.columns + q] === 1;
  }

  /** For a preorder: the first state that is equivalent to each. */
  representatives(): Int32Array {
    return tabulate(this.rows, (p) => {
      let q = 0;
      while (q < p && !(this.has(p, q) && this.has(q, p))) q++;
      return q;
    });
  }
}

/** Whether q matches all edges of p, given which pairs of targets are still related. */
function matches(
  left: Automaton,
  right: Automaton,
  order: Int32Array,
  cells: Uint8Array,
  p: number,
  q: number,
): boolean {
  const { bdd } = left.alphabet;
  const { target, label, mark } = right;
  const first = right.firstEdge[q];
  const end = right.firstEdge[q + 1];
  for (let edge = left.firstEdge[p]; edge < left.firstEdge[p + 1]; edge++) {
    const row = left.target[edge] * right.stateCount;
    const marksRow = left.mark[edge] * right.markSets.length;
    let unmatched = left.label[edge];
    for (let other = first; other < end && unmatched !== FALSE; other++) {
      if (cells[row + target[other]] === 1 && order[marksRow + mark[other]] === 1)
        unmatched = bdd.without(unmatched, label[other]);
    }
    spend(1 + ((end - first) >> 2));
    if (unmatched !== FALSE) return false;
  }
  return true;
}

/**
 * @param order the `markOrder` of the two
 * @param allowed a further condition on related pairs
 */
export function directSimulation(
  left: Automaton,
  right: Automaton,
  order: Int32Array,
  allowed?: (p: number, q: number) => boolean,
): Relation {
  const { bdd } = left.alphabet;
  const width = right.stateCount;
  const relation = new Relation(left.stateCount, width);
  const { cells } = relation;
  const rightLetters = tabulate(width, (q) => lettersOf(right, q));
  const pending = new IntList();
  const isPending = ints(left.stateCount).fill(1);
  for (let p = left.stateCount - 1; p >= 0; p--) {
    const letters = lettersOf(left, p);
    for (let q = 0; q < width; q++) {
      if (bdd.without(letters, rightLetters[q]) === FALSE && (!allowed || allowed(p, q))) cells[p * width + q] = 1;
    }
    pending.push(p);
  }
  const backward = reversed(left);
  for (let next = 0; next < pending.length; next++) {
    const p = pending.data[next];
    isPending[p] = 0;
    spend(width >> 3);
    let shrank = false;
    for (let q = 0, cell = p * width; q < width; q++, cell++) {
      if (cells[cell] === 0 || (left === right && p === q) || matches(left, right, order, cells, p, q)) continue;
      cells[cell] = 0;
      shrank = true;
    }
    for (let edge = backward.firstEdge[p]; shrank && edge < backward.firstEdge[p + 1]; edge++) {
      if (isPending[backward.target[edge]] === 0) pending.push(backward.target[edge]);
      isPending[backward.target[edge]] = 1;
    }
  }
  return relation;
}
