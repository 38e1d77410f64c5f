/** Which lexemes of Promela make up one expression, and which statements a never claim cannot hold here. */
import type { IToken } from "chevrotain";
import { Fault, quoted } from "../common/fault.js";

export const OPERAND_START: RegExp = /^[\w\u0080-\uffff"(]/;
export const OPERAND_END: RegExp = /[\w\u0080-\uffff")\]']$/;

/** Statements that have an effect, or that need the rest of a model, by their first word or their operator. */
const REFUSED: readonly (readonly [what: string, lexemes: string])[] = [
  ["an assignment", "= ++ --"],
  ["a declaration", "bit bool byte short int unsigned pid mtype chan hidden local show xr xs"],
  ["'run'", "run"],
  ["'d_step'", "d_step"],
  ["'unless'", "unless"],
  ["'select'", "select"],
  ["a 'for' loop", "for"],
  ["embedded C", "c_code c_expr"],
  ["a line for the preprocessor", "#"],
];

const REFUSAL: ReadonlyMap<string, string> = new Map(
  REFUSED.flatMap(([what, lexemes]) => lexemes.split(" ").map((lexeme) => [lexeme, what])),
);

/** These are refused only before another word, since a translator may use them as propositions. */
const WORD: RegExp = /^[a-z]/;

export function isOnLaterLine(text: string, earlier: IToken, later: IToken): boolean {
  return /[\r\n]/.test(text.slice(earlier.startOffset + earlier.image.length, later.startOffset));
}

/** Outside parentheses, a line break ends an expression that is complete if the next line can begin a statement. */
export function beginsNextStatement(text: string, last: IToken, next: IToken): boolean {
  const canBegin = OPERAND_START.test(next.image) || /^[!~#-]$/.test(next.image);
  return canBegin && OPERAND_END.test(last.image) && isOnLaterLine(text, last, next);
}

function refusalAt(tokens: readonly IToken[], at: number, following: string): string | undefined {
  const { image } = tokens[at];
  const next = tokens[at + 1]?.image ?? following;
  const followsOperand = at > 0 && OPERAND_END.test(tokens[at - 1].image);
  if (image === "!" && followsOperand) return "a send";
  // `c?[m]` only tests the channel.
  if (image === "?" && next !== "[" && next !== "?") return "a receive";
  const isProposition = WORD.test(image) && !OPERAND_START.test(next) && next !== "{" && !followsOperand;
  return isProposition ? undefined : REFUSAL.get(image);
}

/**
 * Refuses a statement that is no expression. Whatever stands in parentheses is left alone: that is how translators print
 * any name of a proposition.
 *
 * @param following the lexeme after the statement
 */
export function checkExpression(tokens: readonly IToken[], following: string): void {
  let depth = 0;
  for (const [at, { image, startOffset }] of tokens.entries()) {
    const refused = depth === 0 && refusalAt(tokens, at, following);
    if (refused) throw new Fault(`${refused} has no meaning in an automaton, so the claim is not read`, startOffset);
    if (depth === 0 && at > 0 && image !== "(" && OPERAND_START.test(image) && OPERAND_END.test(tokens[at - 1].image))
      throw new Fault(`expected an operator or ';', found ${quoted(image)}`, startOffset);
    if (image === "(" || image === "[") depth++;
    else if (image === ")" || image === "]") depth--;
  }
}
