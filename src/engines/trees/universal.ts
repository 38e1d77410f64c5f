/**
 * Finds universal sets of states, which together accept every word, without building trees. In a dense automaton most
 * macrostates often have such a subset, and the complement accepts nothing from them.
 *
 * An edge is winning if every run that takes it infinitely often accepts. From a set of states, follow two subsets
 * along a word: the states that all runs reach, and those reached by runs that have taken a winning edge. A family of
 * sets is closed if, from each member and on every word, the second subset eventually contains a member.
 *
 * Every set that contains a member of a closed family is universal. Each word splits into pieces that lead from one
 * member to the next, so by König's lemma some run takes a winning edge in every piece.
 *
 * The search starts with all reachable subsets as candidates, and drops those that fail. It can miss universal sets.
 * Its result is closed, because it stops only after a whole round in which every member passed and nothing changed.
 */

import type { Automaton } from "../../core/automata/automaton.js";
import { spend } from "../../core/budget/budget.js";
import { IntList } from "../../core/collections/ints.js";
import { PairTable } from "../../core/collections/tables.js";
import { alwaysWins } from "../../simulation/dominance.js";
import { BitSubsets, EMPTY } from "./bit-subsets.js";

const UNSEEN: number = -1;
const SAFE: number = -2;

class FamilySearch {
  /** The minimal members. */
  family: number[] = [];
  private candidates: number[];
  /** Sets that failed, as do their parts. */
  private failed: number[] = [EMPTY];
  private hasChanged: boolean = true;
  /** The set of all runs with the set of those that have won; and for each pair, UNSEEN, SAFE or its depth on the path. */
  private readonly pairs: PairTable = new PairTable();
  private readonly status: IntList = new IntList();

  constructor(
    private readonly sets: BitSubsets,
    initial: readonly number[],
  ) {
    sets.of(initial);
    const bySize: number[][] = [];
    for (let set = 0; set < sets.count; set++) {
      for (let letter = 0; letter < sets.letterCount; letter++) sets.after(set, letter, false);
      const size = sets.sizeOf(set);
      while (bySize.length <= size) bySize.push([]);
      bySize[size].push(set);
    }
    this.candidates = bySize.flat();
    while (this.hasChanged) this.round();
  }

  private round(): void {
    const { sets } = this;
    this.hasChanged = false;
    this.status.length = 0;
    this.candidates = this.candidates.filter((set) => !sets.compares(set, this.failed, false));
    this.family = [];
    for (const set of this.candidates) if (!sets.compares(set, this.family, true)) this.family.push(set);
    for (const member of this.family) this.explore(member);
  }

  private fail(set: number): void {
    const { sets } = this;
    this.hasChanged = true;
    if (!sets.compares(set, this.failed, false))
      this.failed = [...this.failed.filter((other) => !sets.compares(other, [set], false)), set];
  }

  /** Depth first, until each word has brought the runs that have won to a member. */
  private explore(member: number): void {
    const { sets, pairs, status } = this;
    const path: number[] = [];
    const letters: number[] = [];
    for (let all = member, won = EMPTY; ; ) {
      const pair = pairs.intern(all, won);
      status.padTo(pair + 1, UNSEEN);
      spend(4);
      if (status.data[pair] === UNSEEN && sets.compares(won, this.family, true)) status.data[pair] = SAFE;
      const depth = status.data[pair];
      if (depth === UNSEEN ? sets.compares(all, this.failed, false) : depth >= 0 && !this.adopts(path.slice(depth))) {
        this.fail(member);
        for (const open of path) {
          this.fail(pairs.left(open));
          status.data[open] = UNSEEN;
        }
        return;
      }
      if (depth === UNSEEN) {
        status.data[pair] = path.push(pair) - 1;
        letters.push(0);
      }
      while (path.length > 0 && letters[path.length - 1] === sets.letterCount) {
        status.data[path[path.length - 1]] = SAFE;
        path.pop();
        letters.pop();
      }
      if (path.length === 0) return;
      const top = path[path.length - 1];
      const letter = letters[path.length - 1]++;
      all = sets.after(pairs.left(top), letter, false);
      won = sets.union(sets.after(pairs.right(top), letter, false), sets.after(pairs.left(top), letter, true));
    }
  }

  /** On a cycle that reaches no member, the largest set of runs that have won becomes one, unless it has failed. */
  private adopts(cycle: readonly number[]): boolean {
    const { sets } = this;
    const [largest] = cycle
      .map((pair) => this.pairs.right(pair))
      .filter((won) => !sets.compares(won, this.failed, false))
      .sort((a, b) => sets.sizeOf(b) - sets.sizeOf(a));
    if (largest === undefined) return false;
    this.hasChanged = true;
    this.candidates.unshift(largest);
    if (!this.family.includes(largest)) this.family.push(largest);
    return true;
  }
}

/** A test that is true only of universal sets of states. It is exponential, so callers run it within `tryWithin`. */
export function universalSets(automaton: Automaton): (states: Int32Array) => boolean {
  if (!automaton.markSets.some((marks) => alwaysWins(automaton.acceptance.formula, marks))) return () => false;
  const sets = new BitSubsets(automaton);
  const { family } = new FamilySearch(sets, automaton.initial);
  return (states) => family.length > 0 && sets.compares(sets.of(states), family, true);
}
