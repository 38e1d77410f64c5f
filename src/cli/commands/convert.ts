import { convert } from "../../operations/constructions.js";
import { resultOptions } from "../args/formats.js";
import { proofOptions } from "../args/options.js";
import { type Command, FILES } from "../command.js";

export const convertCommand: Command = {
  name: "convert",
  summary: "print each automaton again, with the same language",
  example: "omegac convert --to buchi --state-based --reduce fast spec.hoa",
  operands: FILES,
  options: () => [...resultOptions("none"), ...proofOptions()],
  prepare:
    (flags) =>
    ({ operand }) => ({ output: convert(operand, flags).text() }),
};
