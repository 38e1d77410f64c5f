/** Reads one LTL formula. */
import { Fault } from "../../../grammar/common/fault.js";
import { type Modality, parseLtlSyntax } from "../../../grammar/ltl/formula.js";
import { checkLimits } from "../../core/budget/budget.js";
import type { Connective, Ltl, LtlFormula } from "../../core/ltl/formula.js";
import { affordable, MAX_PROPOSITIONS } from "../limits.js";

/** The algorithms recurse over a formula. A chain of `&` or of `|` is one level, and `X[n]` is n. */
export const MAX_FORMULA_DEPTH: number = 1000;

interface Subformula {
  readonly node: Ltl;
  readonly depth: number;
  readonly offset: number;
}

function apply(connective: Connective, ...operands: Subformula[]): Subformula {
  const { offset, depth } = operands.reduce((deepest, other) => (other.depth > deepest.depth ? other : deepest));
  if (depth >= MAX_FORMULA_DEPTH)
    throw new Fault(`operators are nested deeper than the limit of ${MAX_FORMULA_DEPTH}`, offset);
  return { node: { connective, operands: operands.map(({ node }) => node) }, depth: depth + 1, offset };
}

/** A chain grows in place, since nothing else refers to an operand of the parser's stack. */
function applyBinary(connective: Connective, left: Subformula, right: Subformula): Subformula {
  const { node } = left;
  const isChain = (connective === "&" || connective === "|") && "operands" in node && node.connective === connective;
  if (!isChain || right.depth >= left.depth) return apply(connective, left, right);
  (node.operands as Ltl[]).push(right.node);
  return left;
}

function applyModality({ quantifier, least, most, offset }: Modality, { node, depth }: Subformula): Subformula {
  const operand: Subformula = { node, depth, offset };
  let result = most === Infinity ? apply(quantifier === "some" ? "F" : "G", operand) : operand;
  for (let step = least; step < most && most < Infinity; step++)
    result = apply(quantifier === "some" ? "|" : "&", operand, apply("X", result));
  for (let step = 0; step < least; step++) result = apply("X", result);
  return result;
}

export function readLtl(text: string): LtlFormula {
  const propositions = new Set<string>();
  const stack: Subformula[] = [];
  const pop = (): Subformula => stack.pop() as Subformula;
  for (const item of parseLtlSyntax(affordable(text))) {
    checkLimits();
    if (item === "!") stack.push(apply("!", pop()));
    else if (typeof item === "string") {
      const [right, left] = [pop(), pop()];
      stack.push(item === "~>" ? apply("G", apply("->", left, apply("F", right))) : applyBinary(item, left, right));
    } else if ("quantifier" in item) stack.push(applyModality(item, pop()));
    else if ("constant" in item)
      stack.push({ node: { connective: item.constant ? "&" : "|", operands: [] }, depth: 0, offset: 0 });
    else if (propositions.add(item.proposition).size > MAX_PROPOSITIONS)
      throw new Fault(`there are more than the limit of ${MAX_PROPOSITIONS} propositions`, item.offset);
    else stack.push({ node: { proposition: item.proposition }, depth: 0, offset: item.offset });
  }
  return { kind: "formula", name: text.trim(), propositions: [...propositions], root: pop().node };
}
