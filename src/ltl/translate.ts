/**
 * From a formula to a small automaton, under any acceptance. The reduced tableau competes with the complement of the
 * negation's tableau, as far as that can be built within a bound on work. The negation also lets states be fused.
 */
import { Candidates } from "../complement/candidates.js";
import { deterministicComplements } from "../complement/deterministic-complements.js";
import { dualComplement } from "../complement/dual.js";
import { type Alphabet, type Automaton, altered, sizeText } from "../core/automata/automaton.js";
import { explore } from "../core/automata/lazy.js";
import { isDeterministic } from "../core/automata/properties.js";
import { phase, tryWithin, workDone } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { type LtlFormula, negation } from "../core/ltl/formula.js";
import type { OutputOptions, ReduceLevel } from "../transform/output.js";
import { withStart } from "../transform/rebuild.js";
import { reducedResult } from "../transform/reduce/reduce.js";
import { normalForm } from "./normal-form.js";
import { Tableau } from "./tableau.js";

function reducedTableau(formula: LtlFormula, alphabet: Alphabet, level: ReduceLevel): Automaton {
  return reducedResult(
    phase("tableau", () => explore(new Tableau(normalForm(formula, alphabet), alphabet)), sizeText),
    level,
  );
}

function smallest(
  formula: LtlFormula,
  alphabet: Alphabet,
  { reduce: level = "fast", to = "any" }: OutputOptions,
): Automaton {
  const start = workDone();
  const tableau = reducedTableau(formula, alphabet, level);
  if (level === "none" || (tableau.stateCount <= 1 && to === "any")) return tableau;
  const allowance = (level === "best" ? tuning.reduceBestWork : tuning.negationWork) + workDone() - start;
  const opposite = tryWithin(allowance, () => reducedTableau(negation(formula), alphabet, level));
  if (!opposite) return tableau;
  const candidates = new Candidates(opposite, level, to);
  candidates.enterOptional("tableau", tableau);
  tryWithin(allowance, () => {
    if (isDeterministic(opposite)) candidates.enterDeterministic("dualize", dualComplement(opposite, level));
    else
      for (const { engine, complement } of deterministicComplements(opposite, level, to !== "parity"))
        candidates.enterDeterministic(engine, complement);
  });
  return candidates.size < Infinity ? candidates.winner() : tableau;
}

/** The target of the options guides the choice of the result, which the caller still has to bring into that form. */
export function translate(formula: LtlFormula, alphabet: Alphabet, options: OutputOptions): Automaton {
  return altered(withStart(smallest(formula, alphabet, options)), { name: formula.name });
}
