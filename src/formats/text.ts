/** Keeps users' text from acting as anything else in a terminal, a spreadsheet or JSON. */
import { checkLimits } from "../core/budget/budget.js";
import { reserveText } from "./text-builder.js";

/** Control characters, and those that reorder or break a line. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a Unicode property would slow every start.
const ACTIVE: RegExp = /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

function escapeCode(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** The text on one line, with each active character spelt out. */
export function visible(text: string): string {
  return text.replace(ACTIVE, (character) => (character === "\n" ? "\\n" : escapeCode(character)));
}

/** The same for a text of several lines. */
export function visibleLines(text: string): string {
  return text.replace(ACTIVE, (character) =>
    character === "\n" || character === "\t" ? character : escapeCode(character),
  );
}

/** One line of JSON. A bigint is a number where that is exact, and a string of digits otherwise. */
export function jsonLine(value: object): string {
  const replacer = (_: string, item: unknown): unknown => {
    checkLimits();
    if (typeof item !== "bigint") return item;
    return item <= Number.MAX_SAFE_INTEGER ? Number(item) : String(item);
  };
  const text = JSON.stringify(value, replacer);
  // The text is still in pieces, and is about to be copied into one.
  reserveText(text.length);
  return `${text.replace(ACTIVE, escapeCode)}\n`;
}

/** One record of RFC 4180. Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function csvLine(values: readonly (string | number | bigint | boolean)[]): string {
  const field = (value: string | number | bigint | boolean): string => {
    if (typeof value !== "string") return String(value);
    const inert = /^[=+\-@\t\r]/.test(value) && value !== "-" ? `'${value}` : value;
    return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  return `${values.map(field).join(",")}\n`;
}
