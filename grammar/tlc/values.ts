/**
 * Values of TLA+, each with one text. TLC prints equal values differently: `1..3` is `{1, 2, 3}`, the order of elements
 * and fields depends on the run, and tuples and records are functions.
 */

export interface Value {
  /** TLA+ that is the same for equal values, and only for those. */
  readonly text: string;
  /** For a function, its results by the texts of their arguments. */
  readonly entries?: ReadonlyMap<string, Value>;
}

/** A set of more consecutive integers is written as an interval. */
const MAX_LISTED_INTEGERS: number = 4;

function isInteger(text: string): boolean {
  return /^-?\d/.test(text) && !/\D/.test(text.slice(1));
}

function compare(a: string, b: string): number {
  if (isInteger(a) !== isInteger(b)) return isInteger(a) ? -1 : 1;
  return (isInteger(a) ? BigInt(a) < BigInt(b) : a < b) ? -1 : 1;
}

export function integerValue(digits: string): Value {
  return { text: String(BigInt(digits)) };
}

export function intervalValue(first: bigint, last: bigint): Value {
  if (last - first >= MAX_LISTED_INTEGERS) return { text: `${first}..${last}` };
  const length = last < first ? 0 : Number(last - first) + 1;
  return { text: `{${Array.from({ length }, (_, i) => first + BigInt(i)).join(", ")}}` };
}

export function setValue(elements: readonly Value[]): Value {
  const texts = [...new Set(elements.map(({ text }) => text))].sort(compare);
  const [first, last] = [texts[0], texts[texts.length - 1]];
  const isInterval =
    texts.length > 0 && texts.every(isInteger) && Number(BigInt(last) - BigInt(first)) === texts.length - 1;
  return isInterval ? intervalValue(BigInt(first), BigInt(last)) : { text: `{${texts.join(", ")}}` };
}

export function functionValue(pairs: readonly (readonly [argument: string, result: Value])[]): Value {
  // In `f @@ g`, the first definition counts.
  const entries = new Map(pairs.toReversed());
  const sorted = [...entries].sort(([a], [b]) => compare(a, b));
  if (sorted.every(([argument], i) => argument === String(i + 1)))
    return { entries, text: `<<${sorted.map(([, { text }]) => text).join(", ")}>>` };
  if (sorted.every(([argument]) => /^"[A-Za-z]\w*"$/.test(argument)))
    return { entries, text: `[${sorted.map(([field, { text }]) => `${field.slice(1, -1)} |-> ${text}`).join(", ")}]` };
  return { entries, text: `(${sorted.map(([argument, { text }]) => `${argument} :> ${text}`).join(" @@ ")})` };
}

export function tupleValue(items: readonly Value[]): Value {
  return functionValue(items.map((item, i) => [String(i + 1), item]));
}
