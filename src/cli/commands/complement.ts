import { Option } from "commander";
import { complement } from "../../operations/constructions.js";
import { checkComplementOptions, checkNamingOptions } from "../../operations/options.js";
import { resultOptions } from "../args/formats.js";
import { algorithmOption, proofOptions } from "../args/options.js";
import { type Command, FILES } from "../command.js";

export const complementCommand: Command = {
  name: "complement",
  summary: "print the complement of each automaton",
  example: "omegac complement --to buchi spec.hoa -o negated.hoa",
  operands: FILES,
  options: () => [
    algorithmOption(),
    new Option("--deterministic", "give a deterministic complement, whatever its number of sets"),
    new Option("--name-states", "print a ranking unreduced, each state named by its subset, breakpoint and ranks"),
    ...resultOptions(),
    ...proofOptions(),
  ],
  prepare(flags) {
    checkComplementOptions(flags);
    if (flags.nameStates) checkNamingOptions(flags);
    return ({ operand }) => ({ output: complement(operand, flags).text() });
  },
};
