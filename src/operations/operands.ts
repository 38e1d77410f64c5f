/** From what was read, be it an automaton, a formula or a model, to the automaton that an operation works on. */
import type { Alphabet, Automaton } from "../core/automata/automaton.js";
import { symbolAlphabet } from "../core/automata/symbols.js";
import { warn } from "../core/budget/budget.js";
import { UnsupportedError } from "../core/errors.js";
import { isAutomaton, isFormula, isModel, type Operand, propositionsOf } from "../core/operand.js";
import { alphabetFor } from "../ltl/alphabet.js";
import { translate } from "../ltl/translate.js";
import { observe } from "../models/observation.js";
import { modelSystem } from "../models/system.js";
import { requireProvable } from "../prove/claims.js";
import { removeAlternation } from "../transform/alternation.js";
import { warnOfDoubts } from "./doubts.js";
import type { OutputOptions, ProofOptions } from "./options.js";

export function wantsProof({ verify, onProof }: ProofOptions): boolean {
  return Boolean(verify || onProof);
}

/** A stored proof names states and edges, so it must not depend on how this version builds an automaton. */
export function requireStored(operand: Operand): Automaton {
  if (isAutomaton(operand)) return operand;
  const what = isFormula(operand) ? "a formula" : "a dump";
  throw new UnsupportedError(
    `a stored proof cannot speak of ${what}; 'convert' it first, and keep that automaton with the proof`,
  );
}

/** If one of the operands reads symbols: all their symbols, where each name in a formula is one. */
function symbolsOf(operands: readonly Operand[]): Alphabet | undefined {
  const symbols = operands.filter(isAutomaton).flatMap(({ alphabet }) => alphabet.symbols ?? []);
  const names = operands.filter(isFormula).flatMap(({ propositions }) => propositions);
  return symbols.length > 0 ? symbolAlphabet([...symbols, ...names]) : undefined;
}

/** Undefined if none of the operands has letters that are made of propositions. */
function allPropositions(operands: readonly Operand[]): string[] | undefined {
  const lists = operands.map(propositionsOf).filter((list) => list !== undefined);
  return lists.length > 0 ? [...new Set(lists.flat())] : undefined;
}

/**
 * The result may be alternating, unless a proof is asked for. A model is taken without fairness.
 *
 * @param options their `reduce` and `to` guide the translation of a formula
 * @param partners all operands that it is to be compared or combined with, which together decide what the letters are
 */
export function automatonOf(
  operand: Operand,
  options: ProofOptions & OutputOptions = {},
  ...partners: readonly Operand[]
): Automaton {
  if (options.onProof) requireStored(operand);
  if (partners.length === 0) warnOfDoubts(operand, []);
  if (isFormula(operand)) return translate(operand, alphabetFor(operand, symbolsOf(partners)), options);
  if (isModel(operand))
    return modelSystem(operand, observe(operand, { propositions: allPropositions(partners) })).automaton;
  if (wantsProof(options)) requireProvable([operand]);
  return operand;
}

/** Kept, since later steps cache by the identity of an automaton. */
const existentials: WeakMap<Automaton, Automaton> = new WeakMap();

/** The operand as the engines take it: an automaton without alternation. */
export function prepareInput(
  operand: Operand,
  { verify, onProof }: ProofOptions = {},
  ...partners: readonly Operand[]
): Automaton {
  const automaton = automatonOf(operand, { verify, onProof }, ...partners);
  if (!automaton.conjunctions) return automaton;
  const existential = existentials.get(automaton) ?? removeAlternation(automaton);
  existentials.set(automaton, existential);
  return existential;
}

/** A name that only a formula has is mostly a typing error. A model refuses such a name itself. */
export function warnOfStrayNames(formula: Operand, others: readonly Operand[]): void {
  if (!isFormula(formula) || others.length === 0 || others.some(isModel)) return;
  const symbols = others.flatMap((other) => (isAutomaton(other) ? (other.alphabet.symbols ?? []) : []));
  const known = new Set([...symbols, ...others.flatMap((other) => propositionsOf(other) ?? [])]);
  const stray = formula.propositions.filter((name) => !known.has(name));
  const problem =
    symbols.length > 0
      ? "symbols that the other side never reads"
      : "propositions that the other side lacks, and so leaves free";
  if (stray.length > 0) warn(`the formula has ${problem}: ${stray.join(", ")}`);
}
