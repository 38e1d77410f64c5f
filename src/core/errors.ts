/** A place in a text. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The line, cut around the place. */
  readonly excerpt: string;
  /** The index of the place in `excerpt`. */
  readonly caret: number;
}

/** A warning or a note. */
export interface Remark {
  readonly severity: "warning" | "note";
  readonly message: string;
  readonly location?: Location;
}

/** The base of every error that omegac throws on purpose. */
export class OmegacError extends Error {
  override readonly name: string = "OmegacError";
}

/** Malformed HOA or a malformed word. */
export class ParseError extends OmegacError {
  override readonly name: string = "ParseError";
  constructor(
    message: string,
    readonly location: Location,
  ) {
    super(message);
  }
}

/** Well-formed input, or an option, that the operation does not take. */
export class UnsupportedError extends OmegacError {
  override readonly name: string = "UnsupportedError";
}

/** A limit was reached, so the answer is unknown. */
export class LimitError extends OmegacError {
  override readonly name: string = "LimitError";
  constructor(
    message: string,
    readonly limit: "states" | "time" | "memory",
  ) {
    super(message);
  }
}
