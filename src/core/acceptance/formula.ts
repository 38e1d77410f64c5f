/**
 * The operations on acceptance formulas. A parity condition nests once per set, so nothing may recurse over a whole
 * formula: `foldFormula` walks any depth. The hot functions recurse over the first levels, which is faster.
 */
import { checkLimits, spend } from "../budget/budget.js";
import type { Marks } from "./marks.js";
import {
  ALWAYS,
  type Atom,
  type Formula,
  fin,
  flattened,
  foldFormula,
  inf,
  isAtom,
  type Junction,
  junction,
  looseJunction,
  NEVER,
  operandsOf,
} from "./syntax.js";

export * from "./syntax.js";

export const RECURSIVE_LEVELS: number = 100;

function substituteFrom(level: number, formula: Formula, replace: (atom: Atom) => Formula): Formula {
  if (isAtom(formula)) return replace(formula);
  if (level === RECURSIVE_LEVELS) {
    const loose = foldFormula(formula, replace, (part, replaced) =>
      replaced.every((operand, i) => operand === part.operands[i]) ? part : looseJunction(part.kind, replaced),
    );
    return loose === formula ? formula : flattened(loose);
  }
  const operands: Formula[] = [];
  let changed = false;
  for (const operand of formula.operands) {
    checkLimits();
    const replaced = substituteFrom(level + 1, operand, replace);
    changed ||= replaced !== operand;
    operands.push(replaced);
  }
  return changed ? junction(formula.kind, operands) : formula;
}

export function substitute(formula: Formula, replace: (atom: Atom) => Formula): Formula {
  return substituteFrom(0, formula, replace);
}

export function renumber(formula: Formula, setOf: (set: number) => number): Formula {
  return substitute(formula, ({ kind, set }) => (kind === "inf" ? inf(setOf(set)) : fin(setOf(set))));
}

function dualAtom({ kind, set, mark }: Atom): Formula {
  return { kind: kind === "inf" ? "fin" : "inf", set, mark };
}

function dualJunction({ kind }: Junction, operands: Formula[]): Formula {
  return junction(kind === "and" ? "or" : "and", operands);
}

function dualFrom(level: number, formula: Formula): Formula {
  if (isAtom(formula)) return dualAtom(formula);
  if (level === RECURSIVE_LEVELS) return foldFormula(formula, dualAtom, dualJunction);
  return dualJunction(
    formula,
    formula.operands.map((operand) => dualFrom(level + 1, operand)),
  );
}

/** The negation. */
export function dual(formula: Formula): Formula {
  return dualFrom(0, formula);
}

function isSatisfiedFrom(level: number, formula: Formula, marks: Marks): boolean {
  if (isAtom(formula)) return ((marks & formula.mark) !== 0n) === (formula.kind === "inf");
  if (level === RECURSIVE_LEVELS) return isSatisfiedDeep(formula, marks);
  const decisive = formula.kind === "or";
  for (const operand of formula.operands) {
    checkLimits();
    if (isSatisfiedFrom(level + 1, operand, marks) === decisive) return decisive;
  }
  return !decisive;
}

function isSatisfiedDeep(formula: Formula, marks: Marks): boolean {
  return foldFormula(
    formula,
    (atom) => isSatisfiedFrom(0, atom, marks),
    ({ kind }, values) => (kind === "or" ? values.includes(true) : !values.includes(false)),
  );
}

/** Whether a run that visits exactly these sets infinitely often is accepting. */
export function isSatisfied(formula: Formula, marks: Marks): boolean {
  return isSatisfiedFrom(0, formula, marks);
}

/** The formula for runs that are known to visit all of `always` infinitely often, and nothing outside `possible`. */
export function restrict(formula: Formula, possible: Marks, always: Marks = 0n): Formula {
  return substitute(formula, (atom) => {
    if ((possible & atom.mark) === 0n) return atom.kind === "fin" ? ALWAYS : NEVER;
    if (always !== 0n && (always & atom.mark) !== 0n) return atom.kind === "inf" ? ALWAYS : NEVER;
    return atom;
  });
}

/** The sets that occur in the formula, or only those under `kind`. */
export function setsIn(formula: Formula, kind?: "inf" | "fin"): Marks {
  if (isAtom(formula)) return kind === undefined || kind === formula.kind ? formula.mark : 0n;
  let marks = 0n;
  const pending = [formula];
  for (let part = pending.pop(); part; part = pending.pop()) {
    for (const operand of part.operands) {
      if (!isAtom(operand)) pending.push(operand);
      else if (kind === undefined || kind === operand.kind) marks |= operand.mark;
    }
  }
  return marks;
}

/** The sets of the atoms of one kind among these operands. */
export function directSets(operands: readonly Formula[], kind: "inf" | "fin"): Marks {
  let marks = 0n;
  for (const operand of operands) if (operand.kind === kind) marks |= operand.mark;
  return marks;
}

/** Marks under which a run is rejected, or undefined if the formula is a tautology. */
export function rejectingMarks(formula: Formula): Marks | undefined {
  const pending: [Formula, Marks][] = [[formula, 0n]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [rest, chosen] = next;
    spend(16);
    if (!isSatisfied(rest, 0n)) return chosen;
    const forced = directSets(operandsOf("or", rest), "fin");
    if (forced !== 0n) {
      pending.push([restrict(rest, -1n, forced), chosen | forced]);
      continue;
    }
    const fins = setsIn(rest, "fin");
    const mark = fins & -fins;
    if (mark !== 0n) pending.push([restrict(rest, ~mark), chosen], [restrict(rest, -1n, mark), chosen | mark]);
  }
  return undefined;
}

function junctionText({ kind, operands }: Junction, texts: readonly string[]): string {
  if (operands.length === 0) return kind === "and" ? "t" : "f";
  // Generalized Büchi and co-Büchi parts are customarily written without spaces.
  const isTight = operands.every((operand) => operand.kind === (kind === "and" ? "inf" : "fin"));
  const operator = kind === "and" ? "&" : "|";
  // Unlike `join`, concatenation does not copy the text of the levels below.
  return texts
    .map((text, i) => (isAtom(operands[i]) ? text : `(${text})`))
    .reduce((left, right) => left + (isTight ? operator : ` ${operator} `) + right);
}

/** The formula in HOA syntax. */
export function formulaText(formula: Formula): string {
  return foldFormula(formula, ({ kind, set }) => `${kind === "inf" ? "Inf" : "Fin"}(${set})`, junctionText);
}

/** How deep `formulaText` nests parentheses around junctions. */
export function nestingOf(formula: Formula): number {
  const levels = foldFormula(
    formula,
    () => 0,
    (_, depths) => 1 + depths.reduce((most, depth) => Math.max(most, depth), 0),
  );
  return Math.max(0, levels - 1);
}
