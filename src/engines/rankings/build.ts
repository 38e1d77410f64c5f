/** The rank-based complement, whole or on demand. */

import type { Automaton } from "../../core/automata/automaton.js";
import { asLazy, explore, type LazyAutomaton } from "../../core/automata/lazy.js";
import { Product } from "../../core/automata/product.js";
import type { ReduceLevel } from "../../transform/output.js";
import { reducedResult } from "../../transform/reduce/reduce.js";
import type { LazyComplement } from "../engine.js";
import { type Ranking, rankingFactors } from "./fit.js";

/** A Büchi automaton, or for a union of several Streett conditions, the product of their reduced rankings. */
export function rankComplement(source: Automaton, ranking: Ranking, level: ReduceLevel): Automaton {
  const small = (factor: Automaton): LazyAutomaton => asLazy(reducedResult(factor, level));
  return rankingFactors(source, ranking)
    .map(explore)
    .reduce((product, factor) => explore(new Product(small(product), small(factor))));
}

export function lazyRanking(source: Automaton, ranking: Ranking): LazyComplement {
  return { automaton: rankingFactors(source, ranking).reduce((product, factor) => new Product(product, factor)) };
}
