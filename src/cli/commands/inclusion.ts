import { inclusion } from "../../operations/verdicts.js";
import { algorithmOption, jsonOption, proofOptions, traceOption, vacuityOption } from "../args/options.js";
import { type Command, STREAM_A } from "../command.js";
import { rulingOf } from "../report/verdict.js";

export const inclusionCommand: Command = {
  name: "inclusion",
  summary: "print 'included' if B accepts all words of A, or a counterexample (exit 1)",
  example: "omegac inclusion --timeout 60 system.hoa 'ltl:G(request -> F grant)'",
  operands: [STREAM_A, ["<B>", "a file of one automaton, ltl:FORMULA, or a .ltl file of formulas"]],
  decides: true,
  takesPairs: true,
  takesFormulas: true,
  options: () => [algorithmOption(), jsonOption(), traceOption(), vacuityOption(), ...proofOptions()],
  prepare:
    (flags, [b]) =>
    (a) =>
      rulingOf(
        flags,
        inclusion(a.operand, b.operand, flags),
        "included",
        "not included",
        "The model accepts this word, and the property rejects it.",
      ),
};
