import { refines } from "../../operations/refines.js";
import { algorithmOption, jsonOption, verifyOption } from "../args/options.js";
import { fairnessOption, systemOptions } from "../args/systems.js";
import type { Command } from "../command.js";
import { traceText } from "../report/trace.js";
import { plainAnswer } from "../report/verdict.js";

export const refinesCommand: Command = {
  name: "refines",
  summary: "print 'refines' if IMPL implements SPEC up to stuttering, or a trace (exit 1)",
  example:
    "omegac refines impl.dot spec.dot --observe sent,rcvd --fair 'WF(Resend) SF(Receive(*))' --spec-fair 'WF(Deliver)'",
  operands: [
    ["<IMPL>", "a file written by TLC's -dump dot,actionlabels, or a stream of automata"],
    ["<SPEC>", "another dump, an automaton, ltl:FORMULA, or a .ltl file of formulas"],
  ],
  decides: true,
  takesFormulas: true,
  options: () => [
    ...systemOptions(),
    fairnessOption("--spec-fair <CONDITIONS>", "the same for SPEC"),
    algorithmOption(),
    jsonOption(),
    verifyOption(),
  ],
  prepare:
    (flags, [specification]) =>
    ({ operand }) => {
      const verdict = refines(operand, specification.operand, flags);
      if (verdict.holds) return plainAnswer(flags, "refines");
      const { holds: _, ...details } = verdict;
      const output = flags.json
        ? { verdict: "does not refine", ...details, verified: flags.verify }
        : `does not refine\n${traceText(verdict)}`;
      return { output, isNo: true };
    },
};
