/**
 * The reductions that are cheap to prove: those whose result simulates the input and is simulated by it, so that both
 * inclusions are proved by following one run. Each result becomes a lemma.
 */

import { hasPriorities, profileOf, withPriorities } from "../core/acceptance/priorities.js";
import type { Automaton } from "../core/automata/automaton.js";
import { isDeterministic, isStateBased } from "../core/automata/properties.js";
import { hasWorkLeft, tryWithin } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { tabulate } from "../core/collections/ints.js";
import { usefulStates } from "../emptiness/emptiness.js";
import type { Simulation } from "../simulation/state-inclusion.js";
import { firstOfClass, type Rebuilt, rebuildWithOrigin } from "../transform/rebuild.js";
import { withArrivalMarks } from "../transform/reduce/arrivals.js";
import { bisimulation } from "../transform/reduce/bisimulation.js";
import { allowanceFor } from "../transform/reduce/options.js";
import { forwardReduction } from "../transform/reduce/similar.js";
import { writeInclusion } from "./steps.js";
import type { Known, ProofWriter, Writing } from "./writer.js";

/** A smaller automaton, made from the input's edges under other marks that give every cycle the status it had. */
export interface Quotient extends Rebuilt {
  readonly marked: Automaton;
  /** On the states of the input, and on the mark sets of `marked`. */
  isAtMost(p: number, q: number): boolean;
  isMarkAtMost(worse: number, better: number): boolean;
}

const isSame = (a: number, b: number): boolean => a === b;

function byBisimulation(marked: Automaton): Quotient {
  const { classOf } = bisimulation(marked);
  const rebuilt = rebuildWithOrigin(marked, { representative: firstOfClass(classOf) });
  return { ...rebuilt, marked, isAtMost: (p, q) => classOf[p] === classOf[q], isMarkAtMost: isSame };
}

/** The states that `representative` keeps, with the edges among them. */
export function restriction(marked: Automaton, rebuilt: Rebuilt): Quotient {
  return { ...rebuilt, marked, isAtMost: isSame, isMarkAtMost: isSame };
}

function trimmed(automaton: Automaton): Quotient {
  const useful = usefulStates(automaton);
  const representative = tabulate(useful.length, (state) => (useful[state] === 1 ? state : -1));
  return restriction(automaton, rebuildWithOrigin(automaton, { representative }));
}

function prioritized(automaton: Automaton): Automaton {
  const profile = profileOf(automaton, automaton.acceptance.formula);
  return hasPriorities(profile.components) ? withPriorities(automaton, profile, "worst") : automaton;
}

function bySimulation(automaton: Automaton): Quotient | undefined {
  if (isDeterministic(automaton)) return undefined;
  return tryWithin(allowanceFor(automaton, "fast"), () => {
    if (!hasWorkLeft(tuning.simulationWorkPerPair * automaton.stateCount ** 2)) return undefined;
    const marked = prioritized(automaton);
    const { relation, order, rebuilt } = forwardReduction(marked);
    const isMarkAtMost = (worse: number, better: number): boolean =>
      order[worse * marked.markSets.length + better] === 1;
    return rebuilt && { ...rebuilt, marked, isAtMost: (p, q) => relation.has(p, q), isMarkAtMost };
  });
}

const STAGES: readonly ((automaton: Automaton) => Quotient | undefined)[] = [
  (automaton) => byBisimulation(isStateBased(automaton) ? withArrivalMarks(automaton) : automaton),
  trimmed,
  (automaton) => byBisimulation(prioritized(automaton)),
  bySimulation,
];

/** Makes the quotient a lemma, and proves that it includes the input, for the left side, or is included in it. */
export function* useQuotient(
  writer: ProofWriter,
  input: Known,
  quotient: Quotient,
  side: "left" | "right",
): Writing<Known> {
  const { automaton, origin, marked, isAtMost, isMarkAtMost } = quotient;
  const lemma = yield* writer.lemma(automaton);
  const strategy: Simulation =
    side === "left"
      ? { has: (p, q) => isAtMost(p, origin[q]), answers: (e, f) => isMarkAtMost(marked.mark[e], automaton.mark[f]) }
      : { has: (p, q) => isAtMost(origin[p], q), answers: (e, f) => isMarkAtMost(automaton.mark[e], marked.mark[f]) };
  yield* side === "left"
    ? writeInclusion(writer, input, lemma, { strategy })
    : writeInclusion(writer, lemma, input, { strategy });
  return lemma;
}

export function* shrink(writer: ProofWriter, input: Known, side: "left" | "right"): Writing<Known> {
  let current = input;
  for (const stage of STAGES) {
    const quotient = stage(current.automaton);
    const share = side === "left" ? tuning.leftLemmaShare : 1;
    if (quotient && quotient.automaton.target.length < share * current.automaton.target.length)
      current = yield* useQuotient(writer, current, quotient, side);
  }
  return current;
}
