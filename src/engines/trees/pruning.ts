/**
 * Drops a state p from a macrostate if another state q of it accepts all words of p [LP19]. We say that p yields to q,
 * and that its runs are handed over to q. `plan.ts` says in which components that is allowed, and `forest.ts` defines
 * precedence.
 *
 * Dropping adds no word, since every run that is left is a run of the input. To see that it loses none, follow an
 * accepting run through its hand-overs. After each, the new state accepts the rest of the word.
 * - Hand-overs to a later component happen only finitely often, so the run ends up in one component.
 * - Within a component, p yields only if q has no worse a precedence, so the run loses no progress in the forest. A
 *   state that lies in no goal has none to lose. The run keeps marks as good as those of an accepting run, which is
 *   enough where the plan says `handsOver`.
 * - In such a component, the edges outside all goals have the worst priority. So if p lies in a goal, q does too. That
 *   goal may have another root, but precedence orders all trees, and a run can move to an earlier tree only finitely
 *   often.
 * - Among states that reach no nondeterministic choice, in a component that is an accepting cycle as a whole, language
 *   inclusion may replace simulation. Each run there has a node of its own, so it is handed to an older node only
 *   finitely often, and is a run of the input from then on. If all cycles of the component accept, the runs share one
 *   node, which lives as long as any of them stays.
 */
import type { Automaton } from "../../core/automata/automaton.js";
import { hasWorkLeft, spend, tryWithin } from "../../core/budget/budget.js";
import { tuning } from "../../core/budget/tuning.js";
import { IntList, ints } from "../../core/collections/ints.js";
import { componentsOf } from "../../core/graphs/components.js";
import { directSimulation, type Relation } from "../../simulation/direct.js";
import { ownMarkOrder } from "../../simulation/dominance.js";
import { choosingStates, containedPairs } from "../../transform/reduce/containment.js";
import type { ComponentPlan, Plan } from "./plan.js";
import type { Roots } from "./roots.js";

/** Adds the exact inclusions that the argument above allows. */
function addInclusions(plan: Plan, component: Int32Array, relation: Relation): void {
  const { source } = plan.compared.finder;
  const allowed = plan.components.filter(({ handsOver, acceptsAsWhole }) => handsOver && acceptsAsWhole);
  // In weak components and those of one state, simulation has found about as much.
  const isPromising = ({ kind, edges }: ComponentPlan): boolean =>
    kind === "mixed" && source[edges[0]] !== source[edges[edges.length - 1]];
  const promising = allowed.filter(isPromising);
  if (promising.length === 0) return;
  const chooses = choosingStates(plan.automaton);
  if (promising.every(({ edges }) => chooses[source[edges[0]]] === 1)) return;
  const isAllowed = new Set(allowed.map(({ edges }) => component[source[edges[0]]]));
  for (const [p, q] of containedPairs(plan.automaton, chooses, tuning.pruningInclusionWork)) {
    if (component[p] !== component[q] || isAllowed.has(component[p])) relation.cells[p * relation.columns + q] = 1;
  }
}

export class Pruning {
  /** The states that accept all words of p are `better[first[p]]` up to `better[first[p + 1] - 1]`. */
  private readonly first: Int32Array;
  private readonly better: Int32Array;
  private readonly component: Int32Array;
  /** By component. */
  private readonly handsOver: Int32Array;
  private readonly present: Int32Array;

  constructor(
    plan: Plan,
    private readonly roots: Roots,
  ) {
    const compared: Automaton = plan.compared.automaton;
    const { stateCount } = compared;
    const relation = directSimulation(compared, compared, ownMarkOrder(compared));
    this.component = componentsOf(compared).of;
    addInclusions(plan, this.component, relation);
    const better = new IntList();
    this.first = ints(stateCount + 1);
    for (let p = 0; p < stateCount; p++) {
      for (let q = 0; q < stateCount; q++) if (p !== q && relation.has(p, q)) better.push(q);
      this.first[p + 1] = better.length;
    }
    this.better = better.view();
    this.handsOver = ints(stateCount);
    for (const { edges, handsOver } of plan.components)
      if (handsOver) this.handsOver[this.component[plan.compared.finder.source[edges[0]]]] = 1;
    this.present = ints(stateCount);
  }

  /**
   * Removes states from the first `count`, and returns how many are left.
   * Without `precedences`, removes all that do not add to the language of the set.
   */
  prune(states: Int32Array, count: number, precedences?: Int32Array): number {
    const { first, better, present } = this;
    if (better.length === 0) return count;
    let work = 0;
    for (let i = 0; i < count; i++) present[states[i]] = 1;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const p = states[i];
      let k = first[p];
      while (
        k < first[p + 1] &&
        !(present[better[k]] === 1 && (!precedences || this.yields(p, better[k], precedences)))
      )
        k++;
      work += k - first[p];
      if (k < first[p + 1]) present[p] = 0;
      else states[kept++] = p;
    }
    for (let i = 0; i < kept; i++) present[states[i]] = 0;
    spend(work >> 2);
    return kept;
  }

  private yields(p: number, q: number, precedences: Int32Array): boolean {
    const { component } = this;
    if (component[p] !== component[q]) return component[q] < component[p];
    if (this.handsOver[component[p]] === 0) return false;
    // Where runs are handed over, a state has one root at most, and q has one if p does.
    const { firstRun } = this.roots;
    return firstRun[p] === firstRun[p + 1] || precedences[firstRun[q]] <= precedences[firstRun[p]];
  }
}

/** Gives undefined if simulation would take more than `allowance`. */
export function tryPruning(plan: Plan, roots: Roots, allowance: number): Pruning | undefined {
  return tryWithin(allowance, () =>
    hasWorkLeft(tuning.simulationWorkPerPair * plan.automaton.stateCount ** 2) ? new Pruning(plan, roots) : undefined,
  );
}
