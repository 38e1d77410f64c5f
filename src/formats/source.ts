/** Pieces of input text that know where they came from. */
import { Fault } from "../../grammar/common/fault.js";
import { type Location, ParseError } from "../core/errors.js";

export interface Source {
  readonly file: string;
  readonly text: string;
  /** The place of the first character. */
  readonly line: number;
  readonly column: number;
}

export interface Warning {
  readonly message: string;
  readonly location: Location;
}

export type Warn = (message: string, offset: number) => void;

const EXCERPT_RADIUS: number = 60;

/** The place just after `text`, for a text that starts at the given place. LF, CRLF and CR each end a line. */
export function placeAfter(text: string, line: number, column: number): { line: number; column: number } {
  const plain = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  let breaks = 0;
  for (let at = plain.indexOf("\n"); at >= 0; at = plain.indexOf("\n", at + 1)) breaks++;
  return { line: line + breaks, column: breaks === 0 ? column + plain.length : plain.length - plain.lastIndexOf("\n") };
}

export function locate({ file, text, line, column }: Source, offset: number): Location {
  const before =
    text
      .slice(Math.max(0, offset - EXCERPT_RADIUS - 1), offset)
      .split(/[\r\n]/)
      .at(-1) ?? "";
  const after = text.slice(offset, offset + EXCERPT_RADIUS + 1).split(/[\r\n]/)[0];
  const head = before.length > EXCERPT_RADIUS ? `...${before.slice(1)}` : before;
  const tail = after.length > EXCERPT_RADIUS ? `${after.slice(0, -1)}...` : after;
  return { file, ...placeAfter(text.slice(0, offset), line, column), excerpt: head + tail, caret: head.length };
}

/** Turns the faults of `work`, which are offsets into the source, into located errors. */
export function locating<T>(source: Source, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Fault ? new ParseError(error.message, locate(source, error.offset)) : error;
  }
}
