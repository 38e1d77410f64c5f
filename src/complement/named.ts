/** A ranking as it is built, with each state named by its subset, its breakpoint and its ranks. */
import { type Automaton, altered } from "../core/automata/automaton.js";
import { asLazy, explore } from "../core/automata/lazy.js";
import { Product } from "../core/automata/product.js";
import { spend, workDone } from "../core/budget/budget.js";
import { UnsupportedError } from "../core/errors.js";
import { BRANCHING, fittingAlternatives, RANKINGS, type Ranking, rankingFor } from "../engines/rankings/fit.js";
import { rankText, statesText } from "../engines/rankings/rank.js";
import { type Macrostate, RankingAutomaton } from "../engines/rankings/ranking.js";
import { finish } from "../transform/finish.js";
import type { ComplementOptions } from "./complement.js";
import { selfCheck } from "./self-check.js";

/** Refuses the options under which the states of the result would not be those of a ranking. */
export function checkNamingOptions(options: ComplementOptions): void {
  const { algorithm = "auto", deterministic, reduce = "none", to = "any", stateBased } = options;
  if (deterministic || !["auto", "rank", ...RANKINGS].includes(algorithm))
    throw new UnsupportedError(`only a ranking has named states; the algorithms are rank, ${RANKINGS.join(", ")}`);
  if (reduce !== "none" || to !== "any" || stateBased)
    throw new UnsupportedError(
      "named states are those of the ranking as it is built, so it is neither reduced nor converted",
    );
}

function nameOf(ranking: Ranking, { states, level }: Macrostate): string {
  spend(1 + states.length);
  if (!level) return statesText(states);
  const ranks = level.ranks.map(({ odd, even }, i) => `${states[i]}: ${rankText(ranking, odd, even)}`);
  return [statesText(states), `O = ${statesText(level.breakpoint)}`, ...ranks].join("; ");
}

function named(automaton: Automaton, name: (state: number) => string): Automaton {
  const entries = Array.from({ length: automaton.stateCount }, (_, state): [number, string] => [state, name(state)]);
  return altered(automaton, { stateNames: new Map(entries) });
}

function namedProduct(left: Automaton, right: Automaton): Automaton {
  const product = new Product(asLazy(left), asLazy(right));
  const { pairs } = product;
  return named(
    explore(product),
    (state) => `${left.stateNames?.get(pairs.left(state))} × ${right.stateNames?.get(pairs.right(state))}`,
  );
}

/** The names speak of the input's states, so an input that does not fit the ranking is refused and not converted. */
export function namedComplement(input: Automaton, options: ComplementOptions): Automaton {
  checkNamingOptions(options);
  const start = workDone();
  const ranking = RANKINGS.find((name) => name === options.algorithm) ?? rankingFor(input);
  const factors = fittingAlternatives(input, ranking).map((pairs) => {
    const lazy = new RankingAutomaton(input, pairs, BRANCHING[ranking]);
    return named(explore(lazy), (state) => nameOf(ranking, lazy.macrostate(state)));
  });
  const result = finish(factors.reduce(namedProduct), { reduce: "none", complete: options.complete });
  selfCheck(input, result, true, workDone() - start);
  return result;
}
