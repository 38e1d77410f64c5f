import { emptiness } from "../../operations/verdicts.js";
import { jsonOption, proofOptions, traceOption, vacuityOption } from "../args/options.js";
import { type Command, FILES } from "../command.js";
import { rulingOf } from "../report/verdict.js";

export const emptinessCommand: Command = {
  name: "emptiness",
  summary: "print 'empty', or an accepted word (exit 1)",
  example: "omegac product system.hoa bad.hoa | omegac emptiness",
  operands: FILES,
  decides: true,
  options: () => [jsonOption(), traceOption(), vacuityOption(), ...proofOptions()],
  prepare:
    (flags) =>
    ({ operand }) =>
      rulingOf(flags, emptiness(operand, flags), "empty", "nonempty", "The model accepts this word."),
};
