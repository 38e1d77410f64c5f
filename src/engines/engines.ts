/** The values of `--algorithm`. Each names a row in the tables of strategies, which then runs alone. */
import type { Automaton } from "../core/automata/automaton.js";
import { RANKINGS, type Ranking, rankingFor } from "./rankings/fit.js";

/** `auto` lets the strategies compete, and `rank` stands for the paper's construction for the acceptance at hand. */
export type Algorithm = "auto" | "rank" | Ranking | "determinize" | "refine";

export const ALGORITHMS: readonly Algorithm[] = ["auto", "rank", ...RANKINGS, "determinize", "refine"];

/** The name of the strategy that is to run alone, if any. */
export function strategyFor(algorithm: Algorithm, input: Automaton): string | undefined {
  if (algorithm === "auto") return undefined;
  return algorithm === "rank" ? rankingFor(input) : algorithm;
}

export function isRanking(name: string | undefined): name is Ranking {
  return RANKINGS.some((ranking) => ranking === name);
}
