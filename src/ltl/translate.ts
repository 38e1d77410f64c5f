/**
 * From a formula to a small automaton, under any acceptance. The reduced tableau competes with the complement of the
 * negation's tableau, as far as that can be built within a bound on work. The negation also lets states be fused.
 */
import { Candidates } from "../complement/candidates.js";
import { deterministicComplements } from "../complement/deterministic-complements.js";
import { type Alphabet, type Automaton, altered, sizeText } from "../core/automata/automaton.js";
import { explore } from "../core/automata/lazy.js";
import { phase, tryWithin, workDone } from "../core/budget/budget.js";
import { type Strategy, schedule } from "../core/budget/scheduler.js";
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

interface Contest {
  readonly tableau: Automaton;
  /** The tableau of the negation. */
  readonly opposite: Automaton;
  readonly options: Required<Pick<OutputOptions, "reduce" | "to">>;
  readonly allowance: number;
  readonly candidates: Candidates;
}

function enterComplements({ opposite, options, candidates }: Contest): undefined {
  for (const { name, answer } of deterministicComplements(opposite, options.reduce, options.to !== "parity"))
    candidates.enterDeterministic(name, answer.complement);
}

/** Each enters its automata as candidates and gives no answer, so all get their turn. */
const STRATEGIES: readonly Strategy<Contest, never>[] = [
  { name: "fused tableau", run: ({ tableau, candidates }) => candidates.enterOptional("tableau", tableau) },
  {
    name: "complement of the negation",
    run: (contest) => tryWithin(contest.allowance, () => enterComplements(contest)),
  },
];

function smallest(formula: LtlFormula, alphabet: Alphabet, { reduce = "fast", to = "any" }: OutputOptions): Automaton {
  const start = workDone();
  const tableau = reducedTableau(formula, alphabet, reduce);
  if (reduce === "none" || (tableau.stateCount <= 1 && to === "any")) return tableau;
  const allowance = (reduce === "best" ? tuning.reduceBestWork : tuning.negationWork) + workDone() - start;
  const opposite = tryWithin(allowance, () => reducedTableau(negation(formula), alphabet, reduce));
  if (!opposite) return tableau;
  const candidates = new Candidates(opposite, reduce, to, start);
  schedule(STRATEGIES, { tableau, opposite, options: { reduce, to }, allowance, candidates });
  return candidates.size < Infinity ? candidates.winner() : tableau;
}

/** The target of the options guides the choice of the result, which the caller still has to bring into that form. */
export function translate(formula: LtlFormula, alphabet: Alphabet, options: OutputOptions): Automaton {
  return altered(withStart(smallest(formula, alphabet, options)), { name: formula.name });
}
