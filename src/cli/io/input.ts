/** Reads files as streams of records or of lines. */
import { spend } from "../../core/budget/budget.js";
import { decodeText, decoding } from "../../formats/decode.js";
import { LineSplitter } from "../../formats/lines.js";
import { onlyRecord } from "../../formats/read.js";
import type { InputRecord } from "../../formats/record.js";
import { FormatSplitter } from "../../formats/select-format.js";
import type { Flags } from "../command.js";
import { tuneCompiler } from "../startup/compiler.js";
import { StreamReader } from "./stream-reader.js";

type InputFlags = Pick<Flags, "inputFormat" | "maxMemory">;

/** Reading this much makes V8 start optimizing. */
const LONG_INPUT_BYTES: number = 12_000;
const WORK_PER_CHUNK: number = 1 << 16;

function latin1({ buffer, byteOffset, length }: Uint8Array): string {
  if (length > LONG_INPUT_BYTES) tuneCompiler("short");
  return Buffer.from(buffer, byteOffset, length).toString("latin1");
}

export function recordReader(file: string, { inputFormat, maxMemory }: InputFlags): StreamReader<InputRecord> {
  const splitter = new FormatSplitter({ file, format: inputFormat, maxMemory, decode: decodeText });
  return new StreamReader(file, decoding(splitter, latin1));
}

/** The one record of an operand that must not hold more. */
export function readSingle(file: string, flags: InputFlags): InputRecord {
  const reader = recordReader(file, flags);
  const records: InputRecord[] = [];
  try {
    for (let more = reader.next(); more && records.length < 2; more = reader.next()) records.push(...more);
  } finally {
    reader.close();
  }
  return onlyRecord(records);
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
