/**
 * The rules by which the index tree branches [CZ11]. The rankings, the determinization and `explain` share them.
 *
 * A run violates Streett pair j if it visits G(j) infinitely often and B(j) finitely often. A node of the index tree is
 * a sequence of pairs, and stands for the runs that from some point on avoid the B of each. A pair is covered if its B
 * is avoided then too, and open otherwise. A rule says which open pairs may come next. The paper's Mini allows those
 * whose B adds least.
 *
 * Marks are on edges here, so G and B are sets of edges. Edges with equal marks lie in the same sets, so two B sets are
 * compared on the distinct mark sets, and not edge by edge.
 *
 * Two slips of the paper are corrected: B sets are compared outside the union of the B sets chosen so far, and nothing
 * is covered at the root, even a pair whose B is empty.
 */

import { classify } from "../core/acceptance/classify.js";
import { type Acceptance, restrict } from "../core/acceptance/formula.js";
import type { Marks } from "../core/acceptance/marks.js";
import { inB, type Streett } from "../core/acceptance/streett.js";
import type { Automaton } from "../core/automata/automaton.js";
import { spend } from "../core/budget/budget.js";

const MAX_SETS_AS_DECLARED: number = 64;

/**
 * The condition whose pairs the tree branches by. Pairs that are written as such keep their numbers. Those derived from
 * a long condition, such as parity, would be quadratic in size, so it first loses the sets that no edge has.
 */
export function indexedAcceptance({ acceptance, mark, markSets }: Automaton): Acceptance {
  const { setCount, formula } = acceptance;
  if (setCount <= MAX_SETS_AS_DECLARED || ["Streett", "generalized-Buchi"].includes(classify(acceptance).kind))
    return acceptance;
  const used = [...new Set(mark)].reduce((all, id) => all | markSets[id], 0n);
  return { setCount, formula: restrict(formula, used) };
}

/** A child in the index tree. */
export interface Branch {
  /** The pair whose B is avoided. */
  readonly index: number;
  /** The pairs that this covers anew, `index` among them. */
  readonly fresh: readonly number[];
}

/**
 * The children of a node.
 * @param open the pairs that are not covered yet, ascending
 * @param markSets those of the edges that a run in the node may still take
 */
export type Branching = (pairs: Streett, open: readonly number[], markSets: readonly Marks[]) => Branch[];

/** The pairs whose B is minimal on these edges. Of pairs with equal B, the first is chosen and covers the others. */
export const mini: Branching = (pairs, open, markSets) => {
  spend(open.length * (1 + markSets.length));
  const alike = new Map<string, number[]>();
  for (const j of open) {
    const extent = markSets.map((marks) => (inB(pairs[j], marks) ? 1 : 0)).join("");
    if (!alike.get(extent)?.push(j)) alike.set(extent, [j]);
  }
  spend(alike.size * alike.size);
  const extents = [...alike.keys()].map((extent) => BigInt(`0b0${extent}`));
  return [...alike.values()]
    .filter((_, i) => extents.every((other, k) => k === i || (other & ~extents[i]) !== 0n))
    .map((fresh) => ({ index: fresh[0], fresh }));
};

/** Any open pair, covering only itself [KV05]. */
export const anyPair: Branching = (_, open) => open.map((index) => ({ index, fresh: [index] }));

/** The next pair of a parity chain. */
export const nextPair: Branching = (_, open) => open.slice(0, 1).map((index) => ({ index, fresh: [index] }));

export function without(open: readonly number[], { fresh }: Branch): number[] {
  const covered = new Set(fresh);
  return open.filter((j) => !covered.has(j));
}
