/** An LTL formula as it was written. Only the bounded operators are expanded, and those share their operand. */

export type Connective = "!" | "&" | "|" | "xor" | "->" | "<->" | "X" | "F" | "G" | "U" | "R" | "W" | "M";

/** `&` and `|` have any number of operands. With none, they are true and false. */
export type Ltl =
  { readonly proposition: string } | { readonly connective: Connective; readonly operands: readonly Ltl[] };

export interface LtlFormula {
  readonly kind: "formula";
  /** Its text. */
  readonly name: string;
  /** In the order in which the text first names them. */
  readonly propositions: readonly string[];
  readonly root: Ltl;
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
  const nodes = new Set([root]);
  for (const node of nodes) if ("operands" in node) for (const operand of node.operands) nodes.add(operand);
  return [...nodes].some((node) => "connective" in node && node.connective === "X");
}
