/** Emptiness for any acceptance, with a short accepting lasso as the witness. */
import {
  directSets,
  type Formula,
  NEVER,
  operandsOf,
  restrict,
  setsIn,
  substitute,
} from "../core/acceptance/formula.js";
import { type Marks, marksOf, setsOf } from "../core/acceptance/marks.js";
import { type Automaton, type Graph, marksOn } from "../core/automata/automaton.js";
import { firstWord, type Lasso, mapLasso, shortestSpelling, type Word } from "../core/automata/word.js";
import { spend } from "../core/budget/budget.js";
import { IntList, ints, unset } from "../core/collections/ints.js";
import { reachableFrom, reversed } from "../core/graphs/components.js";
import { CycleFinder } from "../core/graphs/cycles.js";

/** Breadth-first searches that reuse their arrays. */
class PathFinder {
  private readonly cameBy: Int32Array;
  private readonly queue: IntList = new IntList();

  constructor(
    private readonly graph: Graph,
    private readonly source: Int32Array,
  ) {
    this.cameBy = unset(graph.stateCount);
  }

  /** A shortest path of allowed edges that ends with a goal edge, which must exist. */
  find(starts: readonly number[], isAllowed: (edge: number) => boolean, isGoal: (edge: number) => boolean): number[] {
    const { firstEdge, target } = this.graph;
    const { cameBy, queue } = this;
    const START = target.length;
    for (const state of queue.view()) cameBy[state] = -1;
    queue.length = 0;
    for (const state of starts) {
      cameBy[state] = START;
      queue.push(state);
    }
    for (let next = 0; next < queue.length; next++) {
      const state = queue.data[next];
      spend(1 + firstEdge[state + 1] - firstEdge[state]);
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
        if (!isAllowed(edge)) continue;
        if (isGoal(edge)) {
          const path: number[] = [];
          for (let step = edge; step !== START; step = cameBy[this.source[step]]) path.push(step);
          return path.reverse();
        }
        if (cameBy[target[edge]] >= 0) continue;
        cameBy[target[edge]] = edge;
        queue.push(target[edge]);
      }
    }
    throw new Error("a path that must exist was not found");
  }
}

/** Sets of an accepting cycle such that every part of the cycle that visits them is accepting too. */
function neededSets(formula: Formula, marks: Marks): Marks {
  // A part of the cycle avoids all that the cycle avoids, and may be unable to avoid more. What is left is monotone.
  let rest = substitute(restrict(formula, marks), (atom) => (atom.kind === "fin" ? NEVER : atom));
  const forced = directSets(operandsOf("and", rest), "inf");
  // Drops each set that can be spared, in ascending order, and many at once where it can.
  const dropSpare = (sets: readonly number[]): void => {
    spend(64);
    const without = restrict(rest, ~marksOf(sets));
    if (without !== NEVER) rest = without;
    else if (sets.length > 1) {
      dropSpare(sets.slice(0, sets.length >> 1));
      dropSpare(sets.slice(sets.length >> 1));
    }
  };
  rest = restrict(rest, -1n, forced);
  dropSpare(setsOf(setsIn(rest)));
  return forced | setsIn(rest);
}

/** The edges of an accepting run, or undefined if the language is empty. */
export function acceptingLasso(automaton: Automaton): Lasso<number> | undefined {
  const { initial, target } = automaton;
  const { formula } = automaton.acceptance;
  const finder = new CycleFinder(automaton);
  const { source } = finder;
  const reached = reachableFrom(automaton, initial);
  const found: Int32Array[] = [];
  finder.someAccepting(
    finder.components().filter((edges) => reached[source[edges[0]]] === 1),
    formula,
    (edges) => found.push(edges) > 0,
  );
  if (found.length === 0) return undefined;

  const inCycle = ints(target.length);
  for (let i = 0; i < found[0].length; i++) inCycle[found[0][i]] = 1;
  const isInside = (edge: number): boolean => inCycle[edge] === 1;
  let missing = neededSets(formula, finder.marksOf(found[0]));
  const isUseful = (edge: number): boolean =>
    isInside(edge) && (missing === 0n || (marksOn(automaton, edge) & missing) !== 0n);
  const paths = new PathFinder(automaton, source);
  const prefix = paths.find(initial, () => true, isUseful);
  const cycle: number[] = [];
  for (let path = prefix.splice(-1); ; ) {
    for (const edge of path) {
      cycle.push(edge);
      missing &= ~marksOn(automaton, edge);
    }
    const at = target[cycle[cycle.length - 1]];
    if (missing === 0n && at === source[cycle[0]]) return shortestSpelling({ prefix, cycle });
    path = paths.find([at], isInside, missing === 0n ? (edge) => target[edge] === source[cycle[0]] : isUseful);
  }
}

/** 1 for each state that accepts some word. */
export function usefulStates(graph: Graph & Pick<Automaton, "acceptance">): Int32Array {
  const finder = new CycleFinder(graph);
  const accepting = finder.acceptingComponents(graph.acceptance.formula);
  if (accepting.length === 0) return ints(graph.stateCount);
  return reachableFrom(
    reversed(graph, finder.source),
    accepting.map((edges) => finder.source[edges[0]]),
  );
}

/** One word that a run with these edges reads. */
export function wordAlong(automaton: Automaton, run: Lasso<number>): Word {
  const word = firstWord(
    automaton.alphabet,
    mapLasso(run, (edge) => automaton.label[edge]),
  );
  return { ...word, ...shortestSpelling(word) };
}
