/**
 * The behaviours of a model up to stuttering, without its hidden steps, which are those that keep the letter.
 *
 * A behaviour is a sequence of *moves*: any number of hidden steps, and then a visible one. It has infinitely many, or it
 * ends in hidden steps alone, which is fair if they form a fair cycle. So the result has an edge for each move, with the
 * marks of all its steps, and each state has a loop to wait on. A run is accepting if its moves are fair, or if it waits
 * forever in a state that can reach a fair cycle by hidden steps.
 *
 * Only states in which a move ends are needed, so a hidden counter that visible steps reset costs linear work. One that
 * they keep has a move from each value to each later one. There the states are first put into classes that have the same
 * moves, by refining signatures, which never lists the moves between states.
 */
import { and, fin, inf, isSatisfied, operandsOf, or } from "../core/acceptance/formula.js";
import { MarkTable, markOf } from "../core/acceptance/marks.js";
import { type Automaton, AutomatonBuilder, type Graph, sourcesOf } from "../core/automata/automaton.js";
import { spend, tryWithin } from "../core/budget/budget.js";
import { isOn } from "../core/budget/switches.js";
import { tuning } from "../core/budget/tuning.js";
import { ints, range, select, tabulate, unset } from "../core/collections/ints.js";
import { PairTable } from "../core/collections/tables.js";
import { componentsOf, reachableFrom, reversed } from "../core/graphs/components.js";
import { CycleFinder } from "../core/graphs/cycles.js";
import { dominates, lazyMarkOrder, type MarkOrder } from "../simulation/dominance.js";
import { BestPaths } from "./best-paths.js";

class Moves {
  private readonly marks: MarkTable = new MarkTable();
  private readonly isAtMost: MarkOrder;
  /** By edge. One that lies on no cycle has no marks, so that they keep no states apart. */
  private readonly mark: Int32Array;
  /** By state: 1 if a run starts or a move ends there. */
  private readonly isEntry: Int32Array;
  /** By state: 1 if hidden steps lead to a fair cycle of hidden steps. */
  private readonly canRest: Int32Array;

  /**
   * @param letter by state: the letter on which it is entered, or -1
   * @param isHidden by edge
   */
  constructor(
    private readonly automaton: Automaton,
    private readonly letter: Int32Array,
    private readonly isHidden: Int32Array,
  ) {
    const { stateCount, target, initial, acceptance } = automaton;
    const { marks } = this;
    const finder = new CycleFinder(automaton);
    const { source } = finder;
    const { of: component } = componentsOf(automaton);
    const ids = automaton.markSets.map((set) => marks.intern(set));
    this.isAtMost = lazyMarkOrder(marks.markSets, marks.markSets, (a, b) => dominates(acceptance.formula, a, b));
    this.mark = tabulate(target.length, (edge) =>
      component[source[edge]] === component[target[edge]] ? ids[automaton.mark[edge]] : 0,
    );
    this.isEntry = ints(stateCount);
    for (const state of initial) this.isEntry[state] = 1;
    for (let edge = 0; edge < target.length; edge++) if (!this.isHidden[edge]) this.isEntry[target[edge]] = 1;
    const hiddenCycles = finder.split(select(range(target.length), (edge) => this.isHidden[edge] === 1));
    const resting = finder.accepting(hiddenCycles, acceptance.formula).map((cycle) => source[cycle[0]]);
    this.canRest = reachableFrom(reversed(this.graphOf(range(stateCount))), resting);
  }

  /** The hidden steps, with each visible one led to a further node for the class of its target. Classes are below n. */
  private graphOf(classOf: Int32Array): Graph {
    const { stateCount: n, firstEdge, target } = this.automaton;
    spend(2 * n + target.length);
    return {
      stateCount: 2 * n,
      firstEdge: tabulate(2 * n + 1, (node) => firstEdge[Math.min(node, n)]),
      target: tabulate(target.length, (edge) => (this.isHidden[edge] ? target[edge] : n + classOf[target[edge]])),
      mark: this.mark,
      markSets: this.marks.markSets,
    };
  }

  /**
   * For each entry, the first one that is equivalent: they agree on the letter, on whether they can rest, and on the best
   * marks of their moves into each class. So each can answer the other's moves forever, with marks at least as good.
   */
  classes(): Int32Array {
    const { stateCount: n } = this.automaton;
    const entries = select(range(n), (state) => this.isEntry[state] === 1);
    let signatures = new PairTable();
    const signature = tabulate(n, (state) => signatures.intern(~this.canRest[state], this.letter[state]));
    for (let count = 0; ; ) {
      const [first, classOf] = [new Map<number, number>(), ints(n)];
      for (const state of entries) {
        classOf[state] = first.get(signature[state]) ?? state;
        first.set(signature[state], classOf[state]);
      }
      if (first.size === count) return classOf;
      count = first.size;
      // A signature is a list, as nested pairs. It starts with the class, so that classes only split.
      signatures = new PairTable();
      for (const state of entries) signature[state] = signatures.intern(-1, classOf[state]);
      const paths = new BestPaths(reversed(this.graphOf(classOf)), this.marks, this.isAtMost);
      for (const entered of first.values()) {
        paths.search(n + entered);
        for (const state of paths.reached.view())
          if (state < n && this.isEntry[state])
            for (const mark of paths.marksTo(state))
              signature[state] = signatures.intern(signatures.intern(signature[state], entered), mark);
      }
    }
  }

  /** Has a state for each class that is reached, with the moves of the entry that stands for it. */
  build(classOf: Int32Array): Automaton {
    const { stateCount: n, alphabet, initial, acceptance } = this.automaton;
    const { marks, letter } = this;
    const [moving, restless] = [acceptance.setCount, acceptance.setCount + 1];
    const [moves, waits] = [moving, restless].map((set) => marks.intern(markOf(set)));
    const paths = new BestPaths(this.graphOf(classOf), marks, this.isAtMost);
    const numbers = new Map<number, number>();
    const numberOf = (state: number): number => numbers.get(state) ?? numbers.set(state, numbers.size).size - 1;
    const starts = initial.map((state) => numberOf(classOf[state]));
    const builder = new AutomatonBuilder(alphabet);
    for (const [state, number] of numbers) {
      if (letter[state] >= 0) builder.addEdge(letter[state], number, this.canRest[state] ? 0 : waits);
      paths.search(state);
      for (const node of paths.reached.view())
        if (node >= n)
          for (const mark of paths.marksTo(node))
            builder.addEdge(letter[node - n], numberOf(node - n), marks.unite(mark, moves));
      builder.endState();
    }
    // A run that stops moving sees none of the model's marks, so a conjunct that holds without marks can stay as it is.
    const conjuncts = operandsOf("and", acceptance.formula).map((conjunct) =>
      isSatisfied(conjunct, 0n) ? conjunct : or([fin(moving), conjunct]),
    );
    const formula = and([...conjuncts, or([fin(restless), inf(moving)])]);
    return builder.build(starts, { setCount: restless + 1, formula }, marks.markSets);
  }
}

/** The automaton must be one of `behavioursOf` that reads a letter on entering a state. */
export function visibleSteps(automaton: Automaton): Automaton {
  const { stateCount, target, label } = automaton;
  const [source, letter] = [sourcesOf(automaton), unset(stateCount)];
  for (let edge = 0; edge < target.length; edge++) letter[target[edge]] = label[edge];
  const isHidden = tabulate(target.length, (edge) => Number(letter[source[edge]] === label[edge]));
  // Stuttering alone is closed already, since every edge from a state has the marks of its loop.
  if (target.every((next, edge) => !isHidden[edge] || next === source[edge])) return automaton;
  const moves = new Moves(automaton, letter, isHidden);
  const size = stateCount + target.length;
  // Each of the two ways is quadratic on some models on which the other is linear.
  for (let allowance = tuning.hiddenStepWorkPerEdge * size; ; allowance *= 4) {
    const direct = isOn("moves without classes")
      ? tryWithin(allowance, () => moves.build(range(stateCount)))
      : undefined;
    const result = direct ?? tryWithin(allowance, () => moves.build(moves.classes()));
    if (result) return result;
  }
}
