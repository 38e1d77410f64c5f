/** Reduces an automaton without regard to determinism, by running the reductions in turn until none gains. */

import { type Automaton, isSmaller } from "../../core/automata/automaton.js";
import { isDeterministic } from "../../core/automata/properties.js";
import { hasWorkLeft, tryWithin, workDone } from "../../core/budget/budget.js";
import { isOn } from "../../core/budget/switches.js";
import { tuning } from "../../core/budget/tuning.js";
import { mergeBisimilar } from "./bisimulation.js";
import { reduceDelayed } from "./delayed.js";
import { tryFullProduct } from "./full-product.js";
import { fuse } from "./fuse.js";
import { normalize } from "./normalize.js";
import type { ReduceOptions } from "./options.js";
import { reduceBackward, reduceForward } from "./similar.js";

/** Gives the automaton itself if it finds nothing within the allowance. */
type Step = (automaton: Automaton, allowance: number) => Automaton;

function bySimulation(name: string, reduction: (automaton: Automaton) => Automaton): Step {
  return (automaton, allowance) => {
    if (isDeterministic(automaton) || !isOn(name)) return automaton;
    const reduced = tryWithin(allowance, () =>
      hasWorkLeft(tuning.simulationWorkPerPair * automaton.stateCount ** 2) ? reduction(automaton) : undefined,
    );
    return reduced ?? automaton;
  };
}

function withBestTransients(automaton: Automaton): Automaton {
  const generous = normalize(automaton, { transient: "best" });
  const reduced = reduceForward(generous);
  return reduced === generous ? automaton : reduced;
}

function stepsFor({ negation, product }: ReduceOptions): Step[] {
  const first = [
    (automaton: Automaton) => (isOn("bisimulation") ? mergeBisimilar(automaton) : automaton),
    bySimulation("forward simulation", reduceForward),
  ];
  if (!negation)
    return [
      ...first,
      bySimulation("backward simulation", reduceBackward),
      bySimulation("best transient marks", withBestTransients),
      bySimulation("delayed simulation", reduceDelayed),
    ];
  // Fusion finds the merges of the other simulations too.
  const byFusion: Step = (automaton, allowance) => {
    if (!isOn("fusion")) return automaton;
    const full = product?.automaton === automaton ? product : tryFullProduct(automaton, negation, allowance);
    return full ? fuse(full, allowance) : automaton;
  };
  return [...first, byFusion];
}

/** The automaton must be normalized, and so is the result. */
export function reduceFreely(normalized: Automaton, options: ReduceOptions): Automaton {
  const steps = stepsFor(options);
  const end = workDone() + options.allowance;
  let automaton = normalized;
  for (let turn = 0, idle = 0; idle < steps.length && automaton.stateCount > 1; turn++) {
    const reduced = steps[turn % steps.length](automaton, (end - workDone()) / 2);
    const next = reduced === automaton ? automaton : normalize(reduced);
    idle = isSmaller(next, automaton) ? 1 : idle + 1;
    if (!isSmaller(automaton, next)) automaton = next;
    if (workDone() >= end) break;
  }
  return automaton;
}
