/** Copies the reachable part of an automaton, with states merged or dropped and labels replaced on the way. */
import { type Automaton, AutomatonBuilder } from "../core/automata/automaton.js";
import { groupBy, IntList, lookUp, unset } from "../core/collections/ints.js";
import { FALSE } from "../core/labels/bdd.js";

export interface Changes {
  /** The representative of each state, or -1 to drop it. A representative represents itself. */
  readonly representative?: Int32Array;
  /** Whether a representative also gets the edges of the states that it represents. */
  readonly unite?: boolean;
  /** A new label for each edge; FALSE drops it. */
  readonly label?: Int32Array;
}

export interface Rebuilt {
  readonly automaton: Automaton;
  /** The old number of each new state. */
  readonly origin: Int32Array;
}

/** States are renumbered breadth first. */
export function rebuildWithOrigin(
  automaton: Automaton,
  { representative, unite, label = automaton.label }: Changes = {},
): Rebuilt {
  const { stateCount, firstEdge, target, mark } = automaton;
  const builder = new AutomatonBuilder(automaton.alphabet, Math.min(target.length, 1024));
  const renamed = unset(stateCount);
  const origin = new IntList();
  const rename = (old: number): number => {
    const state = representative ? representative[old] : old;
    if (state < 0) return -1;
    if (renamed[state] < 0) {
      renamed[state] = origin.length;
      origin.push(state);
    }
    return renamed[state];
  };
  const copyEdges = (state: number): void => {
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      const next = label[edge] === FALSE ? -1 : rename(target[edge]);
      if (next >= 0) builder.addEdge(label[edge], next, mark[edge]);
    }
  };
  const classes = unite && representative ? groupBy(representative, stateCount) : undefined;
  const initial = automaton.initial.map(rename).filter((state) => state >= 0);
  for (let i = 0; i < origin.length; i++) {
    const state = origin.data[i];
    if (!classes) copyEdges(state);
    else for (let k = classes.first[state]; k < classes.first[state + 1]; k++) copyEdges(classes.members[k]);
    builder.endState();
  }
  return { automaton: builder.build(initial, automaton.acceptance, automaton.markSets), origin: origin.view() };
}

export function rebuild(automaton: Automaton, changes: Changes = {}): Automaton {
  return rebuildWithOrigin(automaton, changes).automaton;
}

/** Gives each representative the edges of the states that it represents. Undefined if all represent themselves. */
export function united(automaton: Automaton, representative: Int32Array): Rebuilt | undefined {
  if (representative.every((other, state) => other === state)) return undefined;
  return rebuildWithOrigin(automaton, { representative, unite: true });
}

/** Makes the first member of each class its representative. Classes are numbered below `classOf.length`. */
export function firstOfClass(classOf: Int32Array): Int32Array {
  const first = unset(classOf.length);
  for (let state = classOf.length - 1; state >= 0; state--) first[classOf[state]] = state;
  return lookUp(classOf, first);
}

/** Gives an automaton without a start one that has no edges: not every tool reads the other form. */
export function withStart(automaton: Automaton): Automaton {
  if (automaton.initial.length > 0) return automaton;
  const builder = new AutomatonBuilder(automaton.alphabet);
  builder.endState();
  return builder.build([0], automaton.acceptance, [0n]);
}
