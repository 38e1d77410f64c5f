/** Streett pairs for people. They count from 1, as in the paper. */
import { formulaText } from "../core/acceptance/formula.js";
import { setsOf } from "../core/acceptance/marks.js";
import { type Streett, type StreettPair, streettFormula } from "../core/acceptance/streett.js";

/** The same pair without the sets of G that are in B anyway, as they are in a parity chain. */
export function essential({ g, b }: StreettPair): StreettPair {
  return { g: g && g & ~b, b };
}

export function pairLines(pairs: Streett): string[] {
  return pairs.map((pair, j) => `pair ${j + 1}: ${formulaText(streettFormula([essential(pair)]))}`);
}

export interface PairData {
  readonly pair: number;
  /** Acceptance sets. `g` is null where it stands for all edges. */
  readonly g: readonly number[] | null;
  readonly b: readonly number[];
}

export function pairsData(pairs: Streett): PairData[] {
  return pairs.map(({ g, b }, j) => ({ pair: j + 1, g: g === undefined ? null : setsOf(g), b: setsOf(b) }));
}
