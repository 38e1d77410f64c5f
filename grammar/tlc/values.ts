/**
 * Values of TLA+, each with one text. TLC prints equal values differently: `1..3` is `{1, 2, 3}`, the order of elements
 * and fields depends on the run, and tuples and records are functions. A set such as `SUBSET S` is enumerated, since
 * TLC prints the same set by its elements where it was computed another way.
 */
import { Fault } from "../common/fault.js";

export interface Value {
  /** TLA+ that is the same for equal values, and only for those. */
  readonly text: string;
  /** For a function, its results by the texts of their arguments. */
  readonly entries?: ReadonlyMap<string, Value>;
  /** For a set, its size and its elements. */
  readonly members?: { readonly count: number; list(): readonly Value[] };
}

/** Told of the work on a set whose text is much longer than its source. */
export type Spend = (units: number) => void;

/** TLC's own default limit on the sets in a state. */
const MAX_ELEMENTS: number = 1_000_000;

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
  const count = last < first ? 0 : Number(last - first) + 1;
  const list = (): Value[] => Array.from({ length: count }, (_, i) => ({ text: String(first + BigInt(i)) }));
  const texts = count > MAX_LISTED_INTEGERS ? undefined : list().map(({ text }) => text);
  return { text: texts ? `{${texts.join(", ")}}` : `${first}..${last}`, members: { count, list } };
}

export function setValue(elements: readonly Value[]): Value {
  const distinct = new Map(elements.map((element) => [element.text, element]));
  const texts = [...distinct.keys()].sort(compare);
  const [first, last] = [texts[0], texts[texts.length - 1]];
  if (texts.length > 0 && texts.every(isInteger) && Number(BigInt(last) - BigInt(first)) === texts.length - 1)
    return intervalValue(BigInt(first), BigInt(last));
  return { text: `{${texts.join(", ")}}`, members: { count: texts.length, list: () => [...distinct.values()] } };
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

function checked(count: number): number {
  if (count > MAX_ELEMENTS) throw new Fault(`this set has more than the limit of ${MAX_ELEMENTS} elements`, 0);
  return count;
}

export function membersOf({ text, members }: Value, spend: Spend): readonly Value[] {
  if (!members) throw new Fault(`the elements of ${text} cannot be listed`, 0);
  spend(8 * checked(members.count));
  return members.list();
}

/** The set of what `build` makes of each way to choose one item from every list. */
function setOfChoices<T>(lists: readonly (readonly T[])[], build: (chosen: T[]) => Value, spend: Spend): Value {
  const length = checked(
    lists.some((list) => list.length === 0) ? 0 : lists.reduce((all, list) => all * list.length, 1),
  );
  const elements = Array.from({ length }, (_, index) => {
    let rest = index;
    const element = build(
      lists.map((list) => {
        const item = list[rest % list.length];
        rest = Math.floor(rest / list.length);
        return item;
      }),
    );
    spend(16 * lists.length + element.text.length);
    return element;
  });
  return setValue(elements);
}

export function powerSet(base: Value, spend: Spend): Value {
  const choices = membersOf(base, spend).map((element) => [[], [element]]);
  return setOfChoices(choices, (chosen) => setValue(chosen.flat()), spend);
}

/** All functions that take each of these arguments into its set. */
export function functionSet(ranges: readonly (readonly [argument: string, range: Value])[], spend: Spend): Value {
  const choices = ranges.map(([argument, range]) =>
    membersOf(range, spend).map((result) => [argument, result] as const),
  );
  return setOfChoices(choices, functionValue, spend);
}
