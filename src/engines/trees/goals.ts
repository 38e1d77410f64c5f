/**
 * The index tree of the determinization.
 *
 * A goal is a set of edges that all lie on accepting cycles. An obligation is a set of edges within a goal, and there
 * is one for each pair in the paper's Mini. An edge in that set meets the obligation, and any other edge waits. A run
 * that stays in the goal and meets every obligation infinitely often is accepting. Any other accepting run waits
 * forever at some obligation, and then ends up on the accepting cycles among the edges that wait there. These form a
 * smaller goal, the subgoal.
 *
 * The obligation for pair j has the edges of B(j), and also those that lie on no rejecting cycle without B(j). This is
 * sound if every rejecting cycle waits at some obligation with all its edges. It does: it avoids the B of a pair that
 * it violates, and so also some minimal B.
 *
 * If all edges that wait at one obligation also wait at a second, a run that meets the second meets the first. So the
 * first is left out.
 */
import { dual, type Formula, operandsOf } from "../../core/acceptance/formula.js";
import { inG, type Streett, streettFormula } from "../../core/acceptance/streett.js";
import type { Automaton } from "../../core/automata/automaton.js";
import { isDeterministicState } from "../../core/automata/properties.js";
import { spend, tryWithin } from "../../core/budget/budget.js";
import { tuning } from "../../core/budget/tuning.js";
import { includesSorted, ints, isSubsequence } from "../../core/collections/ints.js";
import { SequenceTable } from "../../core/collections/tables.js";
import { type CycleFinder, uniteEdges } from "../../core/graphs/cycles.js";
import { mini } from "../index-tree.js";

/** What an edge does at an obligation. */
export const MEETS: number = 0;
export const WAITS: number = 1;
const WAITS_INSIDE: number = 2;

/** One component under one Streett condition. */
export interface Scope {
  readonly automaton: Automaton;
  readonly finder: CycleFinder;
  /** The whole condition, of which `pairs` is one alternative. */
  readonly formula: Formula;
  readonly pairs: Streett;
  /** The number of each edge and of each state within its component, and how many edges this component has. */
  readonly localEdge: Int32Array;
  readonly localState: Int32Array;
  readonly edgeCount: number;
}

export interface Obligation {
  /** By local edge. */
  readonly effect: Int32Array;
  readonly subgoal: Goal;
}

export class Goal {
  /** By local state: 1 if it has an edge here. */
  readonly holds: Int32Array;
  readonly isDeterministic: boolean;
  private known: readonly Obligation[] | undefined;
  private count: number = -1;

  constructor(
    readonly edges: Int32Array,
    private readonly tree: GoalTree,
  ) {
    const { automaton, finder, localState, edgeCount } = tree.scope;
    const isInside = (edge: number): boolean => includesSorted(edges, edge);
    this.holds = ints(edgeCount);
    this.isDeterministic = true;
    for (const edge of edges) {
      const state = finder.source[edge];
      if (this.holds[localState[state]] === 0)
        this.isDeterministic &&= isDeterministicState(automaton, state, isInside);
      this.holds[localState[state]] = 1;
    }
  }

  /** Empty if all cycles of the goal are accepting. */
  get obligations(): readonly Obligation[] {
    this.known ??= this.tree.obligationsOf(this.edges);
    return this.known;
  }

  /** The number of obligations. Hot loops read this, as V8 discards their code whenever it meets another kind of array. */
  get obligationCount(): number {
    if (this.count < 0) this.count = this.obligations.length;
    return this.count;
  }
}

/** The goals of one scope. The tree can have n! leaves, so equal goals are shared and all are built on demand. */
export class GoalTree {
  private readonly edgeSets: SequenceTable = new SequenceTable();
  private readonly goals: Goal[] = [];
  private readonly accepting: Formula;
  private readonly rejecting: Formula;

  constructor(readonly scope: Scope) {
    this.accepting = streettFormula(scope.pairs);
    this.rejecting = dual(scope.formula);
  }

  /** One goal for each maximal accepting cycle of the component. */
  rootGoals(component: Int32Array): Goal[] {
    return this.scope.finder.accepting([component], this.accepting).map((edges) => this.goalOf(edges));
  }

  obligationsOf(edges: Int32Array): Obligation[] {
    const { finder, pairs } = this.scope;
    const markSets = finder.markSetsOf(edges);
    const open = [...pairs.keys()].filter((j) => markSets.some((marks) => inG(pairs[j], marks)));
    const waiting = mini(pairs, open, markSets).map(({ index }) =>
      uniteEdges(this.rejectingCycles(finder.split(finder.avoiding(edges, pairs[index].b)))),
    );
    spend(waiting.length ** 2);
    const isNeeded = (part: Int32Array, i: number): boolean =>
      part.length > 0 &&
      !waiting.some((other, k) => (other.length > part.length || k < i) && isSubsequence(part, other));
    return waiting.filter(isNeeded).map((part) => this.obligationOf(part));
  }

  /**
   * Finding the cycles that all alternatives reject can be exponential in their number. Those that this alternative rejects
   * include them and serve as well: runs then wait on more edges, and a run that this alternative accepts still goes on.
   */
  private rejectingCycles(cycles: readonly Int32Array[]): Int32Array[] {
    const { finder, formula, edgeCount } = this.scope;
    const find = (): Int32Array[] => finder.accepting(cycles, this.rejecting);
    if (operandsOf("or", formula).length < tuning.leastDisjuncts) return find();
    return (
      tryWithin(tuning.rejectingCyclesWorkPerEdge * edgeCount, find) ?? finder.accepting(cycles, dual(this.accepting))
    );
  }

  private obligationOf(waiting: Int32Array): Obligation {
    const { finder, localEdge, edgeCount } = this.scope;
    const subgoal = this.goalOf(uniteEdges(finder.accepting(finder.split(waiting), this.accepting)));
    const effect = ints(edgeCount);
    spend(edgeCount);
    for (const edge of waiting) effect[localEdge[edge]] = WAITS;
    for (const edge of subgoal.edges) effect[localEdge[edge]] = WAITS_INSIDE;
    return { effect, subgoal };
  }

  private goalOf(edges: Int32Array): Goal {
    const id = this.edgeSets.intern(edges);
    this.goals[id] ??= new Goal(edges, this);
    return this.goals[id];
  }
}
