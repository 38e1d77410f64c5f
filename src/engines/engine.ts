/** What an engine offers to inclusion, which explores only as much of a complement as it needs. */
import type { LazyAutomaton } from "../core/automata/lazy.js";
import type { SequenceTable } from "../core/collections/tables.js";

/** Each state of the complement accepts exactly the words that no state of its subset of the input accepts. */
export interface Subsets {
  /** Each ascending. */
  readonly subsets: SequenceTable;
  /** Whether the input accepts every word on which it has a run. */
  readonly isSafety: boolean;
  subsetOf(state: number): number;
}

export interface LazyComplement {
  readonly automaton: LazyAutomaton;
  /** Lets a search skip a state once one with a smaller subset is settled. */
  readonly subsumption?: Subsets;
}
