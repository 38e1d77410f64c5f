/** The product of two automata as a bare graph, without labels. */

import { dual, type Formula } from "../../core/acceptance/formula.js";
import type { Automaton, Graph } from "../../core/automata/automaton.js";
import { edgesOn } from "../../core/automata/edge-index.js";
import { conjoin, ProductMarks } from "../../core/automata/product.js";
import { spend } from "../../core/budget/budget.js";
import { type Groups, groupBy, IntList, ints } from "../../core/collections/ints.js";
import { PairTable } from "../../core/collections/tables.js";
import { reachableFrom, reversed } from "../../core/graphs/components.js";
import { CycleFinder } from "../../core/graphs/cycles.js";

/**
 * Pairs each state on the left with the states on the right that have its block number. Edges on a common letter must
 * lead from such a pair to such a pair. The pairs of p are `firstPair[p]` up to `firstPair[p + 1] - 1`.
 */
export interface Pairing {
  readonly leftBlock: Int32Array;
  readonly partners: Groups;
  readonly firstPair: Int32Array;
  /** The position of each right state within its block. */
  readonly position: Int32Array;
}

export function pairing(leftBlock: Int32Array, rightBlock: Int32Array, blockCount: number): Pairing {
  const partners = groupBy(rightBlock, blockCount);
  const { first, members } = partners;
  const position = ints(rightBlock.length);
  for (let k = 0; k < members.length; k++) position[members[k]] = k - first[rightBlock[members[k]]];
  const firstPair = ints(leftBlock.length + 1);
  for (let p = 0; p < leftBlock.length; p++) {
    spend(first[leftBlock[p] + 1] - first[leftBlock[p]]);
    firstPair[p + 1] = firstPair[p] + first[leftBlock[p] + 1] - first[leftBlock[p]];
  }
  return { leftBlock, partners, firstPair, position };
}

/** The product on chosen pairs of states, reachable or not. */
export function pairGraph(
  left: Automaton,
  right: Automaton,
  { leftBlock, partners, firstPair, position }: Pairing,
): Graph {
  const { bdd } = left.alphabet;
  const { firstEdge: leftFirst, label: leftLabel, target: leftTarget, mark: leftMark } = left;
  const { firstEdge: rightFirst, label: rightLabel, target: rightTarget, mark: rightMark } = right;
  const stateCount = firstPair[left.stateCount];
  const marks = new ProductMarks(left.markSets, right.markSets, left.acceptance.setCount);
  const firstEdge = ints(stateCount + 1);
  const target = new IntList(3 * stateCount);
  const mark = new IntList(3 * stateCount);
  for (let p = 0, pair = 0; p < leftBlock.length; p++) {
    for (let k = partners.first[leftBlock[p]]; k < partners.first[leftBlock[p] + 1]; k++, pair++) {
      const q = partners.members[k];
      for (let edge = leftFirst[p]; edge < leftFirst[p + 1]; edge++) {
        for (let other = rightFirst[q]; other < rightFirst[q + 1]; other++) {
          if (!bdd.intersects(leftLabel[edge], rightLabel[other])) continue;
          target.push(firstPair[leftTarget[edge]] + position[rightTarget[other]]);
          mark.push(marks.intern(leftMark[edge], rightMark[other]));
        }
      }
      firstEdge[pair + 1] = target.length;
      spend(
        target.length -
          firstEdge[pair] +
          (((leftFirst[p + 1] - leftFirst[p]) * (rightFirst[q + 1] - rightFirst[q])) >> 2),
      );
    }
  }
  return { stateCount, firstEdge, target: target.view(), mark: mark.view(), markSets: marks.markSets };
}

/** The same on the pairs that the initial ones reach. */
export function reachablePairs(left: Automaton, right: Automaton): Graph {
  const others = new IntList();
  const { firstEdge: leftFirst, label: leftLabel, target: leftTarget, mark: leftMark } = left;
  const { target: rightTarget, mark: rightMark } = right;
  const marks = new ProductMarks(left.markSets, right.markSets, left.acceptance.setCount);
  const pairs = new PairTable();
  const firstEdge = new IntList();
  const target = new IntList();
  const mark = new IntList();
  for (const p of left.initial) {
    spend(right.initial.length);
    for (const q of right.initial) pairs.intern(p, q);
  }
  firstEdge.push(0);
  for (let pair = 0; pair < pairs.size; pair++) {
    const p = pairs.left(pair);
    const q = pairs.right(pair);
    for (let edge = leftFirst[p]; edge < leftFirst[p + 1]; edge++) {
      edgesOn(right, q, leftLabel[edge], others);
      spend(3 * others.length);
      for (let i = 0; i < others.length; i++) {
        target.push(pairs.intern(leftTarget[edge], rightTarget[others.data[i]]));
        mark.push(marks.intern(leftMark[edge], rightMark[others.data[i]]));
      }
    }
    firstEdge.push(target.length);
  }
  return {
    stateCount: pairs.size,
    firstEdge: firstEdge.view(),
    target: target.view(),
    mark: mark.view(),
    markSets: marks.markSets,
  };
}

/** 1 for each state from which an accepting cycle can be reached, or one of the `targets`. */
export function nonemptyStates(graph: Graph, formula: Formula, targets: ArrayLike<number> = []): Int32Array {
  const finder = new CycleFinder(graph);
  const roots = Array.from(targets);
  for (const edges of finder.components())
    if (finder.hasAccepting([edges], formula)) roots.push(finder.source[edges[0]]);
  return reachableFrom(reversed(graph, finder.source), roots);
}

/** 1 for each pair of a deterministic automaton from which the left accepts while the right rejects, or `stuck` is reached. */
export function exceedingPairs(automaton: Automaton, pairs: Pairing, stuck?: Int32Array): Int32Array {
  const { acceptance } = automaton;
  const { formula } = conjoin(acceptance, { ...acceptance, formula: dual(acceptance.formula) });
  return nonemptyStates(pairGraph(automaton, automaton, pairs), formula, stuck);
}
