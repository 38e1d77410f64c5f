import { emptiness } from "../../operations/verdicts.js";
import { jsonOption, proofOptions } from "../args/options.js";
import { type Command, FILES } from "../command.js";
import { verdictAnswer } from "../report/verdict.js";

export const emptinessCommand: Command = {
  name: "emptiness",
  summary: "print 'empty', or an accepted word (exit 1)",
  example: "omegac product system.hoa bad.hoa | omegac emptiness",
  operands: FILES,
  decides: true,
  options: () => [jsonOption(), ...proofOptions()],
  prepare:
    (flags) =>
    ({ operand }) =>
      verdictAnswer(flags, emptiness(operand, flags), "empty", "nonempty"),
};
