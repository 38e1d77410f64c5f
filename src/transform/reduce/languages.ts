/**
 * Which states of a normalized deterministic automaton have the same language. Such states read the same finite words,
 * which divides them into blocks, and often tells all of them apart. The rest is decided exactly in a product, with the
 * negation or with the automaton's own dual, whichever is smaller.
 *
 * The states of the other side that are reached together with p accept exactly the words that p rejects; in the dual,
 * those of them that the block can read. So q accepts no more than p if it shares no word with any of them, and two states
 * of a block have one language exactly when they share words with the same states.
 */

import { dual } from "../../core/acceptance/formula.js";
import { type Automaton, altered } from "../../core/automata/automaton.js";
import { isOn } from "../../core/budget/switches.js";
import { tuning } from "../../core/budget/tuning.js";
import { groupBy, ints, lookUp, membersOf, tabulate } from "../../core/collections/ints.js";
import { PairTable, SequenceTable } from "../../core/collections/tables.js";
import { TRUE } from "../../core/labels/bdd.js";
import { bisimulation } from "./bisimulation.js";
import { pairsWithin, trySharedWords } from "./pair-graph.js";

function dualOf(automaton: Automaton): Automaton {
  const { setCount, formula } = automaton.acceptance;
  return altered(automaton, { acceptance: { setCount, formula: dual(formula) } });
}

/** Equal numbers mean equal languages, and the other way round. Gives undefined if the allowance does not suffice. */
export function tryLanguages(
  automaton: Automaton,
  negation: Automaton | undefined,
  allowance: number,
): Int32Array | undefined {
  const { stateCount, firstEdge, target } = automaton;
  if (stateCount * tuning.productWorkPerPair > allowance || !isOn("language classes")) return undefined;
  // Marks say nothing here, except that the sink, the one state with only a loop on every letter, is like no other.
  const mark = ints(target.length);
  for (let state = 0; state < stateCount; state++) {
    const edge = firstEdge[state];
    if (firstEdge[state + 1] === edge + 1 && target[edge] === state && automaton.label[edge] === TRUE) mark[edge] = 1;
  }
  const { classOf: blockOf, classCount } = bisimulation(altered(automaton, { mark }));
  if (classCount === stateCount) return blockOf;
  const isNegationSmaller = negation && stateCount * negation.stateCount < pairsWithin(blockOf);
  const shared = trySharedWords(automaton, isNegationSmaller ? negation : dualOf(automaton), blockOf, allowance);
  if (!shared) return undefined;
  const { first, members } = groupBy(shared.pairs.left, stateCount);
  const byState = { first, members: lookUp(members, shared.share) };
  const [rows, classes] = [new SequenceTable(), new PairTable()];
  return tabulate(stateCount, (p) => classes.intern(blockOf[p], rows.intern(membersOf(byState, p))));
}
