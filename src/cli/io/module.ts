/** A TLA+ module as an operand. TLC reads it, so its record holds only its path. */
import type { Operand } from "../../core/operand.js";
import { readRecord } from "../../formats/read.js";
import { type InputRecord, readable } from "../../formats/record.js";
import { loadModule } from "../../operations/modules.js";
import { type Flags, UsageError } from "../command.js";

const FORMAT: string = "tla";

export function moduleRecord(file: string): InputRecord | undefined {
  if (!file.endsWith(".tla")) return undefined;
  return { file, text: "", line: 1, column: 1, start: 0, ended: true, content: readable(FORMAT) };
}

/** @param isSpecification whether it is the second operand, whose configuration is `--spec-config` */
export function operandOf(record: InputRecord, flags: Flags, isSpecification: boolean): Operand {
  const { file, content } = record;
  const [option, config] = isSpecification ? ["--spec-config", flags.specConfig] : ["--config", flags.config];
  if (content.kind === "readable" && content.format === FORMAT)
    return loadModule(file, { ...flags, config }, isSpecification);
  if (config !== undefined) throw new UsageError(`${option} is for a TLA+ module, and ${file} is no .tla file`);
  return readRecord(record);
}
