/** Reads one LTL formula. */
import { Fault } from "../../../grammar/common/fault.js";
import { parseLtlSyntax } from "../../../grammar/ltl/formula.js";
import type { Modality, Part } from "../../../grammar/ltl/tree.js";
import { checkLimits } from "../../core/budget/budget.js";
import { type Connective, constant, type Ltl, type LtlFormula } from "../../core/ltl/formula.js";
import { affordable, MAX_PROPOSITIONS } from "../limits.js";
import type { InputRecord } from "../record.js";
import type { Source, Warn } from "../source.js";
import { Excerpt } from "./excerpt.js";
import { doubtfulComment, doubtfulWords, warnOfGrouping } from "./misreadings.js";

/** The algorithms recurse over a formula. A chain of `&` or of `|` is one level, and `X[n]` is n. */
const MAX_FORMULA_DEPTH: number = 1000;
const NESTED_CHAIN_DEPTH: number = 50;
/** For each character: its token and its part, which are built without a look at the limits. */
const SYNTAX_BYTES: number = 250;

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

function applyModality({ quantifier, least, most }: Modality, operand: Subformula): Subformula {
  let result = most === Infinity ? apply(quantifier === "some" ? "F" : "G", operand) : operand;
  for (let step = least; step < most && most < Infinity; step++)
    result = apply(quantifier === "some" ? "|" : "&", operand, apply("X", result));
  for (let step = 0; step < least; step++) result = apply("X", result);
  return result;
}

/** `a & b & c` is one node. `(a & b) & c` is two, as it was written, until such nesting gets deep. */
function continuesChain({ item, operands: [left] }: Part, depth: number): boolean {
  return (item === "&" || item === "|") && left.item === item && (!left.isInParentheses || depth > NESTED_CHAIN_DEPTH);
}

function subformulaOf(part: Part, [left, right]: readonly Subformula[]): Subformula {
  const { item, start: offset } = part;
  if (item === "!") return apply("!", left);
  if (item === "~>") return apply("G", apply("->", left, apply("F", right)));
  if (typeof item !== "string") {
    if ("quantifier" in item) return applyModality(item, { ...left, offset });
    const node: Ltl = "constant" in item ? constant(item.constant) : { proposition: item.proposition };
    return { node, depth: 0, offset };
  }
  if (!("operands" in left.node && continuesChain(part, left.depth))) return apply(item, left, right);
  // The chain grows in place, since nothing else refers to it yet.
  (left.node.operands as Ltl[]).push(right.node);
  return right.depth < left.depth ? left : { ...apply(item, right), node: left.node };
}

export function readLtl(record: Source & Pick<InputRecord, "comment">, warn: Warn): LtlFormula {
  const { text, comment } = record;
  const parts = parseLtlSyntax(affordable(text, SYNTAX_BYTES), comment);
  const propositions = new Set<string>();
  const stack: Subformula[] = [];
  for (const part of parts) {
    checkLimits();
    const { item, operands, start, end } = part;
    if (typeof item !== "string" && "proposition" in item && propositions.add(item.proposition).size > MAX_PROPOSITIONS)
      throw new Fault(`there are more than the limit of ${MAX_PROPOSITIONS} propositions`, start);
    const subformula = subformulaOf(part, stack.splice(stack.length - operands.length));
    stack.push({ ...subformula, node: { ...subformula.node, origin: new Excerpt(record, start, end) } });
  }
  warnOfGrouping(text, parts, warn);
  const doubts = [...doubtfulWords(record, parts), ...doubtfulComment(record, parts, comment ?? "", warn)];
  return { kind: "formula", name: text.trim(), propositions: [...propositions], root: stack[0].node, doubts };
}
