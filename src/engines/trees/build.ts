/**
 * Builds the tree automaton, depth first, and replaces macrostates by representatives [LP19]: once a component is
 * complete, each of its states represents all other macrostates with the same subset, which are then never expanded.
 *
 * Macrostates with one subset have one language, so redirecting an edge to a representative keeps the language of its
 * target. A run is redirected only finitely often, because a representative lies in a component that was complete
 * earlier. That is why states of one component never represent each other, even with equal subsets.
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
import type { Engine } from "../engine.js";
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

export const TREES: Engine = {
  isDeterministic: true,
  lazyComplement(input: Automaton) {
    const trees = treesFor(input, "fast", true);
    return { automaton: trees, subsumption: trees };
  },
  complement: (input, level) => treeComplement(input, level, false).automaton,
};
