/** What is asked of a label beyond Boolean operations. */

import { checkLimits } from "../budget/budget.js";
import { ints } from "../collections/ints.js";
import { type Bdd, FALSE, type Label, TRUE } from "./bdd.js";

/** A conjunction of literals in variable order: v for a variable, ~v for its negation. */
export type Cube = readonly number[];

/** Computes a value from the terminals up, once per node. The returned function keeps its memo. */
export function foldLabels<T extends NonNullable<unknown>>(
  bdd: Bdd,
  terminals: readonly [whenFalse: T, whenTrue: T],
  combine: (variable: number, low: T, high: T) => T,
): (label: Label) => T {
  const memo = new Map<Label, T>([
    [FALSE, terminals[0]],
    [TRUE, terminals[1]],
  ]);
  return (label) => {
    const path = memo.has(label) ? [] : [label];
    while (path.length > 0) {
      checkLimits();
      const node = path[path.length - 1];
      const low = memo.get(bdd.low(node));
      const high = memo.get(bdd.high(node));
      if (low === undefined) path.push(bdd.low(node));
      else if (high === undefined) path.push(bdd.high(node));
      else {
        memo.set(node, combine(bdd.variableOf(node), low, high));
        path.pop();
      }
    }
    return memo.get(label) as T;
  };
}

/** Copies labels into another manager, where variable v is called `variables[v]`; -1 projects it away. */
export function labelTranslator(from: Bdd, to: Bdd, variables: readonly number[]): (label: Label) => Label {
  return foldLabels(from, [FALSE, TRUE], (variable, low, high) => {
    if (variables[variable] < 0) return to.or(low, high);
    if (variables[variable] < Math.min(to.variableOf(low), to.variableOf(high)))
      return to.node(variables[variable], low, high);
    const literal = to.literal(variables[variable]);
    return to.or(to.and(literal, high), to.without(low, literal));
  });
}

export function letterCounter(bdd: Bdd, variableCount: number): (label: Label) => bigint {
  return foldLabels(bdd, [0n, 1n << BigInt(variableCount)], (_, low, high) => (low + high) >> 1n);
}

/** The label of exactly one letter, given as the value of each variable. */
export function letterLabel(bdd: Bdd, values: readonly boolean[]): Label {
  return values.reduceRight(
    (rest: Label, value, variable) => (value ? bdd.node(variable, FALSE, rest) : bdd.node(variable, rest, FALSE)),
    TRUE,
  );
}

/** One letter of a satisfiable label: the first, with false before true. */
export function firstLetter(bdd: Bdd, label: Label, variableCount: number): boolean[] {
  const values = new Array<boolean>(variableCount).fill(false);
  for (let node = label; node !== TRUE; ) {
    const value = bdd.low(node) === FALSE;
    values[bdd.variableOf(node)] = value;
    node = value ? bdd.high(node) : bdd.low(node);
  }
  return values;
}

/** For each variable, 0 if it is false in every letter of a satisfiable label. */
export function possiblyTrue(bdd: Bdd, label: Label, variableCount: number): Int32Array {
  // A variable can be true where an edge of the BDD skips it or takes it high. Those ranges are summed at the end.
  const possible = ints(variableCount + 1);
  const nodes = new Set<Label>();
  const follow = (first: number, node: Label): void => {
    if (node === FALSE) return;
    possible[first]++;
    possible[Math.min(variableCount, bdd.variableOf(node))]--;
    if (node !== TRUE) nodes.add(node);
  };
  follow(0, label);
  for (const node of nodes) {
    checkLimits();
    follow(bdd.variableOf(node), bdd.high(node));
    follow(bdd.variableOf(node) + 1, bdd.low(node));
  }
  for (let variable = 1; variable < variableCount; variable++) possible[variable] += possible[variable - 1];
  return possible;
}

/**
 * The conjunction or disjunction of many labels, which it reorders. Folding them as they come would rebuild the whole
 * result for each. Literals alone go in from the last variable up, at one step each; anything else is paired off.
 */
export function combineAll(bdd: Bdd, operator: "&" | "|", labels: Label[]): Label {
  const combine = (a: Label, b: Label): Label => (operator === "&" ? bdd.and(a, b) : bdd.or(a, b));
  if (labels.every((label) => bdd.low(label) <= TRUE && bdd.high(label) <= TRUE)) {
    return labels
      .sort((a, b) => bdd.variableOf(a) - bdd.variableOf(b))
      .reduceRight((rest, label) => combine(label, rest));
  }
  for (let step = 1; step < labels.length; step *= 2) {
    for (let i = 0; i + step < labels.length; i += 2 * step) labels[i] = combine(labels[i], labels[i + step]);
  }
  return labels[0];
}

/** The literals of a satisfiable label, if it is their conjunction, as most labels are. */
function cubeOf(bdd: Bdd, label: Label): Cube | undefined {
  const cube: number[] = [];
  for (let node = label; node !== TRUE; ) {
    const value = bdd.low(node) === FALSE;
    if (!value && bdd.high(node) !== FALSE) return undefined;
    cube.push(value ? bdd.variableOf(node) : ~bdd.variableOf(node));
    node = value ? bdd.high(node) : bdd.low(node);
  }
  return cube;
}

/** A search for cubes that contain `lower` and stay within `upper`: with `variable` false, with it true, and without it. */
interface Covering {
  readonly variable: number;
  readonly lower: Label;
  readonly upper: Label;
  /** The union of the cubes that each finished step found. */
  readonly covered: Label[];
}

/** An irredundant sum of prime cubes [Min92], or undefined if it has more than `maxCubes`. */
export function sumOfProducts(bdd: Bdd, label: Label, maxCubes: number): Cube[] | undefined {
  if (label === FALSE) return [];
  const single = cubeOf(bdd, label);
  if (single) return maxCubes > 0 ? [single] : undefined;
  const cubes: Cube[] = [];
  const open: Covering[] = [];
  /** The literals of the steps under way. */
  const path: number[] = [];
  const endStep = (union: Label): void => {
    if (open[open.length - 1].covered.push(union) < 3) path.pop();
  };
  const cover = (lower: Label, upper: Label): void => {
    if (lower === FALSE) endStep(FALSE);
    else if (upper === TRUE) {
      cubes.push([...path]);
      endStep(TRUE);
    } else open.push({ variable: Math.min(bdd.variableOf(lower), bdd.variableOf(upper)), lower, upper, covered: [] });
  };
  cover(label, label);
  while (cubes.length <= maxCubes) {
    checkLimits();
    const { variable, lower, upper, covered } = open[open.length - 1];
    if (covered.length < 2) {
      const value = covered.length === 1;
      path.push(value ? variable : ~variable);
      const needed = bdd.without(bdd.cofactor(lower, variable, value), bdd.cofactor(upper, variable, !value));
      cover(needed, bdd.cofactor(upper, variable, value));
    } else if (covered.length === 2) {
      const left0 = bdd.without(bdd.cofactor(lower, variable, false), covered[0]);
      const left1 = bdd.without(bdd.cofactor(lower, variable, true), covered[1]);
      cover(bdd.or(left0, left1), bdd.and(bdd.cofactor(upper, variable, false), bdd.cofactor(upper, variable, true)));
    } else if (open.length === 1) return cubes;
    else {
      open.pop();
      endStep(bdd.node(variable, bdd.or(covered[0], covered[2]), bdd.or(covered[1], covered[2])));
    }
  }
  return undefined;
}
