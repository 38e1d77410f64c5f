import { note } from "../../core/budget/budget.js";
import { equivalence } from "../../operations/verdicts.js";
import { algorithmOption, jsonOption, proofOptions, traceOption, vacuityOption } from "../args/options.js";
import { type Command, STREAM_A } from "../command.js";
import { rulingOf } from "../report/verdict.js";

export const equivalenceCommand: Command = {
  name: "equivalence",
  summary: "print 'equivalent', or a word that only one side accepts (exit 1)",
  example: "omegac equivalence before.hoa after.hoa",
  operands: [STREAM_A, ["<B>", "a file of one automaton, ltl:FORMULA, or a .ltl file of formulas"]],
  decides: true,
  takesPairs: true,
  takesFormulas: true,
  options: () => [algorithmOption(), jsonOption(), traceOption(), vacuityOption(), ...proofOptions()],
  prepare:
    (flags, [b]) =>
    (a) => {
      const verdict = equivalence(a.operand, b.operand, flags);
      const inOrder = (sides: string[]): string[] =>
        !verdict.holds && verdict.acceptedBy === "B" ? sides.toReversed() : sides;
      const [accepting, rejecting] = inOrder([`A (${a.file})`, `B (${b.file})`]);
      if (!verdict.holds && !flags.keep) note(`${accepting} accepts the word, and ${rejecting} rejects it`);
      const [one, other] = inOrder(["model", "property"]);
      return rulingOf(
        flags,
        verdict,
        "equivalent",
        "not equivalent",
        `The ${one} accepts this word, and the ${other} rejects it.`,
      );
    },
};
