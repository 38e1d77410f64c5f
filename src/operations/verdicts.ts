/** The operations that answer yes or no. A yes is proved and the word of a no is confirmed, if the options ask for it. */
import type { Automaton } from "../core/automata/automaton.js";
import type { Lasso, Word } from "../core/automata/word.js";
import { wordAutomaton } from "../core/automata/word-automaton.js";
import { tryWithin, warn } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { conjunction, type LtlFormula, negation } from "../core/ltl/formula.js";
import { isAutomaton, isFormula, isModel, type Operand } from "../core/operand.js";
import * as membership from "../emptiness/membership.js";
import { acceptedWord, replay, type Witness } from "../emptiness/witness.js";
import { counterexample, difference, everything, isEmpty, rejectedWord } from "../inclusion/inclusion.js";
import { alphabetFor } from "../ltl/alphabet.js";
import { type Theorem, verifyWord } from "../prove/claims.js";
import { warnOfDoubts } from "./doubts.js";
import { confirm, wordOf } from "./formulas.js";
import { prepareInput, warnOfStrayNames } from "./operands.js";
import { type OperationOptions, type ProofOptions, warnOfIdleAlgorithm } from "./options.js";
import { prove } from "./proofs.js";
import { type RunState, type RunTrace, runOf, traceAlong } from "./traces.js";
import {
  examineEquivalence,
  examineSatisfaction,
  examineUnsatisfiability,
  warnIfUniversal,
  type Yes,
} from "./vacuity.js";
import type { WordReader } from "./words.js";

export interface Refutation {
  readonly holds: false;
  readonly word: Word;
  readonly acceptedBy?: "A" | "B";
  /** An accepting run of the operand that accepts the word, or null if that is alternating or no automaton. None for universality. */
  readonly run?: Lasso<RunState> | null;
  trace(): RunTrace;
}

export type Verdict = Yes | Refutation;

function yes(options: ProofOptions, claim: Theorem["claim"], ...automata: Automaton[]): Verdict {
  prove(options, () => ({ claim, automata }));
  return { holds: true };
}

/** @param operand the one that accepts the word, along `run` if that is known */
function no(word: Word, operand?: Operand, run?: Witness["run"]): Refutation {
  const accepting = operand && run && { operand, run };
  return {
    holds: false,
    word,
    run: operand && (run ? runOf(operand, run) : null),
    trace: () => traceAlong(word, accepting),
  };
}

function examined({ vacuity }: OperationOptions, examine: () => Yes): Yes {
  return vacuity ? examine() : { holds: true };
}

export function accepts(operand: Operand, wordFor: WordReader): boolean {
  if (isFormula(operand)) {
    const word = wordFor({ alphabet: alphabetFor(operand) });
    warnOfDoubts(operand, []);
    return wordOf(wordAutomaton(word, word), operand, {}) !== undefined;
  }
  const automaton = prepareInput(operand);
  return membership.accepts(automaton, wordFor(automaton));
}

export function emptiness(operand: Operand, options: OperationOptions): Verdict {
  if (isFormula(operand)) {
    warnOfDoubts(operand, []);
    const word = wordOf(undefined, operand, options);
    return word ? no(word, operand) : examined(options, () => examineUnsatisfiability(operand));
  }
  const automaton = prepareInput(operand, options);
  const witness = acceptedWord(automaton);
  if (!witness) return yes(options, "empty", automaton);
  if (options.verify) verifyWord(witness.word, automaton);
  return no(witness.word, operand, witness.run);
}

export function universality(operand: Operand, options: OperationOptions): Verdict {
  if (isFormula(operand)) {
    warnOfIdleAlgorithm(options);
    warnOfDoubts(operand, []);
    const word = wordOf(undefined, negation(operand), options);
    return word ? no(word) : examined(options, () => examineSatisfaction({ formula: operand }));
  }
  const automaton = prepareInput(operand, options);
  const word = rejectedWord(automaton, options.algorithm);
  if (!word) return yes(options, "universal", automaton);
  if (options.verify) verifyWord(word, undefined, automaton);
  return no(word);
}

function satisfies(a: Operand, formula: LtlFormula, options: OperationOptions): Verdict {
  if (isFormula(a)) {
    const word = wordOf(undefined, conjunction(a, negation(formula)), options);
    return word ? no(word, a) : examined(options, () => examineSatisfaction({ formula, system: a }));
  }
  const system = prepareInput(a, options, formula);
  const word = wordOf(system, negation(formula), options);
  return word
    ? no(word, a, replay(word, system).run)
    : examined(options, () => examineSatisfaction({ formula, system }));
}

function isIncluded(a: Operand, b: Operand, options: OperationOptions): Verdict {
  if (isFormula(b)) return satisfies(a, b, options);
  const [sub, sup] = [prepareInput(a, options, b), prepareInput(b, options, a)];
  const witness = counterexample(sub, sup, options.algorithm);
  if (!witness && options.vacuity) warnIfUniversal(sup);
  if (!witness) return yes(options, "included", sub, sup);
  if (isFormula(a)) confirm(a, witness.word, options);
  if (options.verify) verifyWord(witness.word, sub, sup);
  return no(witness.word, a, witness.run);
}

function warnOfPair(a: Operand, b: Operand): void {
  for (const [one, other] of [
    [a, b],
    [b, a],
  ]) {
    warnOfDoubts(one, [other]);
    warnOfStrayNames(one, [other]);
  }
  if (isModel(a) || isModel(b)) warn("a dump is taken here without fairness or hidden steps; 'refines' has those");
}

function acceptsNothing(operand: Operand, partner: Operand): boolean {
  // A model can always stutter.
  if (isModel(operand)) return false;
  if (isFormula(operand)) {
    const alphabet = alphabetFor(operand, isAutomaton(partner) ? partner.alphabet : undefined);
    return !wordOf(everything({ alphabet }), operand, {});
  }
  return isEmpty(prepareInput(operand));
}

/** Emptiness can be much harder than the inclusion was. Only a strict caller would rather have no verdict than miss the warning. */
function warnIfEmpty(a: Operand, b: Operand, { strict }: OperationOptions): void {
  const check = (): boolean => acceptsNothing(a, b);
  if (strict ? check() : tryWithin(tuning.emptinessWarningWork, check))
    warn("the left side accepts no word, so it is included in everything");
}

export function inclusion(a: Operand, b: Operand, options: OperationOptions): Verdict {
  warnOfPair(a, b);
  if (isFormula(b)) warnOfIdleAlgorithm(options);
  const verdict = isIncluded(a, b, options);
  if (verdict.holds) warnIfEmpty(a, b, options);
  return verdict;
}

function isEquivalent(a: Operand, b: Operand, options: OperationOptions): Verdict {
  if (isFormula(a) || isFormula(b)) {
    const forth = isIncluded(a, b, options);
    const verdict = forth.holds ? isIncluded(b, a, options) : forth;
    return verdict.holds ? verdict : { ...verdict, acceptedBy: forth.holds ? "B" : "A" };
  }
  const [left, right] = [prepareInput(a, options, b), prepareInput(b, options, a)];
  const found = difference(left, right, options.algorithm);
  if (!found) return yes(options, "equivalent", left, right);
  const { acceptedBy, word, run } = found;
  const [operand, accepting, rejecting] = acceptedBy === "A" ? [a, left, right] : [b, right, left];
  if (options.verify) verifyWord(word, accepting, rejecting);
  return { ...no(word, operand, run), acceptedBy };
}

export function equivalence(a: Operand, b: Operand, options: OperationOptions): Verdict {
  warnOfPair(a, b);
  if (isFormula(a) && isFormula(b)) warnOfIdleAlgorithm(options);
  // What one inclusion does not depend on, the other may.
  const verdict = isEquivalent(a, b, { ...options, vacuity: false });
  if (!verdict.holds || !options.vacuity) return verdict;
  const automaton = [a, b].find(isAutomaton);
  for (const formula of [a, b].filter(isFormula)) examineEquivalence(formula, automaton);
  if (isAutomaton(b)) warnIfUniversal(prepareInput(b));
  return verdict;
}
