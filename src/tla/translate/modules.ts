/**
 * The texts of the user's modules, and their copies with generated definitions.
 *
 * The meaning of a list of `/\` or `\/` depends on its columns, so text that is cut out gets lines of its own and keeps
 * its columns. Each such line carries its number until the copy is written, which leads TLC's places back to the user's.
 */
import type { Point } from "../../../grammar/tla/messages.js";
import { type Location, ParseError, UnsupportedError } from "../../core/errors.js";
import { locate } from "../../formats/source.js";
import type { Span } from "./tree.js";

export interface ModuleText {
  /** What messages call its file. */
  readonly file: string;
  readonly text: string;
}

/** Text to put in after the last character of a span. */
export interface Insertion {
  readonly after: Span;
  readonly text: string;
}

/** All generated names start with this. */
export const GENERATED: string = "omegac_";

const TAB_WIDTH: number = 8;
const NUMBERED_LINE: RegExp = /^\0(\d+)\0/;

function withoutTabs(line: string): string {
  let added = 0;
  return line.replace(/\t/g, (_, at: number) => {
    const width = TAB_WIDTH - ((at + added) % TAB_WIDTH);
    added += width - 1;
    return " ".repeat(width);
  });
}

/** TLC also finds modules that follow the first one in its file. Blank lines keep each at its place in that file. */
export function furtherModules(text: string): Map<string, string> {
  const found = new Map<string, string>();
  const end = text.search(/^====/m);
  for (const match of text.matchAll(/^-{4,}\s*MODULE\s+(\w+)\s*-{3,}[\s\S]*?^====.*/gm))
    if (match.index > end) found.set(match[1], text.slice(0, match.index).replace(/[^\r\n]/g, "") + match[0]);
  return found;
}

export class Modules {
  private readonly lines: Map<string, readonly string[]> = new Map();
  private readonly insertions: Map<string, Insertion[]> = new Map();
  /** For each copy, the user's line that each of its lines comes from, or 0. */
  private readonly origins: Map<string, readonly number[]> = new Map();

  constructor(private readonly find: (module: string) => ModuleText | undefined) {}

  /** Undefined for a module in a jar file. */
  locate({ module, line, column }: Point): Location | undefined {
    const { file, text } = this.find(module) ?? {};
    if (file === undefined || text === undefined) return undefined;
    const own = text.split(/\r\n?|\n/, line)[line - 1] ?? "";
    let offset = Math.min(column - 1, own.length);
    while (offset > 0 && withoutTabs(own.slice(0, offset)).length >= column) offset--;
    return locate({ file, text: own, line, column: 1 }, offset);
  }

  refusal(message: string, place: Point | undefined): Error {
    const location = place && this.locate(place);
    return location ? new ParseError(message, location) : new UnsupportedError(message);
  }

  /** The user's place for one in a copy. Undefined for generated text. */
  original(place: Point): Point | undefined {
    const line = this.origins.get(place.module)?.[place.line - 1] ?? place.line;
    return line > 0 ? { ...place, line } : undefined;
  }

  /** For messages: on one line, and without comments. */
  words(span: Span): string {
    return this.piece(span)
      .join("\n")
      .replace(/("(?:[^"\\]|\\.)*")|\\\*.*|\(\*[\s\S]*?\*\)/g, (_, string?: string) => string ?? " ")
      .replace(/\s+/g, " ")
      .trim();
  }

  cut(span: Span, insertions: readonly Insertion[] = []): string {
    const numbered = (part: Span): string =>
      `\n${this.piece(part)
        .map((text, i) => `\0${part.line + i}\0${text}\n`)
        .join("")}`;
    let [text, rest] = ["", span];
    for (const { after, text: inserted } of insertions.toSorted(
      (a, b) => a.after.lastLine - b.after.lastLine || a.after.lastColumn - b.after.lastColumn,
    )) {
      text += numbered({ ...rest, lastLine: after.lastLine, lastColumn: after.lastColumn }) + inserted;
      rest = { ...rest, line: after.lastLine, column: after.lastColumn + 1 };
    }
    return text + numbered(rest);
  }

  insert(insertion: Insertion): void {
    const { module } = insertion.after;
    if (!this.insertions.get(module)?.push(insertion)) this.insertions.set(module, [insertion]);
  }

  /** Puts text in before the line that closes a module. */
  append(module: Span, text: string): void {
    const closing = this.linesOf(module.module)[module.lastLine - 1].slice(0, module.lastColumn);
    this.insert({ after: { ...module, lastColumn: closing.replace(/=+$/, "").length }, text });
  }

  /** The text of each module that has got insertions, by its name. */
  copies(): Map<string, string> {
    const copies = new Map<string, string>();
    for (const [module, insertions] of this.insertions) {
      const whole = { module, line: 1, column: 1, lastLine: this.linesOf(module).length, lastColumn: Infinity };
      const lines = this.cut(whole, insertions).split("\n");
      this.origins.set(
        module,
        lines.map((line) => Number(NUMBERED_LINE.exec(line)?.[1] ?? 0)),
      );
      copies.set(module, lines.map((line) => line.replace(NUMBERED_LINE, "")).join("\n"));
    }
    return copies;
  }

  private piece({ module, line, column, lastLine, lastColumn }: Span): string[] {
    const lines = this.linesOf(module).slice(line - 1, lastLine);
    lines[lines.length - 1] = lines[lines.length - 1].slice(0, lastColumn);
    lines[0] = lines[0].slice(column - 1).padStart(lines[0].length);
    return lines;
  }

  private linesOf(module: string): readonly string[] {
    const known = this.lines.get(module);
    if (known) return known;
    const text = this.find(module)?.text;
    if (text === undefined)
      throw new UnsupportedError(
        `a temporal formula comes from the module ${module}, which is in a jar file; put ${module}.tla beside your own`,
      );
    const lines = text.split(/\r\n?|\n/).map(withoutTabs);
    this.lines.set(module, lines);
    return lines;
  }
}
