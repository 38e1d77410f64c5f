/**
 * Translates a macrostate into the terms of a proof (docs/proofs.md), which has threads where the trees have nodes.
 *
 * A thread is a name, a goal and its members: states, each with a counter. Each node gives a thread, named by its root
 * and its age. Its members are the runs that the node and its descendants follow. Each loop (`loops.ts`) whose state is
 * in the subset gives a thread too.
 *
 * An input that accepts every word on which it has a run gets a single thread, with all states of the subset and all
 * edges as its goal. A proof may replace a macrostate by one with a smaller subset, and that thread lives on through
 * such a step, where the thread of a node might not.
 */
import { spend } from "../../core/budget/budget.js";
import { PairTable } from "../../core/collections/tables.js";
import type { Forest } from "./forest.js";
import { type Goal, MEETS } from "./goals.js";
import type { Roots } from "./roots.js";

/** The edges of a goal, and then those that meet each obligation. */
export type GoalView = readonly (readonly number[])[];

export interface ThreadView {
  readonly name: number;
  readonly goal: GoalView;
  /** Each state, ascending, followed by its counter. */
  readonly members: number[];
}

export interface MacrostateView {
  readonly states: readonly number[];
  /** By name. */
  readonly threads: readonly ThreadView[];
}

export class ThreadViewer {
  private readonly names: PairTable = new PairTable();
  private readonly goals: Map<Goal, GoalView> = new Map();
  private readonly loops: Map<number, GoalView>;
  private readonly everything: GoalView | undefined;

  /** @param loops the edges of each self-loop, by state */
  constructor(
    private readonly forest: Forest,
    private readonly roots: Roots,
    loops: ReadonlyMap<number, Int32Array>,
    isSafety: boolean,
  ) {
    this.loops = new Map([...loops].map(([state, edges]) => [state, [[...edges]]]));
    this.everything = isSafety ? [[...roots.localEdge.keys()]] : undefined;
  }

  /** @param cells a packed macrostate */
  view(cells: Int32Array): MacrostateView {
    const { forest, names } = this;
    const { firstRun } = this.roots;
    const threads: ThreadView[] = [];
    const start = forest.unpack(cells, 0);
    for (let node = 0, age = 0; node < forest.nodeCount; node++) {
      const root = forest.root.data[node];
      age = node > 0 && forest.root.data[node - 1] === root ? age + 1 : 0;
      threads.push({ name: names.intern(root, age), goal: this.goalOf(node), members: [] });
    }
    const states: number[] = [];
    for (let at = start; at < cells.length; ) {
      const state = cells[at++];
      const loop = this.loops.get(state);
      states.push(state);
      if (loop) threads.push({ name: names.intern(-1, state), goal: loop, members: [state, 0] });
      for (let run = firstRun[state]; run < firstRun[state + 1]; run++) {
        for (let place = cells[at++]; place >= 0; place = forest.hook.data[forest.nodeAt.data[place]]) {
          const node = forest.nodeAt.data[place];
          threads[node].members.push(state, place - forest.firstPlace.data[node]);
        }
      }
    }
    spend(cells.length);
    if (!this.everything) return { states, threads: threads.sort((a, b) => a.name - b.name) };
    const members = states.flatMap((state) => [state, 0]);
    return { states, threads: states.length > 0 ? [{ name: 0, goal: this.everything, members }] : [] };
  }

  private goalOf(node: number): GoalView {
    const { forest, roots } = this;
    const goal = forest.goal[node];
    let view = this.goals.get(goal);
    if (!view) {
      // The goal of a breakpoint stands for all that share its root.
      const root = forest.root.data[node];
      const edges = goal === roots.goals[root] ? roots.edges[root].flatMap((part) => [...part]) : [...goal.edges];
      spend(edges.length * (1 + goal.obligationCount));
      view = [
        edges,
        ...goal.obligations.map(({ effect }) => edges.filter((edge) => effect[roots.localEdge[edge]] === MEETS)),
      ];
      this.goals.set(goal, view);
    }
    return view;
  }
}
