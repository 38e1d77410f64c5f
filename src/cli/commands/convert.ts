import { Option } from "commander";
import { convert } from "../../operations/constructions.js";
import { resultOptions } from "../args/formats.js";
import { proofOptions } from "../args/options.js";
import { systemOptions } from "../args/systems.js";
import { type Command, FILES } from "../command.js";

export const convertCommand: Command = {
  name: "convert",
  summary: "print each automaton, formula or model as an automaton",
  example: "omegac convert --to buchi --state-based --reduce fast spec.hoa",
  operands: FILES,
  options: () => [
    ...systemOptions(),
    new Option("--stutter-closure", "add the words that differ only in how often a letter is repeated"),
    ...resultOptions("none"),
    ...proofOptions(),
  ],
  prepare:
    (flags) =>
    ({ operand }) => ({ output: convert(operand, flags).text() }),
};
