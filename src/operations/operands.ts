/** From what was read, be it an automaton, a formula or a model, to the automaton that an operation works on. */
import type { Automaton } from "../core/automata/automaton.js";
import { warn } from "../core/budget/budget.js";
import { UnsupportedError } from "../core/errors.js";
import { isAutomaton, isFormula, isModel, type Operand, propositionsOf } from "../core/operand.js";
import { alphabetFor } from "../ltl/alphabet.js";
import { translate } from "../ltl/translate.js";
import { observe } from "../models/observation.js";
import { modelSystem } from "../models/system.js";
import { requireProvable } from "../prove/claims.js";
import { removeAlternation } from "../transform/alternation.js";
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

/**
 * The result may be alternating, unless a proof is asked for. A model is taken without fairness.
 *
 * @param options their `reduce` and `to` guide the translation of a formula
 * @param partner the operand that it is to be compared or combined with, which decides what the letters are
 */
export function automatonOf(
  operand: Operand,
  options: ProofOptions & OutputOptions = {},
  partner?: Operand,
): Automaton {
  if (options.onProof) requireStored(operand);
  if (isFormula(operand))
    return translate(
      operand,
      alphabetFor(operand, partner && isAutomaton(partner) ? partner.alphabet : undefined),
      options,
    );
  if (isModel(operand))
    return modelSystem(operand, observe(operand, { propositions: partner && propositionsOf(partner) })).automaton;
  if (wantsProof(options)) requireProvable([operand]);
  return operand;
}

/** Kept, since later steps cache by the identity of an automaton. */
const existentials: WeakMap<Automaton, Automaton> = new WeakMap();

/** The operand as the engines take it: an automaton without alternation. */
export function prepareInput(operand: Operand, { verify, onProof }: ProofOptions = {}, partner?: Operand): Automaton {
  const automaton = automatonOf(operand, { verify, onProof }, partner);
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
