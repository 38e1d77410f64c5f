/**
 * The greatest simulation between two large automata: q can answer every edge of p, letter by letter, with edges to states
 * that simulate its target. Marks are ignored, unless an order on them is given.
 *
 * The row of a left state is the set of right states that simulate it. Protocols have few distinct rows, so each is stored
 * once, as bits, and the states that can answer a label into a row are computed once for that row.
 */
import type { Automaton } from "../core/automata/automaton.js";
import { spend } from "../core/budget/budget.js";
import type { Task } from "../core/budget/scheduler.js";
import { tuning } from "../core/budget/tuning.js";
import { IntList, ints, lookUp, unset } from "../core/collections/ints.js";
import { PairTable, SequenceTable } from "../core/collections/tables.js";
import { reversed } from "../core/graphs/components.js";
import { FALSE, type Label } from "../core/labels/bdd.js";
import type { MarkOrder } from "./dominance.js";

class Rows {
  readonly table: SequenceTable = new SequenceTable();
  readonly words: number;
  readonly full: number;
  private readonly backward: ReturnType<typeof reversed>;
  private readonly backwardLabel: Int32Array;
  /** Labels with mark sets, and those with rows. */
  private readonly demands: PairTable = new PairTable();
  private readonly questions: PairTable = new PairTable();
  private readonly results: IntList = new IntList();
  /** By right state: the letters that it has no answer to yet, or -1 before its first edge. */
  private readonly lacking: Int32Array;

  constructor(
    private readonly right: Automaton,
    private readonly order: MarkOrder | undefined,
  ) {
    this.words = (right.stateCount + 31) >> 5;
    const all = ints(this.words);
    for (let state = 0; state < right.stateCount; state++) all[state >> 5] |= 1 << state;
    this.full = this.table.intern(all);
    this.backward = reversed(right);
    this.backwardLabel = lookUp(this.backward.original, right.label);
    this.lacking = unset(right.stateCount);
    spend(right.target.length);
  }

  /** The row of the states that have an edge into `row` on each of these letters, with marks as good as these. */
  answering(letters: Label, mark: number, row: number): number {
    const question = this.questions.intern(this.order ? this.demands.intern(letters, mark) : letters, row);
    if (question === this.results.length) this.results.push(this.findAnswering(letters, mark, this.table.get(row)));
    return this.results.data[question];
  }

  private findAnswering(letters: Label, worse: number, targets: Int32Array): number {
    const { lacking, backwardLabel, words, order } = this;
    const { firstEdge, target: source, mark } = this.backward;
    const { bdd } = this.right.alphabet;
    const [result, touched] = [ints(words), new IntList()];
    let work = 2 * words;
    for (let word = 0; word < words; word++) {
      for (let bits = targets[word]; bits !== 0; bits &= bits - 1) {
        const state = 32 * word + 31 - Math.clz32(bits & -bits);
        let [known, meets] = [FALSE, false];
        work += 1 + ((firstEdge[state + 1] - firstEdge[state]) >> 2);
        for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
          if (backwardLabel[edge] !== known) {
            known = backwardLabel[edge];
            meets = bdd.intersects(known, letters);
          }
          if (!meets || (order && !order(worse, mark[edge]))) continue;
          const q = source[edge];
          if (lacking[q] < 0) touched.push(q);
          lacking[q] = bdd.without(lacking[q] < 0 ? letters : lacking[q], known);
        }
      }
    }
    for (const q of touched.view()) {
      if (lacking[q] === FALSE) result[q >> 5] |= 1 << q;
      lacking[q] = -1;
    }
    spend(work + touched.length);
    return this.table.intern(result);
  }
}

/** Gives undefined if the rows would take too much memory. */
export function* rowSimulation(
  left: Automaton,
  right: Automaton,
  order?: MarkOrder,
): Task<((p: number, q: number) => boolean) | undefined> {
  const rows = new Rows(right, order);
  const { table, words } = rows;
  const rowOf = ints(left.stateCount).fill(rows.full);
  const has = (p: number, q: number): boolean => ((table.cells.data[rowOf[p] * words + (q >> 5)] >> q) & 1) === 1;
  const backward = reversed(left);
  const [isStale, row] = [ints(left.stateCount).fill(1), ints(words)];
  // States are numbered outwards from the start, and rows depend on successors, so each pass goes inwards.
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    spend(left.stateCount >> 2);
    for (let p = left.stateCount - 1; p >= 0; p--) {
      if (isStale[p] === 0) continue;
      isStale[p] = 0;
      row.set(table.get(rowOf[p]));
      for (let edge = left.firstEdge[p]; edge < left.firstEdge[p + 1]; edge++) {
        const start = words * rows.answering(left.label[edge], left.mark[edge], rowOf[left.target[edge]]);
        const cells = table.cells.data;
        for (let word = 0; word < words; word++) row[word] &= cells[start + word];
      }
      spend((4 + (words >> 3)) * (2 + left.firstEdge[p + 1] - left.firstEdge[p]));
      const before = rowOf[p];
      rowOf[p] = table.intern(row);
      if (table.cells.length > tuning.maxRowCells) return undefined;
      for (let edge = backward.firstEdge[p]; rowOf[p] !== before && edge < backward.firstEdge[p + 1]; edge++)
        isStale[backward.target[edge]] = 1;
      hasChanged ||= rowOf[p] !== before;
      yield;
    }
  }
  return has;
}
