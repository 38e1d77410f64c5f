/** Reductions for deterministic automata whose states are grouped by language. */

import type { Automaton } from "../../core/automata/automaton.js";
import { isOn } from "../../core/budget/switches.js";
import { ints, lookUp, tabulate, unset } from "../../core/collections/ints.js";
import { componentsOf } from "../../core/graphs/components.js";
import { type Rebuilt, rebuildWithOrigin } from "../rebuild.js";

/** An automaton with a number for each state, such that equal numbers mean equal languages. */
export interface Classified {
  readonly automaton: Automaton;
  readonly classOf: Int32Array;
}

/** Whether any two states are known to have the same language. */
export function hasEquivalentStates({ classOf }: Classified): boolean {
  const seen = ints(classCountOf(classOf));
  for (let state = 0; state < classOf.length; state++) if (seen[classOf[state]]++ > 0) return true;
  return false;
}

function classCountOf(classOf: Int32Array): number {
  let count = 0;
  for (let state = 0; state < classOf.length; state++) count = Math.max(count, classOf[state] + 1);
  return count;
}

/** The classes of an automaton, carried over to a rebuilt one. */
export function carryClasses(classOf: Int32Array, { automaton, origin }: Rebuilt): Classified {
  return { automaton, classOf: lookUp(origin, classOf) };
}

/**
 * Of each class, keeps the states in the last component that has any, and sends all edges to the others there [Sch10].
 * A run takes only finitely many of the redirected edges, so it is as good as before. Keeps determinism.
 */
export function keepLastOfClasses({ automaton, classOf }: Classified): Classified {
  const { of } = componentsOf(automaton);
  const last = unset(classCountOf(classOf));
  for (let state = 0; state < automaton.stateCount; state++) {
    if (last[classOf[state]] < 0 || of[state] < of[last[classOf[state]]]) last[classOf[state]] = state;
  }
  const representative = tabulate(of.length, (state) =>
    of[state] === of[last[classOf[state]]] ? state : last[classOf[state]],
  );
  if (representative.every((other, state) => other === state) || !isOn("last of each language"))
    return { automaton, classOf };
  return carryClasses(classOf, rebuildWithOrigin(automaton, { representative }));
}
