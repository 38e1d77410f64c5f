/**
 * Tells automata from the text that tools print around them. Such text is skipped, but whatever looks like an
 * automaton, or like the remains of one, never is: an automaton that was skipped would leave the exit code at 0.
 */
import { looksLikeBa } from "../../grammar/ba/lines.js";
import { endOfComment } from "../../grammar/common/strings-and-comments.js";
import { type Content, readable } from "./record.js";

/** Between automata a comment has to stand apart, as `dir/*` opens none. */
export const COMMENT_START: RegExp = /(?<![\w./*-])\/\*|(?<=\*\/)\/\*/g;

const OPENS_LINE: RegExp = /^(?:HOA:\s*(?:v\d|\/\*)|never\s*(?:\/\*|\{)|never[ \t]+\w+\s*\{)/;
const OPENS_ANYWHERE: RegExp =
  /^(?:HOA:\s*(?:\/\*|v\d[\w.-]*\s*(?:\/\*|\s(?!HOA:)[\w.-]+:))|never\s*\{\s*(?:\/\*|\w+:))/;

/**
 * Whether a text that begins with `HOA:` or `never` is an automaton. Once this is true of a text, it is true of every
 * longer one.
 */
export function opensAutomaton(text: string, startsLine: boolean): boolean {
  return (startsLine ? OPENS_LINE : OPENS_ANYWHERE).test(text);
}

const OTHER_FORMATS: readonly (readonly [sign: RegExp, name: string])[] = [
  [/\bD[RS]A[ \t]+v2[ \t]+explicit\b|^D[RS]A v2/m, "ltl2dstar's format"],
  [/^[ \t]*(?:\d+ \d+[ts]?\s+\d+ [01](?: -?\d+)*|0 \d+[ts]?)[ \t]*$/m, "LBTT"],
  [/^parity \d+;/m, "PGSolver's format"],
  [/^[ \t]*digraph\b[^\r\n{]*\{/m, "DOT"],
];

const HOA_REMAINS: RegExp =
  /--BODY--|^[ \t]*(?:State: *[\d[]|Acceptance: *\d+ +(?:[tf]\b|[(IF])|--END--)|[\d}"] +--END--/m;
const NEVER_REMAINS: RegExp = /^[ \t]*::.*(?:goto|assert)/m;
const CUT_OPENING: RegExp = /(?<=^|[\r\n])(?:HOA?|HOA:\s*v?|never\s*)$/;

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

function automatonIn(text: string, format: string | undefined): Detection | undefined {
  for (const [sign, name] of OTHER_FORMATS) {
    const at = text.search(sign);
    if (at >= 0) return refusal(`this is ${name}, which omegac does not read; autfilt converts most formats`, at);
  }
  const first = text.search(/\S/);
  const remains = text.search(HOA_REMAINS);
  if (remains >= 0) {
    const start = text.lastIndexOf("HOA:", remains);
    return start >= 0 ? { content: readable("hoa"), start } : refusal("expected 'HOA:'", first);
  }
  if (NEVER_REMAINS.test(text)) return refusal("expected 'never {'", first);
  if (text.startsWith("/*", first)) return refusal("this comment is never closed", first);
  if (format || !looksLikeBa(text)) return undefined;
  return refusal(
    "this looks like BA, which must be alone in its file; if it is other text, give --input-format",
    first,
  );
}

/** What is to be reported of the text before, between or after automata, if anything. */
export function findInProse(text: string, isLast: boolean, format: string | undefined): Detection | undefined {
  if (text.trim() === "") return undefined;
  const bare = withoutComments(text);
  const cut = isLast ? bare.search(CUT_OPENING) : -1;
  return automatonIn(bare, format) ?? (cut < 0 ? undefined : refusal("the automaton is cut short", cut));
}

/** What an input is that holds neither HOA nor a never claim. */
export function findInWhole(text: string, file: string, format: string | undefined): Detection {
  const bare = withoutComments(text);
  const first = bare.search(/\S/);
  if (first < 0) return refusal("expected 'HOA:', but the input holds no automaton", text.length);
  const isDamaged = HOA_REMAINS.test(bare) || NEVER_REMAINS.test(bare);
  const ba: Detection = { content: readable("ba"), start: text.search(/\S/) };
  if (!format && !isDamaged && looksLikeBa(text)) return ba;
  const found = findInProse(text, true, format);
  if (found) return found;
  if (format) return refusal(format === "hoa" ? "expected 'HOA:'" : "expected 'never {'", first);
  // A BA file without transitions is just a line of text, so only its name can tell.
  if (/\.ba(?:\.gz)?$/i.test(file)) return ba;
  return refusal("expected 'HOA:', a never claim or BA; if this is BA, give --input-format ba", first);
}
