import { withBudget } from "../core/budget/budget.js";
import type { Limits, Observers } from "../core/budget/limits.js";
import { UnsupportedError } from "../core/errors.js";
import { ALGORITHMS, type Algorithm } from "../engines/engines.js";
import { withCounterexample } from "../formats/wrong-result.js";
import { type OutputOptions, REDUCE_LEVELS, TARGETS } from "../transform/output.js";

export type { Progress } from "../core/budget/limits.js";
/** Limits and callbacks, which every function takes. */
export interface Options extends Limits, Observers {}

export interface AlgorithmOptions extends Options {
  /** The complementation to use. The default is `auto`. */
  readonly algorithm?: Algorithm;
}

/** Checks the options, which JavaScript callers can get wrong, and runs the work under their limits. */
export function limited<T>(options: AlgorithmOptions & OutputOptions, work: () => T): T {
  for (const [key, values] of [
    ["algorithm", ALGORITHMS],
    ["to", TARGETS],
    ["reduce", REDUCE_LEVELS],
  ] as const) {
    const value = options[key];
    if (value !== undefined && !values.some((known) => known === value))
      throw new UnsupportedError(`${key} must be one of ${values.join(", ")}`);
  }
  for (const key of ["maxStates", "timeout", "maxMemory"] as const) {
    if (!((options[key] ?? 1) > 0)) throw new UnsupportedError(`${key} must be a positive number`);
  }
  return withBudget(options, () => withCounterexample(work));
}
