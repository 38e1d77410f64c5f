/** The run graph of a lasso word, folded: unrolled until both the word and the set of reachable states repeat. */
import type { Automaton, Graph } from "../core/automata/automaton.js";
import { itemAt, type Lasso } from "../core/automata/word.js";
import { countStates, spend } from "../core/budget/budget.js";
import { IntList } from "../core/collections/ints.js";
import { SequenceTable } from "../core/collections/tables.js";
import type { Label } from "../core/labels/bdd.js";

/** Its states are called vertices. They are numbered level by level, and by state within a level. */
export interface RunGraph extends Graph {
  /** The states of each level, ascending. */
  readonly levels: readonly (readonly number[])[];
  readonly loopStart: number;
}

function edgesOn(automaton: Automaton, state: number, letter: Label): number[] {
  const { firstEdge, label, alphabet } = automaton;
  const edges: number[] = [];
  spend(1 + firstEdge[state + 1] - firstEdge[state]);
  for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++)
    if (alphabet.bdd.intersects(label[edge], letter)) edges.push(edge);
  return edges;
}

/** @param word labels over the automaton's alphabet */
export function runGraph(automaton: Automaton, word: Lasso<Label>): RunGraph {
  const levels: number[][] = [];
  const firstVertex = [0];
  const seen = new SequenceTable();
  let loopStart = 0;
  for (let reached = automaton.initial; ; ) {
    const states = [...new Set(reached)].sort((p, q) => p - q);
    const position = levels.length;
    const phase = position < word.prefix.length ? ~position : (position - word.prefix.length) % word.cycle.length;
    loopStart = seen.intern(Int32Array.from([phase, ...states]));
    if (loopStart < position) break;
    levels.push(states);
    firstVertex.push(firstVertex[position] + states.length);
    countStates(firstVertex[position + 1]);
    reached = states.flatMap((state) =>
      edgesOn(automaton, state, itemAt(word, position)).map((edge) => automaton.target[edge]),
    );
  }
  const [firstEdge, target, mark] = [new IntList(), new IntList(), new IntList()];
  firstEdge.push(0);
  for (const [position, states] of levels.entries()) {
    const next = position + 1 < levels.length ? position + 1 : loopStart;
    const vertexOf = new Map(levels[next].map((state, i) => [state, firstVertex[next] + i]));
    for (const state of states) {
      for (const edge of edgesOn(automaton, state, itemAt(word, position))) {
        target.push(vertexOf.get(automaton.target[edge]) ?? 0);
        mark.push(automaton.mark[edge]);
      }
      firstEdge.push(target.length);
    }
  }
  const { markSets } = automaton;
  return {
    levels,
    loopStart,
    stateCount: firstEdge.length - 1,
    firstEdge: firstEdge.view(),
    target: target.view(),
    mark: mark.view(),
    markSets,
  };
}
