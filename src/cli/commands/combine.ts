import { product, union } from "../../operations/constructions.js";
import { resultOptions } from "../args/formats.js";
import { type Command, STREAM_A } from "../command.js";

function combining(name: string, result: string, combine: typeof union): Command {
  return {
    name,
    summary: `print the ${result} of each automaton of A with all B`,
    example: `omegac ${name} system.hoa fairness.hoa`,
    operands: [STREAM_A, ["<B...>", "files of one automaton each"]],
    options: () => resultOptions(),
    prepare: (flags, others) => (input) => ({
      output: combine(
        [input, ...others].map(({ operand }) => operand),
        flags,
      ).text(),
    }),
  };
}

export const productCommand: Command = combining("product", "intersection", product);
export const unionCommand: Command = combining("union", "union", union);
