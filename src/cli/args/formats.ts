/** The options that choose the form of automata. */
import { Option } from "commander";
import { FORMATS, INPUT_FORMATS } from "../../formats/formats.js";
import { OUTPUT_FORMATS, REDUCE_LEVELS, TARGETS } from "../../operations/options.js";
import { type Flags, UsageError } from "../command.js";
import { choice, fileOption } from "./options.js";

export function inputOptions(): Option[] {
  return [
    choice("--input-format <FORMAT>", "the format of every input; by default its content decides", INPUT_FORMATS),
  ];
}

export function resultOptions(defaultReduction: string = "fast", targets: readonly string[] = TARGETS): Option[] {
  return [
    choice("--to <KIND>", "the acceptance of the result", targets),
    choice("--reduce <LEVEL>", `how hard to shrink input and result; ${defaultReduction} by default`, REDUCE_LEVELS),
    new Option("--state-based", "put marks on states"),
    new Option("--complete", "give every state an edge on every letter"),
    new Option("--one-line", "one automaton a line"),
    new Option("--no-aliases", "write each label as a sum of products, however long"),
    choice("--output-format <FORMAT>", "hoa by default; ba implies --to buchi --state-based", OUTPUT_FORMATS),
    fileOption(),
  ];
}

/**
 * The flags with what the formats imply. Refuses those that the output format cannot honour. Among several operands, a
 * format that has to be named is meant only for those that need it.
 */
export function settledFlags(given: Flags, hasSeveralOperands: boolean): Flags {
  const isFallbackFormat = hasSeveralOperands && given.inputFormat && FORMATS[given.inputFormat].needsNaming;
  const flags = isFallbackFormat ? { ...given, isFallbackFormat } : given;
  if (flags.outputFormat !== "ba") return flags;
  if (flags.oneLine) throw new UsageError("--one-line is for HOA, and BA has a line for each transition");
  if (flags.to && flags.to !== "any" && flags.to !== "buchi")
    throw new UsageError(`BA holds only Büchi automata, which rules out --to ${flags.to}`);
  return { ...flags, to: "buchi", stateBased: true };
}
