/**
 * Builds all macrostates of `trees.ts`, depth first, and saves some of them [LP19].
 *
 * The language of a macrostate depends only on its subset. Once the search has completed a strongly connected component
 * of the result, each macrostate in it becomes the representative of its subset. An edge into another macrostate with
 * that subset is redirected to the representative, and that macrostate is never expanded.
 *
 * Redirecting keeps the language of the edge's target, so it is sound if a run is redirected only finitely often. It
 * is, because a representative lies in a component that was completed earlier. For the same reason, macrostates of one
 * component never represent each other.
 */
import { type Automaton, sizeText } from "../../core/automata/automaton.js";
import { Exploration } from "../../core/automata/exploration.js";
import { phase } from "../../core/budget/budget.js";
import { finished, type Task } from "../../core/budget/scheduler.js";
import { tuning } from "../../core/budget/tuning.js";
import { IntList, select, setAll, tabulate } from "../../core/collections/ints.js";
import { DepthFirstSearch } from "../../core/graphs/depth-first.js";
import type { ReduceLevel } from "../../transform/output.js";
import { rebuildWithOrigin } from "../../transform/rebuild.js";
import { type Reduced, reducedDeterministic } from "../../transform/reduce/deterministic.js";
import { type Classified, carryClasses } from "../../transform/reduce/equivalent.js";
import type { LazyComplement } from "../engine.js";
import { TreeAutomaton } from "./trees.js";

/** The representative of a subset that accepts everything, where the complement has no words. */
const NONE: number = -1;
const UNKNOWN: number = -2;

/** The result lacks the edges into universal subsets, if the trees prune at all. */
export function* buildTrees(trees: TreeAutomaton): Task<Classified> {
  const graph = new Exploration(trees);
  /** By subset. */
  const representatives = new IntList();
  const isKept = new IntList();
  let isUniversal: ((states: Int32Array) => boolean) | undefined;
  const firstGuess = (subset: number): number => (isUniversal?.(trees.subsets.get(subset)) ? NONE : UNKNOWN);
  const representativeOf = (state: number): number => {
    while (representatives.length < trees.subsets.size) representatives.push(firstGuess(representatives.length));
    return representatives.data[trees.subsetOf(state)];
  };
  const search = new DepthFirstSearch(graph, {
    isSettled: (state) => representativeOf(state) !== UNKNOWN,
    close(component: Int32Array): void {
      isKept.padTo(trees.stateCount(), 0);
      const kept = select(component, (state) => representativeOf(state) === UNKNOWN);
      setAll(isKept.data, kept, 1);
      for (let i = kept.length - 1; i >= 0; i--) representatives.data[trees.subsetOf(kept[i])] = kept[i];
    },
  });
  for (let nextCheck = tuning.firstUniversalityCheck; !search.run(tuning.statesBetweenPauses); yield) {
    if (isUniversal || trees.stateCount() < nextCheck) continue;
    isUniversal = trees.tryUniversalSets(tuning.universalityWorkPerState * nextCheck);
    nextCheck *= tuning.universalityCheckGrowth;
    for (let subset = 0; subset < representatives.length; subset++)
      if (firstGuess(subset) === NONE) representatives.data[subset] = NONE;
  }
  const representative = tabulate(trees.stateCount(), (state) =>
    isKept.data[state] === 1 && representativeOf(state) !== NONE ? state : representativeOf(state),
  );
  const subsets = tabulate(trees.stateCount(), (state) => trees.subsetOf(state));
  return carryClasses(subsets, rebuildWithOrigin(graph.snapshot(), { representative }));
}

/** About what the first macrostates cost, which cannot be paused. */
export function treeEntryWork({ target, acceptance }: Automaton): number {
  return tuning.goalWork * target.length * Math.min(acceptance.setCount / 2, tuning.portableSets) ** 2;
}

export function treesFor(source: Automaton, level: ReduceLevel, separateAges: boolean): TreeAutomaton {
  return new TreeAutomaton(source, { separateAges, pruningWork: level === "none" ? 0 : tuning.pruningSimulationWork });
}

/** The complement by trees, reduced as far as stays deterministic. */
export function treeComplement(source: Automaton, level: ReduceLevel, separateAges: boolean): Reduced {
  const built = phase(
    "determinize",
    () => finished(buildTrees(treesFor(source, level, separateAges))),
    ({ automaton }) => sizeText(automaton),
  );
  return reducedDeterministic(built, level, source);
}

export function lazyTrees(source: Automaton, level: ReduceLevel): LazyComplement {
  const trees = treesFor(source, level, true);
  return { automaton: trees, subsumption: trees };
}
