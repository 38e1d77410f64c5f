import { counterexample } from "../../decide/inclusion.js";
import { algorithmOption, jsonOption } from "../args/options.js";
import { type Command, STREAM_A } from "../command.js";
import { proofOptions, provable, provedNo, provedYes } from "../proofs.js";
import { no, runJson, yes } from "../report/verdict.js";

export const inclusionCommand: Command = {
  name: "inclusion",
  summary: "print 'included' if B accepts all words of A, or a counterexample (exit 1)",
  example: "omegac inclusion --timeout 60 system.hoa spec.hoa",
  operands: [STREAM_A, ["<B>", "a file of one automaton"]],
  decides: true,
  takesPairs: true,
  options: () => [algorithmOption(), jsonOption(), ...proofOptions()],
  prepare:
    (flags, [b]) =>
    (a) => {
      const [sub, sup] = [provable(flags, a.automaton), provable(flags, b.automaton)];
      const witness = counterexample(sub, sup, flags.algorithm);
      if (!witness)
        return provedYes(flags, yes(flags, "included"), () => ({ claim: "included", automata: [sub, sup] }));
      const answer = no(flags, "not included", witness.word, { run: runJson(a.automaton, witness.run) });
      return provedNo(flags, answer, witness.word, sub, sup);
    },
};
