/** The strongly connected components of a whole graph, and reachability. */
import { type Graph, sourcesOf } from "./automaton.js";
import { spend } from "./budget.js";
import { groupBy, IntList, ints, membersOf, range, tabulate } from "./ints.js";
import { Tarjan } from "./tarjan.js";

export interface Components {
  readonly count: number;
  /** The component of each state. Edges never lead to a higher number. */
  readonly of: Int32Array;
}

export function componentsOf({ stateCount, firstEdge, target }: Graph): Components {
  spend(stateCount + target.length);
  const tarjan = new Tarjan(stateCount);
  tarjan.run(range(stateCount), firstEdge, firstEdge.subarray(1), target);
  return { count: tarjan.componentCount, of: tarjan.component };
}

/** The edges inside each component that has any, ascending. */
export function innerEdges(
  graph: Graph,
  { count, of }: Components,
  source: Int32Array = sourcesOf(graph),
): Int32Array[] {
  const keys = tabulate(source.length, (edge) => (of[source[edge]] === of[graph.target[edge]] ? of[source[edge]] : -1));
  const groups = groupBy(keys, count);
  const parts: Int32Array[] = [];
  for (let c = 0; c < count; c++) if (groups.first[c] < groups.first[c + 1]) parts.push(membersOf(groups, c));
  return parts;
}

/** 1 for each state that some root reaches. */
export function reachableFrom({ stateCount, firstEdge, target }: Graph, roots: Iterable<number>): Int32Array {
  const reached = ints(stateCount);
  const pending = new IntList();
  const reach = (state: number): void => {
    if (reached[state] === 0) pending.push(state);
    reached[state] = 1;
  };
  for (const root of roots) reach(root);
  while (pending.length > 0) {
    const state = pending.pop();
    spend(1 + firstEdge[state + 1] - firstEdge[state]);
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) reach(target[edge]);
  }
  return reached;
}

/** The graph with every edge turned round, and for each of its edges the edge it came from. */
export function reversed(
  graph: Graph,
  source: Int32Array = sourcesOf(graph),
): Graph & { readonly original: Int32Array } {
  const { stateCount, markSets } = graph;
  const { first, members } = groupBy(graph.target, stateCount);
  return {
    stateCount,
    markSets,
    firstEdge: first.subarray(0, stateCount + 1),
    target: tabulate(members.length, (edge) => source[members[edge]]),
    mark: tabulate(members.length, (edge) => graph.mark[members[edge]]),
    original: members,
  };
}
