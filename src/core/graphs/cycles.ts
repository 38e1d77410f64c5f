/**
 * Cycles within sets of edges, and the generic emptiness check [BBD+19] on top of them.
 *
 * A set of edges is an ascending array. A "cycle" is a strongly connected set of edges: what one run can visit
 * infinitely often. Streett, Rabin and parity conditions cost a pass per set at most; in general the problem is
 * NP-complete in the number of `Fin` sets.
 */
import {
  ALWAYS,
  directSets,
  type Formula,
  isAtom,
  isSatisfied,
  NEVER,
  operandsOf,
  restrict,
  setsIn,
  substitute,
} from "../acceptance/formula.js";
import type { Marks } from "../acceptance/marks.js";
import { type Graph, sourcesOf } from "../automata/automaton.js";
import { spend } from "../budget/budget.js";
import { ints, range } from "../collections/ints.js";
import { type Splitter, splitterFor } from "./splitter.js";

export class CycleFinder {
  readonly source: Int32Array;
  /** Taken out of the graph, since graphs come in several shapes and V8 would recompile the loops for each. */
  private readonly target: Int32Array;
  private readonly mark: Int32Array;
  private readonly markSets: readonly Marks[];
  private readonly splitter: Splitter;
  /** What is known of each mark set during one pass: a stamp, negative for "left out". */
  private readonly markStamp: Int32Array;
  private stamp: number = 0;

  constructor(graph: Graph) {
    this.source = sourcesOf(graph);
    this.target = graph.target;
    this.mark = graph.mark;
    this.markSets = graph.markSets;
    this.splitter = splitterFor(graph.stateCount, graph.target.length);
    this.markStamp = ints(graph.markSets.length);
  }

  /** The maximal cycles of the whole graph. No edge leads from one to a later one. */
  components(): Int32Array[] {
    return this.split(range(this.source.length));
  }

  /** The maximal cycles within these edges. */
  split(edges: Int32Array): Int32Array[] {
    return this.splitter.split(edges, this.source, this.target);
  }

  /** The distinct mark sets of these edges. */
  markSetsOf(edges: Int32Array): Marks[] {
    const { mark, markSets } = this;
    const stamp = ++this.stamp;
    const found: Marks[] = [];
    for (let i = 0; i < edges.length; i++) {
      const id = mark[edges[i]];
      if (this.markStamp[id] !== stamp) found.push(markSets[id]);
      this.markStamp[id] = stamp;
    }
    return found;
  }

  marksOf(edges: Int32Array): Marks {
    let union = 0n;
    for (const marks of this.markSetsOf(edges)) union |= marks;
    return union;
  }

  /** The edges that carry none of these marks. */
  avoiding(edges: Int32Array, marks: Marks): Int32Array {
    const { mark, markSets, markStamp } = this;
    const stamp = ++this.stamp;
    const kept = ints(edges.length);
    let count = 0;
    for (let i = 0; i < edges.length; i++) {
      const id = mark[edges[i]];
      if (Math.abs(markStamp[id]) !== stamp) markStamp[id] = (markSets[id] & marks) === 0n ? stamp : -stamp;
      if (markStamp[id] > 0) kept[count++] = edges[i];
    }
    return kept.subarray(0, count);
  }

  /**
   * Visits accepting cycles within the given cycles until `visit` returns true, and tells whether it did.
   * Every accepting cycle lies within a visited one.
   */
  someAccepting(cycles: readonly Int32Array[], formula: Formula, visit: (cycle: Int32Array) => boolean): boolean {
    const pending = cycles.map((cycle) => ({ cycle, condition: formula }));
    const descend = (cycle: Int32Array, avoided: Marks, rest: Formula): void => {
      for (const part of this.split(this.avoiding(cycle, avoided))) pending.push({ cycle: part, condition: rest });
    };
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { cycle, condition } = next;
      spend(8);
      const marks = condition === ALWAYS ? 0n : this.marksOf(cycle);
      if (isSatisfied(condition, marks)) {
        if (visit(cycle)) return true;
        continue;
      }
      if (isAtom(condition)) {
        if (condition.kind === "fin") descend(cycle, condition.mark, ALWAYS);
        continue;
      }
      for (const disjunct of operandsOf("or", restrict(condition, marks))) {
        const conjuncts = operandsOf("and", disjunct);
        const forced = directSets(conjuncts, "fin");
        if (forced !== 0n) {
          descend(cycle, forced, disjunct);
          continue;
        }
        // A conjunct that the whole cycle violates can only be met by avoiding one of its Fin sets.
        const candidates = setsIn(conjuncts.find((conjunct) => !isSatisfied(conjunct, marks)) ?? NEVER, "fin");
        const chosen = candidates & -candidates;
        if (chosen === 0n) continue;
        const rest = substitute(disjunct, (atom) => (atom.kind === "fin" && atom.mark === chosen ? NEVER : atom));
        pending.push({ cycle, condition: rest });
        descend(cycle, chosen, disjunct);
      }
    }
    return false;
  }

  /** Accepting cycles that together contain every accepting cycle within the given ones. */
  accepting(cycles: readonly Int32Array[], formula: Formula): Int32Array[] {
    const found: Int32Array[] = [];
    this.someAccepting(cycles, formula, (cycle) => found.push(cycle) < 0);
    return found;
  }

  /** Those of the maximal cycles that have an accepting cycle within them. */
  acceptingComponents(formula: Formula, components: readonly Int32Array[] = this.components()): Int32Array[] {
    return components.filter((edges) => this.hasAccepting([edges], formula));
  }

  hasAccepting(cycles: readonly Int32Array[], formula: Formula): boolean {
    return this.someAccepting(cycles, formula, () => true);
  }

  /** The same for the whole graph. No accepting cycle has a mark that the condition forbids outright, so those go first. */
  hasAcceptingCycle(formula: Formula): boolean {
    const forbidden = directSets(operandsOf("and", formula), "fin");
    const edges = range(this.source.length);
    return this.hasAccepting(this.split(forbidden === 0n ? edges : this.avoiding(edges, forbidden)), formula);
  }
}

/** The union of sets of edges. */
export function uniteEdges(parts: readonly Int32Array[]): Int32Array {
  if (parts.length === 1) return parts[0];
  const all = ints(parts.reduce((sum, part) => sum + part.length, 0));
  let size = 0;
  for (const part of parts) {
    all.set(part, size);
    size += part.length;
  }
  spend(size);
  all.sort();
  let distinct = 0;
  for (let i = 0; i < size; i++) if (i === 0 || all[i] !== all[distinct - 1]) all[distinct++] = all[i];
  return all.subarray(0, distinct);
}
