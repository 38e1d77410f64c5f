/** From formulas over `!`, `&` and `|` to labels. */
import { evaluate, type Operator, type Postfix } from "../../grammar/common/postfix.js";
import { checkLimits } from "../core/budget/budget.js";
import { type Bdd, FALSE, type Label, TRUE } from "../core/labels/bdd.js";
import { type Cube, combineAll } from "../core/labels/labels.js";

/** A run of one operator is gathered, and combined in one go. */
type Gathered = Label | { readonly operator: "&" | "|"; readonly labels: Label[] };

export function formulaLabel<Operand extends object>(
  bdd: Bdd,
  formula: Postfix<Operand>,
  operand: (operand: Operand) => Label,
): Label {
  const close = (value: Gathered): Label =>
    typeof value === "number" ? value : combineAll(bdd, value.operator, value.labels);
  const gather = (operator: Operator, left: Gathered, right: Gathered): Gathered => {
    checkLimits();
    if (typeof left === "number" || left.operator !== operator)
      return { operator: operator === "&" ? "&" : "|", labels: [close(left), close(right)] };
    left.labels.push(close(right));
    return left;
  };
  return close(evaluate<Operand, Gathered>(formula, operand, (value) => bdd.not(close(value)), gather));
}

export function cubeLabel(bdd: Bdd, cube: Cube): Label {
  let label = TRUE;
  for (let i = cube.length - 1; i >= 0; i--) {
    const variable = cube[i] < 0 ? ~cube[i] : cube[i];
    label = cube[i] < 0 ? bdd.node(variable, label, FALSE) : bdd.node(variable, FALSE, label);
    checkLimits();
  }
  return label;
}
