/** Settles the doubts of the reader of a formula, once the other side of the question is known. */
import { warn } from "../core/budget/budget.js";
import { isAutomaton, isFormula, type Operand } from "../core/operand.js";
import { namesOf } from "../models/names.js";

/** @param renamed further names under which the other side is observed */
export function warnOfDoubts(formula: Operand, others: readonly Operand[], renamed: readonly string[] = []): void {
  if (!isFormula(formula) || !formula.doubts?.length) return;
  const namesIn = (operand: Operand): readonly string[] =>
    (isAutomaton(operand) ? operand.alphabet.symbols : undefined) ?? namesOf(operand) ?? [];
  // Another formula may have made the same mistake, so it cannot vouch for a name.
  const declared = new Set([...renamed, ...others.filter((other) => !isFormula(other)).flatMap(namesIn)]);
  const known = new Set([...declared, ...others.flatMap(namesIn)]);
  for (const { word, when, warning, origin } of formula.doubts) {
    // `Flag.on` is a field of the variable `Flag`.
    const isDue = when === "known" ? known.has(word) || known.has(word.split(".")[0]) : !declared.has(word);
    if (isDue) warn(warning, origin.location);
  }
}
