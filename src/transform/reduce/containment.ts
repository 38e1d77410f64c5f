/**
 * Exact language inclusion among the states that reach only deterministic states, by the product of that part with its
 * own dual, which is a complement from each of them. The cost is quadratic.
 */

import { type Automaton, altered } from "../../core/automata/automaton.js";
import { isDeterministicState } from "../../core/automata/properties.js";
import { isOn } from "../../core/budget/switches.js";
import { range, select, tabulate } from "../../core/collections/ints.js";
import { reachableFrom, reversed } from "../../core/graphs/components.js";
import { dualize } from "../complete.js";
import { trySharedWords } from "./pair-graph.js";

/** 1 for each state from which a choice can be reached. */
export function choosingStates(automaton: Automaton): Int32Array {
  const choices = select(range(automaton.stateCount), (state) => !isDeterministicState(automaton, state));
  return reachableFrom(reversed(automaton), choices);
}

/**
 * The pairs of states without choices where the first accepts no more than the second; none if the allowance does not
 * suffice.
 */
export function containedPairs(automaton: Automaton, chooses: Int32Array, allowance: number): [number, number][] {
  const states = [...select(range(automaton.stateCount), (state) => chooses[state] === 0)];
  const blockOf = tabulate(automaton.stateCount, (state) => -chooses[state]);
  const left = altered(automaton, { initial: states.slice(0, 1) });
  const right = altered(dualize(automaton), { initial: states });
  const shared = isOn("exact inclusions") ? trySharedWords(left, right, blockOf, allowance) : undefined;
  if (!shared) return [];
  const { pairs, share } = shared;
  const contained = select(
    range(share.length),
    (pair) => share[pair] === 0 && pairs.right[pair] < automaton.stateCount,
  );
  return Array.from(contained, (pair) => [pairs.left[pair], pairs.right[pair]]);
}
