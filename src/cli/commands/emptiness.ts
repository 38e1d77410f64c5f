import { acceptedWord } from "../../decide/witness.js";
import { jsonOption } from "../args/options.js";
import { type Command, FILES } from "../command.js";
import { proofOptions, provable, provedNo, provedYes } from "../proofs.js";
import { no, runJson, yes } from "../report/verdict.js";

export const emptinessCommand: Command = {
  name: "emptiness",
  summary: "print 'empty', or an accepted word (exit 1)",
  example: "omegac product system.hoa bad.hoa | omegac emptiness",
  operands: FILES,
  decides: true,
  options: () => [jsonOption(), ...proofOptions()],
  prepare: (flags) => (input) => {
    const automaton = provable(flags, input.automaton);
    const witness = acceptedWord(automaton);
    if (!witness) return provedYes(flags, yes(flags, "empty"), () => ({ claim: "empty", automata: [automaton] }));
    const answer = no(flags, "nonempty", witness.word, { run: runJson(input.automaton, witness.run) });
    return provedNo(flags, answer, witness.word, automaton);
  },
};
