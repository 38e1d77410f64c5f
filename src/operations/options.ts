/** The options of operations, which the command line spells as flags and the library as fields. */
import { type ComplementOptions, checkComplementOptions } from "../complement/complement.js";
import { warn } from "../core/budget/budget.js";
import type { Limits } from "../core/budget/limits.js";
import { UnsupportedError } from "../core/errors.js";
import { ALGORITHMS, type Algorithm } from "../engines/engines.js";
import { RANKINGS, type Ranking } from "../engines/rankings/fit.js";
import { type OutputOptions, REDUCE_LEVELS, TARGETS } from "../transform/output.js";

export { ALGORITHMS, type Algorithm, type OutputOptions, REDUCE_LEVELS, TARGETS };

export const EXPLAIN_ALGORITHMS: readonly ("rank" | Ranking)[] = ["rank", ...RANKINGS];
export const OUTPUT_FORMATS = ["hoa", "ba"] as const;

export interface ProofOptions {
  /** Answer only after the checker has accepted a proof. */
  readonly verify?: boolean;
  /** Given each line of the proof of a yes or of a result, without its newline. The last, `end`, comes only if it is valid. */
  readonly onProof?: (line: string) => void;
}

export interface TextOptions {
  readonly outputFormat?: (typeof OUTPUT_FORMATS)[number];
  readonly oneLine?: boolean;
  readonly aliases?: boolean;
}

export interface OperationOptions extends ComplementOptions, ProofOptions, TextOptions {
  /** Whether the caller takes a warning for an error. */
  readonly strict?: boolean;
  /** Whether a yes is examined for what it does not depend on. */
  readonly vacuity?: boolean;
  readonly nameStates?: boolean;
}

/** Refuses values that no operation takes, and combinations that none can honour. */
export function checkOptions(options: OperationOptions & Limits): void {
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
}

export { checkNamingOptions } from "../complement/named.js";
/** For a verdict against a formula. */
export function warnOfIdleAlgorithm({ algorithm = "auto" }: OperationOptions): void {
  if (algorithm !== "auto")
    warn(
      `the algorithm ${algorithm} does not run, since a formula is negated and not complemented; 'convert' the formula first`,
    );
}

export { checkComplementOptions };
