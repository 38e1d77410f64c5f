import { Option } from "commander";
import { visible } from "../../formats/text.js";
import { modelCheck, type PropertyVerdict } from "../../operations/modules.js";
import { jsonOption, vacuityOption, verifyOption } from "../args/options.js";
import { moduleOptions } from "../args/systems.js";
import type { Command, Ruling } from "../command.js";
import { traceText } from "../report/trace.js";

function rulingOf({ name, holds, verdict, ...details }: PropertyVerdict): Ruling {
  const trace = "trace" in details ? details.trace : undefined;
  return {
    holds,
    verdict,
    line: visible(`${name}: ${verdict}`),
    fields: () => details,
    // The blank line sets the trace off from the next verdict.
    trace: trace && ((): string => `${traceText(trace)}\n`),
    alwaysTraces: true,
    isUnchecked: details.decidedBy === "TLC",
    isSkipped: verdict === "not checked",
  };
}

export const modelCheckCommand: Command = {
  name: "model-check",
  summary: "print for each property of a TLA+ specification 'holds', or a trace (exit 1)",
  example: "omegac model-check MC.tla --config MC.cfg --property Termination",
  operands: [["<MODULE>", "a .tla file, as TLC takes it"]],
  decides: true,
  options: () => [
    ...moduleOptions(),
    new Option("--property <NAME>", "check only this definition; may be repeated").argParser(
      (value: string, earlier: readonly string[] = []) => [...earlier, ...value.split(",")],
    ),
    jsonOption(),
    vacuityOption(),
    verifyOption(),
  ],
  once(flags, [file], tools): void {
    for (const { name, decide } of tools.prepare(() => modelCheck(file, flags)))
      tools.answer(() => rulingOf(decide(flags)), name);
  },
};
