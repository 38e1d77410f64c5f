/** The frame in which both front ends call operations. */
import { WrongResult } from "../core/automata/wrong-result.js";
import { type BudgetHooks, withBudget } from "../core/budget/budget.js";
import type { Limits, Observers } from "../core/budget/limits.js";
import { writeWord } from "../formats/word.js";

/** Runs `work` under the limits. If one of omegac's own checks fails, the error names the word that shows it. */
export function runOperation<T>(options: Limits & Observers, work: () => T, hooks?: BudgetHooks): T {
  const withCounterexample = (): T => {
    try {
      return work();
    } catch (error) {
      throw error instanceof WrongResult ? new Error(`${error.message} ${writeWord(error.word)}`) : error;
    }
  };
  return withBudget(options, withCounterexample, hooks);
}
