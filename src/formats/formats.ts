/** The table of input formats. A row here is an `--input-format` of the command line and a `format` of the library. */
import { looksLikeBa } from "../../grammar/ba/lines.js";
import { DUMP_SIGNATURE } from "../../grammar/tlc/dump.js";
import type { Operand } from "../core/operand.js";
import { readBa } from "./ba/read.js";
import { type Delimiters, HOA_DELIMITERS, NEVER_DELIMITERS } from "./delimiters.js";
import { readHoa } from "./hoa/read.js";
import { readLtl } from "./ltl/read.js";
import { LOOKS_LIKE_FORMULA, splitFormulas } from "./ltl/split.js";
import { readNever } from "./never/read.js";
import type { InputRecord, SplitOptions, Splitter } from "./record.js";
import type { Warn } from "./source.js";
import { AutomatonSplitter } from "./split.js";
import { DumpSplitter } from "./tlc/split.js";

export interface Format {
  /** What messages call an input in this format. */
  readonly title: string;
  /** The text that such an input starts with, after blanks. */
  readonly signature?: string;
  /** The ending of a file name that selects the format, unless the text starts with a signature. */
  readonly extension?: RegExp;
  /** Whether only the user can tell that a text is in this format. */
  readonly needsNaming?: boolean;
  /** For a format whose automata may stand between other text. */
  readonly delimiters?: Delimiters;
  /** For any other without a signature: whether a whole text is in it, or with `needsNaming`, may be. */
  looksLike?(text: string): boolean;
  /** Cuts the text into records, which name their format. */
  split(options: SplitOptions): Splitter<InputRecord, string>;
  /** Throws a `Fault` with an offset into the record's text. None is needed if the splitter reads as it goes. */
  read?(record: InputRecord, warn: Warn): Operand;
}

/** These formats may stand between other text, so one splitter looks for all of them. It also takes unknown input. */
export const splitAutomata: Format["split"] = (options) => new AutomatonSplitter(options, FORMATS);

const ROWS = {
  hoa: { title: "HOA", signature: "HOA:", delimiters: HOA_DELIMITERS, split: splitAutomata, read: readHoa },
  never: {
    title: "a never claim",
    signature: "never {",
    delimiters: NEVER_DELIMITERS,
    split: splitAutomata,
    read: ({ text }) => readNever(text),
  },
  ba: {
    title: "BA",
    extension: /\.ba$/i,
    looksLike: looksLikeBa,
    split: splitAutomata,
    read: ({ text }, warn) => readBa(text, warn),
  },
  ltl: {
    title: "LTL",
    extension: /\.ltl$/i,
    needsNaming: true,
    looksLike: (text) => LOOKS_LIKE_FORMULA.test(text),
    split: splitFormulas,
    read: readLtl,
  },
  tlc: { title: "a dump of TLC", signature: DUMP_SIGNATURE, split: (options) => new DumpSplitter(options) },
} as const satisfies Record<string, Format>;

export type InputFormat = keyof typeof ROWS;

export const FORMATS: Readonly<Record<string, Format>> = ROWS;

export const INPUT_FORMATS: readonly InputFormat[] = Object.keys(ROWS) as InputFormat[];
