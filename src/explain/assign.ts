/**
 * The paper's ranking assignment procedures, on a folded run graph. One loop is the co-Büchi, GC and μGC procedure: it
 * removes in turn the finite vertices and the B(j)-free ones. Running it again within each odd rank, without the edges
 * of the newly covered G sets, makes the Rabin, μR and parity procedures. They differ only in which j may be chosen.
 *
 * Being finite or free depends only on what follows a vertex, so the ranks of the folded graph are those of the
 * infinite one.
 */

import type { Marks } from "../core/acceptance/marks.js";
import { inB, inG, type Streett } from "../core/acceptance/streett.js";
import { marksOn } from "../core/automata/automaton.js";
import { spend } from "../core/budget/budget.js";
import { range, select } from "../core/collections/ints.js";
import { CycleFinder } from "../core/graphs/cycles.js";
import { type Branch, without } from "../engines/index-tree.js";
import type { Ranking } from "../engines/rankings/fit.js";
import { BRANCHING } from "../engines/rankings/fit.js";
import type { OddRank, Rank } from "../engines/rankings/rank.js";
import type { Certificate } from "./certificate.js";
import type { RunGraph } from "./run-graph.js";

/** Where infinite runs settle, and the pairs that they violate there. */
export interface Stop {
  readonly rank: readonly OddRank[];
  readonly pairs: readonly number[];
}

export interface Assignment {
  readonly certificate: Certificate;
  /** By vertex. */
  readonly ranks: readonly Rank[];
  /** The vertices with an edge that is a reset of their last odd rank; for marks on states, the paper's odd vertices. */
  readonly oddVertices: ReadonlySet<number>;
  readonly stops: readonly Stop[];
}

/** A part of the graph whose vertices share their odd ranks so far. */
interface Part {
  readonly odd: readonly OddRank[];
  readonly open: readonly number[];
  vertices: readonly number[];
  edges: Int32Array;
}

class Assigner {
  readonly ranks: Rank[] = [];
  readonly oddVertices: Set<number> = new Set();
  readonly stops: Stop[] = [];
  private readonly finder: CycleFinder;

  constructor(
    private readonly graph: RunGraph,
    private readonly pairs: Streett,
    private readonly ranking: Ranking,
    private readonly allMarks: readonly Marks[],
  ) {
    this.finder = new CycleFinder(graph);
    const parts: Part[] = [
      { odd: [], open: [...pairs.keys()], vertices: [...range(graph.stateCount)], edges: range(graph.target.length) },
    ];
    for (const part of parts) this.rank(part, parts);
  }

  /** The vertices that reach one of the `goals` along the edges. */
  private reaching(goals: Iterable<number>, edges: Int32Array): Set<number> {
    spend(8 * edges.length);
    const { source } = this.finder;
    const predecessors = new Map<number, number[]>(Array.from(edges, (edge) => [this.graph.target[edge], []]));
    for (const edge of edges) predecessors.get(this.graph.target[edge])?.push(source[edge]);
    const found = new Set(Array.from(goals, (edge) => source[edge]));
    for (const vertex of found) for (const predecessor of predecessors.get(vertex) ?? []) found.add(predecessor);
    return found;
  }

  private within(vertices: ReadonlySet<number>, edges: Int32Array): Int32Array {
    return select(edges, (edge) => vertices.has(this.finder.source[edge]) && vertices.has(this.graph.target[edge]));
  }

  /** Shrinks the part to the `kept` vertices, and returns the others. */
  private remove(part: Part, kept: ReadonlySet<number>): number[] {
    const removed = part.vertices.filter((vertex) => !kept.has(vertex));
    part.vertices = part.vertices.filter((vertex) => kept.has(vertex));
    part.edges = this.within(kept, part.edges);
    return removed;
  }

  private rank(part: Part, parts: Part[]): void {
    const { graph, pairs } = this;
    const room = this.allMarks.filter((marks) => !part.odd.some(({ index }) => inB(pairs[index], marks)));
    const branches = BRANCHING[this.ranking](pairs, part.open, room);
    for (let even = 0; ; even += 2) {
      const infinite = this.reaching(
        this.finder.split(part.edges).map((cycle) => cycle[0]),
        part.edges,
      );
      for (const vertex of this.remove(part, infinite)) this.ranks[vertex] = { odd: part.odd, even };
      if (part.vertices.length === 0) return;
      const { edges } = part;
      const endangered = ({ index }: Branch): Set<number> =>
        this.reaching(
          select(edges, (edge) => inB(pairs[index], marksOn(graph, edge))),
          edges,
        );
      const branch = branches.find((candidate) => endangered(candidate).size < part.vertices.length);
      if (!branch) throw new Error("a run graph without an accepting run has no free vertex");
      const free = this.remove(part, endangered(branch));
      parts.push(
        this.descend(part, { number: even + 1, index: branch.index }, branch, free, this.within(new Set(free), edges)),
      );
    }
  }

  private descend(outer: Part, rank: OddRank, branch: Branch, vertices: readonly number[], edges: Int32Array): Part {
    const { graph, pairs } = this;
    const odd = [...outer.odd, rank];
    const isInG = (j: number, edge: number): boolean => inG(pairs[j], marksOn(graph, edge));
    const isReset = (edge: number): boolean => branch.fresh.some((j) => isInG(j, edge));
    const cycles = this.finder.split(edges);
    const violated = branch.fresh.filter((j) => cycles.some((cycle) => cycle.some((edge) => isInG(j, edge))));
    if (violated.length > 0) this.stops.push({ rank: odd, pairs: violated });
    for (const vertex of vertices) this.oddVertices.delete(vertex);
    for (const edge of select(edges, isReset)) this.oddVertices.add(this.finder.source[edge]);
    return { odd, open: without(outer.open, branch), vertices, edges: select(edges, (edge) => !isReset(edge)) };
  }
}

/**
 * The graph must have no run that satisfies the pairs.
 * @param allMarks the mark sets of the automaton's edges, on which Mini is defined
 */
export function assignRanks(graph: RunGraph, pairs: Streett, ranking: Ranking, allMarks: readonly Marks[]): Assignment {
  const { ranks, oddVertices, stops } = new Assigner(graph, pairs, ranking, allMarks);
  let vertex = 0;
  const levels = graph.levels.map((states) => new Map(states.map((state) => [state, ranks[vertex++]])));
  return { certificate: { ranking, pairs, levels, loopStart: graph.loopStart }, ranks, oddVertices, stops };
}
