/**
 * Shortcuts for HOA as tools print it, which is nearly all of a large file. They make no tokens and report no faults:
 * each takes only text that the rules would read alike, and leaves everything else to the rules.
 */

import { endOfComment, endOfString } from "../common/strings-and-comments.js";
import type { BodyItem } from "./syntax.js";

const TAB: number = 0x09;
const RETURN: number = 0x0d;
const SPACE: number = 0x20;
const NOT: number = 0x21;
const QUOTE: number = 0x22;
const AND: number = 0x26;
const OPEN: number = 0x28;
const CLOSE: number = 0x29;
const SLASH: number = 0x2f;
const ZERO: number = 0x30;
const NINE: number = 0x39;
const CAPITAL_S: number = 0x53;
const OPEN_LABEL: number = 0x5b;
const OPEN_SETS: number = 0x7b;
const OR: number = 0x7c;

/** Integers this short are below 2^31. */
const MAX_DIGITS: number = 9;

/** Reads past the end give -1: V8 would drop its optimized code for a NaN. */
class Cursor {
  /** The character at `at`, after `skip`. */
  code: number = -1;

  constructor(
    readonly text: string,
    public at: number,
  ) {
    this.skip(at);
  }

  /** Goes to the first character from `from` on that is no space. */
  skip(from: number): void {
    const { text } = this;
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === SPACE || (code >= TAB && code <= RETURN)) continue;
      this.at = at;
      this.code = code;
      return;
    }
    this.at = text.length;
    this.code = -1;
  }

  takes(code: number): boolean {
    if (this.code !== code) return false;
    this.skip(this.at + 1);
    return true;
  }

  /** Stops at a comment that is never closed. */
  skipComments(): void {
    while (this.code === SLASH && this.text.startsWith("/*", this.at)) {
      const end = endOfComment(this.text, this.at);
      if (end < 0) return;
      this.skip(end);
    }
  }

  /** Takes a well-formed integer, or gives -1. */
  integer(): number {
    const { text, at: start } = this;
    let value = 0;
    let at = start;
    for (; at < text.length && at - start <= MAX_DIGITS; at++) {
      const code = text.charCodeAt(at);
      if (code < ZERO || code > NINE) break;
      value = (10 * value + code - ZERO) | 0;
    }
    if (at === start || at - start > MAX_DIGITS || (this.code === ZERO && at > start + 1)) return -1;
    this.skip(at);
    return value;
  }

  /** Takes the text up to `end`. An `end` that is not ahead takes nothing, and gives "". */
  span(end: number): string {
    if (end <= this.at) return "";
    const image = this.text.slice(this.at, end);
    this.skip(end);
    return image;
  }
}

function takeItem(cursor: Cursor, item: BodyItem): boolean {
  const { text } = cursor;
  item.isState = cursor.code === CAPITAL_S && text.startsWith("State:", cursor.at);
  if (item.isState) cursor.skip(cursor.at + "State:".length);
  item.labelAt = cursor.at;
  item.label = cursor.code === OPEN_LABEL ? cursor.span(text.indexOf("]", cursor.at) + 1) : undefined;
  item.stateAt = cursor.at;
  item.state = cursor.integer();
  if (item.state < 0) return false;
  item.nameAt = cursor.at;
  item.name = cursor.code === QUOTE ? cursor.span(endOfString(text, cursor.at)) : undefined;
  item.setsAt = cursor.at;
  item.sets = cursor.code === OPEN_SETS ? cursor.span(text.indexOf("}", cursor.at) + 1) : undefined;
  cursor.skipComments();
  // The item is whole only if the next one plainly follows.
  const { code } = cursor;
  return (
    code === OPEN_LABEL || code === CAPITAL_S || (code >= ZERO && code <= NINE) || text.startsWith("--END--", cursor.at)
  );
}

/** Whether a label or a list of sets that was cut at its first closer is the token that the lexer would find. */
export function isWholeSpan(image: string): boolean {
  return !image.includes("/*") && !image.includes(image[0], 1);
}

/**
 * Gives `reader` the items without inner comments and conjunctions from `start` on, in one object that is used again,
 * until it declines one. Labels and sets are cut at their first closer. Returns the offset of the first item left.
 */
export function takePlainItems(text: string, start: number, reader: { takePlain(item: BodyItem): boolean }): number {
  const cursor = new Cursor(text, start);
  const item: BodyItem = {
    isState: false,
    label: undefined,
    labelAt: 0,
    state: 0,
    stateAt: 0,
    conjuncts: undefined,
    name: undefined,
    nameAt: 0,
    sets: undefined,
    setsAt: 0,
  };
  cursor.skipComments();
  let { at } = cursor;
  while (takeItem(cursor, item) && reader.takePlain(item)) at = cursor.at;
  return at;
}

/**
 * Reads a label that is a sum of products, each with ascending propositions below `count`. `product` gets the literals
 * of each, v or ~v for its negation.
 */
export function plainSum<T>(image: string, count: number, product: (literals: number[]) => T): T[] | undefined {
  const cursor = new Cursor(image, 1);
  const products: T[] = [];
  do {
    const literals: number[] = [];
    const isGrouped = cursor.takes(OPEN);
    let previous = -1;
    do {
      const isNegated = cursor.takes(NOT);
      const variable = cursor.integer();
      if (variable <= previous || variable >= count) return undefined;
      literals.push(isNegated ? ~variable : variable);
      previous = variable;
    } while (cursor.takes(AND));
    if (isGrouped && !cursor.takes(CLOSE)) return undefined;
    products.push(product(literals));
  } while (cursor.takes(OR));
  return cursor.at === image.length - 1 ? products : undefined;
}

/** Reads a list of sets that are all below `count`. */
export function plainSets(image: string, count: number): number[] | undefined {
  const cursor = new Cursor(image, 1);
  const sets: number[] = [];
  while (cursor.at < image.length - 1) {
    const set = cursor.integer();
    if (set < 0 || set >= count) return undefined;
    sets.push(set);
  }
  return sets;
}
