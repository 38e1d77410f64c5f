/** Emerson-Lei formulas as trees. The constructors flatten and fold constants, and keep the order of operands. */
import { checkLimits } from "../budget/budget.js";
import { type Marks, markOf } from "./marks.js";

export interface Atom {
  readonly kind: "inf" | "fin";
  readonly set: number;
  /** The set as a singleton. */
  readonly mark: Marks;
}

export interface Junction {
  readonly kind: "and" | "or";
  readonly operands: readonly Formula[];
}

export type Formula = Atom | Junction;

export interface Acceptance {
  readonly setCount: number;
  readonly formula: Formula;
  /** The `acc-name` to print, where the formula would get another or none. */
  readonly name?: string;
}

/** The constants are the only junctions without operands, so `===` recognizes them. */
export const ALWAYS: Formula = { kind: "and", operands: [] };
export const NEVER: Formula = { kind: "or", operands: [] };

export function inf(set: number): Atom {
  return { kind: "inf", set, mark: markOf(set) };
}

export function fin(set: number): Atom {
  return { kind: "fin", set, mark: markOf(set) };
}

export const BUCHI: Acceptance = { setCount: 1, formula: inf(0) };

export function isAtom(formula: Formula): formula is Atom {
  return formula.kind === "inf" || formula.kind === "fin";
}

export function junction(kind: "and" | "or", parts: readonly Formula[]): Formula {
  const decisive = kind === "and" ? NEVER : ALWAYS;
  const operands: Formula[] = [];
  for (const part of parts) {
    if (part === decisive) return decisive;
    if (part.kind !== kind) operands.push(part);
    else for (const operand of part.operands) operands.push(operand);
  }
  if (operands.length === 0) return kind === "and" ? ALWAYS : NEVER;
  return operands.length === 1 ? operands[0] : { kind, operands };
}

export function and(parts: readonly Formula[]): Formula {
  return junction("and", parts);
}

export function or(parts: readonly Formula[]): Formula {
  return junction("or", parts);
}

/** The operands of `formula` read as a conjunction or as a disjunction. */
export function operandsOf(kind: "and" | "or", formula: Formula): readonly Formula[] {
  return formula.kind === kind ? formula.operands : [formula];
}

/** Computes a value from the atoms up, and from left to right. The constants are junctions without operands. */
export function foldFormula<T>(
  formula: Formula,
  ofAtom: (atom: Atom) => T,
  ofJunction: (junction: Junction, values: T[]) => T,
): T {
  if (isAtom(formula)) return ofAtom(formula);
  const open: { readonly part: Junction; readonly values: T[] }[] = [{ part: formula, values: [] }];
  for (;;) {
    checkLimits();
    const { part, values } = open[open.length - 1];
    if (values.length < part.operands.length) {
      const operand = part.operands[values.length];
      if (isAtom(operand)) values.push(ofAtom(operand));
      else open.push({ part: operand, values: [] });
      continue;
    }
    open.pop();
    if (open.length === 0) return ofJunction(part, values);
    open[open.length - 1].values.push(ofJunction(part, values));
  }
}

/** Folds constants only. Flattening level by level would copy a long chain at each, so `flattened` does it at the end. */
export function looseJunction(kind: "and" | "or", parts: readonly Formula[]): Formula {
  const neutral = kind === "and" ? ALWAYS : NEVER;
  const operands = parts.filter((part) => part !== neutral);
  if (operands.includes(kind === "and" ? NEVER : ALWAYS)) return kind === "and" ? NEVER : ALWAYS;
  return operands.length > 1 ? { kind, operands } : (operands[0] ?? neutral);
}

export function flattened(loose: Formula): Formula {
  if (isAtom(loose) || loose.operands.length === 0) return loose;
  const root: { readonly kind: "and" | "or"; readonly operands: Formula[] } = { kind: loose.kind, operands: [] };
  const pending: [Formula, typeof root][] = [[loose, root]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    checkLimits();
    const [part, outer] = next;
    if (isAtom(part)) outer.operands.push(part);
    else {
      const inner = part.kind === outer.kind ? outer : { kind: part.kind, operands: [] };
      if (inner !== outer) outer.operands.push(inner);
      for (let i = part.operands.length - 1; i >= 0; i--) pending.push([part.operands[i], inner]);
    }
  }
  return root;
}
