/**
 * Reductions by direct and backward simulation [SB00]: merges equivalent states, and drops an edge on the letters
 * where a sibling edge is better. Both are sound for any acceptance. The forward one keeps determinism.
 * Each gives undefined if nothing changes.
 */
import { type Automaton, altered, sourcesOf } from "../../core/automata/automaton.js";
import { spend } from "../../core/budget/budget.js";
import { ints, lookUp } from "../../core/collections/ints.js";
import { reversed } from "../../core/graphs/components.js";
import { FALSE } from "../../core/labels/bdd.js";
import { delayedRepresentatives } from "../../simulation/delayed.js";
import { directSimulation, type Relation } from "../../simulation/direct.js";
import { ownMarkOrder } from "../../simulation/dominance.js";
import { type Rebuilt, rebuildWithOrigin, united } from "../rebuild.js";
import { normalizeWithOrigin } from "./normalize.js";

/** The labels that are left when each edge yields to its better siblings. Of two equal ones, the first stays. */
function prunedLabels(
  automaton: Automaton,
  relation: Relation,
  order: Int32Array,
  representative: Int32Array,
): Int32Array {
  const { stateCount, firstEdge, target, label, mark, markSets, alphabet } = automaton;
  const isAtMost = (e: number, f: number): boolean =>
    order[mark[e] * markSets.length + mark[f]] === 1 && relation.has(target[e], target[f]);
  const pruned = ints(label.length);
  for (let state = 0; state < stateCount; state++) {
    const first = firstEdge[state];
    const end = firstEdge[state + 1];
    for (let edge = first; representative[state] === state && edge < end; edge++) {
      spend(end - first);
      let letters = label[edge];
      for (let other = first; other < end && letters !== FALSE; other++) {
        if (other !== edge && isAtMost(edge, other) && (other < edge || !isAtMost(other, edge))) {
          letters = alphabet.bdd.without(letters, label[other]);
        }
      }
      pruned[edge] = letters;
    }
  }
  return pruned;
}

function isUnchanged(automaton: Automaton, representative: Int32Array, label: Int32Array): boolean {
  return (
    representative.every((other, state) => other === state) &&
    label.every((letters, edge) => letters === automaton.label[edge])
  );
}

/** The simulation with its order on marks, and the reduced automaton unless nothing changes. */
export function forwardReduction(automaton: Automaton): {
  readonly relation: Relation;
  readonly order: Int32Array;
  readonly rebuilt?: Rebuilt;
} {
  const order = ownMarkOrder(automaton);
  const relation = directSimulation(automaton, automaton, order);
  const representative = relation.representatives();
  const label = prunedLabels(automaton, relation, order, representative);
  spend(automaton.initial.length ** 2);
  const initial = automaton.initial.filter(
    (p) => !automaton.initial.some((q) => relation.has(p, q) && !relation.has(q, p)),
  );
  if (initial.length === automaton.initial.length && isUnchanged(automaton, representative, label))
    return { relation, order };
  return { relation, order, rebuilt: rebuildWithOrigin(altered(automaton, { initial }), { representative, label }) };
}

export function reduceForward(automaton: Automaton): Rebuilt | undefined {
  return forwardReduction(automaton).rebuilt;
}

/** Edges on no cycle may have any marks, and other states simulate each other if those are the best. */
export function reduceWithBestTransients(automaton: Automaton): Rebuilt | undefined {
  const generous = normalizeWithOrigin(automaton, { transient: "best" });
  const reduced = reduceForward(generous.automaton);
  return reduced && { automaton: reduced.automaton, origin: lookUp(reduced.origin, generous.origin) };
}

/** For delayed simulation only merging is sound, and only under Büchi acceptance [EWS05]. */
export function reduceDelayed(automaton: Automaton): Rebuilt | undefined {
  const { formula } = automaton.acceptance;
  return formula.kind === "inf" ? united(automaton, delayedRepresentatives(automaton, formula.mark)) : undefined;
}

export function reduceBackward(automaton: Automaton): Rebuilt | undefined {
  const { original, firstEdge, target, mark } = reversed(automaton, sourcesOf(automaton));
  const mirror = altered(automaton, { firstEdge, target, mark, label: lookUp(original, automaton.label) });
  const isInitial = ints(automaton.stateCount);
  for (const state of automaton.initial) isInitial[state] = 1;
  const order = ownMarkOrder(automaton);
  const relation = directSimulation(mirror, mirror, order, (p, q) => isInitial[p] <= isInitial[q]);
  const representative = relation.representatives();
  const label = ints(original.length);
  for (const [edge, letters] of prunedLabels(mirror, relation, order, representative).entries())
    label[original[edge]] = letters;
  return isUnchanged(automaton, representative, label)
    ? undefined
    : rebuildWithOrigin(automaton, { representative, label, unite: true });
}
