import { rejectedWord } from "../../decide/inclusion.js";
import { algorithmOption, jsonOption } from "../args/options.js";
import { type Command, FILES } from "../command.js";
import { proofOptions, provable, provedNo, provedYes } from "../proofs.js";
import { no, yes } from "../report/verdict.js";

export const universalityCommand: Command = {
  name: "universality",
  summary: "print 'universal', or a rejected word (exit 1)",
  example: "omegac universality spec.hoa",
  operands: FILES,
  decides: true,
  options: () => [algorithmOption(), jsonOption(), ...proofOptions()],
  prepare: (flags) => (input) => {
    const automaton = provable(flags, input.automaton);
    const word = rejectedWord(automaton, flags.algorithm);
    if (!word) return provedYes(flags, yes(flags, "universal"), () => ({ claim: "universal", automata: [automaton] }));
    return provedNo(flags, no(flags, "not universal", word), word, undefined, automaton);
  },
};
