import { universality } from "../../operations/verdicts.js";
import { algorithmOption, jsonOption, proofOptions, traceOption, vacuityOption } from "../args/options.js";
import { type Command, FILES } from "../command.js";
import { rulingOf } from "../report/verdict.js";

export const universalityCommand: Command = {
  name: "universality",
  summary: "print 'universal', or a rejected word (exit 1)",
  example: "omegac universality spec.hoa",
  operands: FILES,
  decides: true,
  options: () => [algorithmOption(), jsonOption(), traceOption(), vacuityOption(), ...proofOptions()],
  prepare:
    (flags) =>
    ({ operand }) =>
      rulingOf(flags, universality(operand, flags), "universal", "not universal", "The model rejects this word."),
};
