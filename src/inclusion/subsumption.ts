/**
 * Knows which states of the product with a complement need no search. Such a state asks whether a state of the left
 * automaton is included in a subset of the right one. It is, if a member simulates it, or if the question is settled
 * for the same left state and a part of the subset: a larger subset accepts at least as much.
 *
 * A question is settled when its component is complete. By induction on the order in which components complete, either
 * the answer is yes, or an accepting cycle has been explored, which the search will find. Settling any sooner would let
 * a question rest on itself, which is harmless only where no counterexample can stay forever: in a component of the
 * left that accepts nothing, and anywhere if the right accepts whatever it can read. In that case a counterexample ends
 * in the empty subset, which nothing else subsumes, so its cycle is explored. There a state subsumes others as soon as
 * it is met, so that the search keeps an antichain [DDHR06], and it becomes a root of both searches, since neither may
 * end before it is explored.
 */

import type { Product } from "../core/automata/product.js";
import { spend } from "../core/budget/budget.js";
import { IntList, isSubsequence } from "../core/collections/ints.js";
import type { SearchHooks } from "../core/graphs/depth-first.js";
import type { Subsets } from "../engines/engine.js";
import type { Simulation } from "../simulation/state-inclusion.js";

/** What is known of a state, unless it is the number of the state that subsumes it. */
const OPEN: number = -1;
const SERVES: number = -2;
const COMPLETE: number = -3;
const SIMULATED: number = -4;

interface Entry {
  readonly state: number;
  readonly subset: Int32Array;
  /** A bit for each member, modulo 32, which rules most pairs of subsets out at once. */
  readonly bits: number;
}

function isWithin(part: Entry, whole: Entry): boolean {
  if ((part.bits & ~whole.bits) !== 0 || part.subset.length > whole.subset.length) return false;
  spend(1 + (part.subset.length >> 3));
  return isSubsequence(part.subset, whole.subset);
}

export class Subsumption implements SearchHooks {
  readonly roots: IntList = new IntList();
  private readonly status: IntList = new IntList();
  /** For each left state, the states with minimal subsets that may subsume others. */
  private readonly minimal: Entry[][] = [];
  /** By subset. */
  private readonly bits: IntList = new IntList();

  /** @param recurs for each left state, whether its component has an accepting cycle */
  constructor(
    private readonly product: Product,
    private readonly complement: Subsets,
    private readonly recurs: Int32Array,
    private simulation: Simulation | undefined,
  ) {}

  /** Adds a simulation that was found after the search began. */
  addSimulation(simulation: Simulation): void {
    this.simulation = simulation;
  }

  /** After the search: the explored state that answers for this one, which may be itself. */
  reasonFor(state: number): { readonly state: number; readonly isSimulated: boolean } {
    let last = state;
    while (this.status.data[last] >= 0) last = this.status.data[last];
    return { state: last, isSimulated: this.status.data[last] === SIMULATED };
  }

  isSettled(state: number): boolean {
    const { status, simulation } = this;
    status.padTo(state + 1, OPEN);
    if (status.data[state] !== OPEN && status.data[state] !== SERVES) return true;
    const left = this.product.pairs.left(state);
    const entry = this.entryOf(state);
    const reason =
      simulation && entry.subset.some((right) => simulation.has(left, right)) ? SIMULATED : this.smaller(left, entry);
    if (reason !== OPEN) {
      status.data[state] = reason;
      return true;
    }
    const isPassing = this.recurs[left] === 0 || this.complement.isSafety;
    if (isPassing && status.data[state] === OPEN) {
      status.data[state] = SERVES;
      this.add(left, entry);
      this.roots.push(state);
    }
    return false;
  }

  close(component: Int32Array): void {
    const { status } = this;
    for (const state of component) {
      if (status.data[state] === OPEN) {
        const left = this.product.pairs.left(state);
        const entry = this.entryOf(state);
        if (this.smaller(left, entry) === OPEN) this.add(left, entry);
      }
      if (status.data[state] === OPEN || status.data[state] === SERVES) status.data[state] = COMPLETE;
    }
  }

  private entryOf(state: number): Entry {
    const { bits, complement } = this;
    const id = complement.subsetOf(this.product.pairs.right(state));
    const subset = complement.subsets.get(id);
    bits.padTo(id + 1, 0);
    if (bits.data[id] === 0) for (let i = 0; i < subset.length; i++) bits.data[id] |= 1 << (subset[i] & 31);
    return { state, subset, bits: bits.data[id] };
  }

  /** Another state that subsumes this one, or OPEN. */
  private smaller(left: number, entry: Entry): number {
    const known = this.minimal[left] ?? [];
    spend(1 + (known.length >> 2));
    for (const other of known) if (other.state !== entry.state && isWithin(other, entry)) return other.state;
    return OPEN;
  }

  private add(left: number, entry: Entry): void {
    while (this.minimal.length <= left) this.minimal.push([]);
    this.minimal[left] = this.minimal[left].filter((other) => !isWithin(entry, other));
    // A copy, since a view would keep an outgrown table alive.
    this.minimal[left].push({ state: entry.state, subset: entry.subset.slice(), bits: entry.bits });
  }
}
