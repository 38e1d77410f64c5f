/** The checker's emptiness check. A cycle is a strongly connected set of edges: what one run can take forever. */
import { spend } from "../core/budget/budget.js";

/**
 * A condition in postfix order. Of a cycle, `inf` says that some edge is in set `value` of a layer, `fin` that none is,
 * and `missing` that some edge is not. `and` and `or` join the last `value` conditions.
 */
export interface Term {
  readonly kind: "inf" | "fin" | "missing" | "and" | "or";
  readonly value: number;
  readonly layer: number;
}

export type Condition = readonly Term[];

/** In each layer, edge e is in the sets `sets[mark[e]]`. */
export interface Graph {
  readonly vertexCount: number;
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly layers: readonly { readonly mark: readonly number[]; readonly sets: readonly (readonly number[])[] }[];
}

/** Gives a function that finds the maximal cycles within some edges, by Kosaraju's two searches. */
function splitter({ vertexCount, from, to }: Graph): (edges: readonly number[]) => number[][] {
  // The edges that leave and that enter each vertex are linked lists, which the searches use up.
  const [firstOut, firstIn, part] = [0, 1, 2].map(() => new Int32Array(vertexCount).fill(-1));
  const [nextOut, nextIn] = [0, 1].map(() => new Int32Array(from.length));
  const [UNSEEN, SEEN] = [-2, -1];
  return (edges) => {
    spend(4 * edges.length);
    for (const edge of edges) {
      nextOut[edge] = firstOut[from[edge]];
      nextIn[edge] = firstIn[to[edge]];
      firstOut[from[edge]] = firstIn[to[edge]] = edge;
      part[from[edge]] = part[to[edge]] = UNSEEN;
    }
    const finished: number[] = [];
    const search = (
      root: number,
      first: Int32Array,
      next: Int32Array,
      end: readonly number[],
      was: number,
      now: number,
    ): void => {
      if (part[root] !== was) return;
      part[root] = now;
      for (const path = [root]; path.length > 0; ) {
        const vertex = path[path.length - 1];
        const edge = first[vertex];
        if (edge < 0) {
          path.pop();
          if (now === SEEN) finished.push(vertex);
          continue;
        }
        first[vertex] = next[edge];
        if (part[end[edge]] !== was) continue;
        part[end[edge]] = now;
        path.push(end[edge]);
      }
    };
    for (const edge of edges) search(from[edge], firstOut, nextOut, to, UNSEEN, SEEN);
    for (const root of finished.reverse()) search(root, firstIn, nextIn, from, SEEN, root);
    const cycles = new Map<number, number[]>();
    for (const edge of edges) {
      const root = part[from[edge]];
      if (root === part[to[edge]] && !cycles.get(root)?.push(edge)) cycles.set(root, [edge]);
    }
    return [...cycles.values()];
  };
}

/** For each layer, how many of the edges are in each set. */
function tally({ layers }: Graph, edges: readonly number[]): Map<number, number>[] {
  return layers.map(({ mark, sets }) => {
    const [uses, counts] = [new Map<number, number>(), new Map<number, number>()];
    for (const edge of edges) uses.set(mark[edge], (uses.get(mark[edge]) ?? 0) + 1);
    for (const [id, times] of uses) {
      spend(sets[id].length);
      for (const set of sets[id]) counts.set(set, (counts.get(set) ?? 0) + times);
    }
    return counts;
  });
}

/**
 * A cycle that satisfies the condition, or undefined. Only a `fin` can turn true in a smaller cycle. So where a cycle
 * fails, the search follows the failing terms down: it drops the edges of each `fin` that must hold, and if there is
 * none, tries each operand of an `or` in turn. Any `or` will do, so it prefers the one that last ended a branch.
 */
export function findCycle(graph: Graph, condition: Condition): readonly number[] | undefined {
  const stack: number[] = [];
  const operands = condition.map(({ kind, value }, i) => {
    spend(1);
    return stack.splice(stack.length - (kind === "and" || kind === "or" ? value : 0), Infinity, i);
  });
  const split = splitter(graph);
  const pending = split([...graph.from.keys()]).map((edges) => ({ edges, chosen: new Map<number, number[]>() }));
  let fatal: number | undefined;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { edges, chosen } = next;
    spend(edges.length + condition.length + chosen.size);
    const counts = tally(graph, edges);
    const partsOf = (i: number): number[] => chosen.get(i) ?? operands[i];
    // Whether each term holds of this cycle, and whether it might of one within.
    const [holds, might]: boolean[][] = [[], []];
    for (const [i, { kind, value, layer }] of condition.entries()) {
      const count = counts[layer].get(value) ?? 0;
      const of = (values: boolean[]): boolean => {
        if (kind === "and") return partsOf(i).every((j) => values[j]);
        if (kind === "or") return partsOf(i).some((j) => values[j]);
        return kind === "inf" ? count > 0 : kind === "fin" ? count === 0 : count < edges.length;
      };
      holds.push(of(holds));
      might.push(kind === "fin" || of(might));
    }
    if (holds.at(-1)) return edges;
    const failing = might.at(-1) ? [condition.length - 1] : [];
    const endBranch = (): void => {
      fatal = [...chosen.keys()].at(-1) ?? fatal;
    };
    if (failing.length === 0) endBranch();
    const avoided = graph.layers.map(() => new Set<number>());
    let choices: [number, number[]][] = [];
    for (const i of failing) {
      const { kind, value, layer } = condition[i];
      const parts = partsOf(i).filter((j) => might[j] && !holds[j]);
      if (kind === "fin") avoided[layer].add(value);
      else if (kind === "and" || parts.length === 1) for (const j of parts) failing.push(j);
      else if (choices[0]?.[0] !== fatal || fatal === undefined) choices = parts.map((j) => [i, [j]]);
    }
    if (avoided.every(({ size }) => size === 0)) {
      for (const choice of choices) {
        spend(1 + chosen.size);
        pending.push({ edges, chosen: new Map([...chosen, choice]) });
      }
      continue;
    }
    const isKept = (edge: number): boolean =>
      graph.layers.every(({ mark, sets }, layer) => {
        if (avoided[layer].size === 0) return true;
        spend(sets[mark[edge]].length);
        return !sets[mark[edge]].some((set) => avoided[layer].has(set));
      });
    const smaller = split(edges.filter(isKept));
    if (smaller.length === 0) endBranch();
    for (const cycle of smaller) pending.push({ edges: cycle, chosen });
  }
  return undefined;
}
