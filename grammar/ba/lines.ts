/**
 * The BA format of RABIT. It is a list of lines, and its names are whatever stands between the two separators, so
 * there is nothing for a lexer to find.
 *
 *     line = "%" comment | name | name "," name "->" name
 *     name = any text without ",", "->" and control characters, trimmed and not empty
 */
import { Fault } from "../common/fault.js";

export interface BaLines {
  state(name: string, offset: number): void;
  transition(symbol: string, source: string, target: string, offset: number): void;
}

const LINE: RegExp = /[^\r\n]+/g;
const COMMENT: RegExp = /^\s*%/;
const CONTROL: RegExp = /[^\t\n\r -\uffff]/;

/** A name must not start with `%`, since a line that begins with it would be read as a comment. */
export function isBaName(name: string): boolean {
  return name !== "" && !COMMENT.test(name) && name === name.trim() && !/,|->|[\r\n]/.test(name) && !CONTROL.test(name);
}

/** The end of the text, without the padding that ends some files. */
function endOf(text: string): number {
  let end = text.length;
  while (end > 0 && ((text.charCodeAt(end - 1) <= 0x20 && /[\s\0]/.test(text[end - 1])) || text[end - 1] === "\x1a"))
    end--;
  return end;
}

function nameIn(line: string, start: number, end: number, what: string, offset: number): string {
  const name = line.slice(start, end).trim();
  if (name === "") throw new Fault(`expected ${what}`, offset + start);
  return name;
}

function parseLine(line: string, offset: number, lines: BaLines): void {
  if (COMMENT.test(line)) return;
  const comma = line.indexOf(",");
  const arrow = line.indexOf("->");
  if (comma < 0 && arrow < 0) {
    const name = line.trim();
    if (name !== "") lines.state(name, offset);
    return;
  }
  if (arrow < 0) throw new Fault("expected '->': a transition is 'symbol,source->target'", offset + line.length);
  if (comma < 0 || arrow < comma)
    throw new Fault("expected ',' before '->': a transition is 'symbol,source->target'", offset + arrow);
  const [secondComma, secondArrow] = [line.indexOf(",", comma + 1), line.indexOf("->", arrow + 2)];
  if (secondComma >= 0) throw new Fault("a name cannot hold ','", offset + secondComma);
  if (secondArrow >= 0) throw new Fault("a name cannot hold '->'", offset + secondArrow);
  lines.transition(
    nameIn(line, 0, comma, "a symbol", offset),
    nameIn(line, comma + 1, arrow, "the source state", offset),
    nameIn(line, arrow + 2, line.length, "the target state", offset),
    offset,
  );
}

export function parseBa(padded: string, lines: BaLines): void {
  const text = padded.slice(0, endOf(padded));
  const control = text.search(CONTROL);
  if (control >= 0) throw new Fault("a name cannot hold a control character", control);
  const pattern = new RegExp(LINE);
  for (let line = pattern.exec(text); line; line = pattern.exec(text)) parseLine(line[0], line.index, lines);
}

function isInParentheses(line: string): boolean {
  const comma = line.indexOf(",");
  return line.lastIndexOf("(", comma) > line.lastIndexOf(")", comma);
}

/** How many lines with blanks around their separators are compared, for a state that recurs. */
const SAMPLE_LINES: number = 1000;

/**
 * Whether the text has transitions. A sentence can have their shape, as `Done, a -> b` and `f(a,b)->c` have. So
 * one needs separators without blanks and outside parentheses, or else a state that is named a second time.
 */
export function looksLikeBa(text: string): boolean {
  if (!text.includes("->")) return false;
  const [states, others] = [new Set<string>(), new Set<string>()];
  for (const [line] of text.matchAll(LINE)) {
    if (COMMENT.test(line)) continue;
    const parts = /^([^,]+),([^,]+)$/.exec(line)?.[2].split("->");
    if (parts?.length !== 2) {
      if (states.has(line.trim())) return true;
      if (others.size < SAMPLE_LINES) others.add(line.trim());
    } else if (/,\S/.test(line) && !isInParentheses(line) && /\S->\S/.test(line)) return true;
    else {
      for (const state of parts.map((part) => part.trim()).filter((part) => part !== "")) {
        if (states.has(state) || others.has(state)) return true;
        if (states.size < SAMPLE_LINES) states.add(state);
      }
    }
  }
  return false;
}
