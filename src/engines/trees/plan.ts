/**
 * Decides once how the trees treat each strongly connected component of the input [HLL+23, LTF+22]: its kind, the marks
 * from which its goals are built, and whether it allows hand-overs. `loops.ts`, `roots.ts` and `pruning.ts` read this
 * plan.
 *
 * A hand-over is the step of `pruning.ts` that drops a state from a macrostate because another state simulates it. The
 * other state then continues its run. With infinitely many hand-overs, the trees follow a chain of pieces of runs, and
 * not one run. Simulation guarantees only that, at each step, the chain has marks at least as good as those of the
 * accepting run that it replaces.
 *
 * The trees accept such a chain only if better marks meet at least the same obligations. So a component allows
 * hand-overs only if its goals are built from the marks that the simulation compared, and these are minimal priorities
 * or generalized Büchi sets. Streett pairs give no such guarantee.
 */
import { type Formula, setsIn } from "../../core/acceptance/formula.js";
import { type Marks, markOf } from "../../core/acceptance/marks.js";
import {
  type ComponentProfile,
  hasPriorities,
  isOneState,
  type Profile,
  priorityAcceptance,
  profileOf,
  withPriorities,
} from "../../core/acceptance/priorities.js";
import { isGeneralizedBuchi, streettUnion } from "../../core/acceptance/streett.js";
import { type Automaton, altered, marksOn, withMarks } from "../../core/automata/automaton.js";
import { tuning } from "../../core/budget/tuning.js";
import { tabulate } from "../../core/collections/ints.js";
import { CycleFinder } from "../../core/graphs/cycles.js";

/** The edges of the automaton under marks and a condition that give a component's cycles the status they had. */
export interface Marking {
  readonly automaton: Automaton;
  readonly finder: CycleFinder;
  readonly formula: Formula;
}

export interface ComponentPlan {
  readonly edges: Int32Array;
  /** No cycle accepts; all do, and there is one state; all do; or some do. */
  readonly kind: "rejecting" | "loop" | "weak" | "mixed";
  readonly marking: Marking;
  /** Whether the component as a whole is an accepting cycle. */
  readonly acceptsAsWhole: boolean;
  /** Whether its maximal accepting cycles are known to share no edge. */
  readonly hasPriorities: boolean;
  /** Whether a state may yield to one of this component that simulates it under `Plan.compared`. */
  readonly handsOver: boolean;
}

export interface Plan {
  readonly automaton: Automaton;
  /** The marks that simulation compares, across all components. */
  readonly compared: Marking;
  /** The components that have a cycle. */
  readonly components: readonly ComponentPlan[];
}

function markingOf(automaton: Automaton): Marking {
  return { automaton, finder: new CycleFinder(automaton), formula: automaton.acceptance.formula };
}

/** Generalized Büchi sets in which a component with priorities has all sets on its edges of priority 0, and none elsewhere. */
function setsFromPriorities(automaton: Automaton, { components, priority }: Profile): Marking {
  const all = setsIn(automaton.acceptance.formula);
  const marks = new Array<Marks | undefined>(priority.length).fill(undefined);
  for (const { edges, greatest } of components)
    if (greatest < Infinity) for (const edge of edges) marks[edge] = priority[edge] === 0 ? all : 0n;
  return markingOf(withMarks(automaton, automaton.acceptance, (edge) => marks[edge] ?? marksOn(automaton, edge)));
}

/** Each edge in the set of its priority, which is only right for the components that have priorities. */
function ownPriorities(automaton: Automaton, { priority }: Profile): Marking {
  const greatest = priority.reduce((most, value) => Math.max(most, value), 0);
  return markingOf(
    altered(automaton, {
      acceptance: priorityAcceptance(0, greatest),
      markSets: Array.from({ length: greatest + 1 }, (_, set) => markOf(set)),
      mark: tabulate(priority.length, (edge) => Math.max(0, priority[edge])),
    }),
  );
}

/** One marking for all components in which better marks meet more obligations, if there is one. */
function monotoneMarking(automaton: Automaton, profile: Profile): Marking | undefined {
  if (hasPriorities(profile.components)) return markingOf(withPriorities(automaton, profile, "worst"));
  const [pairs, ...others] = streettUnion(automaton.acceptance.formula);
  return others.length === 0 && isGeneralizedBuchi(pairs) ? setsFromPriorities(automaton, profile) : undefined;
}

/** @param wantsLoops whether accepting components of one state may get acceptance sets of their own */
export function planFor(automaton: Automaton, wantsLoops: boolean): Plan {
  const { formula } = automaton.acceptance;
  const profile = profileOf(automaton, formula);
  const monotone = monotoneMarking(automaton, profile);
  const compared = monotone ?? { automaton, finder: profile.finder, formula };
  const byPriority = monotone ?? ownPriorities(automaton, profile);
  const isLoop = (component: ComponentProfile): boolean =>
    component.rejecting === undefined && isOneState(component, profile.finder);
  const hasLoops = wantsLoops && profile.components.filter(isLoop).length <= tuning.maxLoops;
  const kindOf = (component: ComponentProfile): ComponentPlan["kind"] => {
    if (component.accepting === undefined) return "rejecting";
    if (component.rejecting !== undefined) return "mixed";
    return hasLoops && isLoop(component) ? "loop" : "weak";
  };
  const components = profile.components.map((component): ComponentPlan => {
    const marking = component.greatest < Infinity ? byPriority : compared;
    return {
      edges: component.edges,
      kind: kindOf(component),
      marking,
      acceptsAsWhole: component.least === 0,
      hasPriorities: component.greatest < Infinity,
      handsOver: marking === monotone,
    };
  });
  return { automaton, compared, components };
}
