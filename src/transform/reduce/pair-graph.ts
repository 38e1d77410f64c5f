/**
 * The product of two automata as a bare graph, without labels. The left states come in blocks, and where one of a block
 * is paired with a right state, all of it are, so that they can be compared. With a block for each state, that is the
 * reachable product. With one block, it is the product of all states. The cost is up to the product of the sizes.
 */

import type { Acceptance } from "../../core/acceptance/formula.js";
import type { Automaton, Graph } from "../../core/automata/automaton.js";
import { edgesOn } from "../../core/automata/edge-index.js";
import { conjoin, ProductMarks } from "../../core/automata/product.js";
import { hasWorkLeft, spend, tryWithin } from "../../core/budget/budget.js";
import { tuning } from "../../core/budget/tuning.js";
import { groupBy, IntList, ints, range } from "../../core/collections/ints.js";
import { PairTable } from "../../core/collections/tables.js";
import type { Label } from "../../core/labels/bdd.js";
import { usefulStates } from "../../emptiness/emptiness.js";

export interface PairGraph extends Graph {
  readonly initial: readonly number[];
  /** Both conditions. */
  readonly acceptance: Acceptance;
  /** The two states of each pair. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** Of each left state within its block. The pairs of a block with one right state are numbered in that order. */
  readonly position: Int32Array;
}

/** The edges of a state that meet a label, looked for once: the states of a block have few labels among them. */
class MeetingEdges {
  readonly edges: IntList = new IntList();
  /** The answer with the number i is `edges[first[i]]` up to `edges[first[i + 1] - 1]`. */
  readonly first: IntList = new IntList();
  private readonly questions: PairTable = new PairTable();
  private readonly found: IntList = new IntList();

  constructor(private readonly automaton: Automaton) {
    this.first.push(0);
  }

  ask(state: number, letters: Label): number {
    const id = this.questions.intern(state, letters);
    if (id + 1 < this.first.length) return id;
    edgesOn(this.automaton, state, letters, this.found);
    for (let i = 0; i < this.found.length; i++) this.edges.push(this.found.data[i]);
    this.first.push(this.edges.length);
    return id;
  }
}

/** @param blockOf a number below the count of states for each left state, or -1 for one that is never reached */
export function pairGraph(left: Automaton, right: Automaton, blockOf: Int32Array = range(left.stateCount)): PairGraph {
  const { first, members } = groupBy(blockOf, left.stateCount);
  const position = ints(left.stateCount);
  for (let k = 0; k < members.length; k++) position[members[k]] = k - first[blockOf[members[k]]];
  const pairedBlocks = new PairTable();
  const firstPair = new IntList();
  const lefts = new IntList();
  const rights = new IntList();
  const pairOf = (p: number, q: number): number => {
    const block = blockOf[p];
    const id = pairedBlocks.intern(block, q);
    if (id === firstPair.length) {
      firstPair.push(lefts.length);
      spend(first[block + 1] - first[block]);
      for (let k = first[block]; k < first[block + 1]; k++) lefts.push(members[k]);
      rights.padTo(lefts.length, q);
    }
    return firstPair.data[id] + position[p];
  };
  const initial: number[] = [];
  for (const p of left.initial) for (const q of right.initial) initial.push(pairOf(p, q));
  const meeting = new MeetingEdges(right);
  const marks = new ProductMarks(left.markSets, right.markSets, left.acceptance.setCount);
  const firstEdge = new IntList();
  const target = new IntList();
  const mark = new IntList();
  firstEdge.push(0);
  for (let pair = 0; pair < lefts.length; pair++) {
    const p = lefts.data[pair];
    for (let edge = left.firstEdge[p]; edge < left.firstEdge[p + 1]; edge++) {
      const answer = meeting.ask(rights.data[pair], left.label[edge]);
      for (let i = meeting.first.data[answer]; i < meeting.first.data[answer + 1]; i++) {
        const other = meeting.edges.data[i];
        target.push(pairOf(left.target[edge], right.target[other]));
        mark.push(marks.intern(left.mark[edge], right.mark[other]));
      }
    }
    spend(left.firstEdge[p + 1] - left.firstEdge[p] + target.length - firstEdge.data[pair]);
    firstEdge.push(target.length);
  }
  return {
    stateCount: lefts.length,
    firstEdge: firstEdge.view(),
    target: target.view(),
    mark: mark.view(),
    markSets: marks.markSets,
    initial,
    acceptance: conjoin(left.acceptance, right.acceptance),
    left: lefts.view(),
    right: rights.view(),
    position,
  };
}

export interface SharedWords {
  readonly pairs: PairGraph;
  /** By pair: whether some word is accepted from both. */
  readonly share: Int32Array;
}

/** About what the product costs, if the right states are spread over the blocks as the left ones are. */
export function productWork(blockOf: Int32Array, { stateCount }: Automaton): number {
  const sizes = ints(blockOf.length);
  let squares = 0;
  for (let state = 0; state < blockOf.length; state++)
    if (blockOf[state] >= 0) squares += 1 + 2 * sizes[blockOf[state]]++;
  return (tuning.productWorkPerPair * squares * stateCount) / Math.max(1, blockOf.length);
}

/** Gives undefined if the allowance does not suffice. */
export function trySharedWords(
  left: Automaton,
  right: Automaton,
  blockOf: Int32Array,
  allowance: number,
): SharedWords | undefined {
  return tryWithin(allowance, () => {
    if (!hasWorkLeft(productWork(blockOf, right))) return undefined;
    const pairs = pairGraph(left, right, blockOf);
    return { pairs, share: usefulStates(pairs) };
  });
}
