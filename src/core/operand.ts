/** What an input can stand for. */
import { type Automaton, sizeText } from "./automata/automaton.js";
import type { LtlFormula } from "./ltl/formula.js";
import type { Model } from "./models/model.js";

export type Operand = Automaton | LtlFormula | Model;

export function isAutomaton(operand: Operand): operand is Automaton {
  return !("kind" in operand);
}

export function isFormula(operand: Operand): operand is LtlFormula {
  return "kind" in operand && operand.kind === "formula";
}

export function isModel(operand: Operand): operand is Model {
  return "kind" in operand && operand.kind === "model";
}

/** Undefined for an operand whose letters are not made of propositions. */
export function propositionsOf(operand: Operand): readonly string[] | undefined {
  if (isAutomaton(operand)) return operand.alphabet.symbols ? undefined : operand.alphabet.propositions;
  return isFormula(operand) ? operand.propositions : undefined;
}

export function operandSizeText(operand: Operand): string {
  if (isModel(operand)) return `a model of ${operand.stateCount} states and ${operand.stepCount} steps`;
  return isFormula(operand) ? "a formula" : sizeText(operand);
}
