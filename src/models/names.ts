/** Which variables or propositions are observed, and under which names. */
import { quoted } from "../../grammar/common/fault.js";
import { note } from "../core/budget/budget.js";
import { UnsupportedError } from "../core/errors.js";
import { isFormula, isModel, type Operand, propositionsOf } from "../core/operand.js";
import { listed, variableNames } from "./variables.js";

/** A variable or proposition, and the name under which it is observed. */
export interface Observed {
  readonly name: string;
  readonly as: string;
}

export function underOwnNames(names: readonly string[]): Observed[] {
  return names.map((name) => ({ name, as: name }));
}

/** What can be observed of an operand. Undefined for an automaton over symbols. */
export function namesOf(operand: Operand): readonly string[] | undefined {
  return isModel(operand) ? variableNames(operand) : propositionsOf(operand);
}

/** Reads `a,b=c`. An item of an array is one name or one pair, and may hold commas. */
export function observedNames(operand: Operand, given: string | readonly string[] | undefined): Observed[] | undefined {
  if (given === undefined) return undefined;
  const known = new Set(namesOf(operand));
  const observed = new Map<string, Observed>();
  for (const item of typeof given === "string" ? given.split(",").filter((part) => part.trim() !== "") : given) {
    const sign = known.has(item.trim()) ? -1 : item.indexOf("=");
    const [name, as] = [item.slice(0, sign < 0 ? undefined : sign).trim(), item.slice(sign + 1).trim()];
    if ((observed.get(as)?.name ?? name) !== name)
      throw new UnsupportedError(`two variables are observed as ${quoted(as)}`);
    observed.set(as, { name, as });
  }
  return [...observed.values()];
}

/** What is observed by default: the names that both sides have, where both have variables or both have propositions. */
export function commonNames(implementation: Operand, specification: Operand): Observed[] | undefined {
  const [mine, theirs] = [namesOf(implementation), namesOf(specification)];
  if (!mine || !theirs || isFormula(specification) || isModel(implementation) !== isModel(specification))
    return undefined;
  const known = new Set(theirs);
  const common = mine.filter((name) => known.has(name));
  if (common.length === 0 && mine.length > 0 && theirs.length > 0)
    throw new UnsupportedError(
      `the two have no name in common, so say what to observe: one has ${listed(mine)}, and the other ${listed(theirs)}`,
    );
  note(`observing what both sides have: ${listed(common) || "nothing"}`);
  return underOwnNames(common);
}
