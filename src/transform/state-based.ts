/** Moves marks from edges to states. Keeps the condition, determinism and completeness. */
import { type Automaton, AutomatonBuilder, sourcesOf } from "../core/automaton.js";
import { countStates } from "../core/budget.js";
import { componentsOf, innerEdges } from "../core/components.js";
import { ints, unset } from "../core/ints.js";
import { isStateBased } from "../core/properties.js";
import { PairTable } from "../core/tables.js";

/**
 * A state is split by the marks of the edge that enters it. No split is needed in a component where the inner edges
 * of each state agree, nor for an edge between components, whose marks do not matter.
 */
export function toStateBased(automaton: Automaton): Automaton {
  if (isStateBased(automaton)) return automaton;
  const { stateCount, firstEdge, target, label, mark } = automaton;
  const source = sourcesOf(automaton);
  const components = componentsOf(automaton);
  const splits = ints(target.length);
  const entryMark = unset(stateCount);
  for (const edges of innerEdges(automaton, components, source)) {
    const differs = edges.some(
      (edge, i) => i > 0 && source[edge] === source[edges[i - 1]] && mark[edge] !== mark[edges[i - 1]],
    );
    for (const edge of edges) {
      splits[edge] = differs ? 1 : 0;
      entryMark[differs ? target[edge] : source[edge]] = mark[edge];
    }
  }
  const states = new PairTable();
  const enter = (state: number): number => states.intern(state, entryMark[state] < 0 ? mark[0] : entryMark[state]);
  const builder = new AutomatonBuilder(automaton.alphabet);
  const initial = automaton.initial.map(enter);
  for (let id = 0; id < states.size; id++) {
    countStates(states.size, states.size - id);
    const state = states.left(id);
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      builder.addEdge(
        label[edge],
        splits[edge] ? states.intern(target[edge], mark[edge]) : enter(target[edge]),
        states.right(id),
      );
    }
    builder.endState();
  }
  return builder.build(initial, automaton.acceptance, automaton.markSets);
}
