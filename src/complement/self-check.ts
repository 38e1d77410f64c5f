/**
 * Checks a result against the input as it was read, before it is returned: the input and an automaton for its
 * complement share no word. That is one product and one emptiness check, and uses no engine and no reduction. It finds
 * a complement that accepts too much and a determinization that accepts too little; the other half takes a proof.
 */

import type { Automaton } from "../core/automata/automaton.js";
import { asLazy, explore } from "../core/automata/lazy.js";
import { Product } from "../core/automata/product.js";
import { WrongResult } from "../core/automata/wrong-result.js";
import { hasWorkLeft, phase, tryWithin, withoutStateLimit } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { CycleFinder } from "../core/graphs/cycles.js";
import { acceptedWord } from "../emptiness/witness.js";
import { dualize } from "../transform/complete.js";
import { pairGraph } from "../transform/reduce/pair-graph.js";

function shareWord(input: Automaton, negation: Automaton): boolean {
  const pairs = pairGraph(input, negation);
  const finder = new CycleFinder(pairs);
  return finder.hasAcceptingCycle(pairs.acceptance.formula);
}

/**
 * @param isComplement false for a determinization
 * @param spent the work that went into the result, of which the check may take a share
 */
export function selfCheck(input: Automaton, result: Automaton, isComplement: boolean, spent: number): void {
  const negation = (): Automaton => (isComplement ? result : dualize(result));
  const complaint = isComplement
    ? "the input and its complement both accept"
    : "the input accepts, and its determinization rejects,";
  const allowance = tuning.selfCheckBaseWork + tuning.selfCheckShare * spent;
  withoutStateLimit(() => {
    const isWrong = phase(
      "self-check",
      () =>
        tryWithin(allowance, () =>
          hasWorkLeft(Math.max(tuning.selfCheckWorkPerEdge, result.acceptance.setCount) * result.target.length)
            ? shareWord(input, negation())
            : undefined,
        ),
      (found) => (found === undefined ? "not finished within its allowance" : found ? "failed" : "passed"),
    );
    if (!isWrong) return;
    const witness = acceptedWord(explore(new Product(asLazy(input), asLazy(negation()))));
    throw witness ? new WrongResult(complaint, witness.word) : new Error("two checks of a result disagree");
  });
}
