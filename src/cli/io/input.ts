/** Reads files as streams of records or of lines. */
import { existsSync } from "node:fs";
import { budgetInParts, milliseconds, spend } from "../../core/budget/budget.js";
import type { Observers } from "../../core/budget/limits.js";
import { decodeText, decoding } from "../../formats/decode.js";
import { LineSplitter } from "../../formats/lines.js";
import { formulaRecord, LOOKS_LIKE_FORMULA } from "../../formats/ltl/split.js";
import { onlyRecord } from "../../formats/read.js";
import type { InputRecord, Splitter } from "../../formats/record.js";
import { FormatSplitter } from "../../formats/select-format.js";
import type { Source } from "../../formats/source.js";
import { type Flags, UsageError } from "../command.js";
import { tuneCompiler } from "../startup/compiler.js";
import { moduleRecord } from "./module.js";
import { type Frame, StreamReader } from "./stream-reader.js";

/** `onProgress` is given where a file is read outside any budget. */
export type InputFlags = Pick<Flags, "inputFormat" | "isFallbackFormat" | "maxMemory" | "timeout"> &
  Pick<Observers, "onProgress">;

/** Gives the items of an input in batches, as `StreamReader` does. */
export interface Reader<Item> {
  next(): Item[] | undefined;
  nextLater(): Promise<Item[] | undefined>;
  close(): void;
}

const FORMULA_PREFIX: string = "ltl:";

/** Reading this much makes V8 start optimizing. */
const LONG_INPUT_BYTES: number = 12_000;
const READING_GRACE_MS: number = 500;
const WORK_PER_CHUNK: number = 1 << 16;

function latin1({ buffer, byteOffset, length }: Uint8Array): string {
  if (length > LONG_INPUT_BYTES) tuneCompiler("short");
  return Buffer.from(buffer, byteOffset, length).toString("latin1");
}

/** The record of an operand such as `ltl:G p`, unless a file has that name. */
export function inlineFormula(operand: string): InputRecord | undefined {
  if (!operand.startsWith(FORMULA_PREFIX) || existsSync(operand)) return undefined;
  return formulaRecord("<formula>", operand.slice(FORMULA_PREFIX.length));
}

function withFormulaHint(file: string, error: UsageError): UsageError {
  if (existsSync(file) || !LOOKS_LIKE_FORMULA.test(file) || /\.\w+$/.test(file)) return error;
  return new UsageError(`${error.message}; for a formula, write '${FORMULA_PREFIX}${file}'`);
}

/**
 * Gives the reading of each item a budget of its own, and tells the item how long that took. A limit that is reached
 * here ends the whole input, so the clock runs a little longer: an item that arrives late then fails alone.
 */
function limitedReading<Item extends object>({ maxMemory, timeout, onProgress }: InputFlags): Frame<Item> | undefined {
  if (!onProgress) return undefined;
  const newBudget = (): Frame<Item> =>
    budgetInParts({ maxMemory, timeout, onProgress }, { spentMs: -READING_GRACE_MS });
  let [limited, spentMs] = [newBudget(), 0];
  return (step) => {
    const start = milliseconds();
    const items = limited(step);
    spentMs += milliseconds() - start;
    if (!items?.length) return items;
    items[0] = { ...items[0], spentMs };
    [limited, spentMs] = [newBudget(), 0];
    return items;
  };
}

/** The lines of a file that are not blank. */
export function lineReader(file: string, flags: InputFlags): Reader<Source> {
  const lines = new LineSplitter({ file, decode: decodeText });
  let line = 0;
  const sourcesOf = (texts: readonly string[]): Source[] =>
    texts.map((text) => ({ file, text, line: ++line, column: 1 })).filter(({ text }) => text.trim() !== "");
  const splitter: Splitter<Source, string> = {
    push: (text) => sourcesOf(lines.push(text)),
    end: () => sourcesOf(lines.end()),
  };
  return new StreamReader(file, decoding(splitter, latin1), limitedReading(flags));
}

export function recordReader(file: string, flags: InputFlags): Reader<InputRecord> {
  const whole = inlineFormula(file) ?? (flags.inputFormat && !flags.isFallbackFormat ? undefined : moduleRecord(file));
  if (whole) {
    const batches = [[whole]];
    return { next: () => batches.pop(), nextLater: async () => batches.pop(), close: () => undefined };
  }
  const { inputFormat: format, isFallbackFormat: isFallback, maxMemory } = flags;
  const splitter = new FormatSplitter({ file, format, isFallback, maxMemory, decode: decodeText });
  try {
    return new StreamReader(file, decoding(splitter, latin1), limitedReading(flags));
  } catch (error) {
    throw error instanceof UsageError ? withFormulaHint(file, error) : error;
  }
}

/** Whether the records come from a file of formulas. */
export function isFormulaList(operand: string, [first]: readonly InputRecord[]): boolean {
  return first?.content.kind === "readable" && first.content.format === "ltl" && first.file === operand;
}

/** The one record of an operand that must not hold more, or with `takesFormulas`, all formulas of a file of them. */
export function readOperand(file: string, flags: InputFlags, takesFormulas: boolean): InputRecord[] {
  const reader = recordReader(file, flags);
  const records: InputRecord[] = [];
  const takesAll = (): boolean => takesFormulas && isFormulaList(file, records);
  try {
    for (let more = reader.next(); more && (records.length < 2 || takesAll()); more = reader.next())
      for (const record of more) records.push(record);
  } finally {
    reader.close();
  }
  return takesAll() ? records : [onlyRecord(records)];
}

export function readSingle(file: string, flags: InputFlags): InputRecord {
  return readOperand(file, flags, false)[0];
}

/** The lines of a file, read as they are drawn. */
export function* readLines(file: string): Generator<string> {
  const reader = new StreamReader(file, decoding(new LineSplitter({ file, decode: decodeText }), latin1));
  try {
    for (let lines = reader.next(); lines; lines = reader.next()) {
      spend(WORK_PER_CHUNK);
      yield* lines;
    }
  } finally {
    reader.close();
  }
}
