/** From what was read to the automaton that an operation works on. */
import type { Automaton } from "../core/automata/automaton.js";
import type { Operand } from "../core/operand.js";
import { requireProvable } from "../prove/claims.js";
import { removeAlternation } from "../transform/alternation.js";
import type { ProofOptions } from "./options.js";

export function wantsProof({ verify, onProof }: ProofOptions): boolean {
  return Boolean(verify || onProof);
}

/** It may be alternating, unless a proof is asked for. */
export function automatonOf(operand: Operand, options: ProofOptions = {}): Automaton {
  if (wantsProof(options)) requireProvable([operand]);
  return operand;
}

/** Kept, since later steps cache by the identity of an automaton. */
const existentials: WeakMap<Automaton, Automaton> = new WeakMap();

/** The operand as the engines take it: without alternation. */
export function prepareInput(operand: Operand, options: ProofOptions = {}): Automaton {
  const automaton = automatonOf(operand, options);
  if (!automaton.conjunctions) return automaton;
  const existential = existentials.get(automaton) ?? removeAlternation(automaton);
  existentials.set(automaton, existential);
  return existential;
}
