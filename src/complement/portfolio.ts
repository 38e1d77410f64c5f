/**
 * The default complement: several constructions compete, and the smallest result wins. All bounds are counts, so one
 * input always gives the same automaton.
 */

import { classify } from "../core/acceptance/classify.js";
import { type Automaton, isSmaller, sizeText } from "../core/automata/automaton.js";
import { isDeterministic } from "../core/automata/properties.js";
import { isStateLimit, phase, tryWithin, workDone } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { rankComplement } from "../engines/rankings/build.js";
import type { Ranking } from "../engines/rankings/fit.js";
import { treeComplement } from "../engines/trees/build.js";
import type { ReduceLevel, Target } from "../transform/output.js";
import { Candidates } from "./candidates.js";
import { deterministicComplements } from "./deterministic-complements.js";
import { dualComplement } from "./dual.js";

/** A complement, and a deterministic one if that was built on the way. */
export interface Constructed {
  readonly automaton: Automaton;
  readonly deterministic: Automaton | undefined;
}

function competingRanking({ acceptance, preferParity }: Automaton): Ranking | undefined {
  const { kind, pairs } = classify(acceptance, preferParity);
  if (kind === "parity" || kind === "co-Buchi") return "parity-rank";
  return pairs && kind !== "Buchi" ? "mu-rank" : undefined;
}

/** @param source the nondeterministic `input`, reduced */
export function smallestComplement(
  input: Automaton,
  source: Automaton,
  level: ReduceLevel,
  target: Target,
): Constructed {
  const candidates = new Candidates(source, level, target);
  const ranking = competingRanking(input);
  const enterRanking = (work: number, states: number): void => {
    if (!ranking) return;
    const complement = phase(
      ranking,
      () => tryWithin(work, () => rankComplement(candidates.source, ranking, level), states),
      (built) => (built ? sizeText(built) : "stopped at its bound"),
    );
    if (complement) candidates.enterOptional(ranking, complement);
  };
  const enterTrees = (separateAges: boolean): void => {
    for (const built of deterministicComplements(source, level, separateAges)) {
      if (isSmaller(built.source, candidates.source)) candidates.source = built.source;
      if (separateAges && built.complement.automaton.acceptance.setCount > tuning.portableSets)
        candidates.enterDeterministic(built.engine, treeComplement(built.source, level, false));
      else candidates.enterDeterministic(built.engine, built.complement);
    }
  };
  const start = workDone();
  try {
    if (isDeterministic(source)) candidates.enterDeterministic("dualize", dualComplement(source, level));
    else enterTrees(target !== "parity");
  } catch (error) {
    if (!isStateLimit(error)) throw error;
    enterRanking(tuning.secondChance * (workDone() - start), Infinity);
    if (candidates.size === Infinity) throw error;
  }
  if (level === "best" && target !== "parity" && !isDeterministic(source))
    tryWithin(tuning.secondChance * (workDone() - start), () => enterTrees(false));
  const states = (level === "best" ? tuning.secondChance : 1) * tuning.rankingSlack * (1 + candidates.size);
  if (candidates.size > 1) enterRanking(tuning.rankingWorkPerState * states, states);
  return { automaton: candidates.winner(), deterministic: candidates.deterministic };
}
