/** The operations that describe an automaton. */

import { type Statistics as AutomatonStatistics, statistics } from "../core/automata/statistics.js";
import { isModel, type Operand } from "../core/operand.js";
import { type Its, increasingTreeOfSets } from "../engines/its.js";
import { type PairData, pairsData } from "../explain/streett-pairs.js";
import { writeDot } from "../formats/dot.js";
import { actionShapes } from "../models/actions.js";
import { modelDot } from "../models/draw.js";
import { underOwnNames } from "../models/names.js";
import { variableNames } from "../models/variables.js";
import { automatonOf } from "./operands.js";
import { systemOf } from "./systems.js";

export { type Counts, nondeterministicStates, reachableCounts } from "../core/automata/statistics.js";
export type { Its };

export interface Statistics extends AutomatonStatistics {
  /** These are only for a dump of TLC, whose other fields describe its automaton. */
  readonly modelStates?: number;
  readonly modelSteps?: number;
  readonly variables?: readonly string[];
  /** Each with `_` for its arguments. */
  readonly actions?: readonly string[];
}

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
  if (!isModel(operand)) return statistics(automatonOf(operand));
  // A dump with missing variables still has all that is listed here.
  const names = operand.variables.filter(({ textOf }) => !textOf.includes(-1)).map(({ name }) => name);
  const { stateCount: modelStates, stepCount: modelSteps } = operand;
  const { automaton } = systemOf(operand, { observed: underOwnNames(names) });
  return {
    ...statistics(automaton),
    modelStates,
    modelSteps,
    variables: variableNames(operand),
    actions: actionShapes(operand),
  };
}

/** In Graphviz's DOT. */
export function drawing(operand: Operand): string {
  return isModel(operand) ? modelDot(operand) : writeDot(automatonOf(operand));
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
