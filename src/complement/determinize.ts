/** The deterministic automaton for a language. */

import { setsIn } from "../core/acceptance/formula.js";
import { type Automaton, altered } from "../core/automata/automaton.js";
import { isDeterministic } from "../core/automata/properties.js";
import { warn, workDone } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { UnsupportedError } from "../core/errors.js";
import { dualize } from "../transform/complete.js";
import { finish } from "../transform/finish.js";
import type { OutputOptions } from "../transform/output.js";
import { normalize } from "../transform/reduce/normalize.js";
import { reducedInput, reducedResult } from "../transform/reduce/reduce.js";
import { toAnyParity, toParity } from "../transform/to-parity.js";
import { deterministicComplements } from "./deterministic-complements.js";
import { selfCheck } from "./self-check.js";

export function tooManySets({ acceptance }: Automaton): string {
  return `the result has ${acceptance.setCount} acceptance sets, and stock Spot will refuse more than ${tuning.portableSets}`;
}

/** Minimal priorities tell whether the language has a deterministic Büchi automaton. */
export function deterministicBuchi(automaton: Automaton): Automaton {
  const parity = toParity(normalize(automaton));
  const { formula } = parity.acceptance;
  if (setsIn(formula, "fin") === 0n) return parity;
  throw new UnsupportedError(
    "this language has no deterministic Büchi automaton; only a nondeterministic one, which convert and complement can give",
  );
}

function construct(input: Automaton, options: OutputOptions): Automaton {
  const level = options.reduce ?? "fast";
  const source = reducedInput(input, level);
  const parity = isDeterministic(source)
    ? toAnyParity(source)
    : dualize(deterministicComplements(source, level, false)[0].answer.complement.automaton);
  const small = reducedResult(parity, level);
  if (options.to === "buchi" || options.to === "generalized-buchi")
    return altered(finish(deterministicBuchi(small), options), { name: input.name });
  if (options.to === "rabin" || options.to === "streett") return altered(finish(small, options), { name: input.name });
  const result = finish(small, { ...options, to: "parity" });
  if (result.acceptance.setCount !== tuning.portableSets + 1) return altered(result, { name: input.name });
  // Leaving the last priority without a set just fits.
  return altered(finish(toParity(result), { ...options, to: "any" }), { preferParity: true, name: input.name });
}

/** A deterministic automaton for the same language: parity, unless another kind is asked for and exists. */
export function determinize(input: Automaton, options: OutputOptions): Automaton {
  const start = workDone();
  const result = construct(input, options);
  selfCheck(input, result, false, workDone() - start);
  if (result.acceptance.setCount > tuning.portableSets) warn(tooManySets(result));
  return result;
}
