/**
 * The rank-based complement of a Streett automaton [CZ11], as a Büchi automaton. Start here to read `rankings/`. One
 * engine serves the paper's five constructions, which differ only in how the index tree branches (`index-tree.ts`).
 *
 * A word is rejected exactly when its run graph has an odd ranking. The complement guesses one, in two phases:
 * 1. It follows the subset construction (`subsets.ts`).
 * 2. At some step it guesses a level: a rank for each state of the subset (`guesses.ts`). From then on, each state gets
 *    the highest rank that its incoming edges allow (`levels.ts`).
 *
 * The ranking is odd if no path keeps one rank forever without a reset, which is a visit to the G that its rank names
 * (`index-nodes.ts`). The breakpoint, the paper's set O, checks that for one rank at a time. It holds the states on
 * paths that have kept this rank without a reset. When it is empty it moves to the next rank, and an edge is accepting
 * if the breakpoint has passed the highest rank and starts again.
 *
 * The paper lets every state choose any lower rank at every step. Here the only choice is to demote the states of the
 * breakpoint together, by one rank. That loses no word. The guess starts at or above the ranking of the paper's
 * assignment procedure, and taking the highest allowed rank keeps it there. If the breakpoint never becomes empty, then
 * from some point on the procedure gives all its states a lower rank, so after their demotion the guess is still at or
 * above that ranking.
 *
 * Ranks obey the two corrections of docs/rankings.md: a reset frees only the last component of a rank, and equal
 * numbers carry equal indices.
 */
import { type Acceptance, BUCHI } from "../../core/acceptance/formula.js";
import type { Marks } from "../../core/acceptance/marks.js";
import type { Streett } from "../../core/acceptance/streett.js";
import type { Alphabet, Automaton } from "../../core/automata/automaton.js";
import type { EdgeSink, LazyAutomaton } from "../../core/automata/lazy.js";
import { SequenceTable } from "../../core/collections/tables.js";
import type { Label } from "../../core/labels/bdd.js";
import type { Branching } from "../index-tree.js";
import { Guesser } from "./guesses.js";
import { IndexTree } from "./index-nodes.js";
import { ENTRIES, LevelStepper, SHAPE, SUBSET, watchedSlot } from "./levels.js";
import type { Rank } from "./rank.js";
import { Shapes } from "./shape.js";
import { Subsets } from "./subsets.js";
import { Viability } from "./viability.js";

/** What a state of the complement stands for. */
export interface Macrostate {
  readonly states: Int32Array;
  /** Only in the second phase. The ranks are those of `states`, in their order. */
  readonly level?: { readonly ranks: readonly Rank[]; readonly breakpoint: Int32Array };
}

/** The subsets are the first states, and the levels follow. */
export class RankingAutomaton implements LazyAutomaton {
  readonly alphabet: Alphabet;
  readonly initial: readonly number[];
  readonly markSets: Marks[] = [0n, 1n];
  private readonly subsets: Subsets;
  private readonly levels: SequenceTable = new SequenceTable();
  private readonly stepper: LevelStepper;
  private readonly viability: Viability;
  private readonly guesser: Guesser;
  private readonly guesses: Int32Array[][] = [];

  constructor(source: Automaton, pairs: Streett, branching: Branching) {
    this.alphabet = source.alphabet;
    this.subsets = new Subsets(source);
    this.initial = this.subsets.initial;
    this.stepper = new LevelStepper(source, this.subsets, new Shapes());
    this.viability = new Viability(this.stepper);
    this.guesser = new Guesser(source, new IndexTree(source, pairs, branching), this.stepper, this.viability);
  }

  stateCount(): number {
    return this.subsets.stateCount() + this.levels.size;
  }

  acceptance(): Acceptance {
    return BUCHI;
  }

  macrostate(state: number): Macrostate {
    const { subsets } = this;
    if (state < subsets.stateCount()) return { states: subsets.sets.get(state) };
    const level = this.levels.get(state - subsets.stateCount());
    const [states, shape] = [subsets.sets.get(level[SUBSET]), this.stepper.shapes.get(level[SHAPE])];
    const ranks = Array.from(states, (_, i) => shape.rankAt(level[ENTRIES + i] >> 1));
    return { states, level: { ranks, breakpoint: states.filter((_, i) => (level[ENTRIES + i] & 1) === 1) } };
  }

  successors(state: number, guard: Label, sink: EdgeSink): void {
    const { subsets } = this;
    if (state >= subsets.stateCount()) this.follow(this.levels.get(state - subsets.stateCount()), guard, sink);
    else if (subsets.sets.get(state).length === 0) sink.addEdge(guard, state, 1);
    else {
      subsets.successors(state, guard, sink);
      this.guesses[state] ??= subsets.isCheckpoint[state] === 1 ? this.guesser.guesses(state) : [];
      for (const guess of this.guesses[state]) this.follow(guess, guard, sink);
    }
  }

  private follow(level: Int32Array, guard: Label, sink: EdgeSink): void {
    const watched = watchedSlot(level);
    for (const { label, next } of this.stepper.keep(level, guard)) {
      if (!this.viability.holds(next)) continue;
      const demoted = this.subsets.isCheckpoint[next[SUBSET]] === 1 ? this.stepper.demote(next) : undefined;
      this.emit(label, next, watched, sink);
      if (demoted && this.viability.holds(demoted)) this.emit(label, demoted, watched, sink);
    }
  }

  private emit(label: Label, level: Int32Array, watched: number, sink: EdgeSink): void {
    const wraps = watchedSlot(level) < 0 && this.stepper.moveWatch(level, watched);
    sink.addEdge(label, this.subsets.stateCount() + this.levels.intern(level), wraps ? 1 : 0);
  }
}
