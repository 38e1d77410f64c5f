/**
 * With labels on states, as in a Kripke structure, a run picks its next state before it sees that state's letter. Subsets
 * then hold every successor, and one state rarely simulates another. So each letter is read on entering its state instead,
 * from a new initial state on. A run q0 q1 q2 ... becomes the run start q0 q1 ... with the same edges, one step later, and
 * so with the same word and the same marks.
 */
import { type Automaton, altered } from "../core/automata/automaton.js";
import { isDeterministic } from "../core/automata/properties.js";
import { spend } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { IntList, ints } from "../core/collections/ints.js";

/** Whether all edges of each state have one label, which is not the same for all states, and there is a choice to delay. */
function hasStateLabels(automaton: Automaton): boolean {
  const { stateCount, firstEdge, label } = automaton;
  if (stateCount < tuning.leastStatesForEntryLabels) return false;
  for (let state = 0; state < stateCount; state++) {
    for (let edge = firstEdge[state] + 1; edge < firstEdge[state + 1]; edge++)
      if (label[edge] !== label[edge - 1]) return false;
  }
  return label.some((letters) => letters !== label[0]) && !isDeterministic(automaton);
}

/** States keep their numbers, and the new one is the last. Edges keep their order, but for those into states without edges. */
function withEntryLabels(automaton: Automaton): Automaton {
  const { stateCount, initial } = automaton;
  const firstEdge = ints(stateCount + 2);
  const [target, label, mark] = [new IntList(), new IntList(), new IntList()];
  const enter = (state: number, marks: number): void => {
    if (automaton.firstEdge[state] === automaton.firstEdge[state + 1]) return;
    target.push(state);
    label.push(automaton.label[automaton.firstEdge[state]]);
    mark.push(marks);
  };
  spend(stateCount + automaton.target.length);
  for (let state = 0; state < stateCount; state++) {
    for (let edge = automaton.firstEdge[state]; edge < automaton.firstEdge[state + 1]; edge++)
      enter(automaton.target[edge], automaton.mark[edge]);
    firstEdge[state + 1] = target.length;
  }
  // The new state is on no cycle, so its marks do not matter.
  for (const state of initial) enter(state, automaton.mark[automaton.firstEdge[state]]);
  firstEdge[stateCount + 1] = target.length;
  const edges = { firstEdge, target: target.view(), label: label.view(), mark: mark.view() };
  return altered(automaton, {
    stateCount: stateCount + 1,
    initial: [stateCount],
    stateNames: undefined,
    ...edges,
  });
}

/** The form of an input that the engines work best on. */
export function readingOnEntry(automaton: Automaton): Automaton {
  return hasStateLabels(automaton) ? withEntryLabels(automaton) : automaton;
}
