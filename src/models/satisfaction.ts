/** A system against a formula: the words on which the formula is judged, and the trace of one that violates it. */
import { altered } from "../core/automata/automaton.js";
import { projectWord, type Word } from "../core/automata/word.js";
import { warn } from "../core/budget/budget.js";
import { hasNext, type LtlFormula } from "../core/ltl/formula.js";
import { withNamesOf } from "../ltl/alphabet.js";
import { holdsOn } from "../ltl/evaluate.js";
import { withRepetitions } from "../transform/stuttering.js";
import { behaviourOn } from "./behaviour-on.js";
import type { System } from "./system.js";
import type { Failure } from "./trace.js";

/**
 * The system over all names of the formula. It may repeat a step, but not skip one. Only a formula with `X` can tell,
 * and the states of a model stutter already.
 */
export function systemFor(formula: LtlFormula, system: System): System {
  const isSensitive = hasNext(formula);
  if (isSensitive) warn("the formula has X, though every state may stutter; TLA+ has no such operator");
  const automaton = withNamesOf(formula, system.automaton);
  if (!isSensitive || system.origin) return { ...system, automaton };
  const { stateNames, stateCount: firstWaiting } = automaton;
  return { ...system, automaton: altered(withRepetitions(automaton), { stateNames }), firstWaiting };
}

/** @param system as `systemFor` gives it, and with this word */
export function violationOn(system: System, formula: LtlFormula, found: Word): Failure {
  const { trace, word } = behaviourOn(system, projectWord(found, system.automaton.alphabet), !hasNext(formula));
  if (holdsOn(formula, word)) throw new Error("a trace failed its replay on the formula");
  return { holds: false, reason: "violates the formula", trace };
}
