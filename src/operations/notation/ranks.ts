/** Ranks and TOPs in the paper's notation. Pairs count from 1. */

import type { Ranking } from "../../engines/rankings/fit.js";
import type { OddRank, Rank } from "../../explain/certificate.js";
import type { TopNode } from "../../explain/top.js";

export const RANKING_TITLES: Readonly<Record<Ranking, string>> = {
  "mu-rank": "μR",
  "parity-rank": "parity",
  "rabin-rank": "Rabin",
  "gc-rank": "GC",
  "buchi-rank": "co-Büchi",
};

/** Without `even`, the prefix that all ranks within the odd ones share. */
export function rankText(ranking: Ranking, odd: readonly OddRank[], even?: Rank["even"]): string {
  const hasIndices = ranking !== "parity-rank" && ranking !== "buchi-rank";
  const parts = odd.map(({ number, index }) => (hasIndices ? `⟨${number},${index + 1}⟩` : String(number)));
  if (ranking === "buchi-rank" || ranking === "gc-rank") return parts[0] ?? String(even);
  return `⟨${[...parts, even ?? "…"].join(", ")}⟩`;
}

/** Each node is its set of states, followed by its children in brackets. */
export function topText({ states, children }: TopNode): string {
  const label = states.length === 0 ? "∅" : `{${states.join(",")}}`;
  return children.length === 0 ? label : `${label}[${children.map(topText).join(" ")}]`;
}
