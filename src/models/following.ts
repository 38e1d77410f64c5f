/** How far a specification can follow a behaviour, whatever its fairness. */
import type { Automaton } from "../core/automata/automaton.js";
import { edgesOn } from "../core/automata/edge-index.js";
import { itemAt, type Lasso } from "../core/automata/word.js";
import { countStates, spend } from "../core/budget/budget.js";
import { IntList } from "../core/collections/ints.js";
import { PairTable, SequenceTable } from "../core/collections/tables.js";
import type { Label } from "../core/labels/bdd.js";

/** The sets of states that an automaton can be in. Set 0 is the empty one. */
class Follower {
  readonly start: number;
  private readonly sets: SequenceTable = new SequenceTable();
  private readonly moves: PairTable = new PairTable();
  private readonly results: IntList = new IntList();
  private readonly edges: IntList = new IntList();

  constructor(private readonly automaton: Automaton) {
    this.sets.intern(new Int32Array(0));
    this.start = this.sets.intern(Int32Array.from(automaton.initial).sort());
  }

  after(set: number, letters: Label): number {
    const { automaton, edges, results } = this;
    const move = this.moves.intern(set, letters);
    if (move < results.length) return results.data[move];
    const reached = new Set<number>();
    for (const state of this.sets.get(set)) {
      edgesOn(automaton, state, letters, edges);
      for (const edge of edges.view()) reached.add(automaton.target[edge]);
    }
    results.push(this.sets.intern(Int32Array.from(reached).sort()));
    return results.data[move];
  }
}

/** The first position of a word at which the automaton has no run left, if there is one. */
export function firstUnreadable(automaton: Automaton, word: Lasso<Label>): number | undefined {
  const follower = new Follower(automaton);
  const seenAtLoop = new Set<number>();
  for (let position = 0, set = follower.start; ; position++) {
    spend(1);
    const sinceLoop = position - word.prefix.length;
    if (sinceLoop >= 0 && sinceLoop % word.cycle.length === 0 && seenAtLoop.size === seenAtLoop.add(set).size)
      return undefined;
    set = follower.after(set, itemAt(word, position));
    if (set === 0) return position;
  }
}

/**
 * The labels of a shortest path of `sub` that `sup` can follow on none of its letters, if there is one.
 *
 * @param isUseful whether the path may pass a state
 */
export function shortestUnreadable(
  sub: Automaton,
  sup: Automaton,
  isUseful: (state: number) => boolean,
): Label[] | undefined {
  const { firstEdge, target, label } = sub;
  const follower = new Follower(sup);
  const [pairs, parent, cameBy] = [new PairTable(), new IntList(), new IntList()];
  const visit = (state: number, set: number, from: number, edge: number): void => {
    if (pairs.intern(state, set) < parent.length) return;
    parent.push(from);
    cameBy.push(edge);
  };
  for (const state of sub.initial) visit(state, follower.start, -1, -1);
  for (let pair = 0; pair < pairs.size; pair++) {
    const [state, set] = [pairs.left(pair), pairs.right(pair)];
    countStates(pairs.size, pairs.size - pair);
    spend(2 * (firstEdge[state + 1] - firstEdge[state]));
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      if (!isUseful(target[edge])) continue;
      const next = follower.after(set, label[edge]);
      if (next !== 0) visit(target[edge], next, pair, edge);
      else {
        const labels = [label[edge]];
        for (let at = pair; parent.data[at] >= 0; at = parent.data[at]) labels.push(label[cameBy.data[at]]);
        return labels.reverse();
      }
    }
  }
  return undefined;
}
