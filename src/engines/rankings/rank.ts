/** Ranks, and the paper's notation for them, in which pairs count from 1. */
import type { Ranking } from "./fit.js";

/** An odd number with the index of a pair, counting pairs from 0. */
export interface OddRank {
  readonly number: number;
  readonly index: number;
}

/** The paper's ⟨⟨r1,j1⟩, ..., ⟨rm,jm⟩, r⟩. In the co-Büchi and GC rankings, an odd rank is followed by 0. */
export interface Rank {
  readonly odd: readonly OddRank[];
  readonly even: number;
}

/** Without `even`, the prefix that all ranks within the odd ones share. */
export function rankText(ranking: Ranking, odd: readonly OddRank[], even?: Rank["even"]): string {
  const hasIndices = ranking !== "parity-rank" && ranking !== "buchi-rank";
  const parts = odd.map(({ number, index }) => (hasIndices ? `⟨${number},${index + 1}⟩` : String(number)));
  if (ranking === "buchi-rank" || ranking === "gc-rank") return parts[0] ?? String(even);
  return `⟨${[...parts, even ?? "…"].join(", ")}⟩`;
}

export function statesText(states: ArrayLike<number>): string {
  return states.length === 0 ? "∅" : `{${Array.from(states).join(",")}}`;
}
