/** An LTL formula as it was written. Only the bounded operators are expanded, and those share their operand. */
import type { Location } from "../errors.js";

export type Connective = "!" | "&" | "|" | "xor" | "->" | "<->" | "X" | "F" | "G" | "U" | "R" | "W" | "M";

export type Notation = "ltl" | "tla";

/** How and where the user wrote a subformula. */
export interface Origin {
  readonly text: string;
  readonly location: Location;
}

/** `&` and `|` have any number of operands. With none, they are true and false. What an expansion adds has no origin. */
export type Ltl = (
  | { readonly proposition: string }
  | { readonly connective: Connective; readonly operands: readonly Ltl[] }
) & { readonly origin?: Origin };

/** A word that may have been misread. Only the names of the other side of a question can tell. */
export interface Doubt {
  readonly word: string;
  /** The warning is due if the other side has this word among its names, or if it lacks it. */
  readonly when: "known" | "unknown";
  readonly warning: string;
  readonly origin: Origin;
}

export interface LtlFormula {
  readonly kind: "formula";
  /** Its text. */
  readonly name: string;
  /** In the order in which the text first names them. */
  readonly propositions: readonly string[];
  readonly root: Ltl;
  readonly doubts?: readonly Doubt[];
  /** How messages spell the operators that they add to the user's text. */
  readonly notation?: Notation;
}

export function constant(value: boolean): Ltl {
  return { connective: value ? "&" : "|", operands: [] };
}

export function operandsOf(node: Ltl): readonly Ltl[] {
  return "operands" in node ? node.operands : [];
}

/** The truth of a constant, and undefined for any other node. */
export function valueOfConstant(node: Ltl): boolean | undefined {
  return "operands" in node && node.operands.length === 0 ? node.connective === "&" : undefined;
}

/** The root and all below it, each once. */
export function subformulas(root: Ltl): Set<Ltl> {
  const nodes = new Set([root]);
  for (const node of nodes) for (const operand of operandsOf(node)) nodes.add(operand);
  return nodes;
}

export function negation(formula: LtlFormula): LtlFormula {
  return { ...formula, name: `!(${formula.name})`, root: { connective: "!", operands: [formula.root] } };
}

export function conjunction(left: LtlFormula, right: LtlFormula): LtlFormula {
  return {
    kind: "formula",
    name: `(${left.name}) & (${right.name})`,
    propositions: [...new Set([...left.propositions, ...right.propositions])],
    root: { connective: "&", operands: [left.root, right.root] },
  };
}

export function hasNext({ root }: LtlFormula): boolean {
  return [...subformulas(root)].some((node) => "connective" in node && node.connective === "X");
}
