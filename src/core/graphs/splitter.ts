/** Splits a set of edges into its strongly connected parts. */
import { spend } from "../budget/budget.js";
import { ints } from "../collections/ints.js";
import { Tarjan } from "./tarjan.js";

const SHARED_STATES: number = 1 << 12;
const SHARED_EDGES: number = 1 << 14;

/** Holds no data between calls, so any graph that fits can use it. */
export class Splitter {
  private readonly tarjan: Tarjan;
  /** The range of each state's edges within the set being split; empty between calls. */
  private readonly begin: Int32Array;
  private readonly end: Int32Array;
  private readonly roots: Int32Array;
  private readonly targets: Int32Array;
  private readonly sizes: Int32Array;

  constructor(stateCount: number, edgeCount: number) {
    this.tarjan = new Tarjan(stateCount);
    this.begin = ints(stateCount);
    this.end = ints(stateCount);
    this.roots = ints(stateCount);
    this.sizes = ints(stateCount);
    this.targets = ints(edgeCount);
  }

  /** The parts that have a cycle. No edge leads from one to a later one. */
  split(edges: Int32Array, source: Int32Array, target: Int32Array): Int32Array[] {
    const { begin, end, roots, targets, tarjan } = this;
    spend(4 + edges.length);
    let rootCount = 0;
    for (let i = 0; i < edges.length; i++) {
      const state = source[edges[i]];
      if (end[state] === 0) {
        begin[state] = i;
        roots[rootCount++] = state;
      }
      end[state] = i + 1;
      targets[i] = target[edges[i]];
    }
    tarjan.run(roots, rootCount, begin, end, targets);
    for (let i = 0; i < rootCount; i++) end[roots[i]] = begin[roots[i]] = 0;
    return tarjan.componentCount === 1 ? [edges] : this.groupByComponent(edges, source);
  }

  private groupByComponent(edges: Int32Array, source: Int32Array): Int32Array[] {
    const { targets, sizes, roots: partOf } = this;
    const { component, componentCount } = this.tarjan;
    for (let i = 0; i < edges.length; i++) {
      const c = component[targets[i]];
      // From here on, `targets` holds the component of each edge, or -1.
      targets[i] = component[source[edges[i]]] === c ? c : -1;
      if (targets[i] >= 0) sizes[c]++;
    }
    const parts: Int32Array[] = [];
    for (let c = 0; c < componentCount; c++) if (sizes[c] > 0) partOf[c] = parts.push(ints(sizes[c])) - 1;
    for (let i = edges.length - 1; i >= 0; i--) {
      const c = targets[i];
      if (c >= 0) parts[partOf[c]][--sizes[c]] = edges[i];
    }
    return parts;
  }
}

let shared: Splitter | undefined;

/** Small graphs share one: they are many, and its arrays would cost more than their searches. */
export function splitterFor(stateCount: number, edgeCount: number): Splitter {
  if (stateCount > SHARED_STATES || edgeCount > SHARED_EDGES) return new Splitter(stateCount, edgeCount);
  shared ??= new Splitter(SHARED_STATES, SHARED_EDGES);
  return shared;
}
