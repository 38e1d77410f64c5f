/** The check of a stored proof. */
import { UnsupportedError } from "../core/errors.js";
import { LineSplitter } from "../formats/lines.js";
import { splitWhole } from "../formats/read.js";
import * as operations from "../operations/proofs.js";
import { type Automaton, unwrap } from "./handles.js";
import { limited, type Options } from "./options.js";
import { type TextOrBytes, textOrBytes } from "./text.js";

export interface CheckOptions extends Options {
  /** What the proof has to show. Without it, the proof chooses. */
  readonly claim?: operations.Claim;
  /** What errors call the proof. */
  readonly file?: string;
}

/**
 * Whether a proof, as its text, its bytes or its lines, shows its claim about the automata: one, or two in the order of
 * the call that made it. Throws a `ParseError` if it is malformed.
 */
export function check(
  proof: TextOrBytes | Iterable<string>,
  automata: readonly Automaton[],
  options: CheckOptions = {},
): operations.CheckResult {
  const { file = "<proof>", claim } = options;
  return limited(options, () => {
    if (!Array.isArray(automata) || automata.length < 1 || automata.length > 2)
      throw new UnsupportedError("expected an array of one or two automata");
    const isLines = typeof proof === "object" && !ArrayBuffer.isView(proof) && Symbol.iterator in proof;
    const lines = isLines ? proof : splitWhole(textOrBytes(proof), { file }, (given) => new LineSplitter(given));
    return operations.check(lines, automata.map(unwrap), file, claim);
  });
}
