/**
 * Looks for a word in the product of an automaton with a lazy complement, without building more of it than needed. A
 * breadth-first search finds short words, and a depth-first one finds deep cycles and settles components. They share
 * what they explore and alternate after a count of states. After each round, the explored part is checked for an
 * accepting cycle.
 */

import type { Automaton } from "../core/automata/automaton.js";
import { Exploration } from "../core/automata/exploration.js";
import { asLazy } from "../core/automata/lazy.js";
import { Product } from "../core/automata/product.js";
import type { Lasso, Word } from "../core/automata/word.js";
import { uncounted } from "../core/budget/budget.js";
import type { Task } from "../core/budget/scheduler.js";
import { tuning } from "../core/budget/tuning.js";
import { IntList, ints } from "../core/collections/ints.js";
import { CycleFinder } from "../core/graphs/cycles.js";
import { DepthFirstSearch, type SearchHooks } from "../core/graphs/depth-first.js";
import { acceptingLasso, wordAlong } from "../emptiness/emptiness.js";
import type { LazyComplement } from "../engines/engine.js";
import type { Simulation } from "../simulation/state-inclusion.js";
import { Subsumption } from "./subsumption.js";

const NO_SUBSUMPTION: SearchHooks = { isSettled: () => false, close: () => undefined };

class BreadthFirstSearch {
  private readonly queue: IntList = new IntList();
  private readonly isQueued: IntList = new IntList();
  private next: number = 0;
  private nextRoot: number = 0;

  constructor(
    private readonly graph: Exploration,
    private readonly hooks: SearchHooks,
  ) {
    for (const state of graph.lazy.initial) this.enqueue(state);
  }

  private enqueue(state: number): void {
    this.isQueued.padTo(state + 1, 0);
    if (this.isQueued.data[state] === 0) this.queue.push(state);
    this.isQueued.data[state] = 1;
  }

  /** Tells whether the search is over. */
  run(quota: number): boolean {
    const { graph, queue } = this;
    const { roots } = this.hooks;
    for (let expanded = 0; expanded < quota; ) {
      while (roots && this.next === queue.length && this.nextRoot < roots.length)
        this.enqueue(roots.data[this.nextRoot++]);
      if (this.next === queue.length) return true;
      const state = queue.data[this.next++];
      if (this.hooks.isSettled(state)) continue;
      graph.expand(state);
      expanded++;
      for (let edge = graph.begin.data[state]; edge < graph.end.data[state]; edge++)
        this.enqueue(graph.target.data[edge]);
    }
    return false;
  }
}

const recurrences: WeakMap<Automaton, Int32Array> = new WeakMap();

/** 1 for each state whose component has an accepting cycle. */
function recurringStates(automaton: Automaton): Int32Array {
  const recurs = ints(automaton.stateCount);
  const finder = new CycleFinder(automaton);
  for (const edges of finder.acceptingComponents(automaton.acceptance.formula))
    for (let i = 0; i < edges.length; i++) recurs[finder.source[edges[i]]] = 1;
  return recurs;
}

/** Kept, since one left side may be searched many times. */
function knownRecurringStates(automaton: Automaton): Int32Array {
  const recurs = recurrences.get(automaton) ?? uncounted(() => recurringStates(automaton));
  recurrences.set(automaton, recurs);
  return recurs;
}

export class ProductSearch {
  readonly product: Product;
  readonly graph: Exploration;
  readonly subsumption: Subsumption | undefined;

  /** @param simulation which states of the complemented automaton accept all words of which states of `left` */
  constructor(left: Automaton, { automaton, subsumption }: LazyComplement, simulation?: Simulation) {
    this.product = new Product(asLazy(left), automaton);
    this.graph = new Exploration(this.product);
    this.subsumption =
      subsumption && new Subsumption(this.product, subsumption, knownRecurringStates(left), simulation);
  }

  /** Gives a word of the product, or undefined if it is empty. */
  *word(): Task<Word | undefined> {
    const found = yield* this.lasso();
    return found && wordAlong(found.explored, found.edges);
  }

  /** Gives an accepting run within the part of the product that has been explored, or undefined if there is none at all. */
  *lasso(): Task<{ readonly explored: Automaton; readonly edges: Lasso<number> } | undefined> {
    const { graph } = this;
    const hooks = this.subsumption ?? NO_SUBSUMPTION;
    const searches = [new BreadthFirstSearch(graph, hooks), new DepthFirstSearch(graph, hooks)];
    for (let quota = tuning.firstSearchTurn; ; quota *= 2) {
      let isOver = false;
      for (const search of searches) {
        for (let rest = quota; rest > 0 && !isOver; rest -= tuning.statesBetweenPauses) {
          isOver = search.run(Math.min(rest, tuning.statesBetweenPauses));
          yield;
        }
      }
      const explored = graph.snapshot();
      const edges = acceptingLasso(explored);
      if (edges) return { explored, edges };
      if (isOver) return undefined;
    }
  }
}
