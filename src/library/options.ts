/** The options that every function takes, and the frame in which it runs. */
import { host } from "../core/budget/host.js";
import type { Limits, Observers } from "../core/budget/limits.js";
import { UnsupportedError } from "../core/errors.js";
import { locate, type Warning } from "../formats/source.js";
import { type Algorithm, checkOptions, type OperationOptions } from "../operations/options.js";
import { runOperation } from "../operations/run.js";

/** Limits and callbacks, which every function takes. */
export interface Options extends Limits, Observers {
  /** Given what the command line would print as a warning. One that is about no place in a text is located at `<call>`. */
  readonly onWarning?: (warning: Warning) => void;
}

export interface AlgorithmOptions extends Options {
  /** The complementation to use. The default is `auto`. */
  readonly algorithm?: Algorithm;
}

/** The options of all functions, since programs hand one object to several. */
const KNOWN: ReadonlySet<string> = new Set([
  ...["maxStates", "timeout", "maxMemory", "onProgress", "onLog", "onWarning", "file", "format"],
  ...["algorithm", "deterministic", "to", "reduce", "stateBased", "complete", "oneLine", "aliases"],
  ...["verify", "onProof", "claim", "run", "observe", "fair", "specFair", "stutterClosure"],
]);

/** The unknown options that the host has been told of. */
const reported: Set<string> = new Set();

/** Checks the options, which JavaScript callers can get wrong, and runs the work under their limits. */
export function limited<T>(options: Options & OperationOptions, work: () => T): T {
  const warn = (message: string): void => {
    options.onLog?.(message);
    options.onWarning?.({ message, location: locate({ file: "<call>", text: "", line: 1, column: 1 }, 0) });
  };
  const keys = typeof options === "object" ? Object.keys(options) : [];
  if (keys.includes("stateCount") || keys.includes("edges"))
    throw new UnsupportedError("expected options, but found an automaton or its data");
  for (const key of keys.filter((name) => !KNOWN.has(name))) {
    const message = `the option '${key}' is unknown, and is ignored`;
    warn(message);
    if (!options.onWarning && !reported.has(key)) host.emitWarning(message);
    if (!options.onWarning) reported.add(key);
  }
  checkOptions(options);
  return runOperation(options, work, { warn });
}
