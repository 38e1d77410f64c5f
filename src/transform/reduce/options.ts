import type { Automaton } from "../../core/automata/automaton.js";
import { tuning } from "../../core/budget/tuning.js";
import type { ReduceLevel } from "../output.js";

/**
 * The linear reductions always run. The quadratic ones share an allowance of work, and are dropped when it is spent, so
 * a result depends on counts and never on the clock.
 */
export interface ReduceOptions {
  readonly allowance: number;
  /** An automaton for the complement of the language, which makes exact reductions affordable. */
  readonly negation?: Automaton;
  /** The count of work when the construction began. One that was costly gives fusion a longer try. */
  readonly start?: number;
  /** Whether a construction follows, which gains nothing from backward simulation or the best transient marks. */
  readonly isInput?: boolean;
}

/** The work for the quadratic reductions. */
export function allowanceFor({ target }: Automaton, level: ReduceLevel): number {
  return level === "best"
    ? tuning.reduceBestWork
    : Math.min(tuning.reduceMaxWork, tuning.reduceBaseWork + tuning.reduceWorkPerEdge * target.length);
}

/** The further work for saving this share of the states. It has a cap, since the memory of a product grows with its work. */
export function rewardFor(share: number, allowance: number): number {
  return tuning.reduceReward * Math.max(0, share) * Math.min(allowance, tuning.reduceMaxWork);
}
