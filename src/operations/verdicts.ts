/** The operations that answer yes or no. A yes is proved and the word of a no is confirmed, if the options ask for it. */
import type { Automaton } from "../core/automata/automaton.js";
import { type Lasso, mapLasso, type Word } from "../core/automata/word.js";
import type { Operand } from "../core/operand.js";
import { counterexample, difference, rejectedWord } from "../decide/inclusion.js";
import * as membership from "../decide/membership.js";
import { acceptedWord } from "../decide/witness.js";
import { type Theorem, verifyWord } from "../prove/claims.js";
import { prepareInput } from "./operands.js";
import type { OperationOptions, ProofOptions } from "./options.js";
import { prove } from "./proofs.js";
import type { WordReader } from "./words.js";

/** A state that a run passes. */
export interface RunState {
  readonly state: number;
  readonly name: string | null;
}

export interface Refutation {
  readonly holds: false;
  readonly word: Word;
  readonly acceptedBy?: "A" | "B";
  /** An accepting run of the operand that accepts the word, or null if that has no such runs. None for universality. */
  readonly run?: Lasso<RunState> | null;
}

export type Verdict = { readonly holds: true } | Refutation;

export function runOf(operand: Operand, run: Lasso<membership.RunStep>): Lasso<RunState> | null {
  // A run of an alternating automaton is a tree.
  if (operand.conjunctions) return null;
  return mapLasso(run, ({ state }) => ({ state, name: operand.stateNames?.get(state) ?? null }));
}

function yes(options: ProofOptions, claim: Theorem["claim"], ...automata: Automaton[]): Verdict {
  prove(options, () => ({ claim, automata }));
  return { holds: true };
}

function no(options: ProofOptions, word: Word, accepting: Automaton | undefined, rejecting?: Automaton): Refutation {
  if (options.verify) verifyWord(word, accepting, rejecting);
  return { holds: false, word };
}

export function accepts(operand: Operand, wordFor: WordReader): boolean {
  const automaton = prepareInput(operand);
  return membership.accepts(automaton, wordFor(automaton));
}

export function emptiness(operand: Operand, options: OperationOptions): Verdict {
  const automaton = prepareInput(operand, options);
  const witness = acceptedWord(automaton);
  if (!witness) return yes(options, "empty", automaton);
  return { ...no(options, witness.word, automaton), run: runOf(operand, witness.run) };
}

export function universality(operand: Operand, options: OperationOptions): Verdict {
  const automaton = prepareInput(operand, options);
  const word = rejectedWord(automaton, options.algorithm);
  return word ? no(options, word, undefined, automaton) : yes(options, "universal", automaton);
}

export function inclusion(a: Operand, b: Operand, options: OperationOptions): Verdict {
  const [sub, sup] = [prepareInput(a, options), prepareInput(b, options)];
  const witness = counterexample(sub, sup, options.algorithm);
  if (!witness) return yes(options, "included", sub, sup);
  return { ...no(options, witness.word, sub, sup), run: runOf(a, witness.run) };
}

export function equivalence(a: Operand, b: Operand, options: OperationOptions): Verdict {
  const [left, right] = [prepareInput(a, options), prepareInput(b, options)];
  const found = difference(left, right, options.algorithm);
  if (!found) return yes(options, "equivalent", left, right);
  const { acceptedBy, word, run } = found;
  const refutation = acceptedBy === "A" ? no(options, word, left, right) : no(options, word, right, left);
  return { ...refutation, acceptedBy, run: runOf(acceptedBy === "A" ? a : b, run) };
}
