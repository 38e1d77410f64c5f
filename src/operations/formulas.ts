/** The one search behind all verdicts on a formula, which never complements an automaton. */
import type { Automaton } from "../core/automata/automaton.js";
import type { Word } from "../core/automata/word.js";
import type { LtlFormula } from "../core/ltl/formula.js";
import { everything } from "../inclusion/inclusion.js";
import { alphabetFor } from "../ltl/alphabet.js";
import { holdsOn } from "../ltl/evaluate.js";
import { findWord } from "../ltl/model-check.js";
import { verifyDisjoint } from "../prove/claims.js";
import { requireStored } from "./operands.js";
import type { ProofOptions } from "./options.js";

/** Throws an internal error, rather than give a wrong answer, unless the formula holds on the word. */
export function confirm(formula: LtlFormula, word: Word): void {
  if (!holdsOn(formula, word)) throw new Error("a counterexample failed its evaluation on the formula");
}

/** A word of the system, or without one any word, on which the formula holds. `verify` has the checker confirm that there is none. */
export function wordOf(system: Automaton | undefined, formula: LtlFormula, options: ProofOptions): Word | undefined {
  if (options.onProof) requireStored(formula);
  const finding = findWord(system ?? everything({ alphabet: alphabetFor(formula) }), formula);
  if (finding.word) confirm(formula, finding.word);
  else if (options.verify) verifyDisjoint(...finding.disjointAutomata());
  return finding.word;
}
