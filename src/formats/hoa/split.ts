/**
 * Cuts a stream into records of one automaton each, as soon as its `--END--` arrives. Only strings, comments and the
 * tokens that delimit an automaton are known here, so a malformed automaton does not disturb the next.
 */
import { endOfComment } from "../../../grammar/opaque.js";
import { placeAfter, type Source } from "../source.js";
import { ByteDecoder, decodeText } from "./decode.js";

/** An automaton with whatever stands before it, or text that fails to be one. */
export interface HoaRecord extends Source {
  /** The offset of `HOA:`, or -1. */
  readonly start: number;
  /** Whether it ends in `--END--`. */
  readonly ended: boolean;
}

/** Text above `HOA:` is free, so a quote there opens nothing, and a comment has to stand apart. */
const BEFORE: RegExp = /HOA:|--END--|--ABORT--|(?<![\w./*-])\/\*|(?<=\*\/)\/\*/g;
const INSIDE: RegExp = /"|\/\*|--END--|--ABORT--|HOA:/g;
const IN_STRING: RegExp = /\\.|"/gs;
const IN_COMMENT: RegExp = /\/\*|\*\//g;
const ENDS_IN_NAME: RegExp = /[A-Za-z_@][\w.-]*$/;
const LONGEST_TOKEN: number = "--ABORT--".length;
const LOOK_BEHIND: number = 64;

/** The offset of the first thing that is no space, comment, byte-order mark or end-of-file padding. */
export function skipBlank(text: string): number {
  let at = 0;
  for (;;) {
    while (at < text.length && (/\s/.test(text[at]) || text[at] === "\0" || text[at] === "\x1a")) at++;
    const end = text.startsWith("/*", at) ? endOfComment(text, at) : -1;
    if (end < 0) return at;
    at = end;
  }
}

class TextSplitter {
  /** The current record is `earlier` followed by `buffer`, which is scanned up to `at`. */
  private earlier: string = "";
  private buffer: string = "";
  private at: number = 0;
  private start: number = -1;
  private inString: boolean = false;
  private commentDepth: number = 0;
  private line: number = 1;
  private column: number = 1;
  private emitted: boolean = false;

  constructor(
    private readonly file: string,
    private readonly decode: (text: string) => string = (text) => text,
  ) {}

  /** The records that this text completes. Aborted automata are dropped. */
  push(text: string): HoaRecord[] {
    const records: HoaRecord[] = [];
    this.buffer += text;
    for (let token = this.nextToken(); token !== undefined; token = this.nextToken()) this.take(token, records);
    this.at = Math.max(this.at, this.buffer.length - LONGEST_TOKEN + 1);
    const settled = Math.max(0, this.at - LOOK_BEHIND);
    this.earlier += this.buffer.slice(0, settled);
    this.buffer = this.buffer.slice(settled);
    this.at -= settled;
    this.emitted ||= records.length > 0;
    return records;
  }

  /** What is left at the end of the input. An input without any automaton gives one record, to be refused. */
  end(): HoaRecord[] {
    const records: HoaRecord[][] = [];
    while (this.inString || this.commentDepth > 0) {
      // An unclosed string or comment has swallowed the rest. Give back the automata that start on a line of their own.
      const text = this.earlier + this.buffer;
      const next = text.indexOf("\nHOA:", this.start + 1) + 1;
      if (next === 0) break;
      [this.earlier, this.buffer, this.inString, this.commentDepth] = ["", text.slice(0, next), false, 0];
      this.emitted = true;
      records.push([this.cut(next, false)], this.push(text.slice(next)));
    }
    const rest = this.cut(this.buffer.length, false);
    if (!this.emitted || skipBlank(rest.text) < rest.text.length) records.push([rest]);
    return records.flat();
  }

  private nextToken(): string | undefined {
    const outer = this.start < 0 ? BEFORE : INSIDE;
    const pattern = this.inString ? IN_STRING : this.commentDepth > 0 ? IN_COMMENT : outer;
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.buffer);
    if (match) this.at = pattern.lastIndex;
    return match?.[0];
  }

  private take(token: string, records: HoaRecord[]): void {
    const offset = this.at - token.length;
    if (token === '"') this.inString = !this.inString;
    else if (token === "/*") this.commentDepth++;
    else if (token === "*/") this.commentDepth--;
    else if (this.inString || this.continuesName(offset)) return;
    else if (token === "--END--") records.push(this.cut(this.at, true));
    else if (token === "--ABORT--") this.cut(this.at, false);
    else if (this.start >= 0) records.push(this.cut(offset, false));
    else this.start = this.earlier.length + offset;
  }

  private continuesName(offset: number): boolean {
    if (!/[\w.@-]/.test(this.buffer.charAt(offset - 1))) return false;
    return ENDS_IN_NAME.test(
      this.buffer.slice(Math.max(0, offset - LOOK_BEHIND / 2), offset).replace(/.*--BODY--/, ""),
    );
  }

  private cut(end: number, ended: boolean): HoaRecord {
    const raw = this.earlier + this.buffer.slice(0, end);
    const split = this.start < 0 ? raw.length : this.start;
    const above = this.decode(raw.slice(0, split)).replace(/^(\ufeff|\xef\xbb\xbf)/, "");
    const text = above + this.decode(raw.slice(split));
    const { file, line, column } = this;
    const record = { file, text, line, column, start: this.start < 0 ? -1 : above.length, ended };
    ({ line: this.line, column: this.column } = placeAfter(text, line, column));
    [this.earlier, this.buffer, this.at, this.start] = ["", this.buffer.slice(end), 0, -1];
    return record;
  }
}

/** A `TextSplitter` for bytes in any supported encoding. */
export class ByteSplitter {
  private readonly decoder: ByteDecoder = new ByteDecoder();
  private readonly splitter: TextSplitter;

  constructor(file: string) {
    this.splitter = new TextSplitter(file, decodeText);
  }

  push(bytes: Uint8Array): HoaRecord[] {
    return this.splitter.push(this.decoder.push(bytes));
  }

  end(): HoaRecord[] {
    return [...this.splitter.push(this.decoder.end()), ...this.splitter.end()];
  }
}

export function splitHoa(input: string | Uint8Array, file: string): HoaRecord[] {
  if (typeof input === "string") {
    const splitter = new TextSplitter(file);
    return [...splitter.push(input), ...splitter.end()];
  }
  const splitter = new ByteSplitter(file);
  return [...splitter.push(input), ...splitter.end()];
}
