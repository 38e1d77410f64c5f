/** What an input can stand for. */
import { type Automaton, sizeText } from "./automata/automaton.js";

export type Operand = Automaton;

export function operandSizeText(operand: Operand): string {
  return sizeText(operand);
}
