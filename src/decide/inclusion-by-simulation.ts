/**
 * Proves inclusion between single states by simulation, under any two acceptance conditions. The simulating state answers
 * edge by edge, so it has one true run, and each of the three orders on marks makes that run accept when the other does:
 * - With priorities on both sides, it sees no worse a priority at each step, or one that wins outright.
 * - Under one condition, its marks dominate. They may be saturated first, as that changes the status of no cycle.
 * - Under two, it takes an edge that wins outright whenever the other visits a set that it must visit forever. Edges that
 *   lose outright need no answer, since an accepting run takes only finitely many.
 */
import { directSets, formulaText, operandsOf, setsIn } from "../core/acceptance/formula.js";
import { type Marks, markOf, setsOf } from "../core/acceptance/marks.js";
import { type Automaton, marksOn, withMarks } from "../core/automata/automaton.js";
import { hasWorkLeft, tryWithin } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { range } from "../core/collections/ints.js";
import { CycleFinder } from "../core/graphs/cycles.js";
import { alwaysLoses, alwaysWins, dominates, markOrder } from "../transform/dominance.js";
import { hasPriorities, leastPriority, profileOf, type Transient, withPriorities } from "../transform/priorities.js";
import { directSimulation } from "../transform/simulation.js";

/** How the right automaton answers the left. */
export interface Strategy {
  /** Whether state q of the right accepts all words of state p of the left. */
  has(p: number, q: number): boolean;
  /** Whether an edge of the right has marks good enough for one of the left. */
  answers(edge: number, other: number): boolean;
}

function strategyFor(left: Automaton, right: Automaton, order: Int32Array): Strategy {
  const relation = directSimulation(left, right, order);
  return {
    has: (p, q) => relation.has(p, q),
    answers: (edge, other) => order[left.mark[edge] * right.markSets.length + right.mark[other]] === 1,
  };
}

function prioritized(automaton: Automaton, transient: Transient): Automaton | undefined {
  const profile = profileOf(automaton, automaton.acceptance.formula);
  return hasPriorities(profile.components) ? withPriorities(automaton, profile, transient) : undefined;
}

/** Gives each edge the `Inf` sets that all its cycles visit anyway, as minimal priorities do on the other side. */
function saturated(automaton: Automaton): Automaton {
  const { target, acceptance } = automaton;
  const finder = new CycleFinder(automaton);
  const sets = setsIn(acceptance.formula, "inf") & ~setsIn(acceptance.formula, "fin");
  const implied = new Array<Marks>(target.length).fill(sets);
  for (const mark of setsOf(sets).map(markOf)) {
    for (const cycle of finder.split(finder.avoiding(range(target.length), mark)))
      for (const edge of cycle) implied[edge] &= ~mark;
  }
  return withMarks(automaton, acceptance, (edge) => marksOn(automaton, edge) | implied[edge]);
}

/** How good an edge is: the even priorities from 0 on, then the odd ones down to 1. */
function reward({ acceptance }: Automaton, marks: Marks): number {
  const priority = leastPriority(acceptance) + (setsOf(marks)[0] ?? acceptance.setCount);
  return (priority % 2 === 0 ? 1 : -1) / (1 + priority);
}

export function simulationStrategy(sub: Automaton, sup: Automaton): Strategy {
  const [left, right] = [prioritized(sub, "worst"), prioritized(sup, "best")];
  if (left && right) {
    const wins = (marks: Marks): boolean => alwaysWins(right.acceptance.formula, marks);
    const order = markOrder(
      left.markSets,
      right.markSets,
      (worse, better) => wins(better) || reward(left, worse) <= reward(right, better),
    );
    return strategyFor(left, right, order);
  }
  const [mine, theirs] = [sub.acceptance.formula, sup.acceptance.formula];
  const isSameCondition = formulaText(mine) === formulaText(theirs);
  // Under two conditions, it is enough to answer with a win the edges of one set that every accepting run revisits.
  const sets = directSets(operandsOf("and", mine), "inf");
  const needed = sets & -sets;
  const needsWin = (marks: Marks): boolean => (marks & needed) === needed && !alwaysLoses(mine, marks);
  const generous = saturated(sup);
  const order = markOrder(sub.markSets, generous.markSets, (worse, better) =>
    isSameCondition ? dominates(mine, worse, better) : !needsWin(worse) || alwaysWins(theirs, better),
  );
  return strategyFor(sub, generous, order);
}

/** Gives undefined if the allowance does not suffice. */
export function trySimulationStrategy(sub: Automaton, sup: Automaton, allowance: number): Strategy | undefined {
  return tryWithin(allowance, () =>
    hasWorkLeft(tuning.simulationWorkPerPair * sub.stateCount * sup.stateCount)
      ? simulationStrategy(sub, sup)
      : undefined,
  );
}

export function simulatesStart(sub: Automaton, sup: Automaton, strategy: Strategy | undefined): boolean {
  return sub.initial.every((p) => sup.initial.some((q) => strategy?.has(p, q)));
}
