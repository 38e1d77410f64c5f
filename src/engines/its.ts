/**
 * The paper's increasing tree of sets (ITS), for `stats --index-tree`. It follows the paper's definition exactly, and
 * compares B sets on all edges of the automaton. The engines use smaller trees, which leave out the edges that no run
 * can take forever.
 */

import { classify } from "../core/acceptance/classify.js";
import type { Marks } from "../core/acceptance/marks.js";
import { inB, type Streett } from "../core/acceptance/streett.js";
import type { Automaton } from "../core/automata/automaton.js";
import { spend, tryWithin } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { UnsupportedError } from "../core/errors.js";
import { type Branch, indexedAcceptance, mini, without } from "./index-tree.js";

const MAX_LISTED: number = 200;

export interface ItsNode {
  /** The indices on the way from the root, counting pairs from 0. */
  readonly path: readonly number[];
  /** The pairs that the node covers anew. */
  readonly fresh: readonly number[];
}

export interface Its {
  readonly pairs: Streett;
  /** The smaller of the numbers of states and of pairs. */
  readonly mu: number;
  /** In preorder, without the root; only the first ones if `isCutOff`. */
  readonly nodes: readonly ItsNode[];
  readonly isCutOff: boolean;
  /** Undefined if the tree is too large even to count. */
  readonly measures: { readonly size: bigint; readonly height: number } | undefined;
}

export function increasingTreeOfSets(automaton: Automaton): Its {
  const { pairs, name } = classify(indexedAcceptance(automaton), automaton.preferParity);
  if (!pairs) throw new UnsupportedError(`the index tree needs a Streett or parity condition, and this one is ${name}`);
  const markSets: Marks[] = [...new Set(automaton.mark)].map((id) => automaton.markSets[id]);
  const childrenOf = (open: readonly number[]): Branch[] => {
    const isOpen = new Set(open);
    const covered = pairs.filter((_, j) => !isOpen.has(j));
    spend(covered.length * markSets.length);
    return mini(
      pairs,
      open,
      markSets.filter((marks) => !covered.some((pair) => inB(pair, marks))),
    );
  };

  const nodes: ItsNode[] = [];
  const list = (path: readonly number[], open: readonly number[]): void => {
    for (const branch of childrenOf(open)) {
      if (nodes.length > MAX_LISTED) return;
      nodes.push({ path: [...path, branch.index], fresh: branch.fresh });
      list([...path, branch.index], without(open, branch));
    }
  };
  list([], [...pairs.keys()]);

  // A subtree depends on the covered pairs alone.
  const known = new Map<string, { size: bigint; height: number }>();
  const measure = (open: readonly number[]): { size: bigint; height: number } => {
    const measures =
      known.get(open.join()) ??
      childrenOf(open)
        .map((branch) => measure(without(open, branch)))
        .reduce((all, { size, height }) => ({ size: all.size + size + 1n, height: Math.max(all.height, height + 1) }), {
          size: 0n,
          height: 0,
        });
    known.set(open.join(), measures);
    return measures;
  };
  return {
    pairs,
    mu: Math.min(automaton.stateCount, pairs.length),
    nodes: nodes.slice(0, MAX_LISTED),
    isCutOff: nodes.length > MAX_LISTED,
    measures: tryWithin(tuning.indexTreeCountingWork, () => measure([...pairs.keys()])),
  };
}
