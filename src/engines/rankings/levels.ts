/**
 * Levels, and the step from one to the next. A level is the paper's level ranking together with the breakpoint. It is
 * stored as the number of its subset, the number of its shape (`shape.ts`), and an entry for each state of the subset:
 * twice its slot, plus 1 if the state is in the breakpoint.
 *
 * The states of the breakpoint are called watched. They share one slot. A successor of a watched state is watched if
 * the edge stays (`index-nodes.ts`) and the successor gets the same slot.
 */
import type { Automaton } from "../../core/automata/automaton.js";
import { spend } from "../../core/budget/budget.js";
import { ints, sortPrefix, unset } from "../../core/collections/ints.js";
import type { Label } from "../../core/labels/bdd.js";
import type { Shape, Shapes } from "./shape.js";
import type { Subsets } from "./subsets.js";

export const SUBSET: number = 0;
export const SHAPE: number = 1;
export const ENTRIES: number = 2;

export class LevelStepper {
  /** By state: its least bound so far, or -1, and the slot in which a watched path stays on its way there. */
  private readonly bound: Int32Array;
  private readonly watchedIn: Int32Array;
  private readonly reached: Int32Array;

  constructor(
    private readonly source: Automaton,
    readonly subsets: Subsets,
    readonly shapes: Shapes,
  ) {
    this.bound = unset(source.stateCount);
    this.watchedIn = unset(source.stateCount);
    this.reached = ints(source.stateCount);
  }

  /**
   * The successors in which each state keeps the highest slot that its incoming edges allow. Those that leave the
   * subset's component are left out, since the guess could as well have been made later.
   */
  keep(level: Int32Array, guard: Label): { readonly label: Label; readonly next: Int32Array }[] {
    const { bound, watchedIn, reached, subsets } = this;
    const states = subsets.sets.get(level[SUBSET]);
    const shape = this.shapes.get(level[SHAPE]);
    const partition = subsets.letters.partition(guard, states);
    const successors: { label: Label; next: Int32Array }[] = [];
    for (let letter = 0; letter < partition.classes.length; letter++) {
      spend(12 + 6 * states.length);
      let count = 0;
      for (let i = 0; i < states.length; i++) {
        const moves = subsets.letters.moves(partition, states[i]);
        const slot = level[ENTRIES + i] >> 1;
        for (let k = moves[letter]; k < moves[letter + 1]; k++) {
          const target = this.source.target[moves[k]];
          const limit = shape.bound(slot, moves[k]);
          if (bound[target] < 0) reached[count++] = target;
          if (bound[target] < 0 || (limit < 0 ? slot : limit) < bound[target]) bound[target] = limit < 0 ? slot : limit;
          if (limit < 0 && (level[ENTRIES + i] & 1) === 1) watchedIn[target] = slot;
        }
      }
      const next = this.collect(shape, count);
      if (subsets.component[next[SUBSET]] === subsets.component[level[SUBSET]])
        successors.push({ label: partition.classes[letter], next });
    }
    return successors;
  }

  private collect(shape: Shape, count: number): Int32Array {
    const { bound, watchedIn, reached } = this;
    sortPrefix(reached, count);
    const next = ints(ENTRIES + count);
    next[SUBSET] = this.subsets.sets.intern(reached, count);
    next[SHAPE] = shape.id;
    for (let i = 0; i < count; i++) {
      const state = reached[i];
      const slot = shape.fit(bound[state], state);
      next[ENTRIES + i] = 2 * slot + (watchedIn[state] === slot ? 1 : 0);
      bound[state] = watchedIn[state] = -1;
    }
    return next;
  }

  /** The level with its watched states one slot lower, or undefined if there are none or they cannot sink. */
  demote(level: Int32Array): Int32Array | undefined {
    const slot = watchedSlot(level);
    if (slot <= 0) return undefined;
    const states = this.subsets.sets.get(level[SUBSET]);
    const shape = this.shapes.get(level[SHAPE]);
    return level.map((entry, i) =>
      i >= ENTRIES && (entry & 1) === 1 ? 2 * shape.fit(slot - 1, states[i - ENTRIES]) : entry,
    );
  }

  /** Puts the watch on the next slot after `previous` in which a path could stay, and tells whether it wrapped round. */
  moveWatch(level: Int32Array, previous: number): boolean {
    const states = this.subsets.sets.get(level[SUBSET]);
    const shape = this.shapes.get(level[SHAPE]);
    const slotIfWatchable = (i: number): number => {
      const slot = level[ENTRIES + i] >> 1;
      return shape.nodeAt(slot).stays[states[i]] === 1 ? slot : Infinity;
    };
    let [lowest, following] = [Infinity, Infinity];
    for (let i = 0; i < states.length; i++) {
      const slot = slotIfWatchable(i);
      lowest = Math.min(lowest, slot);
      if (slot > previous) following = Math.min(following, slot);
    }
    const chosen = following < Infinity ? following : lowest;
    for (let i = 0; chosen < Infinity && i < states.length; i++)
      if (slotIfWatchable(i) === chosen) level[ENTRIES + i] |= 1;
    return following === Infinity;
  }

  /** Whether each leaf still holds a state that could be its witness. */
  isFilled(level: Int32Array): boolean {
    const states = this.subsets.sets.get(level[SUBSET]);
    const shape = this.shapes.get(level[SHAPE]);
    return shape.leaves.every((leaf) => {
      const { witnesses } = shape.nodeAt(leaf);
      for (let i = 0; i < states.length; i++)
        if (level[ENTRIES + i] >> 1 === leaf && witnesses[states[i]] === 1) return true;
      return false;
    });
  }
}

/** The slot under watch, or -1. */
export function watchedSlot(level: Int32Array): number {
  for (let i = ENTRIES; i < level.length; i++) if ((level[i] & 1) === 1) return level[i] >> 1;
  return -1;
}
