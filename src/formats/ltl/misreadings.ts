/** Finds what the writer of a formula may have meant otherwise. */
import { quoted } from "../../../grammar/common/fault.js";
import { nameAt } from "../../../grammar/common/names.js";
import { endsInPredicate, firstConflict, isOpenInfix, mayBeTla } from "../../../grammar/ltl/dialects.js";
import type { Part } from "../../../grammar/ltl/tree.js";
import type { Doubt } from "../../core/ltl/formula.js";
import { shortened } from "../../core/ltl/print.js";
import type { Source, Warn } from "../source.js";
import { Excerpt } from "./excerpt.js";

/** Owl and Rabinizer have these for the constants, and Spot does not. */
const CONSTANTS: ReadonlyMap<string, string> = new Map([
  ["tt", "true"],
  ["ff", "false"],
]);

/** A comment that starts as the right side of TLA+'s `#` would: one operand, and then an operator or nothing. */
const RIGHT_SIDE: RegExp =
  /^[\s(]*([~¬][\s(~¬]*)?([\p{L}\p{N}_]+|"[^"]*")(?:\.\w+|\[[^\]]*\])*[\s)]*(?:$|(\/\\|\\[/*]|<?=>|~>|[∧∨⇒⇔≡↝#]))/u;
/** Single words that are no prose. */
const OPERAND: RegExp = /^(?:[a-z]?\d*|TRUE|FALSE|".*")$/;

/** The text of a part, with parentheses around each binary operator below it that has none. */
function parenthesized(text: string, whole: Part): string {
  const inner = [whole];
  for (const part of inner) inner.push(...part.operands.filter(isOpenInfix));
  const marks = inner.slice(1).flatMap(({ start, end }) => [[start, "("] as const, [end, ")"] as const]);
  let [result, at] = ["", whole.start];
  for (const [offset, mark] of marks.sort(([a], [b]) => a - b))
    [result, at] = [result + text.slice(at, offset) + mark, offset];
  return result + text.slice(at, whole.end);
}

export function warnOfGrouping(text: string, parts: readonly Part[], warn: Warn): void {
  const conflict = firstConflict(parts);
  if (!conflict) return;
  const { dialect, outer, inner } = conflict;
  const [first, second] = [outer.token, inner.token].sort((a, b) => a.startOffset - b.startOffset);
  warn(
    `${dialect} does not group ${quoted(first.image)} and ${quoted(second.image)} as omegac does, which reads ` +
      `'${shortened(parenthesized(text, outer))}'; add parentheses`,
    second.startOffset,
  );
}

/** The first of each word that is a constant elsewhere, or that starts with `F`, `G` or `X` and is cut after it. */
export function doubtfulWords(source: Source, parts: readonly Part[]): Doubt[] {
  const doubts = new Map<string, Doubt>();
  const spellings = new Set(parts.map(({ token }) => token.image));
  for (const { token } of parts) {
    const { image, startOffset: start } = token;
    const word = /^[FGX]$/.test(image) ? nameAt(source.text, start) : image;
    const constant = CONSTANTS.get(word);
    // Spot prints `"Fa" & Fa` for the name and for `F a`, so a formula that has both knows the difference.
    const isCut = word !== image && !spellings.has(`"${word}"`);
    if (doubts.has(word) || !(constant || isCut)) continue;
    const warning = constant
      ? `'${word}' is a name here, and no constant; write '${constant}' for that, or "${word}" in double quotes for the name`
      : `${quoted(word)} is read as ${quoted(`${image} ${word.slice(1)}`)}; write "${word}" in double quotes for the name`;
    const origin = new Excerpt(source, start, start + word.length);
    doubts.set(word, { word, when: constant ? "unknown" : "known", warning, origin });
  }
  return [...doubts.values()];
}

/** In TLA+, `#` is "differs from". Warns if the comment reads like its right side, or leaves that to the other side. */
export function doubtfulComment(source: Source, parts: readonly Part[], comment: string, warn: Warn): Doubt[] {
  const [, not, word, operator] = RIGHT_SIDE.exec(comment.slice(0, 200)) ?? [];
  if (word === undefined || !(not || mayBeTla(parts)) || !endsInPredicate(parts)) return [];
  const warning =
    "'#' starts a comment here, and is not TLA+'s operator; for that, write 'xor', or quote the comparison";
  const offset = source.text.length;
  if (!not && !operator && !OPERAND.test(word) && !parts.some(({ token }) => token.image === word))
    return [{ word, when: "known", warning, origin: new Excerpt(source, offset, offset) }];
  warn(warning, offset);
  return [];
}
