import { determinize } from "../../complement/determinize.js";
import { withCounterexample } from "../../formats/wrong-result.js";
import { resultOptions } from "../args/formats.js";
import { type Command, FILES } from "../command.js";
import { proofOptions, provable, provedResult } from "../proofs.js";

export const determinizeCommand: Command = {
  name: "determinize",
  summary: "print a deterministic parity automaton for each automaton",
  example: "omegac determinize --complete spec.hoa",
  operands: FILES,
  options: () => [...resultOptions(), ...proofOptions()],
  prepare: (flags) => (input) => {
    const automaton = provable(flags, input.automaton);
    let warning: string | undefined;
    const result = withCounterexample(() =>
      determinize(automaton, flags, (message) => {
        warning = message;
      }),
    );
    return provedResult(flags, result, { claim: "equivalent", automata: [automaton] }, warning);
  },
};
