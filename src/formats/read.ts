/** Reading, whatever the format: a stream is cut into records of one automaton each, and each is read on its own. */
import { Fault } from "../../grammar/common/fault.js";
import type { Automaton } from "../core/automata/automaton.js";
import { LimitError, ParseError } from "../core/errors.js";
import { readBa } from "./ba/read.js";
import { readHoa } from "./hoa/read.js";
import { MAX_TEXT_MEGABYTES } from "./limits.js";
import { readNever } from "./never/read.js";
import type { InputFormat, InputRecord } from "./record.js";
import { locate, locating, type Warn, type Warning } from "./source.js";
import { ByteSplitter, TextSplitter } from "./split.js";

export type { InputRecord };

const CHUNK_BYTES: number = 1 << 20;

/** @param file what errors call the input */
export function splitRecords(input: string | Uint8Array, file: string, format?: InputFormat): InputRecord[] {
  if (typeof input === "string") {
    const splitter = new TextSplitter(file, { format });
    return [...splitter.push(input), ...splitter.end()];
  }
  const splitter = new ByteSplitter(file, { format });
  const records: InputRecord[][] = [];
  for (let at = 0; at < input.length; at += CHUNK_BYTES)
    records.push(splitter.push(input.subarray(at, at + CHUNK_BYTES)));
  return [...records.flat(), ...splitter.end()];
}

function tooLong(megabytes: number): LimitError {
  const limit = megabytes < MAX_TEXT_MEGABYTES ? "the memory limit" : "the limit";
  return new LimitError(`the text of the automaton is longer than ${limit} of ${megabytes} MB`, "memory");
}

export function readRecord(record: InputRecord, onWarning?: (warning: Warning) => void): Automaton {
  const { content, text, start } = record;
  const warn: Warn = (message, offset) => onWarning?.({ message, location: locate(record, offset) });
  return locating(record, () => {
    if (content.kind === "refused") throw new Fault(content.reason, start);
    if (content.kind === "too long") throw tooLong(content.megabytes);
    if (content.kind === "hoa") return readHoa(record, warn);
    return content.kind === "ba" ? readBa(text, warn) : readNever(text);
  });
}

/** The one record of an input that must not hold more. */
export function onlyRecord(records: readonly InputRecord[]): InputRecord {
  // A record that is no whole automaton has a better error of its own.
  const broken = records.find(({ content, ended }) => content.kind === "refused" || !ended);
  if (broken || records.length === 1) return broken ?? records[0];
  throw new ParseError(
    "this operand must hold one automaton, and here is a second",
    locate(records[1], records[1].start),
  );
}

export function readOne(input: string | Uint8Array, file: string = "<input>"): Automaton {
  return readRecord(onlyRecord(splitRecords(input, file)));
}
