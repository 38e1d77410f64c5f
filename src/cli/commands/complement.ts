import { Option } from "commander";
import { checkComplementOptions, constructComplement } from "../../complement/complement.js";
import { withCounterexample } from "../../formats/wrong-result.js";
import { resultOptions } from "../args/formats.js";
import { algorithmOption } from "../args/options.js";
import { type Command, FILES } from "../command.js";
import { proofOptions, provable, provedResult } from "../proofs.js";

export const complementCommand: Command = {
  name: "complement",
  summary: "print the complement of each automaton",
  example: "omegac complement --to buchi spec.hoa -o negated.hoa",
  operands: FILES,
  options: () => [
    algorithmOption(),
    new Option("--deterministic", "give a deterministic complement, whatever its number of sets"),
    ...resultOptions(),
    ...proofOptions(),
  ],
  prepare(flags) {
    checkComplementOptions(flags);
    return (input) => {
      const automaton = provable(flags, input.automaton);
      let warning: string | undefined;
      const { automaton: result, deterministic } = withCounterexample(() =>
        constructComplement(automaton, flags, (message) => {
          warning = message;
        }),
      );
      return provedResult(flags, result, { claim: "complement", automata: [automaton], deterministic }, warning);
    };
  },
};
