/** Reads a UTF-8 file line by line, in bounded memory. */

import { spend } from "../../core/budget/budget.js";
import { ParseError } from "../../core/errors.js";
import { locate } from "../../formats/source.js";
import { type Splitter, StreamReader } from "./stream-reader.js";

const WORK_PER_CHUNK: number = 1 << 16;
const MAX_LINE_BYTES: number = 1 << 24;
const LINE_FEED: number = 10;

/** Cuts chunks of bytes into lines. LF or CRLF ends a line, and a byte-order mark is dropped. */
export class LineSplitter implements Splitter<string> {
  /** The start of the line that is not yet complete. */
  private pieces: Buffer[] = [];
  private length: number = 0;
  private line: number = 1;

  constructor(private readonly file: string) {}

  push(chunk: Uint8Array): string[] {
    const last = chunk.lastIndexOf(LINE_FEED);
    if (this.length + (last < 0 ? chunk.length : chunk.indexOf(LINE_FEED)) > MAX_LINE_BYTES) {
      const source = { file: this.file, text: this.pieces[0].toString(), line: this.line, column: 1 };
      throw new ParseError(`this line is longer than the limit of ${MAX_LINE_BYTES} bytes`, locate(source, 0));
    }
    const lines = last < 0 ? [] : this.cut(chunk.subarray(0, last));
    if (last + 1 < chunk.length) this.pieces.push(Buffer.from(chunk.subarray(last + 1)));
    this.length += chunk.length - last - 1;
    return lines;
  }

  end(): string[] {
    return this.length === 0 ? [] : this.cut(new Uint8Array());
  }

  private cut(rest: Uint8Array): string[] {
    const text = Buffer.concat([...this.pieces, rest]).toString();
    const lines = (this.line === 1 ? text.replace(/^\ufeff/, "") : text).split("\n");
    [this.pieces, this.length] = [[], 0];
    this.line += lines.length;
    return lines.map((line) => (line.endsWith("\r") ? line.slice(0, -1) : line));
  }
}

export function* readLines(file: string): Generator<string> {
  const reader = new StreamReader(file, new LineSplitter(file));
  try {
    for (let lines = reader.next(); lines; lines = reader.next()) {
      spend(WORK_PER_CHUNK);
      yield* lines;
    }
  } finally {
    reader.close();
  }
}
