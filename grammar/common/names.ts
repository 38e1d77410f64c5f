/**
 * Bare names. Spot's are ASCII. Here they may hold the letters and digits of any script, but no symbol: one that is no
 * operator is refused, since as part of a name it would change the question in silence.
 */

/** Unicode files these under letters too: `ℕ` and `𝐆`, and accents such as `ˆ`. The overline and macron are negation. */
const NO_SYMBOL: string = String.raw`(?!(?!\p{Script=Greek})\p{Math}|[\u02b9-\u02ff\u0304\u0305\u0338])`;

let pattern: RegExp | undefined;

/** The bare name that starts at this offset, or "". */
export function nameAt(text: string, at: number): string {
  // Built on first use, since the tables of Unicode take time to load.
  pattern ??= new RegExp(String.raw`(?![\p{M}\p{N}])(?:[\w.]+|${NO_SYMBOL}[\p{L}\p{M}\p{N}])+`, "uy");
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}
