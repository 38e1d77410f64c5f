/** Refinement, and the options that say what is observed of a system and what is fair in it. */
import { UnsupportedError } from "../core/errors.js";
import type { Source } from "../formats/source.js";
import { evidenceFor, verified } from "../operations/proofs.js";
import * as operations from "../operations/refines.js";
import type { SystemOptions } from "../operations/systems.js";
import { type Automaton, unwrap } from "./handles.js";
import { type AlgorithmOptions, limited } from "./options.js";

type Texts = string | readonly string[];

export interface ObserveOptions {
  /** Variables or propositions, each perhaps as `name=otherName`. One string separates them by commas. */
  readonly observe?: Texts;
  /** The fairness of a model, such as `WF(Resend) SF(Receive(*))`. */
  readonly fair?: Texts;
}

export interface RefinesOptions extends AlgorithmOptions, ObserveOptions {
  /** The fairness of the specification. */
  readonly specFair?: Texts;
  /** Say yes only after the checker has accepted a proof. */
  readonly verify?: boolean;
  /** After a yes, warn of the parts of a formula that do not matter, and find the fairness that is needed. */
  readonly vacuity?: boolean;
}

function sourcesOf(option: string, texts: Texts | undefined): Source[] | undefined {
  if (texts === undefined) return undefined;
  const all: readonly unknown[] = [texts].flat();
  if (!all.every((text) => typeof text === "string"))
    throw new UnsupportedError(`${option} must be a string or an array of strings`);
  return all.map((text) => ({ file: `<${option}>`, text, line: 1, column: 1 }));
}

export function observeOptions({
  observe,
  fair,
}: ObserveOptions): Pick<SystemOptions, "observe"> & { fair: SystemOptions["fair"] } {
  sourcesOf("observe", observe);
  return { observe, fair: sourcesOf("fair", fair) };
}

/** Holds if every fair behaviour of the implementation is one of the specification, up to stuttering and what is hidden. */
export function refines(
  implementation: Automaton,
  specification: Automaton,
  options: RefinesOptions = {},
): operations.RefinesVerdict {
  return limited(options, () => {
    const given = { ...options, ...observeOptions(options), specFair: sourcesOf("specFair", options.specFair) };
    return verified(
      options,
      () => operations.refines(unwrap(implementation), unwrap(specification), given),
      evidenceFor,
    );
  });
}
