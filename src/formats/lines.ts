/** Cuts text into lines, in bounded memory. LF, CRLF and CR each end a line. */
import { ParseError } from "../core/errors.js";
import type { SplitOptions, Splitter } from "./record.js";
import { locate } from "./source.js";

const MAX_LINE_LENGTH: number = 1 << 24;

export class LineSplitter implements Splitter<string, string> {
  /** The start of the line that is not yet complete. */
  private partial: string = "";
  private count: number = 0;
  private isAfterCr: boolean = false;

  constructor(
    private readonly options: SplitOptions,
    private readonly maxLength: number = MAX_LINE_LENGTH,
  ) {}

  push(text: string): string[] {
    if (text === "") return [];
    const lines = (this.isAfterCr && text[0] === "\n" ? text.slice(1) : text).split(/\r\n?|\n/);
    this.isAfterCr = text.endsWith("\r");
    lines[0] = this.partial + lines[0];
    if (lines[0].length > this.maxLength) {
      const source = { file: this.options.file, text: lines[0], line: this.count + 1, column: 1 };
      throw new ParseError(`this line is longer than the limit of ${this.maxLength} bytes`, locate(source, 0));
    }
    this.partial = lines.pop() ?? "";
    return lines.map((line) => this.finish(line));
  }

  /** Some programs pad a file with NUL or Ctrl-Z. */
  end(): string[] {
    let end = this.partial.length;
    while (end > 0 && "\0\x1a".includes(this.partial[end - 1])) end--;
    return end === 0 ? [] : [this.finish(this.partial.slice(0, end))];
  }

  private finish(line: string): string {
    const { decode = String } = this.options;
    return decode(this.count++ === 0 ? line.replace(/^(?:\ufeff|\xef\xbb\xbf)/, "") : line);
  }
}
