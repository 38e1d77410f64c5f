/**
 * Reduced ordered binary decision diagrams [Bry86] on typed arrays. Variable i is proposition i, and comes before
 * variable i + 1. Nodes are never freed: a manager lives as long as the automata that share it.
 *
 * Operations recurse on the first variables, which is fastest, and use a stack of their own on the rest.
 *
 * The first five variables divide the letters into 32 blocks, and each node has two bit masks: the blocks of which it
 * has some letter, and those of which it has all. With five propositions or fewer a block is one letter, so the masks
 * decide every test. With more, they decide most.
 */
import { checkLimits, spend } from "../budget/budget.js";
import { IntList, ints } from "../collections/ints.js";
import { mix } from "../collections/tables.js";

/** A node of a `Bdd`: a set of letters. */
export type Label = number;

export const FALSE: Label = 0;
export const TRUE: Label = 1;

const TERMINAL_VARIABLE: number = 0x7fffffff;
const AND: number = 1;
const OR: number = 2;
const WITHOUT: number = 3;
/** In the cache, the key of a union of whole blocks. */
const BLOCKS: number = 4;
/** For each of the first variables, the blocks in which it is true. */
const BLOCKS_OF_VARIABLE: Int32Array = Int32Array.of(0xffff0000, 0xff00ff00, 0xf0f0f0f0, 0xcccccccc, 0xaaaaaaaa);
const CELLS: number = 5;
const RECURSIVE_VARIABLES: number = 256;
const WALKED_VARIABLES: number = 16;
const MAX_CACHE_CELLS: number = 1 << 22;

/** The result if it shows without looking into the operands, and -1 otherwise. */
function evident(operator: number, a: Label, b: Label): Label {
  if (operator === WITHOUT) return a === b || a === FALSE || b === TRUE ? FALSE : b === FALSE ? a : -1;
  const neutral = operator === AND ? TRUE : FALSE;
  if (a === b || b === neutral) return a;
  return a === neutral ? b : a <= TRUE || b <= TRUE ? 1 - neutral : -1;
}

export class Bdd {
  /** Variable, low, high and the two masks of each node. */
  private readonly nodes: IntList = new IntList(32 * CELLS);
  private slots: Int32Array = ints(64);
  /** Operator, operands and result of recent operations; a collision overwrites. */
  private cache: Int32Array = ints(1024);

  /** @param counted whether operations count as work; only a manager with no history of its own may count. */
  constructor(private readonly counted: boolean = false) {
    for (const value of [TERMINAL_VARIABLE, FALSE, FALSE, 0, 0, TERMINAL_VARIABLE, TRUE, TRUE, -1, -1])
      this.nodes.push(value);
  }

  variableOf(node: Label): number {
    return this.nodes.data[CELLS * node];
  }

  low(node: Label): Label {
    return this.nodes.data[CELLS * node + 1];
  }

  high(node: Label): Label {
    return this.nodes.data[CELLS * node + 2];
  }

  /** The blocks of which the label has some letter. */
  touched(node: Label): number {
    return this.nodes.data[CELLS * node + 3];
  }

  /** The blocks of which the label has all letters. */
  filled(node: Label): number {
    return this.nodes.data[CELLS * node + 4];
  }

  /** `variable` must come before those of `low` and `high`. */
  node(variable: number, low: Label, high: Label): Label {
    if (low === high) return low;
    const slot = this.slotOf(variable, low, high);
    if (this.slots[slot] !== 0) return this.slots[slot];
    const node = this.nodes.length / CELLS;
    const isEarly = variable < BLOCKS_OF_VARIABLE.length;
    const ones = isEarly ? BLOCKS_OF_VARIABLE[variable] : 0;
    this.nodes.push(variable);
    this.nodes.push(low);
    this.nodes.push(high);
    this.nodes.push(isEarly ? (this.touched(low) & ~ones) | (this.touched(high) & ones) : -1);
    this.nodes.push(isEarly ? (this.filled(low) & ~ones) | (this.filled(high) & ones) : 0);
    this.slots[slot] = node;
    if (2 * node > this.slots.length) this.grow();
    return node;
  }

  literal(variable: number, value: boolean = true): Label {
    return value ? this.node(variable, FALSE, TRUE) : this.node(variable, TRUE, FALSE);
  }

  and(a: Label, b: Label): Label {
    if ((this.touched(a) & this.touched(b)) === 0) return FALSE;
    if (a === b || (this.touched(a) & ~this.filled(b)) === 0) return a;
    if ((this.touched(b) & ~this.filled(a)) === 0) return b;
    return a < b ? this.apply(AND, a, b) : this.apply(AND, b, a);
  }

  or(a: Label, b: Label): Label {
    if (a === b || (this.touched(b) & ~this.filled(a)) === 0) return a;
    if ((this.touched(a) & ~this.filled(b)) === 0) return b;
    return a < b ? this.apply(OR, a, b) : this.apply(OR, b, a);
  }

  /** The letters of `a` that are not in `b`. */
  without(a: Label, b: Label): Label {
    if (a === b || (this.touched(a) & ~this.filled(b)) === 0) return FALSE;
    return (this.touched(a) & this.touched(b)) === 0 ? a : this.apply(WITHOUT, a, b);
  }

  not(a: Label): Label {
    return this.without(TRUE, a);
  }

  /** Whether `whole` has all letters of `part`. */
  includes(whole: Label, part: Label): boolean {
    return (this.touched(part) & ~this.touched(whole)) === 0 && this.without(part, whole) === FALSE;
  }

  intersects(a: Label, b: Label): boolean {
    const common = this.touched(a) & this.touched(b);
    return common !== 0 && ((common & (this.filled(a) | this.filled(b))) !== 0 || this.meetOnWalk(a, b));
  }

  /** Where the two leave only one way down, as labels of single letters do, walking it is cheaper than a conjunction. */
  private meetOnWalk(left: Label, right: Label): boolean {
    const nodes = this.nodes.data;
    let a = left;
    let b = right;
    for (let steps = 0; steps < WALKED_VARIABLES && a > TRUE && b > TRUE && a !== b; steps++) {
      const order = nodes[CELLS * a] - nodes[CELLS * b];
      const lowA = order <= 0 ? nodes[CELLS * a + 1] : a;
      const lowB = order >= 0 ? nodes[CELLS * b + 1] : b;
      const highA = order <= 0 ? nodes[CELLS * a + 2] : a;
      const highB = order >= 0 ? nodes[CELLS * b + 2] : b;
      const goesHigh = lowA === FALSE || lowB === FALSE;
      if (!goesHigh && highA !== FALSE && highB !== FALSE) break;
      a = goesHigh ? highA : lowA;
      b = goesHigh ? highB : lowB;
    }
    return this.and(a, b) !== FALSE;
  }

  /** `node` with `variable` fixed; no variable of `node` may come before it. */
  cofactor(node: Label, variable: number, value: boolean): Label {
    if (this.variableOf(node) !== variable) return node;
    return value ? this.high(node) : this.low(node);
  }

  private combine(operator: number, a: Label, b: Label): Label {
    if (operator === AND) return this.and(a, b);
    return operator === OR ? this.or(a, b) : this.without(a, b);
  }

  private cellOf(operator: number, a: Label, b: Label): number {
    return (mix(mix(operator << 28, a), b) << 2) & (this.cache.length - 1);
  }

  private recall(operator: number, a: Label, b: Label): Label {
    const { cache } = this;
    const cell = this.cellOf(operator, a, b);
    return cache[cell] === operator && cache[cell + 1] === a && cache[cell + 2] === b ? cache[cell + 3] : -1;
  }

  private remember(operator: number, a: Label, b: Label, result: Label): Label {
    const { cache } = this;
    const cell = this.cellOf(operator, a, b);
    cache[cell] = operator;
    cache[cell + 1] = a;
    cache[cell + 2] = b;
    cache[cell + 3] = result;
    return result;
  }

  /** Operations on whole blocks are remembered by their result, which many of them share. */
  private apply(operator: number, a: Label, b: Label): Label {
    const left = this.filled(a);
    const right = this.filled(b);
    if (left !== this.touched(a) || right !== this.touched(b)) {
      const known = this.recall(operator, a, b);
      return known >= 0 ? known : this.remember(operator, a, b, this.compute(operator, a, b));
    }
    const blocks = operator === AND ? left & right : operator === OR ? left | right : left & ~right;
    const known = this.recall(BLOCKS, blocks, 0);
    return known >= 0 ? known : this.remember(BLOCKS, blocks, 0, this.compute(operator, a, b));
  }

  private compute(operator: number, a: Label, b: Label): Label {
    const variable = Math.min(this.variableOf(a), this.variableOf(b));
    if (variable >= RECURSIVE_VARIABLES) return this.applyInLoop(operator, a, b);
    if (this.counted) spend(1);
    else checkLimits();
    const low = this.combine(operator, this.cofactor(a, variable, false), this.cofactor(b, variable, false));
    const high = this.combine(operator, this.cofactor(a, variable, true), this.cofactor(b, variable, true));
    return this.node(variable, low, high);
  }

  private applyInLoop(operator: number, left: Label, right: Label): Label {
    // For each operation that waits: its operands, and the result for its low side, or -1 before that is known.
    const waiting: number[] = [];
    for (let a = left, b = right; ; ) {
      if (operator !== WITHOUT && a > b) [a, b] = [b, a];
      let result = evident(operator, a, b);
      if (result < 0) result = this.recall(operator, a, b);
      if (result < 0) waiting.push(a, b, -1);
      if (this.counted) spend(result < 0 ? 1 : 0);
      else checkLimits();
      for (let top = waiting.length - 3; ; top -= 3) {
        if (top < 0) return result;
        a = waiting[top];
        b = waiting[top + 1];
        const variable = Math.min(this.variableOf(a), this.variableOf(b));
        if (waiting[top + 2] < 0) {
          waiting[top + 2] = result;
          a = this.cofactor(a, variable, result >= 0);
          b = this.cofactor(b, variable, result >= 0);
          break;
        }
        result = this.remember(operator, a, b, this.node(variable, waiting[top + 2], result));
        waiting.length = top;
      }
    }
  }

  /** The slot that holds this node, or the free slot where it belongs. */
  private slotOf(variable: number, low: Label, high: Label): number {
    const mask = this.slots.length - 1;
    let slot = mix(mix(mix(1, variable), low), high) & mask;
    for (let node = this.slots[slot]; node !== 0; node = this.slots[slot]) {
      if (this.variableOf(node) === variable && this.low(node) === low && this.high(node) === high) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private grow(): void {
    this.slots = ints(4 * this.slots.length);
    for (let node = 2; node < this.nodes.length / CELLS; node++) {
      this.slots[this.slotOf(this.variableOf(node), this.low(node), this.high(node))] = node;
    }
    if (this.cache.length < MAX_CACHE_CELLS) this.cache = ints(Math.min(MAX_CACHE_CELLS, 32 * this.slots.length));
  }
}
