/**
 * Exact language inclusion among the states that reach only deterministic states, by the product of that part with its
 * own dual. The cost is quadratic, so callers run it within `tryWithin`.
 */

import { type Automaton, lettersOf } from "../../core/automata/automaton.js";
import { isDeterministicState } from "../../core/automata/properties.js";
import { hasWorkLeft } from "../../core/budget/budget.js";
import { isOn } from "../../core/budget/switches.js";
import { tuning } from "../../core/budget/tuning.js";
import { range, select, tabulate } from "../../core/collections/ints.js";
import { reachableFrom, reversed } from "../../core/graphs/components.js";
import { FALSE } from "../../core/labels/bdd.js";
import { exceedingPairs, pairing } from "./pair-graph.js";

/** 1 for each state from which a choice can be reached. */
export function choosingStates(automaton: Automaton): Int32Array {
  const choices = select(range(automaton.stateCount), (state) => !isDeterministicState(automaton, state));
  return reachableFrom(reversed(automaton), choices);
}

/**
 * The pairs of states without choices where the first accepts no more than the second; none if that is unaffordable.
 * It is complete if every state accepts some word.
 */
export function containedPairs(automaton: Automaton, chooses: Int32Array): [number, number][] {
  const { stateCount, alphabet } = automaton;
  const states = select(range(stateCount), (state) => chooses[state] === 0);
  if (!hasWorkLeft(tuning.productWorkPerPair * states.length ** 2) || !isOn("exact inclusions")) return [];
  const pairs = pairing(
    chooses,
    tabulate(stateCount, (state) => -chooses[state]),
    2,
  );
  const letters = tabulate(states.length, (i) => lettersOf(automaton, states[i]));
  const all = range(states.length ** 2);
  const left = (pair: number): number => Math.floor(pair / states.length);
  const right = (pair: number): number => pair % states.length;
  const stuck = select(all, (pair) => alphabet.bdd.without(letters[left(pair)], letters[right(pair)]) !== FALSE);
  const exceeds = exceedingPairs(automaton, pairs, stuck);
  const contained = select(all, (pair) => exceeds[pair] === 0);
  return Array.from(contained, (pair) => [states[left(pair)], states[right(pair)]]);
}
