/** Checks a proof that comes as lines of text. */
import type { Automaton } from "../core/automata/automaton.js";
import { spend } from "../core/budget/budget.js";
import { ParseError } from "../core/errors.js";
import { Checker, type Claim } from "./checker.js";
import { Malformed, parseStatement, Refuted } from "./statements.js";

export type CheckResult =
  | { readonly holds: true; readonly claim: Claim }
  /** The proof does not show its claim about these automata. That says nothing of whether the claim is true. */
  | {
      readonly holds: false;
      readonly claim: Claim;
      readonly line: number;
      readonly rule: string;
      readonly reason: string;
    };

/**
 * Throws a `ParseError` if the proof is malformed.
 *
 * @param wanted the claim that the proof has to give, if it may not choose
 */
export function checkProof(
  lines: Iterable<string>,
  files: readonly Automaton[],
  file: string,
  wanted?: Claim,
): CheckResult {
  const checker = new Checker(files, wanted);
  let [line, text] = [0, ""];
  try {
    for (text of lines) {
      line++;
      spend(1 + (text.length >> 2));
      if (!checker.isDone || text.trim() !== "") checker.take(parseStatement(text));
    }
    if (checker.isDone && checker.claim) return { holds: true, claim: wanted ?? checker.claim };
    throw new Malformed("the proof is cut short: expected 'end'");
  } catch (error) {
    const claim = wanted ?? checker.claim;
    if (error instanceof Refuted && claim)
      return { holds: false, claim, line: error.line ?? line, rule: error.rule, reason: error.message };
    const location = { file, line: Math.max(1, line), column: 1, excerpt: text.slice(0, 80), caret: 0 };
    throw error instanceof Malformed ? new ParseError(error.message, location) : error;
  }
}
