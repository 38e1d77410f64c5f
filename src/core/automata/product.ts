/** Intersection and union. Both take automata over one alphabet; `align` makes it so. */
import { type Acceptance, and, fin, inf, or, rejectingMarks, renumber } from "../acceptance/formula.js";
import { type Marks, markOf } from "../acceptance/marks.js";
import { countStates, spend } from "../budget/budget.js";
import { PairTable } from "../collections/tables.js";
import type { Label } from "../labels/bdd.js";
import { type Alphabet, type Automaton, AutomatonBuilder } from "./automaton.js";
import type { EdgeSink, LazyAutomaton } from "./lazy.js";

/** Both conditions, with the sets of the second after those of the first. */
export function conjoin(left: Acceptance, right: Acceptance): Acceptance {
  const shifted = renumber(right.formula, (set) => set + left.setCount);
  return { setCount: left.setCount + right.setCount, formula: and([left.formula, shifted]) };
}

/** Numbers the pairs of mark sets of a product. The left side's number of sets must not grow. */
export class ProductMarks {
  readonly markSets: Marks[] = [];
  private readonly pairs: PairTable = new PairTable();

  constructor(
    private readonly left: readonly Marks[],
    private readonly right: readonly Marks[],
    private readonly leftSetCount: number,
  ) {}

  intern(left: number, right: number): number {
    const id = this.pairs.intern(left, right);
    if (id === this.markSets.length)
      this.markSets.push(this.left[left] | (this.right[right] << BigInt(this.leftSetCount)));
    return id;
  }
}

/** The synchronous product. The right side is only asked for the letters that the left can read. */
export class Product implements LazyAutomaton {
  readonly alphabet: Alphabet;
  readonly initial: number[] = [];
  readonly markSets: readonly Marks[];
  readonly pairs: PairTable = new PairTable();
  private readonly marks: ProductMarks;
  /** The edge of the left side that is being combined, and where the results go. */
  private leftTarget: number = 0;
  private leftMark: number = 0;
  private rightState: number = 0;
  private sink: EdgeSink | undefined;

  constructor(
    private readonly left: LazyAutomaton,
    private readonly right: LazyAutomaton,
  ) {
    this.alphabet = left.alphabet;
    this.marks = new ProductMarks(left.markSets, right.markSets, left.acceptance().setCount);
    this.markSets = this.marks.markSets;
    for (const p of left.initial) {
      spend(right.initial.length);
      for (const q of right.initial) this.initial.push(this.pairs.intern(p, q));
    }
  }

  private readonly leftEdges: EdgeSink = {
    addEdge: (label, target, mark) => {
      this.leftTarget = target;
      this.leftMark = mark;
      this.right.successors(this.rightState, label, this.rightEdges);
    },
  };

  private readonly rightEdges: EdgeSink = {
    addEdge: (label, target, mark) =>
      this.sink?.addEdge(label, this.pairs.intern(this.leftTarget, target), this.marks.intern(this.leftMark, mark)),
  };

  stateCount(): number {
    return this.pairs.size;
  }

  successors(state: number, guard: Label, sink: EdgeSink): void {
    this.sink = sink;
    this.rightState = this.pairs.right(state);
    this.left.successors(this.pairs.left(state), guard, this.leftEdges);
  }

  acceptance(): Acceptance {
    return conjoin(this.left.acceptance(), this.right.acceptance());
  }
}

/**
 * The two side by side. Each side's edges carry marks that violate the other's condition; a side whose condition
 * cannot be violated gets one more set, which tells the sides apart.
 */
export function disjointUnion(left: Automaton, right: Automaton): Automaton {
  const builder = new AutomatonBuilder(left.alphabet);
  const shift = left.acceptance.setCount;
  const extra = shift + right.acceptance.setCount;
  const conditions = [left.acceptance.formula, renumber(right.acceptance.formula, (set) => set + shift)];
  const [leftOff, rightOff] = conditions.map(rejectingMarks);
  const needsExtra = leftOff === undefined || rightOff === undefined;
  const formula = or([
    leftOff === undefined ? fin(extra) : conditions[0],
    rightOff === undefined ? inf(extra) : conditions[1],
  ]);
  const markSets = [
    ...left.markSets.map((marks) => marks | (rightOff ?? 0n)),
    ...right.markSets.map((marks) => (marks << BigInt(shift)) | (leftOff ?? 0n) | (needsExtra ? markOf(extra) : 0n)),
  ];
  countStates(left.stateCount + right.stateCount);
  for (const [side, stateShift, markShift] of [
    [left, 0, 0],
    [right, left.stateCount, left.markSets.length],
  ] as const) {
    for (let state = 0; state < side.stateCount; state++) {
      for (let edge = side.firstEdge[state]; edge < side.firstEdge[state + 1]; edge++) {
        builder.addEdge(side.label[edge], side.target[edge] + stateShift, side.mark[edge] + markShift);
      }
      builder.endState();
    }
  }
  const initial = [...left.initial, ...right.initial.map((state) => state + left.stateCount)];
  return builder.build(initial, { setCount: extra + (needsExtra ? 1 : 0), formula }, markSets);
}
