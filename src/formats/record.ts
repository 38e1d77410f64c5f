/** The part of an input that is one automaton, or that fails to be one. Plain data, so that it can go to a worker. */
import type { Operand } from "../core/operand.js";
import type { Source } from "./source.js";

export type Content =
  /** `format` is a name in the table of formats. A splitter that reads as it goes gives the `operand` in place of the text. */
  | { readonly kind: "readable"; readonly format: string; readonly operand?: Operand }
  | { readonly kind: "refused"; readonly reason: string }
  /** Only the beginning of the text is kept. */
  | { readonly kind: "too long"; readonly megabytes: number };

export interface InputRecord extends Source {
  readonly content: Content;
  /** The offset of the automaton, or of what is refused. */
  readonly start: number;
  /** Whether the automaton is there to its end. */
  readonly ended: boolean;
  /** What follows the `#` that ends a formula in a file. */
  readonly comment?: string;
  /** The time that it took to unpack and split the input, since the record before. */
  readonly spentMs?: number;
}

/** Cuts an input into items as its chunks arrive. It must not keep a chunk of bytes, whose buffer is reused. */
export interface Splitter<Item, Chunk = Uint8Array> {
  /** The items that this chunk completes. */
  push(chunk: Chunk): Item[];
  end(): Item[];
}

export interface SplitOptions {
  /** What errors call the input. */
  readonly file: string;
  /** Without it, the input decides. */
  readonly format?: string;
  /** Whether `format` is only for an input that neither a signature nor its name tells the format of. */
  readonly isFallback?: boolean;
  /** Megabytes. The text of a longer automaton is not kept. */
  readonly maxMemory?: number;
  /** Turns a finished piece into text, where the chunks hold a character for each byte. */
  readonly decode?: (piece: string) => string;
}

export function readable(format: string): Content {
  return { kind: "readable", format };
}
