/** Proves inclusion between single states by simulation, under any two acceptance conditions. */
import { formulaText } from "../core/acceptance.js";
import type { Automaton } from "../core/automaton.js";
import { affords, attempt } from "../core/budget.js";
import { setsOf } from "../core/marks.js";
import { alwaysLoses, alwaysWins, dominates, markOrder } from "../transform/dominance.js";
import { hasPriorities, leastPriority, profileOf, type Transient, withPriorities } from "../transform/priorities.js";
import { directSimulation, type Relation } from "../transform/simulation.js";

function prioritized(automaton: Automaton, transient: Transient): Automaton | undefined {
  const profile = profileOf(automaton, automaton.acceptance.formula);
  return hasPriorities(profile.components) ? withPriorities(automaton, profile, transient) : undefined;
}

/** How good an edge is: the even priorities from 0 on, then the odd ones down to 1. */
function reward({ acceptance }: Automaton, marks: bigint): number {
  const priority = leastPriority(acceptance) + (setsOf(marks)[0] ?? acceptance.setCount);
  return (priority % 2 === 0 ? 1 : -1) / (1 + priority);
}

function simulate(sub: Automaton, sup: Automaton): Relation {
  const [left, right] = [prioritized(sub, "worst"), prioritized(sup, "best")];
  if (left && right) {
    const wins = (marks: bigint): boolean => alwaysWins(right.acceptance.formula, marks);
    const order = markOrder(
      left.markSets,
      right.markSets,
      (worse, better) => wins(better) || reward(left, worse) <= reward(right, better),
    );
    return directSimulation(left, right, order);
  }
  const [mine, theirs] = [sub.acceptance.formula, sup.acceptance.formula];
  const isSameCondition = formulaText(mine) === formulaText(theirs);
  const order = markOrder(sub.markSets, sup.markSets, (worse, better) =>
    isSameCondition ? dominates(mine, worse, better) : alwaysLoses(mine, worse) || alwaysWins(theirs, better),
  );
  return directSimulation(sub, sup, order);
}

/** Pairs of a state of `sub` and one of `sup` that accepts all its words; undefined if the allowance does not suffice. */
export function tryCovering(sub: Automaton, sup: Automaton, allowance: number): Relation | undefined {
  return attempt(allowance, () => (affords(4 * sub.stateCount * sup.stateCount) ? simulate(sub, sup) : undefined));
}
