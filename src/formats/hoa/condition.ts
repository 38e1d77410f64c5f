/** The meaning of an `Acceptance:` line. Negated sets become plain ones here, so nothing else has to know them. */
import { Fault, quoted } from "../../../grammar/common/fault.js";
import { evaluate, type Postfix } from "../../../grammar/common/postfix.js";
import type { ConditionOperand } from "../../../grammar/hoa/syntax.js";
import {
  type Acceptance,
  ALWAYS,
  type Formula,
  fin,
  flattened,
  inf,
  looseJunction,
  NEVER,
} from "../../core/acceptance/formula.js";
import { hasMark, type Marks, markOf } from "../../core/acceptance/marks.js";
import { setOf } from "../limits.js";

export interface AcceptanceHeader {
  readonly acceptance: Acceptance;
  readonly declaredSets: number;
  /** From the marks written on an edge to its marks under `acceptance`. */
  readonly translate: (written: Marks) => Marks;
}

/** A set that occurs only negated is flipped in place; one that occurs both ways gets a new set as its complement. */
function complementSets(postfix: Postfix<ConditionOperand>, declaredSets: number): Map<number, number> {
  const plain = new Set<number>();
  const negated = new Set<number>();
  for (const item of postfix) {
    if (typeof item !== "string" && item.set) (item.negated ? negated : plain).add(setOf(item.set, declaredSets));
  }
  let next = declaredSets;
  return new Map([...negated].sort((a, b) => a - b).map((set) => [set, plain.has(set) ? next++ : set]));
}

export function readCondition(postfix: Postfix<ConditionOperand>, declaredSets: number): AcceptanceHeader {
  const complements = complementSets(postfix, declaredSets);
  const atom = ({ name, set, negated }: ConditionOperand): Formula => {
    if (!set) return name.image === "t" ? ALWAYS : NEVER;
    if (name.image !== "Inf" && name.image !== "Fin") {
      throw new Fault(`expected Inf or Fin, found ${quoted(name.image)}`, name.startOffset);
    }
    const number = Number(set.image);
    return (name.image === "Inf" ? inf : fin)(negated ? (complements.get(number) ?? number) : number);
  };
  const loose = evaluate(
    postfix,
    atom,
    (operand) => operand,
    (operator, left, right) => looseJunction(operator === "&" ? "and" : "or", [left, right]),
  );
  const translate = (written: Marks): Marks => {
    let marks = written;
    for (const [set, complement] of complements) {
      marks = hasMark(written, set) ? marks & ~markOf(complement) : marks | markOf(complement);
    }
    return marks;
  };
  const setCount = Math.max(declaredSets - 1, ...complements.values()) + 1;
  return { acceptance: { setCount, formula: flattened(loose) }, declaredSets, translate };
}
