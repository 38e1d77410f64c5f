import { checkLimits } from "../budget/budget.js";
import { PairTable } from "../collections/tables.js";

/**
 * A set of acceptance sets, as the bits of a bigint, so that their number has no cap.
 * Callers count an operation on marks as one step. So those below that make something large tell the budget of its size.
 */
export type Marks = bigint;

const MAX_SHARED: number = 1 << 13;

const singletons: Marks[] = Array.from({ length: 64 }, (_, set) => 1n << BigInt(set));
/** Singletons are cached, since the bigint for set i takes i bits. */
const highSingletons: Map<number, Marks> = new Map();

export function markOf(set: number): Marks {
  if (set < singletons.length) return singletons[set];
  checkLimits(set >> 9);
  const mark = highSingletons.get(set) ?? 1n << BigInt(set);
  if (highSingletons.size < MAX_SHARED) highSingletons.set(set, mark);
  return mark;
}

export function hasMark(marks: Marks, set: number): boolean {
  return (marks & markOf(set)) !== 0n;
}

export function marksOf(sets: Iterable<number>): Marks {
  let marks = 0n;
  for (const set of sets) marks |= markOf(set);
  return marks;
}

/** The sets, ascending. */
export function setsOf(marks: Marks): number[] {
  const digits = marks.toString(32);
  checkLimits(digits.length >> 1);
  const sets: number[] = [];
  for (let at = 0; at < digits.length; at++) {
    const digit = digits[digits.length - 1 - at];
    if (digit === "0") continue;
    for (let bits = Number.parseInt(digit, 32), set = 5 * at; bits > 0; bits >>= 1, set++) if (bits & 1) sets.push(set);
  }
  return sets;
}

/** Numbers mark sets, so that an edge stores one integer. The empty set is 0. */
export class MarkTable {
  readonly markSets: Marks[] = [0n];
  private readonly ids: Map<Marks | string, number> = new Map([[0n, 0]]);
  private unions: { readonly pairs: PairTable; readonly ids: number[] } | undefined;

  /** The number of the union of two numbered sets. */
  unite(a: number, b: number): number {
    if (a === b || a === 0 || b === 0) return a || b;
    this.unions ??= { pairs: new PairTable(), ids: [] };
    const { pairs, ids } = this.unions;
    const pair = pairs.intern(a, b);
    ids[pair] ??= this.intern(this.markSets[a] | this.markSets[b]);
    return ids[pair];
  }

  intern(marks: Marks): number {
    // V8 hashes a bigint by its lowest word only.
    const key = marks > 0xffffffffffffffffn ? marks.toString(32) : marks;
    if (typeof key === "string") checkLimits(key.length >> 4);
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.markSets.push(marks) - 1;
      this.ids.set(key, id);
    }
    return id;
  }
}
