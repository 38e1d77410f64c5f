/** The one search behind all verdicts on a formula, which never complements an automaton. */
import type { Automaton } from "../core/automata/automaton.js";
import type { Word } from "../core/automata/word.js";
import type { LtlFormula } from "../core/ltl/formula.js";
import { everything } from "../inclusion/inclusion.js";
import { alphabetFor, nameLabels } from "../ltl/alphabet.js";
import { holdsOn } from "../ltl/evaluate.js";
import { findWord } from "../ltl/model-check.js";
import { verifyDisjoint, verifySatisfied, verifyWord } from "../prove/claims.js";
import { requireStored } from "./operands.js";
import type { ProofOptions } from "./options.js";

/** Throws an internal error, rather than give a wrong answer, unless the formula holds on the word. */
export function confirm(formula: LtlFormula, word: Word, { verify }: ProofOptions): void {
  if (!holdsOn(formula, word)) throw new Error("a counterexample failed its evaluation on the formula");
  if (verify) verifySatisfied(word, formula.root, nameLabels(word.alphabet));
}

/** A word of the system, or without one any word, on which the formula holds. `verify` has the checker confirm either answer. */
export function wordOf(system: Automaton | undefined, formula: LtlFormula, options: ProofOptions): Word | undefined {
  if (options.onProof) requireStored(formula);
  const finding = findWord(system ?? everything({ alphabet: alphabetFor(formula) }), formula);
  if (!finding.word) {
    if (options.verify) verifyDisjoint(...finding.disjointAutomata());
    return undefined;
  }
  confirm(formula, finding.word, options);
  if (options.verify && system) verifyWord(finding.word, system);
  return finding.word;
}
