/** All reductions that keep a deterministic automaton deterministic, and the effort that each level gives them. */

import { type Automaton, sizeText } from "../../core/automata/automaton.js";
import { isDeterministic } from "../../core/automata/properties.js";
import { phase } from "../../core/budget/budget.js";
import { tuning } from "../../core/budget/tuning.js";
import { range } from "../../core/collections/ints.js";
import type { ReduceLevel } from "../output.js";
import { mergeByArrivals } from "./arrivals.js";
import { mergeBisimilar } from "./bisimulation.js";
import { reduceDeterministic } from "./deterministic.js";
import { reduceFreely } from "./free.js";
import { normalize } from "./normalize.js";
import type { ReduceOptions } from "./options.js";
import { allowanceFor } from "./options.js";

export function reduce(input: Automaton, options: ReduceOptions): Automaton {
  const merged = mergeByArrivals(input);
  const chooses = !isDeterministic(merged);
  const automaton = chooses ? reduceFreely(normalize(mergeBisimilar(merged)), options) : merged;
  if (chooses && !isDeterministic(automaton)) return automaton;
  return reduceDeterministic({ automaton, classOf: range(automaton.stateCount) }, options).automaton;
}

export function reducedResult(
  result: Automaton,
  level: ReduceLevel,
  known: Pick<ReduceOptions, "negation" | "start"> = {},
): Automaton {
  if (level === "none") return result;
  return phase("reduce", () => reduce(result, { allowance: allowanceFor(result, level), ...known }), sizeText);
}

export function reducedInput(input: Automaton, level: ReduceLevel): Automaton {
  if (level === "none") return input;
  return phase(
    "reduce the input",
    () => reduce(input, { allowance: tuning.inputEffort * allowanceFor(input, level), isInput: true }),
    sizeText,
  );
}
