/** Replaces one part of a formula, and simplifies what lies above it, so that the result can be shown to the user. */
import { spend } from "../core/budget/budget.js";
import { type Connective, constant, type Ltl, operandsOf, valueOfConstant } from "../core/ltl/formula.js";

type Unary = "!" | "F" | "G";

/** What is left of a binary operator beside a constant: a constant, the other operand, or an operator on it. */
type Rest = boolean | "itself" | Unary;

/** With the left operand false and true, and then with the right one false and true. */
const BESIDE_CONSTANT: Readonly<Partial<Record<Connective, readonly [Rest, Rest, Rest, Rest]>>> = {
  "->": [true, "itself", "!", true],
  U: ["itself", "F", false, true],
  W: ["itself", true, "G", true],
  R: ["G", "itself", false, true],
  M: [false, "itself", false, "F"],
};

function unary(connective: Connective, operand: Ltl): Ltl {
  const value = valueOfConstant(operand);
  if (value !== undefined) return constant(value !== (connective === "!"));
  const isDouble = connective === "!" && "operands" in operand && operand.connective === "!";
  return isDouble ? operand.operands[0] : { connective, operands: [operand] };
}

/** The operator on these operands, without the constants among them. */
export function simplified(connective: Connective, operands: readonly Ltl[]): Ltl {
  const values = operands.map(valueOfConstant);
  if (connective === "&" || connective === "|") {
    if (values.includes(connective === "|")) return constant(connective === "|");
    const rest = operands.filter((_, i) => values[i] === undefined);
    return rest.length === 1 ? rest[0] : { connective, operands: rest };
  }
  if (operands.length === 1) return unary(connective, operands[0]);
  const side = values.findLastIndex((value) => value !== undefined);
  const rest = side < 0 ? undefined : BESIDE_CONSTANT[connective]?.[2 * side + Number(values[side])];
  if (rest === undefined) return { connective, operands };
  if (typeof rest === "boolean") return constant(rest);
  return rest === "itself" ? operands[1 - side] : unary(rest, operands[1 - side]);
}

/** Whether `&` in this operand can be pulled out of the operator. */
function distributes(connective: Connective, operand: number): boolean {
  return ["&", "|", "G", "X"].includes(connective) || (connective === "->" && operand === 1);
}

/**
 * @param isKnown whether the formula is known to hold. Then conjuncts beside the part are left out where they can be
 * pulled out to the top: `G(a & b)` is `Ga & Gb`, and of those two only the one that changes is in question.
 */
export function replaced(root: Ltl, part: Ltl, replacement: Ltl, isKnown: boolean): Ltl {
  const results = new Map([[part, replacement]]);
  const changed = (node: Ltl): Ltl => {
    const known = results.get(node);
    if (known || "proposition" in node) return known ?? node;
    spend(4 + node.operands.length);
    const operands: Ltl[] = [];
    for (const operand of node.operands) operands.push(changed(operand));
    const isSame = operands.every((operand, i) => operand === node.operands[i]);
    const result = isSame ? node : simplified(node.connective, operands);
    results.set(node, result);
    return result;
  };
  const inQuestion = (node: Ltl): Ltl => {
    const operands = operandsOf(node);
    const [at, another] = operands.flatMap((operand, i) => (changed(operand) === operand ? [] : [i]));
    if (node === part || "proposition" in node || another !== undefined || !distributes(node.connective, at))
      return changed(node);
    const operand = inQuestion(operands[at]);
    return node.connective === "&" ? operand : simplified(node.connective, operands.with(at, operand));
  };
  return isKnown ? inQuestion(root) : changed(root);
}
