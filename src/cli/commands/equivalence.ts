import { difference } from "../../decide/inclusion.js";
import { algorithmOption, jsonOption } from "../args/options.js";
import { type Command, STREAM_A } from "../command.js";
import { proofOptions, provable, provedNo, provedYes } from "../proofs.js";
import { no, runJson, yes } from "../report/verdict.js";

export const equivalenceCommand: Command = {
  name: "equivalence",
  summary: "print 'equivalent', or a word that only one side accepts (exit 1)",
  example: "omegac equivalence before.hoa after.hoa",
  operands: [STREAM_A, ["<B>", "a file of one automaton"]],
  decides: true,
  takesPairs: true,
  options: () => [algorithmOption(), jsonOption(), ...proofOptions()],
  prepare:
    (flags, [b]) =>
    (a) => {
      const automata = [provable(flags, a.automaton), provable(flags, b.automaton)];
      const found = difference(automata[0], automata[1], flags.algorithm);
      if (!found) return provedYes(flags, yes(flags, "equivalent"), () => ({ claim: "equivalent", automata }));
      const { acceptedBy, word, run } = found;
      const [accepting, rejecting] = acceptedBy === "A" ? [a, b] : [b, a];
      const note = `${acceptedBy} (${accepting.file}) accepts the word, and ${acceptedBy === "A" ? "B" : "A"} (${rejecting.file}) rejects it`;
      const answer = no(flags, "not equivalent", word, { acceptedBy, run: runJson(accepting.automaton, run) });
      return provedNo(flags, { ...answer, note }, word, accepting.automaton, rejecting.automaton);
    },
};
