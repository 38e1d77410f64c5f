/** The options that every function takes, and the frame in which it runs. */
import { warn } from "../core/budget/budget.js";
import { host } from "../core/budget/host.js";
import type { Limits, Observers } from "../core/budget/limits.js";
import { type Location, ParseError, type Remark, UnsupportedError } from "../core/errors.js";
import { locate, type Warning } from "../formats/source.js";
import { type Algorithm, checkOptions, type OperationOptions } from "../operations/options.js";
import { runOperation } from "../operations/run.js";

/** Limits and callbacks, which every function takes. */
export interface Options extends Limits, Observers {
  /** Given what the command line would print as a warning. One that is about no place in a text is located at `<call>`. */
  readonly onWarning?: (warning: Warning) => void;
  /** The same for a note, which tells of no fault. */
  readonly onNote?: (note: Warning) => void;
  /** A call that has a warning throws it in place of its result: a `ParseError` if it has a place, or an `UnsupportedError`. */
  readonly strict?: boolean;
}

export interface AlgorithmOptions extends Options {
  /** The complementation to use. The default is `auto`. */
  readonly algorithm?: Algorithm;
}

/** The options of all functions, since programs hand one object to several. */
const KNOWN: ReadonlySet<string> = new Set([
  ...["maxStates", "timeout", "maxMemory", "onProgress", "onLog", "onWarning", "onNote", "strict", "file", "format"],
  ...["algorithm", "deterministic", "nameStates", "to", "reduce", "stateBased", "complete", "oneLine", "aliases"],
  ...["verify", "onProof", "claim", "run", "observe", "fair", "specFair", "stutterClosure"],
  ...["vacuity", "config", "tla2tools", "property"],
]);

/** The unknown options that the host has been told of. */
const reported: Set<string> = new Set();

const CALL: Location = locate({ file: "<call>", text: "", line: 1, column: 1 }, 0);

function warnOfUnknown(options: Options): void {
  const keys = typeof options === "object" ? Object.keys(options) : [];
  if (keys.includes("stateCount") || keys.includes("edges"))
    throw new UnsupportedError("expected options, but found an automaton or its data");
  for (const key of keys.filter((name) => !KNOWN.has(name))) {
    const message = `the option '${key}' is unknown, and is ignored`;
    warn(message);
    if (options.onWarning || options.strict || reported.has(key)) continue;
    host.emitWarning(message);
    reported.add(key);
  }
}

/** Checks the options, which JavaScript callers can get wrong, and runs the work under their limits. */
export function limited<T>(options: Options & OperationOptions, work: () => T): T {
  let first: Remark | undefined;
  const onRemark = (remark: Remark): void => {
    const { severity, message, location = CALL } = remark;
    if (severity === "warning") first ??= remark;
    options.onLog?.(message);
    (severity === "warning" ? options.onWarning : options.onNote)?.({ message, location });
  };
  const checked = (): T => {
    warnOfUnknown(options);
    return work();
  };
  checkOptions(options);
  const result = runOperation(options, checked, { onRemark });
  if (!first || !options.strict) return result;
  throw first.location ? new ParseError(first.message, first.location) : new UnsupportedError(first.message);
}
