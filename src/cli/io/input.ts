/** Reads files as streams of records. */

import { type InputRecord, onlyRecord } from "../../formats/read.js";
import { ByteSplitter } from "../../formats/split.js";
import type { Flags } from "../command.js";
import { tuneCompiler } from "../startup/compiler.js";
import { StreamReader } from "./stream-reader.js";

type InputFlags = Pick<Flags, "inputFormat" | "maxMemory">;

/** Reading this much makes V8 start optimizing. */
const LONG_INPUT_BYTES: number = 12_000;

function latin1({ buffer, byteOffset, length }: Uint8Array): string {
  if (length > LONG_INPUT_BYTES) tuneCompiler("short");
  return Buffer.from(buffer, byteOffset, length).toString("latin1");
}

export class RecordReader extends StreamReader<InputRecord> {
  constructor(file: string, { inputFormat, maxMemory }: InputFlags = {}) {
    super(file, new ByteSplitter(file, { format: inputFormat, maxMemory }, latin1));
  }
}

/** The one record of an operand that must not hold more. */
export function readSingle(file: string, flags?: InputFlags): InputRecord {
  const reader = new RecordReader(file, flags);
  const records: InputRecord[] = [];
  try {
    for (let more = reader.next(); more && records.length < 2; more = reader.next()) records.push(...more);
  } finally {
    reader.close();
  }
  return onlyRecord(records);
}
