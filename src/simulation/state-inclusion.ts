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
import {
  hasPriorities,
  leastPriority,
  profileOf,
  type Transient,
  withPriorities,
} from "../core/acceptance/priorities.js";
import { type Automaton, marksOn, withMarks } from "../core/automata/automaton.js";
import { eventually, type Task } from "../core/budget/scheduler.js";
import { range } from "../core/collections/ints.js";
import { CycleFinder } from "../core/graphs/cycles.js";
import { alwaysLoses, alwaysWins, dominates, lazyMarkOrder } from "./dominance.js";
import { rowSimulation } from "./rows.js";

/** How the right automaton answers the left. */
export interface Simulation {
  /** Whether state q of the right accepts all words of state p of the left. */
  has(p: number, q: number): boolean;
  /** Whether an edge of the right has marks good enough for one of the left. */
  answers(edge: number, other: number): boolean;
}

/** The two sides under marks that can be compared edge by edge. */
interface Comparison {
  readonly left: Automaton;
  readonly right: Automaton;
  readonly isAtLeast: (worse: Marks, better: Marks) => boolean;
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

function comparisonOf(sub: Automaton, sup: Automaton): Comparison {
  const [left, right] = [prioritized(sub, "worst"), prioritized(sup, "best")];
  if (left && right) {
    const wins = (marks: Marks): boolean => alwaysWins(right.acceptance.formula, marks);
    return { left, right, isAtLeast: (worse, better) => wins(better) || reward(left, worse) <= reward(right, better) };
  }
  const [mine, theirs] = [sub.acceptance.formula, sup.acceptance.formula];
  const isSameCondition = formulaText(mine) === formulaText(theirs);
  // Under two conditions, it is enough to answer with a win the edges of one set that every accepting run revisits.
  const sets = directSets(operandsOf("and", mine), "inf");
  const needed = sets & -sets;
  const needsWin = (marks: Marks): boolean => (marks & needed) === needed && !alwaysLoses(mine, marks);
  return {
    left: sub,
    right: saturated(sup),
    isAtLeast: (worse, better) =>
      isSameCondition ? dominates(mine, worse, better) : !needsWin(worse) || alwaysWins(theirs, better),
  };
}

/** The greatest direct simulation. Gives undefined if it would take too much memory. */
export function* simulationOf(sub: Automaton, sup: Automaton): Task<Simulation | undefined> {
  const { left, right, isAtLeast } = yield* eventually(() => comparisonOf(sub, sup));
  const order = lazyMarkOrder(left.markSets, right.markSets, isAtLeast);
  const has = yield* rowSimulation(left, right, order);
  return has && { has, answers: (edge, other) => order(left.mark[edge], right.mark[other]) };
}

export function simulatesStart(sub: Automaton, sup: Automaton, { has }: Simulation): boolean {
  return sub.initial.every((p) => sup.initial.some((q) => has(p, q)));
}
