/**
 * The roots of the forest. A root is a goal (`goals.ts`) that has trees of its own. The condition of a component is
 * written as a union of Streett conditions, its alternatives, and each maximal accepting cycle of each alternative
 * gives a root.
 *
 * A goal is weak if all its cycles accept, so that it has no obligations. Weak goals without a common state share one
 * root, whose single node is a breakpoint. A goal that lies within a weak one adds no word, and is left out.
 */

import { restrict } from "../../core/acceptance/formula.js";
import { streettUnion } from "../../core/acceptance/streett.js";
import { spend } from "../../core/budget/budget.js";
import { groupBy, IntList, ints, isSubsequence, lookUp, tabulate } from "../../core/collections/ints.js";
import { type Goal, GoalTree } from "./goals.js";
import type { Plan } from "./plan.js";

/** The trees follow one run for each state and each root whose goal holds that state. */
export interface Roots {
  /** The goal of each root; for a breakpoint, the first of its goals. */
  readonly goals: readonly Goal[];
  /** The edges of all goals of each root. */
  readonly edges: readonly (readonly Int32Array[])[];
  readonly localEdge: Int32Array;
  /** The runs of state s are `firstRun[s]` up to `firstRun[s + 1] - 1`. */
  readonly firstRun: Int32Array;
  readonly rootOfRun: Int32Array;
  /** The number of a run's state within its component. */
  readonly localStateOfRun: Int32Array;
  /** An edge has one link for each root whose goal holds it; those of edge e are `firstLink[e]` up to `firstLink[e + 1] - 1`. */
  readonly firstLink: Int32Array;
  /** Which of the source's runs a link leaves, counting from 0. */
  readonly linkFrom: Int32Array;
  readonly linkTo: Int32Array;
}

function rootGoals({ automaton, components }: Plan, localEdge: Int32Array, localState: Int32Array): Goal[] {
  return components.flatMap(({ edges, kind, marking, hasPriorities }) => {
    if (kind === "rejecting" || kind === "loop") return [];
    const { finder } = marking;
    for (let local = 0; local < edges.length; local++) {
      localEdge[edges[local]] = local;
      // Any one of its edges gives a state a number of its own.
      localState[finder.source[edges[local]]] = local;
    }
    const formula = restrict(marking.formula, finder.marksOf(edges));
    const goals = streettUnion(formula).flatMap((pairs) =>
      new GoalTree({ automaton, finder, formula, pairs, localEdge, localState, edgeCount: edges.length }).rootGoals(
        edges,
      ),
    );
    if (hasPriorities) return goals;
    spend(goals.length ** 2);
    const covers = (weak: Goal, goal: Goal): boolean =>
      weak.obligationCount === 0 && isSubsequence(goal.edges, weak.edges);
    return goals.filter((goal, i) => !goals.some((other, k) => covers(other, goal) && (k < i || !covers(goal, other))));
  });
}

/** The root of each goal. Weak goals share one as long as they have no state in common. */
function assignRoots(goals: readonly Goal[], source: Int32Array): number[] {
  const shared: { readonly root: number; readonly states: Set<number> }[] = [];
  let count = 0;
  return goals.map(({ obligationCount, edges }) => {
    if (obligationCount > 0) return count++;
    spend(edges.length * (1 + shared.length));
    const host = shared.find(({ states }) => edges.every((edge) => !states.has(source[edge]))) ?? {
      root: count++,
      states: new Set(),
    };
    if (host.states.size === 0) shared.push(host);
    for (const edge of edges) host.states.add(source[edge]);
    return host.root;
  });
}

export function rootsOf(plan: Plan): Roots {
  const { stateCount, target } = plan.automaton;
  const { source } = plan.compared.finder;
  const localEdge = ints(target.length);
  const localState = ints(stateCount);
  const tops = rootGoals(plan, localEdge, localState);
  const rootOfGoal = assignRoots(tops, source);

  // Runs and links are listed goal by goal, and then sorted by state and by edge.
  const [runState, runRoot, linkEdge, linkFrom, linkTo] = Array.from({ length: 5 }, () => new IntList());
  const runCount = ints(stateCount);
  const goals: Goal[] = [];
  const edgesOfRoot: Int32Array[][] = [];
  for (const [i, goal] of tops.entries()) {
    const { edges } = goal;
    goals[rootOfGoal[i]] ??= goal;
    edgesOfRoot[rootOfGoal[i]] ??= [];
    edgesOfRoot[rootOfGoal[i]].push(edges);
    for (let k = 0; k < edges.length; k++) {
      if (k > 0 && source[edges[k]] === source[edges[k - 1]]) continue;
      runState.push(source[edges[k]]);
      runRoot.push(rootOfGoal[i]);
      runCount[source[edges[k]]]++;
    }
    for (const edge of edges) {
      linkEdge.push(edge);
      linkFrom.push(runCount[source[edge]] - 1);
      linkTo.push(runCount[target[edge]] - 1);
    }
  }
  const runs = groupBy(runState.view(), stateCount);
  const links = groupBy(linkEdge.view(), target.length);
  const byLink = (value: (link: number) => number): Int32Array =>
    tabulate(linkEdge.length, (k) => value(links.members[k]));
  return {
    goals,
    edges: edgesOfRoot,
    localEdge,
    firstRun: runs.first,
    rootOfRun: lookUp(runs.members, runRoot.data),
    localStateOfRun: lookUp(lookUp(runs.members, runState.data), localState),
    firstLink: links.first,
    linkFrom: lookUp(links.members, linkFrom.data),
    linkTo: byLink((link) => runs.first[target[linkEdge.data[link]]] + linkTo.data[link]),
  };
}
