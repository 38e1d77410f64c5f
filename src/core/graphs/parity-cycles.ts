/**
 * The maximal cycles of each kind under a formula that is written as a parity condition [CM99]. There the first set that
 * a cycle visits decides, so each mark set has a rank, and no formula has to be evaluated or cut down for each cycle.
 */
import { type Formula, isAtom } from "../acceptance/formula.js";
import { setsOf } from "../acceptance/marks.js";
import type { Graph } from "../automata/automaton.js";
import { spend } from "../budget/budget.js";
import { ints, tabulate } from "../collections/ints.js";
import type { CycleFinder } from "./cycles.js";

const NO_RANK: number = 2 ** 30 - 1;

/** The rank of each set, and that of an edge in none. The least rank of a cycle decides, and even accepts. */
function ranksOf(formula: Formula): { readonly ofSet: Map<number, number>; readonly last: number } | undefined {
  const ofSet = new Map<number, number>();
  let rank = 0;
  for (let rest = formula; !isAtom(rest); rank++) {
    const deciding = rest.kind === "or" ? "inf" : "fin";
    if (rank % 2 !== (deciding === "inf" ? 0 : 1)) rank++;
    const others: Formula[] = rest.operands.filter(({ kind }) => kind !== deciding);
    if (others.length > 1) return undefined;
    for (const atom of rest.operands) if (atom.kind === deciding && !ofSet.has(atom.set)) ofSet.set(atom.set, rank);
    if (others.length === 0) return { ofSet, last: rank + 1 };
    rest = others[0];
    if (!isAtom(rest)) continue;
    if (!ofSet.has(rest.set)) ofSet.set(rest.set, rank + 1);
    return { ofSet, last: rank + 2 };
  }
  return undefined;
}

export class ParityCycles {
  private constructor(
    private readonly finder: CycleFinder,
    private readonly mark: Int32Array,
    private readonly rankOfMark: Int32Array,
  ) {}

  /** Undefined unless the formula is a junction of that form. */
  static of({ mark, markSets }: Graph, formula: Formula, finder: CycleFinder): ParityCycles | undefined {
    const ranks = ranksOf(formula);
    if (!ranks) return undefined;
    const rankOf = (id: number): number =>
      setsOf(markSets[id]).reduce((least, set) => Math.min(least, ranks.ofSet.get(set) ?? least), ranks.last);
    return new ParityCycles(finder, mark, tabulate(markSets.length, rankOf));
  }

  /** The maximal cycles within these that accept, for parity 0, or reject, for 1. They are disjoint. */
  maximal(within: readonly Int32Array[], parity: number): Int32Array[] {
    const { mark, rankOfMark } = this;
    const found: Int32Array[] = [];
    const pending = [...within];
    for (let cycle = pending.pop(); cycle; cycle = pending.pop()) {
      spend(8);
      // A wanted cycle has no edge below the least rank of its parity.
      let least = NO_RANK;
      let lowest = NO_RANK;
      for (let i = 0; i < cycle.length; i++) {
        const rank = rankOfMark[mark[cycle[i]]];
        if (rank < least && (rank & 1) === parity) least = rank;
        if (rank < lowest) lowest = rank;
      }
      if (least === lowest) found.push(cycle);
      if (least === lowest || least === NO_RANK) continue;
      const kept = ints(cycle.length);
      let count = 0;
      for (let i = 0; i < cycle.length; i++) if (rankOfMark[mark[cycle[i]]] >= least) kept[count++] = cycle[i];
      for (const part of this.finder.split(kept.subarray(0, count))) pending.push(part);
    }
    return found;
  }
}
