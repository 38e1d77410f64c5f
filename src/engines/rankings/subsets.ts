/**
 * The subset automaton, which is the first phase of the complement. It is built whole, since its cycles save work in
 * the second phase:
 * - A checkpoint is a subset at which the complement may guess a level or demote states. Every cycle has one, so every
 *   word passes checkpoints infinitely often. Both choices can be put off, so that loses no word.
 * - Every word ends up in one component of this automaton, and the guess can wait until then. So the second phase never
 *   has to leave a component.
 */
import { type Acceptance, ALWAYS } from "../../core/acceptance/formula.js";
import type { Marks } from "../../core/acceptance/marks.js";
import type { Alphabet, Automaton } from "../../core/automata/automaton.js";
import { type EdgeSink, explore, type LazyAutomaton } from "../../core/automata/lazy.js";
import { spend } from "../../core/budget/budget.js";
import { ints, select } from "../../core/collections/ints.js";
import { SequenceTable } from "../../core/collections/tables.js";
import { componentsOf } from "../../core/graphs/components.js";
import { CycleFinder } from "../../core/graphs/cycles.js";
import type { Label } from "../../core/labels/bdd.js";
import { LetterSplitter } from "../../core/labels/letters.js";

export class Subsets implements LazyAutomaton {
  readonly alphabet: Alphabet;
  readonly initial: number[];
  readonly markSets: Marks[] = [0n];
  readonly letters: LetterSplitter;
  readonly sets: SequenceTable = new SequenceTable();
  readonly component: Int32Array;
  /** 1 for the subsets at which guesses are made. Every cycle has one, and they are as small as can be. */
  readonly isCheckpoint: Int32Array;

  constructor(private readonly source: Automaton) {
    this.alphabet = source.alphabet;
    this.letters = new LetterSplitter(source);
    this.initial = [this.sets.intern(Int32Array.from(source.initial).sort())];
    const graph = explore(this);
    this.component = componentsOf(graph).of;
    this.isCheckpoint = this.findCheckpoints(graph);
  }

  stateCount(): number {
    return this.sets.size;
  }

  acceptance(): Acceptance {
    return { setCount: 0, formula: ALWAYS };
  }

  successors(subset: number, guard: Label, sink: EdgeSink): void {
    const states = this.sets.get(subset);
    const partition = this.letters.partition(guard, states);
    for (const [letter, label] of partition.classes.entries()) {
      const reached = new Set<number>();
      for (const state of states) {
        const moves = this.letters.moves(partition, state);
        for (let k = moves[letter]; k < moves[letter + 1]; k++) reached.add(this.source.target[moves[k]]);
      }
      spend(16 + 2 * (states.length + reached.size));
      sink.addEdge(label, this.sets.intern(Int32Array.from(reached).sort()), 0);
    }
  }

  /** Takes the smallest subset out of each component, until no cycle is left. */
  private findCheckpoints(graph: Automaton): Int32Array {
    const finder = new CycleFinder(graph);
    const sizeOf = (subset: number): number => this.sets.end(subset) - this.sets.start(subset);
    const isCheckpoint = ints(graph.stateCount);
    const pending = finder.components();
    for (let cycle = pending.pop(); cycle; cycle = pending.pop()) {
      let smallest = finder.source[cycle[0]];
      for (const edge of cycle) if (sizeOf(finder.source[edge]) < sizeOf(smallest)) smallest = finder.source[edge];
      isCheckpoint[smallest] = 1;
      for (const part of finder.split(select(cycle, (edge) => finder.source[edge] !== smallest))) pending.push(part);
    }
    return isCheckpoint;
  }
}
