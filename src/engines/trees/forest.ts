/**
 * The trees of one macrostate, unpacked for taking a step.
 *
 * A node has a goal (`goals.ts`) and a row of places: one for each obligation of the goal, and a last one, "done". The
 * number of a place in its row is its counter. A run waits at the place of the next obligation that it has to meet, and
 * moves on when it meets it.
 *
 * A child hangs at a place of its parent, and follows runs that are at that place. Under an obligation, its goal is the
 * subgoal, for the runs that will wait there forever. Under "done", it has its parent's goal, so that runs can start
 * their next round while others have not finished. A run is stored with the deepest node that follows it. A loose run
 * is in no node.
 *
 * Nodes are numbered from old to young. A packed forest is its number of nodes, and then for each node the place at
 * which it hangs, or ~r for a top node of root r (`roots.ts`).
 */
import { IntList } from "../../core/collections/ints.js";
import { type Goal, MEETS, type Obligation, WAITS } from "./goals.js";

export const LOOSE: number = -1;

/**
 * Of the runs that reach one state, the one with the lowest precedence is kept. That is a number for each place: the
 * further obligation comes first, then the older child, then the place itself.
 */
export const LOOSE_PRECEDENCE: number = 2 ** 30 - 1;

export class Forest {
  nodeCount: number = 0;
  placeCount: number = 0;
  /** By node. */
  readonly goal: Goal[] = [];
  readonly hook: IntList = new IntList();
  readonly root: IntList = new IntList();
  readonly firstPlace: IntList = new IntList();
  /** The nearest place above the node at which a run still waits, or a negative number. */
  private readonly above: IntList = new IntList();
  private readonly size: IntList = new IntList();
  /** By place; the obligation is undefined for "done". */
  readonly obligation: (Obligation | undefined)[] = [];
  readonly nodeAt: IntList = new IntList();
  private readonly rank: IntList = new IntList();
  private readonly placeOfRank: IntList = new IntList();

  constructor(private readonly rootGoals: readonly Goal[]) {}

  /** Reads the forest that starts at `cells[start]`, and returns where it ends. */
  unpack(cells: Int32Array, start: number): number {
    const { goal, obligation, nodeAt } = this;
    this.nodeCount = cells[start];
    if (this.nodeCount > this.hook.data.length) {
      for (const list of [this.hook, this.root, this.firstPlace, this.above, this.size]) list.makeRoom(this.nodeCount);
    }
    nodeAt.length = 0;
    for (let node = 0; node < this.nodeCount; node++) {
      const hook = cells[start + 1 + node];
      const parent = hook < 0 ? -1 : nodeAt.data[hook];
      const waitsAt = hook < 0 ? undefined : obligation[hook];
      goal[node] = hook < 0 ? this.rootGoals[~hook] : (waitsAt?.subgoal ?? goal[parent]);
      this.hook.data[node] = hook;
      this.root.data[node] = hook < 0 ? ~hook : this.root.data[parent];
      this.above.data[node] = hook < 0 || waitsAt ? hook : this.above.data[parent];
      this.firstPlace.data[node] = nodeAt.length;
      const { obligationCount } = goal[node];
      this.size.data[node] = obligationCount + 1;
      for (let counter = 0; counter <= obligationCount; counter++) {
        obligation[nodeAt.length] = counter < obligationCount ? goal[node].obligations[counter] : undefined;
        nodeAt.push(node);
      }
    }
    this.placeCount = nodeAt.length;
    this.rankPlaces();
    return start + 1 + this.nodeCount;
  }

  /** Numbers the places in the order of their precedences: each place comes right after all that hangs at it. */
  private rankPlaces(): void {
    this.rank.makeRoom(this.placeCount);
    this.placeOfRank.makeRoom(this.placeCount);
    const rank = this.rank.data;
    const size = this.size.data;
    const hook = this.hook.data;
    // `rank` first holds how many places hang at each, then the next free rank for them, which ends as its own.
    for (let place = 0; place < this.placeCount; place++) rank[place] = 0;
    for (let node = this.nodeCount - 1; node >= 0; node--) {
      if (hook[node] < 0) continue;
      rank[hook[node]] += size[node];
      size[this.nodeAt.data[hook[node]]] += size[node];
    }
    for (let node = 0, nextTop = 0; node < this.nodeCount; node++) {
      let next = hook[node] < 0 ? nextTop : rank[hook[node]];
      if (hook[node] < 0) nextTop += size[node];
      else rank[hook[node]] += size[node];
      const first = this.firstPlace.data[node];
      for (let place = first + this.goal[node].obligationCount; place >= first; place--) {
        const hanging = rank[place];
        rank[place] = next;
        next += hanging + 1;
      }
    }
    for (let place = 0; place < this.placeCount; place++) this.placeOfRank.data[rank[place]] = place;
  }

  placeOf(precedence: number): number {
    return precedence === LOOSE_PRECEDENCE ? LOOSE : this.placeOfRank.data[precedence];
  }

  /** The precedence of a run at `place` that takes an edge of its root. What happens nearest the top decides. */
  precedence(place: number, edge: number): number {
    const { obligation } = this;
    let arrival = place;
    for (let at = place; at >= 0; at = this.above.data[this.nodeAt.data[at]]) {
      const effect = obligation[at]?.effect[edge];
      if (effect === MEETS) {
        arrival = at + 1;
        while (obligation[arrival]?.effect[edge] === MEETS) arrival++;
      } else if (effect === WAITS) arrival = at;
    }
    return this.rank.data[arrival];
  }
}
