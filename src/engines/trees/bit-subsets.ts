/**
 * The subset construction on bit sets, for `universal.ts`. Each distinct set gets a number. A step follows all edges,
 * or only the winning ones.
 */
import type { Automaton } from "../../core/automata/automaton.js";
import { spend } from "../../core/budget/budget.js";
import { IntList, ints, range } from "../../core/collections/ints.js";
import { SequenceTable } from "../../core/collections/tables.js";
import { TRUE } from "../../core/labels/bdd.js";
import { LetterSplitter } from "../../core/labels/letters.js";
import { alwaysWins } from "../../simulation/dominance.js";

export const EMPTY: number = 0;

export class BitSubsets {
  /** The number of classes of letters. */
  readonly letterCount: number;
  private readonly words: number;
  private readonly sets: SequenceTable = new SequenceTable();
  /** For each move, the successors of each state. Move 2c takes any edge on class c, and 2c + 1 a winning one. */
  private readonly rows: Int32Array[] = [];
  /** By set and move, or -1. */
  private readonly known: IntList = new IntList();
  private readonly scratch: Int32Array;

  constructor(automaton: Automaton) {
    const { stateCount, target, mark, markSets, acceptance } = automaton;
    const letters = new LetterSplitter(automaton);
    const partition = letters.partition(TRUE, range(stateCount));
    const wins = markSets.map((marks) => alwaysWins(acceptance.formula, marks));
    this.letterCount = partition.classes.length;
    this.words = (stateCount + 31) >> 5;
    this.scratch = ints(this.words);
    this.sets.intern(this.scratch);
    for (let move = 0; move < 2 * this.letterCount; move++) {
      spend(stateCount * this.words);
      const row = ints(stateCount * this.words);
      for (let state = 0; state < stateCount; state++) {
        const moves = letters.moves(partition, state);
        for (let k = moves[move >> 1]; k < moves[(move >> 1) + 1]; k++) {
          const next = target[moves[k]];
          if (move % 2 === 0 || wins[mark[moves[k]]]) row[state * this.words + (next >> 5)] |= 1 << (next & 31);
        }
      }
      this.rows.push(row);
    }
  }

  get count(): number {
    return this.sets.size;
  }

  of(states: ArrayLike<number>): number {
    const { scratch } = this;
    scratch.fill(0);
    for (let i = 0; i < states.length; i++) scratch[states[i] >> 5] |= 1 << (states[i] & 31);
    return this.sets.intern(scratch);
  }

  sizeOf(set: number): number {
    const { data } = this.sets.cells;
    let size = 0;
    for (let i = set * this.words; i < (set + 1) * this.words; i++)
      for (let bits = data[i]; bits !== 0; bits &= bits - 1) size++;
    return size;
  }

  after(set: number, letter: number, winning: boolean): number {
    const { known, words, scratch } = this;
    const move = 2 * letter + (winning ? 1 : 0);
    const slot = set * this.rows.length + move;
    if (slot >= known.length) known.padTo(2 * slot + 1, -1);
    if (known.data[slot] >= 0) return known.data[slot];
    const row = this.rows[move];
    const { data } = this.sets.cells;
    spend(8 * words * words);
    for (let j = 0; j < words; j++) {
      let union = 0;
      for (let i = 0; i < words; i++) {
        for (let bits = data[set * words + i]; bits !== 0; bits &= bits - 1)
          union |= row[(32 * i + 31 - Math.clz32(bits & -bits)) * words + j];
      }
      scratch[j] = union;
    }
    known.data[slot] = this.sets.intern(scratch, words);
    return known.data[slot];
  }

  union(a: number, b: number): number {
    const { words, scratch } = this;
    const { data } = this.sets.cells;
    for (let i = 0; i < words; i++) scratch[i] = data[a * words + i] | data[b * words + i];
    return this.sets.intern(scratch, words);
  }

  /** Whether one of the others is a part of the set, or with `isAbove` false, has the set as a part. */
  compares(set: number, others: readonly number[], isAbove: boolean): boolean {
    const { words } = this;
    const { data } = this.sets.cells;
    spend(1 + (others.length >> 3));
    for (let k = 0; k < others.length; k++) {
      const part = (isAbove ? others[k] : set) * words;
      const whole = (isAbove ? set : others[k]) * words;
      let i = 0;
      while (i < words && (data[part + i] & ~data[whole + i]) === 0) i++;
      if (i === words) return true;
    }
    return false;
  }
}
