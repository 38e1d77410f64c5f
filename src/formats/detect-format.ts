/**
 * Tells automata from the text that tools print around them. Such text is skipped, but whatever looks like an
 * automaton, or like the remains of one, never is: an automaton that was skipped would leave the exit code at 0.
 */
import { endOfComment } from "../../grammar/common/strings-and-comments.js";
import { COMMENT_START, type Delimiters } from "./delimiters.js";
import type { Format } from "./formats.js";
import { type Content, readable, type SplitOptions } from "./record.js";

const OTHER_FORMATS: readonly (readonly [sign: RegExp, name: string])[] = [
  [/\bD[RS]A[ \t]+v2[ \t]+explicit\b|^D[RS]A v2/m, "ltl2dstar's format"],
  [/^[ \t]*(?:\d+ \d+[ts]?\s+\d+ [01](?: -?\d+)*|0 \d+[ts]?)[ \t]*$/m, "LBTT"],
  [/^parity \d+;/m, "PGSolver's format"],
  [/^[ \t]*digraph\b[^\r\n{]*\{/m, "DOT"],
];

export interface Detection {
  readonly content: Content;
  readonly start: number;
}

function refusal(reason: string, start: number): Detection {
  return { content: { kind: "refused", reason }, start };
}

/** The text with blanks for its closed comments, and for the padding that ends some files. */
function withoutComments(text: string): string {
  let [result, at] = ["", 0];
  for (const { index } of text.includes("/*") ? text.matchAll(COMMENT_START) : []) {
    if (index < at) continue;
    const end = endOfComment(text, index);
    if (end < 0) break;
    result += text.slice(at, index) + " ".repeat(end - index);
    at = end;
  }
  return (result + text.slice(at)).replaceAll("\0", " ").replaceAll("\x1a", " ");
}

export class Detector {
  readonly delimited: readonly (Delimiters & { readonly format: string; readonly signature: string })[];
  /** Whether the user has named a format without delimiters. */
  readonly isOneRecord: boolean;
  /** The formats that the whole input may be in. There are none if the user has named one. */
  private readonly candidates: readonly (readonly [name: string, row: Format])[];

  constructor(
    private readonly options: SplitOptions,
    private readonly formats: Readonly<Record<string, Format>>,
  ) {
    const rows = Object.entries(formats);
    this.delimited = rows.flatMap(([format, { delimiters, signature = "" }]) =>
      delimiters ? { ...delimiters, format, signature } : [],
    );
    this.isOneRecord = options.format !== undefined && !formats[options.format].delimiters;
    this.candidates = options.format ? [] : rows.filter(([, row]) => row.looksLike);
  }

  /** The offset of the first automaton that starts a later line, or -1. */
  restartIn(text: string): number {
    const starts = this.delimited.map(({ isReserved, opening, opensLine }) =>
      isReserved ? opening : opensLine.source,
    );
    return text.search(`(?<=[\\r\\n])(?:${starts.join("|")})`);
  }

  /** What is to be reported of the text before, between or after automata, if anything. */
  inProse(text: string, isLast: boolean): Detection | undefined {
    if (text.trim() === "") return undefined;
    const bare = withoutComments(text);
    const cut = isLast ? this.delimited.map(({ cutShort }) => bare.search(cutShort)).find((at) => at >= 0) : undefined;
    return this.automatonIn(bare) ?? (cut === undefined ? undefined : refusal("the automaton is cut short", cut));
  }

  /** What an input is in which no automaton opens. */
  inWhole(text: string): Detection {
    const { file, format } = this.options;
    if (format && this.isOneRecord) return { content: readable(format), start: 0 };
    const bare = withoutComments(text);
    const first = bare.search(/\S/);
    if (first < 0) return refusal("expected 'HOA:', but the input holds no automaton", text.length);
    const whole = ([name]: readonly [string, Format]): Detection => ({
      content: readable(name),
      start: text.search(/\S/),
    });
    const evident = this.delimited.some(({ remains }) => remains.test(bare)) ? undefined : this.lookalike(text, false);
    const found = evident ? whole(evident) : this.inProse(text, true);
    if (found) return found;
    if (format) return refusal(`expected '${this.formats[format].signature}'`, first);
    // A BA file without transitions is just a line of text, so only its name can tell.
    const named = this.candidates.find(([, { extension }]) => extension?.test(file.replace(/\.gz$/i, "")));
    if (named) return whole(named);
    const [name, { title }] = this.lookalike(bare, true) ?? this.candidates[0];
    return refusal(`expected 'HOA:', a never claim or BA; if this is ${title}, give --input-format ${name}`, first);
  }

  private lookalike(text: string, needsNaming: boolean): readonly [string, Format] | undefined {
    return this.candidates.find(([, row]) => Boolean(row.needsNaming) === needsNaming && row.looksLike?.(text));
  }

  private automatonIn(text: string): Detection | undefined {
    for (const [sign, name] of OTHER_FORMATS) {
      const at = text.search(sign);
      if (at >= 0) return refusal(`this is ${name}, which omegac does not read; autfilt converts most formats`, at);
    }
    const first = text.search(/\S/);
    for (const { remains, signature, format, opening, isReserved } of this.delimited) {
      const at = text.search(remains);
      if (at < 0) continue;
      const start = isReserved ? text.lastIndexOf(opening, at) : -1;
      return start >= 0 ? { content: readable(format), start } : refusal(`expected '${signature}'`, first);
    }
    if (text.startsWith("/*", first)) return refusal("this comment is never closed", first);
    const title = this.lookalike(text, false)?.[1].title;
    if (!title) return undefined;
    return refusal(
      `this looks like ${title}, which must be alone in its file; if it is other text, give --input-format`,
      first,
    );
  }
}
