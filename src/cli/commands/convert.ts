import { requireProvable } from "../../prove/claims.js";
import { convert } from "../../transform/combine.js";
import { resultOptions } from "../args/formats.js";
import { type Command, FILES } from "../command.js";
import { proofOptions, provedResult, wantsProof } from "../proofs.js";

export const convertCommand: Command = {
  name: "convert",
  summary: "print each automaton again, with the same language",
  example: "omegac convert --to buchi --state-based --reduce fast spec.hoa",
  operands: FILES,
  options: () => [...resultOptions("none"), ...proofOptions()],
  prepare:
    (flags) =>
    ({ automaton }) => {
      if (wantsProof(flags)) requireProvable([automaton]);
      return provedResult(flags, convert(automaton, flags), { claim: "equivalent", automata: [automaton] });
    },
};
