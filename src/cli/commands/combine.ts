import { intersection, union } from "../../transform/combine.js";
import { resultOptions, resultText } from "../args/formats.js";
import { type Command, STREAM_A } from "../command.js";

function combining(name: string, result: string, combine: typeof union): Command {
  return {
    name,
    summary: `print the ${result} of each automaton of A with all B`,
    example: `omegac ${name} system.hoa fairness.hoa`,
    operands: [STREAM_A, ["<B...>", "files of one automaton each"]],
    options: () => resultOptions(),
    prepare: (flags, others) => (input) => ({
      output: resultText(
        combine(
          [input, ...others].map(({ automaton }) => automaton),
          flags,
        ),
        flags,
      ),
    }),
  };
}

export const productCommand: Command = combining("product", "intersection", intersection);
export const unionCommand: Command = combining("union", "union", union);
