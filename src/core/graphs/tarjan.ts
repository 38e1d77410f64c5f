/** Tarjan's search for strongly connected components [Tar72], with an explicit stack. */
import { ints } from "../collections/ints.js";

/** The search state, reusable across searches in one graph: each `run` leaves it ready for the next. */
export class Tarjan {
  /** The component of each state that the last run reached. Edges never lead to a higher number. */
  readonly component: Int32Array;
  componentCount: number = 0;
  /** When each state was entered. */
  private readonly entered: Int32Array;
  /** The earliest open state that each is known to reach, or `closed`. Values up to `epoch` belong to earlier runs. */
  private readonly low: Int32Array;
  private readonly cursor: Int32Array;
  private readonly path: Int32Array;
  private readonly open: Int32Array;
  private clock: number = 0;
  private epoch: number = 0;
  /** Later than any time of this run. */
  private closed: number = 0;

  constructor(stateCount: number) {
    this.component = ints(stateCount);
    this.entered = ints(stateCount);
    this.low = ints(stateCount);
    this.cursor = ints(stateCount);
    this.path = ints(stateCount);
    this.open = ints(stateCount);
  }

  /** Searches from the first `rootCount` roots. The successors of s are `target[begin[s]]` up to `target[end[s] - 1]`. */
  run(roots: Int32Array, rootCount: number, begin: Int32Array, end: Int32Array, target: Int32Array): void {
    if (this.closed > 2 ** 29) {
      this.low.fill(0);
      this.closed = 0;
    }
    this.clock = this.epoch = this.closed;
    this.closed += this.low.length + 1;
    this.componentCount = 0;
    for (let i = 0; i < rootCount; i++) {
      if (this.low[roots[i]] <= this.epoch) this.search(roots[i], begin, end, target);
    }
  }

  private search(root: number, begin: Int32Array, end: Int32Array, target: Int32Array): void {
    const { component, entered, low, cursor, path, open, epoch } = this;
    let depth = 0;
    let openCount = 0;
    let state = root;
    for (;;) {
      let edge = cursor[state];
      let lowest = low[state];
      if (lowest <= epoch) {
        entered[state] = lowest = ++this.clock;
        low[state] = lowest;
        edge = begin[state];
        open[openCount++] = state;
      }
      const stop = end[state];
      for (; edge < stop; edge++) {
        const next = low[target[edge]];
        if (next <= epoch) break;
        if (next < lowest) lowest = next;
      }
      low[state] = lowest;
      if (edge < stop) {
        cursor[state] = edge;
        path[depth++] = state;
        state = target[edge];
        continue;
      }
      if (lowest === entered[state]) {
        for (let member = -1; member !== state; ) {
          member = open[--openCount];
          component[member] = this.componentCount;
          low[member] = this.closed;
        }
        this.componentCount++;
      }
      if (depth === 0) return;
      state = path[--depth];
    }
  }
}
