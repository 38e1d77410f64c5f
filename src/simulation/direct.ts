/**
 * Direct simulation [DHW91] between two automata over one alphabet: q simulates p if each edge of p is matched, letter
 * by letter, by edges of q with marks at least as good and targets that simulate its target. Quadratic in space, so
 * callers run it within `tryWithin`.
 */
import { type Automaton, lettersOf } from "../core/automata/automaton.js";
import { reserve, spend } from "../core/budget/budget.js";
import { IntList, ints, tabulate } from "../core/collections/ints.js";
import { reversed } from "../core/graphs/components.js";
import { FALSE, type Label } from "../core/labels/bdd.js";

export class Relation {
  readonly cells: Uint8Array;

  /** Starts empty. */
  constructor(
    rows: number,
    readonly columns: number,
  ) {
    spend((rows * columns) >> 1);
    if (rows * columns > 2 ** 23) reserve(rows * columns);
    this.cells = new Uint8Array(rows * columns);
  }

  /** Whether q is at least as good as p. */
  has(p: number, q: number): boolean {
    return this.cells[p * this.columns + q] === 1;
  }

  /** For a preorder on the columns: the first state that is equivalent to each. */
  representatives(): Int32Array {
    return tabulate(this.columns, (p) => {
      let q = 0;
      while (q < p && !(this.has(p, q) && this.has(q, p))) q++;
      return q;
    });
  }
}

/**
 * The row of the table in which an answer to this left edge is looked up, by the number of the answer's mark set, or -1
 * if those marks are not good enough.
 */
export type Rule = (edge: number, mark: number) => number;

/** The steps that simulations share. They work on a table with a column for each right state. */
export class Game {
  /** The right states whose answers are being checked. */
  readonly candidates: IntList = new IntList();
  private readonly backward: ReturnType<typeof reversed>;
  /** The blocks of letters that each right edge touches. */
  private readonly touched: Int32Array;
  /** Room for the labels of the edges that `answers` collects. */
  private readonly good: Int32Array;
  /** By mark set: where the row for the current left edge starts. */
  private readonly rowStart: Int32Array;
  /** By left edge: whether its target's row has changed since the edge was checked. */
  private readonly isStale: Int32Array;

  /** Relates p to each q that reads all its letters and is `allowed`. */
  constructor(
    private readonly left: Automaton,
    private readonly right: Automaton,
    private readonly cells: Uint8Array,
    allowed?: (p: number, q: number) => boolean,
  ) {
    const { bdd } = left.alphabet;
    const width = right.stateCount;
    this.backward = reversed(left);
    this.touched = tabulate(right.label.length, (edge) => bdd.touched(right.label[edge]));
    this.good = ints(right.label.length);
    this.rowStart = ints(right.markSets.length);
    this.isStale = ints(left.label.length);
    const rightLetters = tabulate(width, (q) => lettersOf(right, q));
    for (let p = 0; p < left.stateCount; p++) {
      const letters = left === right ? rightLetters[p] : lettersOf(left, p);
      for (let q = 0; q < width; q++)
        if (bdd.includes(rightLetters[q], letters) && (!allowed || allowed(p, q))) cells[p * width + q] = 1;
    }
  }

  /** Calls `update` on each left state, and again whenever it has reported a change for one of the state's successors. */
  untilStable(update: (p: number) => boolean): void {
    const { firstEdge, target: source, original } = this.backward;
    const isPending = ints(this.left.stateCount).fill(1);
    const pending = new IntList();
    this.isStale.fill(1);
    for (let p = isPending.length - 1; p >= 0; p--) pending.push(p);
    for (let next = 0; next < pending.length; next++) {
      const p = pending.data[next];
      isPending[p] = 0;
      this.candidates.length = 0;
      spend(1 + (this.right.stateCount >> 4));
      if (!update(p)) continue;
      for (let edge = firstEdge[p]; edge < firstEdge[p + 1]; edge++) {
        this.isStale[original[edge]] = 1;
        if (isPending[source[edge]] === 0) pending.push(source[edge]);
        isPending[source[edge]] = 1;
      }
    }
  }

  /** Keeps the candidates that answer this left edge. */
  challenge(edge: number, rule: Rule): void {
    const { candidates, rowStart } = this;
    const { firstEdge, stateCount } = this.right;
    if (candidates.length === 0) return;
    for (let mark = 0; mark < rowStart.length; mark++) rowStart[mark] = rule(edge, mark) * stateCount;
    let work = rowStart.length;
    let kept = 0;
    for (let i = 0; i < candidates.length; i++) {
      const q = candidates.data[i];
      work += 4 + firstEdge[q + 1] - firstEdge[q];
      if (this.answers(q, this.left.label[edge])) candidates.data[kept++] = q;
    }
    candidates.length = kept;
    spend(work >> 2);
  }

  /** The masks of the labels mostly tell whether the good edges of q have all the letters, so no label is built. */
  private answers(q: number, letters: Label): boolean {
    const { touched, rowStart, cells, good } = this;
    const { firstEdge, target, label, mark } = this.right;
    const { bdd } = this.right.alphabet;
    const blocks = bdd.touched(letters);
    let untouched = blocks;
    let unfilled = blocks;
    let count = 0;
    for (let edge = firstEdge[q]; edge < firstEdge[q + 1]; edge++) {
      if ((touched[edge] & blocks) === 0) continue;
      const start = rowStart[mark[edge]];
      if (start < 0 || cells[start + target[edge]] === 0) continue;
      untouched &= ~touched[edge];
      unfilled &= ~bdd.filled(label[edge]);
      if (unfilled === 0 || label[edge] === letters) return true;
      good[count++] = label[edge];
    }
    if (untouched !== 0) return false;
    let unmatched = letters;
    for (let i = 0; i < count && unmatched !== FALSE; i++) unmatched = bdd.without(unmatched, good[i]);
    return unmatched === FALSE;
  }

  /** Removes the pairs in which q cannot answer an edge of p, until there is none. Tells whether it removed any. */
  shrink(rule: Rule): boolean {
    const { left, right, cells, candidates, isStale } = this;
    const width = right.stateCount;
    let hasShrunk = false;
    this.untilStable((p) => {
      const row = p * width;
      const own = left === right ? p : -1;
      for (let q = 0; q < width; q++) if (cells[row + q] === 1 && q !== own) candidates.push(q);
      const before = candidates.length;
      for (let edge = left.firstEdge[p]; edge < left.firstEdge[p + 1]; edge++) {
        if (isStale[edge] === 1) this.challenge(edge, rule);
        isStale[edge] = 0;
      }
      if (candidates.length === before) return false;
      for (let q = 0; q < width; q++) if (q !== own) cells[row + q] = 0;
      for (let i = 0; i < candidates.length; i++) cells[row + candidates.data[i]] = 1;
      hasShrunk = true;
      return true;
    });
    return hasShrunk;
  }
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
  const relation = new Relation(left.stateCount, right.stateCount);
  new Game(left, right, relation.cells, allowed).shrink((edge, mark) =>
    order[left.mark[edge] * right.markSets.length + mark] === 1 ? left.target[edge] : -1,
  );
  return relation;
}
