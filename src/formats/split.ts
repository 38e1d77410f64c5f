/**
 * Cuts a stream into records of one automaton each, as soon as its end arrives. Only strings, comments and the tokens
 * that delimit an automaton are known here, so a malformed automaton does not disturb the next. BA has no delimiters:
 * it is what an input may be that holds nothing else.
 */
import { COMMENT_START, type Detection, findInProse, findInWhole, opensAutomaton } from "./detect-format.js";
import { MAX_TEXT_MEGABYTES } from "./limits.js";
import { type InputRecord, readable, type SplitOptions, type Splitter } from "./record.js";
import { placeAfter, type Source } from "./source.js";

const TOKENS: Readonly<Record<"prose" | "hoa" | "never", RegExp>> = {
  prose: new RegExp(`HOA:|\\bnever|--END--|${COMMENT_START.source}`, "g"),
  hoa: /"|\/\*|--END--|--ABORT--|HOA:/g,
  never: /[{}]|\/[*/]|HOA:|\bnever/g,
};
const IN_STRING: RegExp = /\\.|"/gs;
const IN_COMMENT: RegExp = /\/\*|\*\//g;
const IN_C_COMMENT: RegExp = /\*\//g;
const IN_LINE_COMMENT: RegExp = /[\r\n]/g;
const RESTART: RegExp = /(?<=[\r\n])(?:HOA:|never\s*\{)/g;
const ENDS_IN_NAME: RegExp = /[A-Za-z_@][\w.-]*$/;
const LONGEST_TOKEN: number = "--ABORT--".length;
const LOOK_BEHIND: number = 64;
const LOOK_AHEAD: number = 256;

export class AutomatonSplitter implements Splitter<InputRecord, string> {
  /** The current record is `earlier` followed by `buffer`, which is scanned up to `at`. */
  private earlier: string = "";
  private buffer: string = "";
  private at: number = 0;
  private mode: keyof typeof TOKENS = "prose";
  /** The tokens of the string or comment that is open. */
  private opaque: RegExp | undefined;
  private commentDepth: number = 0;
  private braceDepth: number = 0;
  private place: { line: number; column: number } = { line: 1, column: 1 };
  /** The beginning of a record that has grown too long to keep. */
  private dropped: Source | undefined;
  private records: InputRecord[] = [];
  private emitted: boolean = false;
  private readonly megabytes: number;

  constructor(private readonly options: SplitOptions) {
    this.megabytes = Math.min(MAX_TEXT_MEGABYTES, options.maxMemory ?? Infinity);
  }

  /** The records that this text completes. Aborted automata are dropped. */
  push(text: string): InputRecord[] {
    this.buffer += text;
    if (this.scan(false)) this.at = Math.max(this.at, this.buffer.length - LONGEST_TOKEN + 1);
    let settled = Math.max(0, this.at - LOOK_BEHIND);
    if (this.buffer[settled - 1] === "\r") settled--;
    this.earlier += this.buffer.slice(0, settled);
    this.buffer = this.buffer.slice(settled);
    this.at -= settled;
    if (this.earlier.length > (this.dropped ? 0 : this.megabytes * 2 ** 20)) this.drop();
    return this.records.splice(0);
  }

  /** What is left at the end of the input. An input without any automaton gives one record, to be refused. */
  end(): InputRecord[] {
    this.scan(true);
    while (this.opaque) {
      // An unclosed string or comment has swallowed the rest. Give back the automata that start on a line of their own.
      [this.earlier, this.buffer, this.opaque, this.commentDepth] = ["", this.earlier + this.buffer, undefined, 0];
      RESTART.lastIndex = 1;
      const next = RESTART.exec(this.buffer);
      if (!next) break;
      this.emit(next.index, false);
      this.scan(true);
    }
    this.emit(this.buffer.length, false, true);
    if (!this.emitted) this.emit(0, false, true);
    return this.records.splice(0);
  }

  /** False if it had to stop at a token that may go on in the next chunk. */
  private scan(isLast: boolean): boolean {
    while (this.options.format !== "ba") {
      const pattern = this.opaque ?? TOKENS[this.mode];
      pattern.lastIndex = this.at;
      const match = pattern.exec(this.buffer);
      if (!match) break;
      const { 0: token, index } = match;
      this.at = pattern.lastIndex;
      if (this.opaque) this.takeOpaque(token);
      else if (token !== "HOA:" && token !== "never") this.take(token, index);
      else if (!this.takeOpening(token, index, isLast)) return false;
    }
    return true;
  }

  private takeOpaque(token: string): void {
    if (this.opaque === IN_COMMENT) this.commentDepth += token === "/*" ? 1 : -1;
    if (this.commentDepth === 0 && token[0] !== "\\") this.opaque = undefined;
  }

  private take(token: string, offset: number): void {
    if (token === '"') this.opaque = IN_STRING;
    else if (token === "//") this.opaque = IN_LINE_COMMENT;
    else if (token === "/*" && this.mode === "never") this.opaque = IN_C_COMMENT;
    else if (token === "/*") [this.opaque, this.commentDepth] = [IN_COMMENT, 1];
    else if (token === "{") this.braceDepth++;
    else if (token === "}" ? --this.braceDepth > 0 : this.continuesName(offset)) return;
    else if (token === "--ABORT--") this.cut(this.at);
    else this.emit(this.at, true);
  }

  private takeOpening(token: string, offset: number, isLast: boolean): boolean {
    if (this.continuesName(offset)) return true;
    if (this.mode !== "hoa") {
      const ahead = this.buffer.slice(offset, offset + LOOK_AHEAD);
      if (!opensAutomaton(ahead, /(?:^|[\r\n])(?:\xef\xbb\xbf)?\s*$/.test(this.behind(offset)))) {
        const isSettled = isLast || ahead.length === LOOK_AHEAD || /--END--|\}/.test(ahead);
        if (!isSettled) this.at = offset;
        return isSettled;
      }
    }
    this.emit(offset, false);
    [this.mode, this.at, this.braceDepth] = [token === "never" ? "never" : "hoa", token.length, 0];
    return true;
  }

  private behind(offset: number): string {
    return this.buffer.slice(Math.max(0, offset - LOOK_BEHIND / 2), offset);
  }

  private continuesName(offset: number): boolean {
    if (!/[\w.@-]/.test(this.buffer.charAt(offset - 1))) return false;
    return ENDS_IN_NAME.test(this.behind(offset).replace(/.*--BODY--/, ""));
  }

  /** Counts the lines of `earlier`, and lets it go. */
  private drop(): void {
    const { place, earlier } = this;
    this.dropped ??= { file: this.options.file, ...place, text: "" };
    this.place = placeAfter(earlier, place.line, place.column);
    this.earlier = "";
  }

  private cut(end: number): Source {
    const raw = this.earlier + this.buffer.slice(0, end);
    const { file, decode = String } = this.options;
    const text = decode(raw.replace(/^(?:\ufeff|\xef\xbb\xbf)/, ""));
    const { line, column } = this.place;
    const source = this.dropped ?? { file, text, line, column };
    this.place = placeAfter(text, line, column);
    this.buffer = this.buffer.slice(end);
    [this.earlier, this.at, this.mode, this.dropped] = ["", 0, "prose", undefined];
    return source;
  }

  private emit(end: number, ended: boolean, isLast: boolean = false): void {
    const { mode, dropped, megabytes } = this;
    const { file, text, line, column } = this.cut(end);
    const found: Detection | undefined = dropped
      ? { content: { kind: "too long", megabytes }, start: 0 }
      : this.find(mode, text, isLast);
    if (!found) return;
    const { content, start } = found;
    const isWholeText = content.kind === "readable" && content.format === "ba";
    this.records.push({ file, text, line, column, content, start, ended: ended || isWholeText });
    this.emitted = true;
  }

  private find(mode: keyof typeof TOKENS, text: string, isLast: boolean): Detection | undefined {
    const { format } = this.options;
    if (format === "ba") return { content: readable("ba"), start: 0 };
    if (mode === "prose")
      return isLast && !this.emitted ? findInWhole(text, this.options.file, format) : findInProse(text, isLast, format);
    return { content: readable(mode), start: 0 };
  }
}
