import { equivalence } from "../../operations/verdicts.js";
import { algorithmOption, jsonOption, proofOptions } from "../args/options.js";
import { type Command, STREAM_A } from "../command.js";
import { verdictAnswer } from "../report/verdict.js";

export const equivalenceCommand: Command = {
  name: "equivalence",
  summary: "print 'equivalent', or a word that only one side accepts (exit 1)",
  example: "omegac equivalence before.hoa after.hoa",
  operands: [STREAM_A, ["<B>", "a file of one automaton, ltl:FORMULA, or a .ltl file of formulas"]],
  decides: true,
  takesPairs: true,
  takesFormulas: true,
  options: () => [algorithmOption(), jsonOption(), ...proofOptions()],
  prepare:
    (flags, [b]) =>
    (a) => {
      const verdict = equivalence(a.operand, b.operand, flags);
      const answer = verdictAnswer(flags, verdict, "equivalent", "not equivalent");
      if (verdict.holds) return answer;
      const sides = [`A (${a.file})`, `B (${b.file})`];
      const [accepting, rejecting] = verdict.acceptedBy === "A" ? sides : sides.toReversed();
      return { ...answer, note: `${accepting} accepts the word, and ${rejecting} rejects it` };
    },
};
