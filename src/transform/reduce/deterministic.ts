/** Reduces a deterministic automaton as far as it stays deterministic. */

import { directSets, operandsOf } from "../../core/acceptance/formula.js";
import { setsOf } from "../../core/acceptance/marks.js";
import { type Automaton, sizeText } from "../../core/automata/automaton.js";
import { phase } from "../../core/budget/budget.js";
import { isOn } from "../../core/budget/switches.js";
import { tuning } from "../../core/budget/tuning.js";
import type { ReduceLevel } from "../output.js";
import { mergeBisimilarWithOrigin } from "./bisimulation.js";
import { type Classified, carryClasses, hasEquivalentStates, keepLastOfClasses } from "./equivalent.js";
import { tryLanguages } from "./languages.js";
import { normalizeWithOrigin } from "./normalize.js";
import type { ReduceOptions } from "./options.js";
import { allowanceFor } from "./options.js";

export type Reduced = Classified;

function withoutBisimilar({ automaton, classOf }: Classified): Classified {
  return carryClasses(classOf, mergeBisimilarWithOrigin(automaton));
}

/** Priorities for several `Inf` sets depend on the states, and would hide that the sets themselves do not. */
function hasSeveralInfSets({ automaton }: Classified): boolean {
  return setsOf(directSets(operandsOf("and", automaton.acceptance.formula), "inf")).length > 1;
}

/**
 * The result is normalized, and its classes may be as fine as one per state.
 *
 * Bisimulation sees the marks as they came, then priorities that follow them, then canonical ones: each finds other
 * merges. Large automata get the last, and little else. A weak automaton whose language classes are found becomes minimal:
 * the states of a class end up in one component, where all edges have the same marks.
 */
export function reduceDeterministic(input: Classified, { allowance, negation }: ReduceOptions): Reduced {
  const isSmall = tuning.allPassesWorkPerEdge * input.automaton.target.length <= allowance;
  const startsEarly =
    (isSmall && hasEquivalentStates(input) && isOn("early bisimulation")) ||
    (hasSeveralInfSets(input) && isOn("bisimulation of Inf sets"));
  let current = startsEarly ? withoutBisimilar(input) : input;
  for (let canonical = !isSmall || !isOn("priorities that follow marks"), wasCompared = false; ; canonical = true) {
    const normalized = normalizeWithOrigin(current.automaton, { canonical });
    if (normalized.automaton.stateCount < 2) return carryClasses(current.classOf, normalized);
    const merged = withoutBisimilar(carryClasses(current.classOf, normalized));
    const { automaton } = merged;
    // If equivalent states are known already, the canonical pass is needed anyway, and comparing languages is cheaper after it.
    const compares: boolean = !wasCompared && (canonical || !hasEquivalentStates(merged));
    const languages: Int32Array | undefined = compares ? tryLanguages(automaton, negation, allowance) : undefined;
    // A comparison that runs out of work gets a second try, since canonical priorities can make it cheaper.
    wasCompared ||= compares && (canonical || languages !== undefined);
    current = keepLastOfClasses({ automaton, classOf: languages ?? merged.classOf });
    const isSettled = current.automaton === automaton && (canonical || (wasCompared && !hasEquivalentStates(current)));
    if (isSettled) return current;
  }
}

/** The same as a phase, with the effort of a level. */
export function reducedDeterministic(input: Classified, level: ReduceLevel, negation: Automaton): Reduced {
  if (level === "none") return input;
  return phase(
    "reduce",
    () => reduceDeterministic(input, { allowance: allowanceFor(input.automaton, level), negation }),
    ({ automaton }) => sizeText(automaton),
  );
}
