/** Names what other languages have, where a syntax error would only say that a token is unexpected. */
import type { IToken } from "chevrotain";
import { Fault, quoted } from "../common/fault.js";
import { ATOMS } from "./tree.js";

export const OPERAND_ENDS: ReadonlySet<string> = new Set([...ATOMS, "Close", "IsTrue", "IsFalse"]);
const OPERAND_STARTS: ReadonlySet<string> = new Set([...ATOMS, "Open", "Not", "Prefix"]);

const PAST: string = "is a past operator, and omegac reads only future LTL";

/** What is said of a word that stands where an operator would, by a pattern for the word. */
type Advice = readonly (readonly [word: RegExp, advice: string])[];

function spelled(operators: Readonly<Record<string, string>>): Advice {
  return Object.entries(operators).map(([words, ours]) => [
    new RegExp(`^(?:${words})$`, "i"),
    `is no operator here; write '${ours}'`,
  ]);
}

const BEFORE_OPERAND: Advice = [
  [/^[YZHO]+$/, PAST],
  [/^(?:[AE][FGX])+$|^[AE]$/, "belongs to CTL, and omegac reads only LTL"],
  [/^(?:LTL)?SPEC$|^PROPERTY$/, "is a keyword of another tool; give the formula alone"],
  ...spelled({ not: "!", "always|globally": "G", "eventually|finally": "F", next: "X" }),
];

const BETWEEN_OPERANDS: Advice = [
  [/^[ST]$/, PAST],
  ...spelled({ and: "&", or: "|", xor: "xor", implies: "->", "equivalent|iff": "<->", leadsto: "~>" }),
  ...spelled({ "(?:strong)?until": "U", weakuntil: "W", "releases?": "R" }),
];

const COMPARISON: RegExp = /^(?:[=#<>[≠≤≥∈∉]|[/!]=|\\(?:not)?in\b)/;
const INVISIBLE: RegExp = /^[\p{C}\p{M}]/u;

export function comparisonFault(sign: string, offset: number): Fault {
  return new Fault(`unexpected ${quoted(sign)}; put a comparison in double quotes, as in "x = 3"`, offset);
}

function refuseWord(text: string, tokens: readonly IToken[], at: number): void {
  const { image, tokenType, startOffset } = tokens[at];
  const followsOperand = OPERAND_ENDS.has(tokens[at - 1]?.tokenType.name);
  const precedesOperand = OPERAND_STARTS.has(tokens[at + 1]?.tokenType.name);
  if (!followsOperand && !(tokenType.name === "Bare" && precedesOperand)) return;
  // The lexer cuts `UNTIL` and `XOR` after their first letter.
  const word = /^[A-Za-z]+\b/.exec(text.slice(startOffset, startOffset + 20))?.[0] ?? "";
  const advice = (followsOperand ? BETWEEN_OPERANDS : BEFORE_OPERAND).find(([pattern]) => pattern.test(word))?.[1];
  if (advice && word !== "xor") throw new Fault(`${quoted(word)} ${advice}`, startOffset);
  if (followsOperand && text.startsWith("!=", startOffset)) throw comparisonFault("!=", startOffset);
  if (!followsOperand && text[startOffset + image.length] === "(")
    throw new Fault(`${quoted(image)} is no operator; put a name with arguments in double quotes`, startOffset);
}

/** @param stop the offset at which the lexer has found no token, if any */
export function refuseForeign(text: string, tokens: readonly IToken[], stop: number | undefined): void {
  if (/^\s*ltl\s*(?:\w+\s*)?\{/.test(text))
    throw new Fault("this is an ltl block of Promela; give only the formula between its braces", text.search(/\S/));
  for (const [at, { image, tokenType, startOffset }] of tokens.entries()) {
    if (tokenType.name === "Psl")
      throw new Fault(`${quoted(image)} belongs to PSL, and omegac reads only LTL`, startOffset);
    refuseWord(text, tokens, at);
  }
  if (stop === undefined) return;
  const rest = text.slice(stop, stop + 10);
  const comparison = COMPARISON.exec(rest);
  if (comparison) throw comparisonFault(comparison[0], stop);
  const [character] = rest;
  if (character < "\x80") return;
  const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = INVISIBLE.test(character) ? code : `${quoted(character)} (${code})`;
  throw new Fault(`${shown} is no operator of LTL and no letter; a name that has it needs double quotes`, stop);
}
