/**
 * Each of the paper's five constructions takes one kind of acceptance. This chooses the construction for an automaton,
 * and converts an automaton that does not fit the chosen one.
 */
import { classify } from "../../core/acceptance/classify.js";
import { isGeneralizedBuchi, type Streett, streettUnion } from "../../core/acceptance/streett.js";
import { type Automaton, sizeText } from "../../core/automata/automaton.js";
import type { LazyAutomaton } from "../../core/automata/lazy.js";
import { phase } from "../../core/budget/budget.js";
import { UnsupportedError } from "../../core/errors.js";
import { toBuchi, toGeneralizedBuchi } from "../../transform/to-buchi.js";
import { toParity } from "../../transform/to-parity.js";
import { anyPair, type Branching, indexedAcceptance, mini, nextPair } from "../index-tree.js";
import { RankingAutomaton } from "./ranking.js";

export const RANKINGS = ["mu-rank", "parity-rank", "rabin-rank", "gc-rank", "buchi-rank"] as const;

/** One of the paper's five constructions. */
export type Ranking = (typeof RANKINGS)[number];

export const BRANCHING: Readonly<Record<Ranking, Branching>> = {
  "mu-rank": mini,
  "parity-rank": nextPair,
  "rabin-rank": anyPair,
  "gc-rank": anyPair,
  "buchi-rank": anyPair,
};

/** The paper's construction for this acceptance. */
export function rankingFor({ acceptance, preferParity }: Automaton): Ranking {
  const { kind } = classify(acceptance, preferParity);
  if (kind === "Buchi" || kind === "all" || kind === "none") return "buchi-rank";
  if (kind === "generalized-Buchi") return "gc-rank";
  return kind === "parity" || kind === "co-Buchi" ? "parity-rank" : "mu-rank";
}

/**
 * The condition as a union of Streett conditions in the form that the construction needs, or undefined if it has no
 * such form. The μR and Rabin rankings take anything: the complement of a union is an intersection of rankings.
 */
function alternativesFor(automaton: Automaton, ranking: Ranking): Streett[] | undefined {
  const acceptance = indexedAcceptance(automaton);
  const { pairs, chain } = classify(acceptance);
  if (ranking === "parity-rank") return chain && [chain];
  if (ranking === "mu-rank" || ranking === "rabin-rank") return pairs ? [pairs] : streettUnion(acceptance.formula);
  return pairs && isGeneralizedBuchi(pairs) && (ranking === "gc-rank" || pairs.length <= 1) ? [pairs] : undefined;
}

/** For output that names the automaton's own states, which a conversion would change. */
export function fittingAlternatives(automaton: Automaton, ranking: Ranking): Streett[] {
  const alternatives = alternativesFor(automaton, ranking);
  if (alternatives) return alternatives;
  throw new UnsupportedError(`${ranking} does not fit the condition, which is ${classify(automaton.acceptance).name}`);
}

function convertFor(automaton: Automaton, ranking: Ranking): Automaton {
  const [kind, convert] =
    ranking === "parity-rank"
      ? ["parity", toParity]
      : ranking === "gc-rank"
        ? ["generalized Büchi", toGeneralizedBuchi]
        : ["Büchi", toBuchi];
  return phase(`convert to ${kind}`, () => convert(automaton), sizeText);
}

/** Lazy automata whose intersection is the complement. An automaton that does not fit is converted first. */
export function rankingFactors(automaton: Automaton, ranking: Ranking): LazyAutomaton[] {
  const alternatives = alternativesFor(automaton, ranking);
  const source = alternatives ? automaton : convertFor(automaton, ranking);
  const fitted = alternatives ?? alternativesFor(source, ranking);
  if (!fitted) throw new Error(`a converted automaton does not fit ${ranking}`);
  return fitted.map((pairs) => new RankingAutomaton(source, pairs, BRANCHING[ranking]));
}
