/** The paper's names for its rankings, its notation for TOPs, and a legend to both. */

import type { Ranking } from "../engines/rankings/fit.js";
import { statesText } from "../engines/rankings/rank.js";
import type { TopNode } from "./top.js";

export const RANKING_TITLES: Readonly<Record<Ranking, string>> = {
  "mu-rank": "μR",
  "parity-rank": "parity",
  "rabin-rank": "Rabin",
  "gc-rank": "GC",
  "buchi-rank": "co-Büchi",
};

/** Each node is its set of states, followed by its children in brackets. */
export function topText({ states, children }: TopNode): string {
  const label = statesText(states);
  return children.length === 0 ? label : `${label}[${children.map(topText).join(" ")}]`;
}

const STREETT_RANK: string =
  "⟨⟨r,j⟩, …, e⟩: odd numbers r, each with a pair j whose Inf sets the runs avoid, then an even number e";

const RANK_LEGENDS: Readonly<Record<Ranking, string>> = {
  "mu-rank": STREETT_RANK,
  "rabin-rank": STREETT_RANK,
  "parity-rank": "⟨r, …, e⟩: odd numbers r, the i-th for runs that avoid the Inf sets of pair i, then an even number e",
  "gc-rank": "an even number, or ⟨r,j⟩ with an odd number r and a pair j whose Inf set the runs avoid",
  "buchi-rank": "a number, which is odd where the runs avoid the Inf set",
};

export function legendLines(ranking: Ranking): string[] {
  return [
    "Legend",
    `  rank  ${RANK_LEGENDS[ranking]}`,
    "  odd   a run that keeps its rank and passes such a state infinitely often violates a pair",
    "  TOP   the states of the position, then in brackets those of each odd rank, from the lowest up",
  ];
}
