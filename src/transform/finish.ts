/** Brings a result into the form that was asked for. */
import { BUCHI, isSatisfied, setsIn } from "../core/acceptance/formula.js";
import { marksOf } from "../core/acceptance/marks.js";
import { generalizedBuchi, type PairKind } from "../core/acceptance/names.js";
import { inB, streettUnion } from "../core/acceptance/streett.js";
import { type Automaton, altered, isSmaller, withMarks } from "../core/automata/automaton.js";
import { isStateBased } from "../core/automata/properties.js";
import { countStates, tryWithin } from "../core/budget/budget.js";
import { complete } from "./complete.js";
import type { OutputOptions, Target } from "./output.js";
import { rebuild, withStart } from "./rebuild.js";
import { mergeBisimilar } from "./reduce/bisimulation.js";
import { allowanceFor } from "./reduce/options.js";
import { reducedResult } from "./reduce/reduce.js";
import { toStateBased } from "./state-based.js";
import { toBuchi, toGeneralizedBuchi } from "./to-buchi.js";
import { meansPairs, toPairs } from "./to-pairs.js";
import { colored, toParity } from "./to-parity.js";

const PAIR_KINDS: Readonly<Record<"rabin" | "streett", PairKind>> = { rabin: "Rabin", streett: "Streett" };

/** Converts to the target's kind of acceptance. See `keepsDeterminism`. */
export function convertTo(automaton: Automaton, target: Target): Automaton {
  if (target === "any") return automaton;
  if (target === "parity") return toParity(automaton);
  if (target === "rabin" || target === "streett") return toPairs(automaton, PAIR_KINDS[target]);
  return respelled(automaton, target) ?? (target === "buchi" ? toBuchi(automaton) : toGeneralizedBuchi(automaton));
}

/** The same states under the canonical formula, if the condition already means (generalized) Büchi. */
function respelled(automaton: Automaton, target: "buchi" | "generalized-buchi"): Automaton | undefined {
  const { formula } = automaton.acceptance;
  if (setsIn(formula) === 0n) return withMarks(automaton, BUCHI, () => (isSatisfied(formula, 0n) ? 1n : 0n));
  if (setsIn(formula, "fin") !== 0n) return undefined;
  const [pairs, ...others] = streettUnion(formula);
  if (others.length > 0 || (target === "buchi" && pairs.length > 1)) return undefined;
  const renamed = automaton.markSets.map((marks) => marksOf([...pairs.keys()].filter((j) => inB(pairs[j], marks))));
  return withMarks(automaton, generalizedBuchi(pairs.length), (edge) => renamed[automaton.mark[edge]]);
}

/** The last steps, for an automaton that is converted and reduced already. Reductions may have respelled its condition. */
export function finish(
  automaton: Automaton,
  { to = "any", reduce: level, stateBased, complete: completes }: OutputOptions,
): Automaton {
  const kind = to === "rabin" || to === "streett" ? PAIR_KINDS[to] : undefined;
  // Pairs are spelt out last, since marks move to states more cheaply while there is only one set.
  const fitted = (given: Automaton): Automaton => (kind && meansPairs(given, kind) ? given : convertTo(given, to));
  let result = fitted(level === "none" ? automaton : withStart(automaton));
  if (completes) result = kind ? fitted(complete(result)) : complete(result);
  if (to === "parity") result = colored(toParity(result));
  if (stateBased) result = level === "none" ? toStateBased(result) : mergeBisimilar(toStateBased(result));
  if (kind) result = toPairs(result, kind);
  countStates(result.stateCount);
  return altered(result, { preferParity: to === "parity" || (to === "any" && automaton.preferParity) });
}

/** Reduces, converts, reduces again and finishes. Reductions keep determinism. */
export function present(automaton: Automaton, options: OutputOptions): Automaton {
  const { to = "any", reduce: level = "fast" } = options;
  const small = reducedResult(automaton, level);
  const result = finish(to === "any" ? small : reducedResult(convertTo(small, to), level), options);
  if (!options.stateBased || level === "none" || !isStateBased(automaton)) return result;
  // Reductions move marks to edges, and moving them back can cost more states than they saved.
  const unmoved = tryWithin(allowanceFor(automaton, level), () => finish(rebuild(automaton), options));
  return unmoved && isSmaller(unmoved, result) ? unmoved : result;
}
