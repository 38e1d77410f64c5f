/**
 * With marks on states, two states that differ only in their marks are not bisimilar. With each state's marks on the
 * edges that arrive there, they are, and every cycle keeps its marks.
 */

import { type Automaton, altered } from "../../core/automata/automaton.js";
import { isStateBased } from "../../core/automata/properties.js";
import { isOn } from "../../core/budget/switches.js";
import { tabulate } from "../../core/collections/ints.js";
import { bisimulation, mergeBisimilar } from "./bisimulation.js";

/** The automaton must have its marks on states. */
export function withArrivalMarks(automaton: Automaton): Automaton {
  const { firstEdge, target, mark } = automaton;
  const marksOfTarget = (edge: number): number => {
    const first = firstEdge[target[edge]];
    return mark[first < firstEdge[target[edge] + 1] ? first : edge];
  };
  return altered(automaton, { mark: tabulate(target.length, marksOfTarget) });
}

/** Keeps determinism. Gives the automaton itself unless moving the marks merges more than bisimulation alone would. */
export function mergeByArrivals(automaton: Automaton): Automaton {
  const { stateCount } = automaton;
  if (stateCount < 2 || !isStateBased(automaton) || !isOn("marks on arrivals")) return automaton;
  const merged = mergeBisimilar(withArrivalMarks(automaton));
  return merged.stateCount < stateCount && merged.stateCount < bisimulation(automaton).classCount ? merged : automaton;
}
