/** The table of input formats. A row here is an `--input-format` of the command line and a `format` of the library. */
import type { Operand } from "../core/operand.js";
import { readBa } from "./ba/read.js";
import { readHoa } from "./hoa/read.js";
import { readNever } from "./never/read.js";
import type { InputRecord, SplitOptions, Splitter } from "./record.js";
import type { Warn } from "./source.js";
import { AutomatonSplitter } from "./split.js";

export interface Format {
  /** What messages call an input in this format. */
  readonly title: string;
  /** The text that such an input starts with, after blanks. */
  readonly signature?: string;
  /** The ending of a file name that selects the format, unless the text starts with a signature. */
  readonly extension?: RegExp;
  /** Cuts the text into records, which name their format. */
  split(options: SplitOptions): Splitter<InputRecord, string>;
  /** Throws a `Fault` with an offset into the record's text. */
  read(record: InputRecord, warn: Warn): Operand;
}

/** These formats may stand between other text, so one splitter looks for all of them. It also takes unknown input. */
export const splitAutomata: Format["split"] = (options) => new AutomatonSplitter(options);

const ROWS = {
  hoa: { title: "HOA", signature: "HOA:", split: splitAutomata, read: readHoa },
  never: { title: "a never claim", signature: "never {", split: splitAutomata, read: ({ text }) => readNever(text) },
  ba: { title: "BA", split: splitAutomata, read: ({ text }, warn) => readBa(text, warn) },
} as const satisfies Record<string, Format>;

export type InputFormat = keyof typeof ROWS;

export const FORMATS: Readonly<Record<string, Format>> = ROWS;

export const INPUT_FORMATS: readonly InputFormat[] = Object.keys(ROWS) as InputFormat[];
