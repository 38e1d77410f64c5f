/**
 * Which states of a normalized deterministic automaton have the same language. Such states read the same finite words,
 * which often tells all of them apart. The rest is decided exactly in a product, with the negation or with
 * the automaton's own dual, whichever is smaller.
 */

import { type Automaton, altered } from "../../core/automata/automaton.js";
import { hasWorkLeft, tryWithin } from "../../core/budget/budget.js";
import { isOn } from "../../core/budget/switches.js";
import { tuning } from "../../core/budget/tuning.js";
import { ints, tabulate } from "../../core/collections/ints.js";
import { PairTable, SequenceTable } from "../../core/collections/tables.js";
import { TRUE } from "../../core/labels/bdd.js";
import { bisimulation } from "./bisimulation.js";
import { type FullProduct, tryFullProduct } from "./full-product.js";
import { exceedingPairs, pairing } from "./pair-graph.js";

/** Equal numbers mean equal languages, and the other way round. */
export interface Languages {
  readonly classOf: Int32Array;
  /** The product with the negation, if it was built on the way. */
  readonly product?: FullProduct;
}

/** A reachable state accepts all words that the states of the negation reached with it reject, so its row tells its language. */
function byNegation(product: FullProduct): Languages {
  const { automaton, negation, share } = product;
  const rows = new SequenceTable();
  const width = negation.stateCount;
  return {
    classOf: tabulate(automaton.stateCount, (p) => rows.intern(share.subarray(p * width, (p + 1) * width))),
    product,
  };
}

/** The row of a state tells which states of its block lack one of its words. */
function byDual(automaton: Automaton, blockOf: Int32Array, blockCount: number): Languages {
  const pairs = pairing(blockOf, blockOf, blockCount);
  const exceeds = exceedingPairs(automaton, pairs);
  const rows = new SequenceTable();
  const classes = new PairTable();
  const rowOf = (p: number): number => rows.intern(exceeds.subarray(pairs.firstPair[p], pairs.firstPair[p + 1]));
  return { classOf: tabulate(automaton.stateCount, (p) => classes.intern(blockOf[p], rowOf(p))) };
}

/** Gives undefined if the allowance does not suffice. */
export function tryLanguages(
  automaton: Automaton,
  negation: Automaton | undefined,
  allowance: number,
): Languages | undefined {
  const { stateCount, firstEdge, target } = automaton;
  if (stateCount * tuning.productWorkPerPair > allowance || !isOn("language classes")) return undefined;
  // Marks say nothing here, except that the sink, the one state with only a loop on every letter, is like no other.
  const mark = ints(target.length);
  for (let state = 0; state < stateCount; state++) {
    const edge = firstEdge[state];
    if (firstEdge[state + 1] === edge + 1 && target[edge] === state && automaton.label[edge] === TRUE) mark[edge] = 1;
  }
  const { classOf: blockOf, classCount } = bisimulation(altered(automaton, { mark }));
  if (classCount === stateCount) return { classOf: blockOf };
  const sizes = ints(classCount);
  for (let state = 0; state < stateCount; state++) sizes[blockOf[state]]++;
  const pairs = sizes.reduce((sum, size) => sum + size * size, 0);
  if (negation && stateCount * negation.stateCount < 2 * pairs) {
    const product = tryFullProduct(automaton, negation, allowance);
    return product && byNegation(product);
  }
  return tryWithin(allowance, () =>
    hasWorkLeft(tuning.productWorkPerPair * pairs) ? byDual(automaton, blockOf, classCount) : undefined,
  );
}
