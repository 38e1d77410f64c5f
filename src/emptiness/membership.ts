/** Whether an automaton accepts some word that matches a lasso of labels. */

import type { Marks } from "../core/acceptance/marks.js";
import { type Automaton, altered, sourcesOf } from "../core/automata/automaton.js";
import { edgesOn } from "../core/automata/edge-index.js";
import { type Lasso, mapLasso, projectWord, type Word } from "../core/automata/word.js";
import { countStates, spend } from "../core/budget/budget.js";
import { IntList } from "../core/collections/ints.js";
import { PairTable } from "../core/collections/tables.js";
import { CycleFinder } from "../core/graphs/cycles.js";
import type { Label } from "../core/labels/bdd.js";
import { acceptingLasso } from "./emptiness.js";

/** A run, at one position: its state, and the marks of the edge it takes from there. */
export interface RunStep {
  readonly state: number;
  readonly marks: Marks;
}

/** All runs on a word: the product, whose states are pairs of a position on the left and a state on the right. */
export interface Runs {
  readonly product: Automaton;
  readonly pairs: PairTable;
}

/**
 * @param word labels over the automaton's alphabet
 * @param allowed nonzero for the states that runs may use, if not all
 */
export function runsOn(automaton: Automaton, { prefix, cycle }: Lasso<Label>, allowed?: Int32Array): Runs {
  const moves = new IntList();
  const letters = [...prefix, ...cycle];
  const pairs = new PairTable();
  const [firstEdge, target, label, mark] = [new IntList(), new IntList(), new IntList(), new IntList()];
  const initial = automaton.initial.filter((state) => allowed?.[state] !== 0).map((state) => pairs.intern(0, state));
  firstEdge.push(0);
  for (let pair = 0; pair < pairs.size; pair++) {
    const position = pairs.left(pair);
    const next = position + 1 < letters.length ? position + 1 : prefix.length;
    countStates(pairs.size, pairs.size - pair);
    spend(2);
    edgesOn(automaton, pairs.right(pair), letters[position], moves);
    for (let i = 0; i < moves.length; i++) {
      const edge = moves.data[i];
      if (allowed?.[automaton.target[edge]] === 0) continue;
      target.push(pairs.intern(next, automaton.target[edge]));
      label.push(automaton.label[edge]);
      mark.push(automaton.mark[edge]);
    }
    firstEdge.push(target.length);
  }
  const edges = { firstEdge: firstEdge.view(), target: target.view(), label: label.view(), mark: mark.view() };
  return { product: altered(automaton, { stateCount: pairs.size, initial, stateNames: undefined, ...edges }), pairs };
}

export function hasAcceptingRun({ product }: Runs): boolean {
  const finder = new CycleFinder(product);
  return finder.hasAcceptingCycle(product.acceptance.formula);
}

/** An accepting run, or undefined. Step i reads position i of the word, but the run's lasso may have another shape. */
export function acceptingRunAmong({ product, pairs }: Runs): Lasso<RunStep> | undefined {
  const lasso = acceptingLasso(product);
  if (!lasso) return undefined;
  const source = sourcesOf(product);
  return mapLasso(lasso, (edge) => ({ state: pairs.right(source[edge]), marks: product.markSets[product.mark[edge]] }));
}

export function acceptingRun(automaton: Automaton, word: Word): Lasso<RunStep> | undefined {
  return acceptingRunAmong(runsOn(automaton, projectWord(word, automaton.alphabet)));
}

export function accepts(automaton: Automaton, word: Word): boolean {
  return hasAcceptingRun(runsOn(automaton, projectWord(word, automaton.alphabet)));
}
