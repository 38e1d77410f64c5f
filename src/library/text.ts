/** The functions that read and write text. */
import { UnsupportedError } from "../core/errors.js";
import { INPUT_FORMATS, type InputFormat } from "../formats/formats.js";
import { formulaRecord } from "../formats/ltl/split.js";
import { readRecord, splitRecords } from "../formats/read.js";
import { restrictedTo } from "../formats/select-format.js";
import { print } from "../operations/constructions.js";
import { automatonOf } from "../operations/operands.js";
import { drawing } from "../operations/statistics.js";
import { type Automaton, unwrap, wrap } from "./handles.js";
import { limited, type Options } from "./options.js";

export interface ParseOptions extends Options {
  /** What errors and warnings call the input. */
  readonly file?: string;
}

/** Bytes may be UTF-8, UTF-16 or Latin-1, and may be gzipped. */
export type TextOrBytes = string | ArrayBufferView | ArrayBufferLike;

export function textOrBytes(input: TextOrBytes): string | Uint8Array {
  if (typeof input === "string") return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (typeof input?.byteLength === "number") return new Uint8Array(input);
  throw new UnsupportedError("expected a string, a Uint8Array or an ArrayBuffer");
}

/** All automata of an input. The content decides its format, unless `format` does. Throws at the first malformed one. */
export function parse(input: TextOrBytes, options: ParseOptions & { readonly format?: InputFormat } = {}): Automaton[] {
  const { file = "<input>", format } = options;
  if (format !== undefined && !INPUT_FORMATS.includes(format))
    throw new UnsupportedError(`format must be one of ${INPUT_FORMATS.join(", ")}`);
  return limited(options, () =>
    splitRecords(textOrBytes(input), file, format).map((record) => wrap(readRecord(record), options)),
  );
}

/** `parse` for HOA alone: an automaton in any other format is an error. */
export function parseHoa(input: TextOrBytes, options: ParseOptions = {}): Automaton[] {
  const { file = "<input>" } = options;
  return limited(options, () =>
    splitRecords(textOrBytes(input), file).map((record) => wrap(readRecord(restrictedTo("hoa", record)))),
  );
}

/** One LTL formula, which every function takes in place of an automaton. For a file of them, `parse` has the format `ltl`. */
export function parseLtl(formula: string, options: ParseOptions = {}): Automaton {
  if (typeof formula !== "string") throw new UnsupportedError("expected the text of a formula");
  return limited(options, () => wrap(readRecord(formulaRecord(options.file ?? "<formula>", formula)), options));
}

/** With `aliases: false`, each label is a sum of products, however long. */
export function printHoa(
  automaton: Automaton,
  options: Options & { readonly oneLine?: boolean; readonly aliases?: boolean } = {},
): string {
  const { oneLine, aliases } = options;
  return limited(options, () => print(automatonOf(unwrap(automaton)), { oneLine, aliases }));
}

/** Converts to Büchi acceptance on states first, if need be. */
export function printBa(automaton: Automaton, options: Options = {}): string {
  return limited(options, () => print(automatonOf(unwrap(automaton)), { outputFormat: "ba" }));
}

export function printDot(automaton: Automaton, options: Options = {}): string {
  return limited(options, () => drawing(unwrap(automaton)));
}
