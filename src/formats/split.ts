/**
 * Cuts a stream into records of one automaton each, as soon as its end arrives. Only the delimiters in the table of
 * formats are known here, so a malformed automaton does not disturb the next. A format without delimiters is what an
 * input may be that holds nothing else.
 */
import { type Delimiters, PROSE, type Region } from "./delimiters.js";
import { type Detection, Detector } from "./detect-format.js";
import type { Format } from "./formats.js";
import { MAX_TEXT_MEGABYTES } from "./limits.js";
import { type InputRecord, readable, type SplitOptions, type Splitter } from "./record.js";
import { placeAfter, type Source } from "./source.js";

/** Where the scan is: within an automaton of a format, or between automata. */
interface Mode extends Region {
  readonly format?: string;
  readonly isReserved?: boolean;
}

const ENDS_IN_NAME: RegExp = /[A-Za-z_@][\w.-]*$/;
/** No token of a region is longer. */
const LONGEST_TOKEN: number = 9;
const LOOK_BEHIND: number = 64;
const LOOK_AHEAD: number = 256;

export class AutomatonSplitter implements Splitter<InputRecord, string> {
  /** The current record is `earlier` followed by `buffer`, which is scanned up to `at`. */
  private earlier: string = "";
  private buffer: string = "";
  private at: number = 0;
  private mode: Mode;
  /** The tokens of the string or comment that is open. */
  private opaque: RegExp | undefined;
  private opaqueDepth: number = 0;
  private blockDepth: number = 0;
  private place: { line: number; column: number } = { line: 1, column: 1 };
  /** The beginning of a record that has grown too long to keep. */
  private dropped: Source | undefined;
  private records: InputRecord[] = [];
  private emitted: boolean = false;
  private readonly megabytes: number;
  private readonly detector: Detector;
  private readonly prose: Mode;
  /** By their opening token. */
  private readonly modes: ReadonlyMap<string, Mode & Delimiters>;

  constructor(
    private readonly options: SplitOptions,
    private readonly formats: Readonly<Record<string, Format>>,
  ) {
    this.detector = new Detector(options, formats);
    const { delimited } = this.detector;
    const modeOf = <M extends Mode>(mode: M, mayOpen: readonly Delimiters[]): M => ({
      ...mode,
      tokens: new RegExp([mode.tokens.source, ...mayOpen.map(({ opening }) => opening)].join("|"), "g"),
    });
    this.mode = this.prose = modeOf(PROSE, delimited);
    this.modes = new Map(delimited.map((row) => [row.opening, modeOf(row, row.isReserved ? [row] : delimited)]));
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
      [this.earlier, this.buffer, this.opaque] = ["", this.earlier + this.buffer, undefined];
      const next = this.detector.restartIn(this.buffer);
      if (next < 0) break;
      this.emit(next, false);
      this.scan(true);
    }
    this.emit(this.buffer.length, false, true);
    if (!this.emitted) this.emit(0, false, true);
    return this.records.splice(0);
  }

  /** False if it had to stop at a token that may go on in the next chunk. */
  private scan(isLast: boolean): boolean {
    while (!this.detector.isOneRecord) {
      const pattern = this.opaque ?? this.mode.tokens;
      pattern.lastIndex = this.at;
      const match = pattern.exec(this.buffer);
      if (!match) break;
      const { 0: token, index } = match;
      this.at = pattern.lastIndex;
      const next = this.modes.get(token);
      if (this.opaque) this.takeOpaque(match);
      else if (!next) this.take(token, index);
      else if (!this.takeOpening(next, index, isLast)) return false;
    }
    return true;
  }

  private takeOpaque([token, nesting]: RegExpExecArray): void {
    if (nesting) this.opaqueDepth++;
    else if (token[0] !== "\\" && --this.opaqueDepth === 0) this.opaque = undefined;
  }

  private take(token: string, offset: number): void {
    const { opaque, blockStart, abort } = this.mode;
    if (token in opaque) [this.opaque, this.opaqueDepth] = [opaque[token], 1];
    else if (token === blockStart) this.blockDepth++;
    else if (blockStart ? --this.blockDepth > 0 : this.continuesName(offset)) return;
    else if (token === abort) this.cut(this.at);
    else this.emit(this.at, true);
  }

  private takeOpening(next: Mode & Delimiters, offset: number, isLast: boolean): boolean {
    if (this.continuesName(offset)) return true;
    if (!this.mode.isReserved) {
      const ahead = this.buffer.slice(offset, offset + LOOK_AHEAD);
      const startsLine = /(?:^|[\r\n])(?:\xef\xbb\xbf)?\s*$/.test(this.behind(offset));
      if (ahead.search(startsLine ? next.opensLine : next.opensAnywhere) !== 0) {
        const isClosed = this.detector.delimited.some(({ closing }) => ahead.includes(closing));
        const isSettled = isLast || ahead.length === LOOK_AHEAD || isClosed;
        if (!isSettled) this.at = offset;
        return isSettled;
      }
    }
    this.emit(offset, false);
    [this.mode, this.at, this.blockDepth] = [next, next.opening.length, 0];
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
    [this.earlier, this.at, this.mode, this.dropped] = ["", 0, this.prose, undefined];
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
    const isWholeText = content.kind === "readable" && !this.formats[content.format].delimiters;
    this.records.push({ file, text, line, column, content, start, ended: ended || isWholeText });
    this.emitted = true;
  }

  private find({ format }: Mode, text: string, isLast: boolean): Detection | undefined {
    if (format) return { content: readable(format), start: 0 };
    return isLast && !this.emitted ? this.detector.inWhole(text) : this.detector.inProse(text, isLast);
  }
}
