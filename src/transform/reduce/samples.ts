/**
 * Tells states of a deterministic automaton apart by sample words, in linear time for each sample.
 *
 * The states are in blocks, and each letter leads all states of a block into one block, or nowhere. A sample picks one
 * letter for each block. The states of a block then read the same infinite word, so those that accept it have another
 * language than those that do not. Two states also differ if one letter leads them to states that differ.
 */

import { type Automaton, altered, sourcesOf } from "../../core/automata/automaton.js";
import { edgesOn } from "../../core/automata/edge-index.js";
import { tuning } from "../../core/budget/tuning.js";
import { groupBy, IntList, ints, lookUp, tabulate } from "../../core/collections/ints.js";
import { mix, PairTable } from "../../core/collections/tables.js";
import { componentsOf } from "../../core/graphs/components.js";
import { FALSE, type Label } from "../../core/labels/bdd.js";
import { firstLetter, letterLabel } from "../../core/labels/labels.js";
import { usefulStates } from "../../emptiness/emptiness.js";
import { bisimulation, type Classes } from "./bisimulation.js";

/** 1 for each state that accepts the word which results if every state reads its own letter. */
function accepting(automaton: Automaton, letters: Int32Array): Int32Array {
  const { stateCount, target, mark, markSets, acceptance } = automaton;
  const firstEdge = ints(stateCount + 1);
  const [taken, found] = [new IntList(), new IntList()];
  for (let state = 0; state < stateCount; state++) {
    edgesOn(automaton, state, letters[state], found);
    if (found.length > 0) taken.push(found.data[0]);
    firstEdge[state + 1] = taken.length;
  }
  const edges = taken.view();
  return usefulStates({
    stateCount,
    firstEdge,
    target: lookUp(edges, target),
    mark: lookUp(edges, mark),
    markSets,
    acceptance,
  });
}

/** Finer blocks of the same kind, which still keep states with one language together. Each round has other samples. */
export function splitBySamples(automaton: Automaton, blocks: Classes, round: number): Classes {
  const { stateCount, target, label } = automaton;
  const { bdd, propositions } = automaton.alphabet;
  const { classOf, classCount } = blocks;
  const source = sourcesOf(automaton);
  const { of } = componentsOf(automaton);
  // Only edges on cycles decide a word, so the letters are taken from those.
  const { first, members } = groupBy(
    tabulate(target.length, (edge) => (of[source[edge]] === of[target[edge]] ? classOf[source[edge]] : -1)),
    classCount,
  );
  const letterOf = (block: number, seed: number): Label => {
    const count = first[block + 1] - first[block];
    if (count === 0) return FALSE;
    const edge = members[first[block] + ((mix(mix(1, seed), block) >>> 0) % count)];
    return letterLabel(bdd, firstLetter(bdd, label[edge], propositions.length));
  };
  const verdicts = ints(stateCount);
  for (let i = 0; i < tuning.samplesPerRound; i++) {
    const letters = tabulate(classCount, (block) => letterOf(block, round * tuning.samplesPerRound + i));
    const accepts = accepting(automaton, lookUp(classOf, letters));
    for (let state = 0; state < stateCount; state++) verdicts[state] = 2 * verdicts[state] + accepts[state];
  }
  const kinds = new PairTable();
  const kindOf = tabulate(stateCount, (state) => kinds.intern(classOf[state], verdicts[state]));
  return kinds.size === classCount ? blocks : bisimulation(altered(automaton, { mark: lookUp(source, kindOf) }));
}
