/** The one search behind all verdicts on a formula, which never complements an automaton. */
import type { Automaton } from "../core/automata/automaton.js";
import type { Word } from "../core/automata/word.js";
import { wordAutomaton } from "../core/automata/word-automaton.js";
import { withoutStateLimit } from "../core/budget/budget.js";
import { type LtlFormula, negation } from "../core/ltl/formula.js";
import { everything } from "../inclusion/inclusion.js";
import { alphabetFor } from "../ltl/alphabet.js";
import { holdsOn } from "../ltl/evaluate.js";
import { findWord } from "../ltl/model-check.js";
import { verifyDisjoint, verifyWord } from "../prove/claims.js";
import { requireStored } from "./operands.js";
import type { ProofOptions } from "./options.js";

/** Throws an internal error, rather than give a wrong answer, unless the formula holds on the word. */
export function confirm(formula: LtlFormula, word: Word): void {
  if (!holdsOn(formula, word)) throw new Error("a counterexample failed its evaluation on the formula");
}

/** The checker knows no formulas. It confirms that the system accepts the word, and that the tableau of the negation does not. */
function verifySatisfies(word: Word, system: Automaton, formula: LtlFormula): void {
  const finding = withoutStateLimit(() => findWord(wordAutomaton(word, word), negation(formula)));
  if (finding.word) throw new Error("a counterexample satisfies both a formula and its negation");
  withoutStateLimit(() => verifyDisjoint(...finding.disjointAutomata()));
  verifyWord(word, system);
}

/** A word of the system, or without one any word, on which the formula holds. `verify` has the checker confirm either answer. */
export function wordOf(system: Automaton | undefined, formula: LtlFormula, options: ProofOptions): Word | undefined {
  if (options.onProof) requireStored(formula);
  const automaton = system ?? everything({ alphabet: alphabetFor(formula) });
  const finding = findWord(automaton, formula);
  if (finding.word) confirm(formula, finding.word);
  if (options.verify && finding.word) verifySatisfies(finding.word, automaton, formula);
  else if (options.verify && !finding.word) verifyDisjoint(...finding.disjointAutomata());
  return finding.word;
}
