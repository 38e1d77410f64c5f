/**
 * Reduces an automaton without regard to determinism, by running the reductions in turn until none gains. Each gets half
 * of the allowance that is left, and the states that it saves add to the allowance.
 */

import { type Automaton, isSmaller } from "../../core/automata/automaton.js";
import { isDeterministic } from "../../core/automata/properties.js";
import { hasWorkLeft, tryWithin, workDone } from "../../core/budget/budget.js";
import { isOn } from "../../core/budget/switches.js";
import { tuning } from "../../core/budget/tuning.js";
import { ints } from "../../core/collections/ints.js";
import type { Rebuilt } from "../rebuild.js";
import { mergeBisimilarWithOrigin } from "./bisimulation.js";
import { type Classified, carryClasses, hasEquivalentStates } from "./equivalent.js";
import { fuse } from "./fuse.js";
import { normalizeWithOrigin } from "./normalize.js";
import { type ReduceOptions, rewardFor } from "./options.js";
import { reduceBackward, reduceDelayed, reduceForward, reduceWithBestTransients } from "./similar.js";

interface Reduction {
  readonly name: string;
  /** Gives undefined if it finds nothing within the allowance. */
  run(current: Classified, allowance: number): Rebuilt | undefined;
}

function bySimulation(name: string, reduction: (automaton: Automaton) => Rebuilt | undefined): Reduction {
  return {
    name,
    run: ({ automaton }, allowance) =>
      tryWithin(allowance, () =>
        hasWorkLeft(tuning.simulationWorkPerPair * automaton.stateCount ** 2) && !isDeterministic(automaton)
          ? reduction(automaton)
          : undefined,
      ),
  };
}

const BISIMULATION: Reduction = { name: "bisimulation", run: ({ automaton }) => mergeBisimilarWithOrigin(automaton) };
const FORWARD: Reduction = bySimulation("forward simulation", reduceForward);
const BACKWARD: Reduction = bySimulation("backward simulation", reduceBackward);
const BEST_TRANSIENTS: Reduction = bySimulation("best transient marks", reduceWithBestTransients);
const DELAYED: Reduction = bySimulation("delayed simulation", reduceDelayed);

function reductionsFor({ negation, start, isInput }: ReduceOptions): Reduction[] {
  if (isInput) return [BISIMULATION, FORWARD, DELAYED];
  if (!negation) return [BISIMULATION, FORWARD, BACKWARD, BEST_TRANSIENTS, DELAYED];
  // Fusion finds the merges of the other simulations too.
  const run: Reduction["run"] = (current, allowance) =>
    hasEquivalentStates(current) ? fuse(current.automaton, negation, current.classOf, allowance, start) : undefined;
  return [BISIMULATION, FORWARD, { name: "fusion", run }];
}

/**
 * The automaton must be normalized, and so is the result.
 * @param classOf only states with equal numbers are fused. Where each state accepts all words that may follow those that
 * reach it, as in a deterministic automaton, states with different languages never can be.
 */
export function reduceFreely(
  normalized: Automaton,
  options: ReduceOptions,
  classOf: Int32Array = ints(normalized.stateCount),
): Automaton {
  const reductions = reductionsFor(options);
  let end = workDone() + options.allowance;
  let current: Classified = { automaton: normalized, classOf };
  for (let turn = 0, idle = 0; idle < reductions.length && current.automaton.stateCount > 1; turn++) {
    const { name, run } = reductions[turn % reductions.length];
    const reduced = isOn(name) ? run(current, (end - workDone()) / 2) : undefined;
    const next =
      reduced && reduced.automaton !== current.automaton
        ? carryClasses(carryClasses(current.classOf, reduced).classOf, normalizeWithOrigin(reduced.automaton))
        : current;
    // Saving only edges does not start another round: that would hardly ever save a state.
    idle = next.automaton.stateCount < current.automaton.stateCount ? 1 : idle + 1;
    end += rewardFor(1 - next.automaton.stateCount / current.automaton.stateCount, options.allowance);
    if (!isSmaller(current.automaton, next.automaton)) current = next;
    if (workDone() >= end) break;
  }
  return current.automaton;
}
