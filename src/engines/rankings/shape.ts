/**
 * Ranks as integers. From some level on, the paper's ranking uses a fixed set of odd ranks. They form an ordered tree,
 * in which the children of a rank are those that extend it by one component. We call this tree a shape. It is the
 * paper's tree of ordered partitions (TOP) without the states, and each of its nodes is a node of the index tree.
 *
 * A walk around the shape passes all ranks in ascending order, and the position of a rank on that walk is its slot. N
 * nodes below the root give the slots 0 to 2N. With one child, for pair j, the slots 0, 1 and 2 are the ranks ⟨0⟩,
 * ⟨⟨1,j⟩, 0⟩ and ⟨2⟩. A node spans the slots of all ranks that start with its own.
 */
import { spend } from "../../core/budget/budget.js";
import { ints, unset } from "../../core/collections/ints.js";
import { SequenceTable } from "../../core/collections/tables.js";
import { type IndexNode, LEAVES, pairOf, RESETS } from "./index-nodes.js";
import type { OddRank, Rank } from "./rank.js";

export class Shape {
  /** The slots of the leaves, ascending. */
  readonly leaves: number[] = [];
  readonly topSlot: number;
  /** By node: its parent, and the slots it spans. */
  readonly parent: Int32Array;
  private readonly low: Int32Array;
  private readonly high: Int32Array;
  /** The innermost node around each slot. */
  private readonly owner: Int32Array;

  /** The nodes in preorder, the root first, with their depths. */
  constructor(
    readonly id: number,
    readonly nodes: readonly IndexNode[],
    readonly depths: readonly number[],
  ) {
    this.topSlot = 2 * (nodes.length - 1);
    this.parent = unset(nodes.length);
    this.low = ints(nodes.length);
    this.high = ints(nodes.length);
    this.owner = ints(this.topSlot + 1);
    let [current, slot] = [0, 0];
    for (let node = 1; node <= nodes.length; node++) {
      for (; current > 0 && depths[current] >= (depths[node] ?? 0); this.owner[++slot] = current) {
        this.high[current] = slot;
        if (this.low[current] === slot) this.leaves.push(slot);
        current = this.parent[current];
      }
      if (node === nodes.length) break;
      this.parent[node] = current;
      this.low[node] = ++slot;
      this.owner[slot] = current = node;
    }
    this.high[0] = this.topSlot;
  }

  nodeAt(slot: number): IndexNode {
    return this.nodes[this.owner[slot]];
  }

  /** The rank in a slot. Within a node, the children have the numbers 1, 3, 5 and so on, with the even numbers between. */
  rankAt(slot: number): Rank {
    const childrenBefore = (node: number, end: number): number =>
      this.parent.filter((parent, child) => parent === node && this.high[child] < end).length;
    const odd: OddRank[] = [];
    for (let node = this.owner[slot]; node > 0; node = this.parent[node]) {
      const parent = this.parent[node];
      const number = 2 * childrenBefore(parent, this.low[node]) + 1;
      odd.unshift({ number, index: pairOf(this.nodes[parent], this.nodes[node]) });
    }
    return { odd, even: 2 * childrenBefore(this.owner[slot], slot) };
  }

  /**
   * The highest slot that the edge may lead to from `slot`, or -1 if it stays. The outermost node at which the edge
   * does not stay decides.
   */
  bound(slot: number, edge: number): number {
    let bound = -1;
    for (let node = this.owner[slot]; node >= 0; node = this.parent[node]) {
      const effect = this.nodes[node].effect[edge];
      if (effect === LEAVES) bound = this.low[node] - 1;
      else if (effect === RESETS) bound = this.high[node];
    }
    return bound;
  }

  /** The highest slot up to `slot` that the assignment procedure could give this state. */
  fit(slot: number, state: number): number {
    let fitted = slot;
    for (let node = this.owner[slot]; node >= 0; node = this.parent[node]) {
      const { survives, stays } = this.nodes[node];
      if (node > 0 && survives[state] === 0) fitted = this.low[node] - 1;
      else if (stays[state] === 0) fitted = this.low[node];
    }
    return fitted;
  }
}

export class Shapes {
  private readonly keys: SequenceTable = new SequenceTable();
  private readonly shapes: Shape[] = [];

  get(id: number): Shape {
    return this.shapes[id];
  }

  intern(nodes: readonly IndexNode[], depths: readonly number[]): Shape {
    spend(4 * nodes.length);
    const id = this.keys.intern(Int32Array.from([...nodes.map((node) => node.id), ...depths]));
    this.shapes[id] ??= new Shape(id, nodes, depths);
    return this.shapes[id];
  }
}
