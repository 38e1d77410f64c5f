/** What the reader refuses outright. Each limit is far above real files, and keeps memory or the stack in bounds. */

import { Fault, quoted } from "../../grammar/common/fault.js";
import type { Span } from "../../grammar/hoa/syntax.js";
import { reserve } from "../core/budget/budget.js";

/** V8 holds no string above 512 MB. */
export const MAX_TEXT_MEGABYTES: number = 500;
/** Half as many, with a short edge each, are sure to fit into that text. */
export const MAX_STATES: number = 20_000_000;
export const MAX_SYMBOLS: number = 200_000;
export const MAX_PROPOSITIONS: number = 8192;
export const MAX_SETS: number = 8192;
export const MAX_IMPLICIT_PROPOSITIONS: number = 20;

const ZERO: number = "0".charCodeAt(0);

/** Chevrotain does not check the limits, and takes up to this many bytes for each character of a formula. */
const PARSER_BYTES: number = 150;

/** The text, once it is known that parsing it in one go fits into memory. */
export function affordable(text: string, bytesPerCharacter: number = PARSER_BYTES): string {
  if (text.length > 100_000) reserve(bytesPerCharacter * text.length, true);
  return text;
}

export function integerOf({ image, startOffset }: Span): number {
  let value = 0;
  for (let i = 0; i < image.length; i++) value = 10 * value + image.charCodeAt(i) - ZERO;
  if (value >= 2 ** 31) throw new Fault(`${quoted(image)} is too large: an integer must be below 2^31`, startOffset);
  if (image.length > 1 && image[0] === "0") throw new Fault("an integer must not start with 0", startOffset);
  return value;
}

export function countOf(token: Span, limit: number, what: string): number {
  const count = integerOf(token);
  if (count > limit) throw new Fault(`${count} ${what} are more than the limit of ${limit}`, token.startOffset);
  return count;
}

/** A state number, checked against `States:` if there is one. */
export function stateOf(token: Span, declared: number | undefined): number {
  return checkedState(integerOf(token), token.startOffset, declared);
}

export function checkedState(state: number, offset: number, declared: number | undefined): number {
  if (state < (declared ?? MAX_STATES)) return state;
  const bound = declared === undefined ? `the limit of ${MAX_STATES} states` : `States: ${declared}`;
  throw new Fault(`state ${state} is not below ${bound}`, offset);
}

export function setOf(token: Span, declared: number): number {
  const set = integerOf(token);
  if (set < declared) return set;
  throw new Fault(`acceptance set ${set} is not declared (Acceptance: ${declared})`, token.startOffset);
}
