/** Why a word is accepted or rejected: an accepting run, or checked odd rankings. */

import type { Automaton } from "../core/automata/automaton.js";
import { type Lasso, projectWord, type Word } from "../core/automata/word.js";
import { acceptingRun, type RunStep } from "../emptiness/membership.js";
import type { Ranking } from "../engines/rankings/fit.js";
import { fittingAlternatives, rankingFor } from "../engines/rankings/fit.js";
import { type Assignment, assignRanks } from "./assign.js";
import { flawOf } from "./check.js";
import { type RunGraph, runGraph } from "./run-graph.js";

export type Explanation = { readonly graph: RunGraph } & (
  | { readonly accepted: true; readonly run: Lasso<RunStep> }
  /** One assignment for each Streett alternative of the condition. */
  | { readonly accepted: false; readonly ranking: Ranking; readonly assignments: readonly Assignment[] }
);

export function explain(automaton: Automaton, word: Word, ranking: Ranking = rankingFor(automaton)): Explanation {
  const alternatives = fittingAlternatives(automaton, ranking);
  const letters = projectWord(word, automaton.alphabet);
  const graph = runGraph(automaton, letters);
  const run = acceptingRun(automaton, letters);
  if (run) return { graph, accepted: true, run };
  const allMarks = [...new Set(automaton.mark)].map((id) => automaton.markSets[id]);
  const assignments = alternatives.map((pairs) => assignRanks(graph, pairs, ranking, allMarks));
  for (const { certificate } of assignments) {
    const flaw = flawOf(automaton, letters, certificate);
    if (flaw) throw new Error(`a ranking failed its check: ${flaw}`);
  }
  return { graph, accepted: false, ranking, assignments };
}
