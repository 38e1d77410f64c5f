/** Streett pairs for people. They count from 1, as in the paper. */
import { formulaText } from "../../core/acceptance.js";
import { setsOf } from "../../core/marks.js";
import { type Streett, streettFormula } from "../../core/streett.js";

export function pairLines(pairs: Streett): string[] {
  return pairs.map((pair, j) => `pair ${j + 1}: ${formulaText(streettFormula([pair]))}`);
}

/** `g` is null where it stands for all edges. */
export function pairsJson(pairs: Streett): object[] {
  return pairs.map(({ g, b }, j) => ({ pair: j + 1, g: g === undefined ? null : setsOf(g), b: setsOf(b) }));
}
