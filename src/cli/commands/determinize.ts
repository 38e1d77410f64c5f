import { determinize } from "../../operations/constructions.js";
import { resultOptions } from "../args/formats.js";
import { proofOptions } from "../args/options.js";
import { type Command, FILES } from "../command.js";

export const determinizeCommand: Command = {
  name: "determinize",
  summary: "print a deterministic parity automaton for each automaton",
  example: "omegac determinize --complete spec.hoa",
  operands: FILES,
  options: () => [...resultOptions(), ...proofOptions()],
  prepare:
    (flags) =>
    ({ operand }) => ({ output: determinize(operand, flags).text() }),
};
