/**
 * The levels that the second phase may start with. The paper allows every level ranking, which is too many beyond three
 * states.
 *
 * In the ranking of the paper's assignment procedure, each leaf of the shape holds a path of its own with infinitely
 * many resets. The state that this path has reached is the witness of the leaf. So it is enough to guess a shape and a
 * distinct witness for each leaf, and to give all other states the highest slot that they can have: they are demoted
 * later if need be.
 *
 * Shapes grow leaf by leaf, from the lowest rank up. A state takes the least slot that its predecessors allow, so
 * higher ranks cannot change the lower ones. If the witnesses so far are not viable (`viability.ts`), no larger shape
 * repairs that, and none is tried.
 *
 * With a single pair, a deterministic component needs only the lowest odd rank. A reset at the root frees
 * the whole rank, so each component is ranked on its own. Without a choice, each state of the run graph has one path,
 * which ends or from some point on avoids B, and the procedure's first odd rank takes all those paths. So the witness of
 * any further leaf lies in a component with a choice.
 */
import type { Automaton } from "../../core/automata/automaton.js";
import { isDeterministicState } from "../../core/automata/properties.js";
import { ints, lookUp, range, select } from "../../core/collections/ints.js";
import { reachableFrom, reversed } from "../../core/graphs/components.js";
import { CycleFinder } from "../../core/graphs/cycles.js";
import { type IndexNode, type IndexTree, RESETS } from "./index-nodes.js";
import { ENTRIES, type LevelStepper, SHAPE, SUBSET } from "./levels.js";
import type { Shape } from "./shape.js";
import type { Viability } from "./viability.js";

/** 1 for each state whose component, among the edges that stay at the root, has two of them on one letter from one state. */
function inComponentWithChoice(source: Automaton, { inner, effect }: IndexNode): Int32Array {
  const finder = new CycleFinder(source);
  const found = ints(source.stateCount);
  for (const edges of finder.split(inner)) {
    const states = [...new Set(lookUp(edges, finder.source))];
    if (states.every((state) => isDeterministicState(source, state, (edge) => effect[edge] !== RESETS))) continue;
    for (const state of states) found[state] = 1;
  }
  return found;
}

export class Guesser {
  /** By state: whether a run from it can still be reset at the root, and so come back to the top slot. */
  private readonly canRise: Int32Array;
  /** By state: whether it may be the witness of a leaf after the first. */
  private readonly isHighWitness: Int32Array;

  constructor(
    source: Automaton,
    private readonly tree: IndexTree,
    private readonly stepper: LevelStepper,
    private readonly viability: Viability,
  ) {
    const backward = reversed(source);
    const { effect, stays } = tree.root;
    const feedsRanks = reachableFrom(
      backward,
      select(range(source.stateCount), (state) => stays[state] === 1),
    );
    const rising = select(range(backward.target.length), (edge) => {
      const original = backward.original[edge];
      return effect[original] === RESETS && feedsRanks[source.target[original]] === 1;
    });
    this.canRise = reachableFrom(
      backward,
      rising.map((edge) => backward.target[edge]),
    );
    this.isHighWitness = tree.root.open.length === 1 ? inComponentWithChoice(source, tree.root) : stays;
  }

  guesses(subset: number): Int32Array[] {
    const states = this.stepper.subsets.sets.get(subset);
    const usesTopSlot = states.some((state) => this.canRise[state] === 1);
    const found: Int32Array[] = [];
    const pending: [Shape, number[]][] = [[this.stepper.shapes.intern([this.tree.root], [0]), []]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [shape, witnesses] = next;
      const level = this.levelOf(
        subset,
        shape,
        witnesses,
        usesTopSlot ? shape.topSlot : Math.max(0, shape.topSlot - 1),
      );
      if (this.viability.holds(level)) found.push(level);
      if (witnesses.length === states.length) continue;
      for (const grown of this.grow(shape)) {
        const leaf = grown.nodes[grown.nodes.length - 1];
        for (const state of states) {
          if (leaf.witnesses[state] === 0 || witnesses.includes(state)) continue;
          if (witnesses.length > 0 && this.isHighWitness[state] === 0) continue;
          const more = [...witnesses, state];
          if (this.viability.holds(this.levelOf(subset, grown, more, grown.topSlot))) pending.push([grown, more]);
        }
      }
    }
    return found;
  }

  private levelOf(subset: number, shape: Shape, witnesses: readonly number[], othersSlot: number): Int32Array {
    const states = this.stepper.subsets.sets.get(subset);
    const level = ints(ENTRIES + states.length);
    level[SUBSET] = subset;
    level[SHAPE] = shape.id;
    for (let i = 0; i < states.length; i++) {
      const leaf = witnesses.indexOf(states[i]);
      level[ENTRIES + i] = 2 * shape.fit(leaf < 0 ? othersSlot : shape.leaves[leaf], states[i]);
    }
    return level;
  }

  /** The shapes with one more leaf, to the right of all others. */
  private *grow(shape: Shape): Generator<Shape> {
    const pending: [nodes: readonly IndexNode[], depths: readonly number[], parent: IndexNode, depth: number][] = [];
    for (let node = Math.max(0, shape.parent[shape.nodes.length - 1]); node >= 0; node = shape.parent[node]) {
      pending.push([shape.nodes, shape.depths, shape.nodes[node], shape.depths[node] + 1]);
    }
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [nodes, depths, parent, depth] = next;
      for (const child of this.tree.childrenOf(parent)) {
        const grown = this.stepper.shapes.intern([...nodes, child], [...depths, depth]);
        yield grown;
        pending.push([grown.nodes, grown.depths, child, depth + 1]);
      }
    }
  }
}
