/** The operations that describe an automaton. */
import type { Operand } from "../core/operand.js";
import { type Statistics, statistics } from "../decide/statistics.js";
import { type Its, increasingTreeOfSets } from "../engines/its.js";
import { type PairData, pairsData } from "./notation/streett-pairs.js";
import { automatonOf } from "./operands.js";

export { type Counts, nondeterministicStates, reachableCounts } from "../decide/statistics.js";
export type { Its, Statistics };

/** The paper's increasing tree of sets. Pairs count from 1. */
export interface IndexTree {
  /** The smaller of the numbers of states and of pairs. */
  readonly mu: number;
  /** Both are null if the tree is too large to count. */
  readonly height: number | null;
  readonly size: bigint | null;
  /** Whether `nodes` has only the first ones. */
  readonly cutOff: boolean;
  readonly pairs: readonly PairData[];
  /** In preorder and without the root: the pairs on the way to each, and those that it covers anew. */
  readonly nodes: readonly { readonly path: readonly number[]; readonly covers: readonly number[] }[];
}

export function stats(operand: Operand): Statistics {
  return statistics(automatonOf(operand));
}

export function indexTree(operand: Operand): Its {
  return increasingTreeOfSets(automatonOf(operand));
}

export function indexTreeData({ pairs, mu, nodes, isCutOff, measures }: Its): IndexTree {
  const fromOne = (indices: readonly number[]): number[] => indices.map((j) => j + 1);
  return {
    mu,
    height: measures?.height ?? null,
    size: measures?.size ?? null,
    cutOff: isCutOff,
    pairs: pairsData(pairs),
    nodes: nodes.map(({ path, fresh }) => ({ path: fromOne(path), covers: fromOne(fresh) })),
  };
}
