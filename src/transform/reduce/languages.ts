/**
 * Which states of a normalized deterministic automaton have the same language. Such states read the same finite words,
 * which divides them into blocks, and often tells all of them apart. Sample words split large blocks further. The
 * rest is decided exactly in a product, with the negation or with the automaton's own dual, whichever is smaller.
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
import { bisimulation, type Classes } from "./bisimulation.js";
import { rewardFor } from "./options.js";
import { productWork, trySharedWords } from "./pair-graph.js";
import { splitBySamples } from "./samples.js";

function dualOf(automaton: Automaton): Automaton {
  const { setCount, formula } = automaton.acceptance;
  return altered(automaton, { acceptance: { setCount, formula: dual(formula) } });
}

/** Splits the blocks by samples while that is much cheaper than their product with the other side. */
function sampled(automaton: Automaton, other: Automaton, coarse: Classes, allowance: number): Classes {
  const roundWork =
    tuning.samplesPerRound * (automaton.target.length + tuning.productWorkPerPair * automaton.stateCount);
  const rounds = Math.min(tuning.sampleRounds, allowance / roundWork - 1);
  let blocks = coarse;
  const isWorthIt = (): boolean =>
    productWork(blocks.classOf, other) > tuning.sampleRounds * roundWork && isOn("sample words");
  for (let round = 0; round < rounds && isWorthIt(); round++) blocks = splitBySamples(automaton, blocks, round);
  return blocks;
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
  const other = negation && negation.stateCount < stateCount ? negation : dualOf(automaton);
  const byFiniteWords = bisimulation(altered(automaton, { mark }));
  const { classOf: blockOf, classCount } = sampled(automaton, other, byFiniteWords, allowance);
  if (classCount === stateCount) return blockOf;
  // States that no sample tells apart mostly turn out to be equivalent, so their share earns more work.
  const reward = rewardFor(1 - classCount / stateCount, allowance);
  const shared = trySharedWords(automaton, other, blockOf, allowance + reward);
  if (!shared) return undefined;
  const { first, members } = groupBy(shared.pairs.left, stateCount);
  const byState = { first, members: lookUp(members, shared.share) };
  const [rows, classes] = [new SequenceTable(), new PairTable()];
  return tabulate(stateCount, (p) => classes.intern(blockOf[p], rows.intern(membersOf(byState, p))));
}
