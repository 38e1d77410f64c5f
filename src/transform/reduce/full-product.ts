/**
 * The product of all states of an automaton with all states of its negation, an automaton for the complement of its
 * language. The cost is the product of the sizes, so it is only built within an allowance.
 */

import type { Formula } from "../../core/acceptance/formula.js";
import type { Automaton, Graph } from "../../core/automata/automaton.js";
import { conjoin } from "../../core/automata/product.js";
import { hasWorkLeft, tryWithin } from "../../core/budget/budget.js";
import { tuning } from "../../core/budget/tuning.js";
import { ints } from "../../core/collections/ints.js";
import { nonemptyStates, pairGraph, pairing } from "./pair-graph.js";

export interface FullProduct {
  readonly automaton: Automaton;
  readonly negation: Automaton;
  /** The pair of state s and state o of the negation is `s * negation.stateCount + o`. */
  readonly graph: Graph;
  readonly formula: Formula;
  /** By pair: whether some word is accepted from both. */
  readonly share: Int32Array;
}

export function tryFullProduct(automaton: Automaton, negation: Automaton, allowance: number): FullProduct | undefined {
  return tryWithin(allowance, () => {
    if (!hasWorkLeft(tuning.productWorkPerPair * automaton.stateCount * negation.stateCount)) return undefined;
    const graph = pairGraph(automaton, negation, pairing(ints(automaton.stateCount), ints(negation.stateCount), 1));
    const { formula } = conjoin(automaton.acceptance, negation.acceptance);
    return { automaton, negation, graph, formula, share: nonemptyStates(graph, formula) };
  });
}
