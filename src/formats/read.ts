/** Reading, whatever the format: a stream is cut into records of one automaton each, and each is read on its own. */
import { Fault } from "../../grammar/common/fault.js";
import { checkTime, warn } from "../core/budget/budget.js";
import { LimitError, ParseError } from "../core/errors.js";
import type { Operand } from "../core/operand.js";
import { decodeText, decoding } from "./decode.js";
import { FORMATS } from "./formats.js";
import { MAX_TEXT_MEGABYTES } from "./limits.js";
import type { InputRecord, SplitOptions, Splitter } from "./record.js";
import { FormatSplitter } from "./select-format.js";
import { locate, locating, type Warn, type Warning } from "./source.js";
import { Unpacker } from "./unpack.js";

const CHUNK_LENGTH: number = 1 << 20;

/** The items of a whole input, as they are needed. */
export function* splitWhole<Item>(
  input: string | Uint8Array,
  options: SplitOptions,
  open: (options: SplitOptions) => Splitter<Item, string>,
): Generator<Item> {
  if (typeof input === "string") {
    const splitter = open(options);
    for (let at = 0; at < input.length; at += CHUNK_LENGTH) {
      checkTime();
      yield* splitter.push(input.slice(at, at + CHUNK_LENGTH));
    }
    yield* splitter.end();
    return;
  }
  const [splitter, unpacker] = [decoding(open({ ...options, decode: decodeText })), new Unpacker(options.file)];
  for (let at = 0; at < input.length; at += CHUNK_LENGTH)
    for (const bytes of unpacker.push(input.subarray(at, at + CHUNK_LENGTH))) yield* splitter.push(bytes);
  for (const bytes of unpacker.end()) yield* splitter.push(bytes);
  yield* splitter.end();
}

/** @param file what errors call the input */
export function splitRecords(input: string | Uint8Array, file: string, format?: string): InputRecord[] {
  return [...splitWhole(input, { file, format }, (options) => new FormatSplitter(options))];
}

function tooLong(megabytes: number): LimitError {
  const limit = megabytes < MAX_TEXT_MEGABYTES ? "the memory limit" : "the limit";
  return new LimitError(`the text of the automaton is longer than ${limit} of ${megabytes} MB`, "memory");
}

export function readRecord(
  record: InputRecord,
  onWarning: (warning: Warning) => void = ({ message, location }: Warning): void => warn(message, location),
): Operand {
  const { content, start } = record;
  const warnAt: Warn = (message, offset) => onWarning({ message, location: locate(record, offset) });
  return locating(record, () => {
    if (content.kind === "refused") throw new Fault(content.reason, start);
    if (content.kind === "too long") throw tooLong(content.megabytes);
    const operand = content.operand ?? FORMATS[content.format].read?.(record, warnAt);
    if (!operand) throw new Error(`a record of ${content.format} was not read`);
    return operand;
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

/** For text that omegac wrote itself, so it drops warnings. */
export function readOne(input: string | Uint8Array, file: string = "<input>"): Operand {
  return readRecord(onlyRecord(splitRecords(input, file)), () => undefined);
}
