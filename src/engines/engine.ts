/** What an engine offers. `engines.ts` lists them. */
import type { Automaton } from "../core/automata/automaton.js";
import type { LazyAutomaton } from "../core/automata/lazy.js";
import type { SequenceTable } from "../core/collections/tables.js";
import type { ReduceLevel } from "../transform/output.js";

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

export interface Engine {
  readonly isDeterministic: boolean;
  /** For inclusion, which explores only what it needs. */
  lazyComplement(input: Automaton): LazyComplement;
  /** All of the complement, reduced. */
  complement(input: Automaton, level: ReduceLevel): Automaton;
}
