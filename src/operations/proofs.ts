/** When an answer is proved, and the check of a stored proof. */
import { type CheckResult, checkProof } from "../checker/check.js";
import { CLAIMS, type Claim } from "../checker/checker.js";
import type { Automaton } from "../core/automata/automaton.js";
import { UnsupportedError } from "../core/errors.js";
import type { Operand } from "../core/operand.js";
import { unspellLetters } from "../formats/ba/letters.js";
import { accepted, type Theorem, verifiedLines, verify } from "../prove/claims.js";
import { requireStored } from "./operands.js";
import type { ProofOptions } from "./options.js";

export type { CheckResult, Claim };

export const CLAIM_NAMES: readonly Claim[] = Object.keys(CLAIMS) as Claim[];

/** A result that was printed as BA stands for the automaton over the propositions of its input. */
function overOneAlphabet([input, ...others]: readonly Automaton[]): Automaton[] {
  return [input, ...others.map((other) => unspellLetters(other, input.alphabet))];
}

/** Does nothing unless the options ask for a proof. Throws an internal error if the checker refuses it. */
export function prove(options: ProofOptions, theoremOf: () => Theorem): void {
  const { onProof } = options;
  if (!onProof && !options.verify) return;
  const { claim, automata, deterministic } = theoremOf();
  const theorem: Theorem = { claim, automata: overOneAlphabet(automata), deterministic };
  if (onProof) for (const line of verifiedLines(theorem)) onProof(line);
  else verify(theorem);
}

/**
 * Both front ends ask their questions through this, so that no operation can pass `verify` by leaving the checker out.
 * Throws an internal error unless the checker accepts evidence of the kind that the answer needs while `work` runs.
 */
export function verified<T>(
  options: ProofOptions,
  work: () => T,
  needs: (answer: T) => keyof typeof accepted | undefined,
): T {
  const before = { ...accepted };
  const answer = work();
  const kind = options.verify && needs(answer);
  if (kind && accepted[kind] === before[kind]) throw new Error("the checker has not seen this answer");
  return answer;
}

export function evidenceFor({ holds }: { readonly holds: boolean }): keyof typeof accepted {
  return holds ? "proofs" : "words";
}

/**
 * @param file what errors call the proof
 * @param claim what the proof has to give, if it may not choose
 */
export function check(lines: Iterable<string>, operands: readonly Operand[], file: string, claim?: Claim): CheckResult {
  if (claim !== undefined && !CLAIM_NAMES.includes(claim))
    throw new UnsupportedError(`claim must be one of ${CLAIM_NAMES.join(", ")}`);
  return checkProof(lines, overOneAlphabet(operands.map(requireStored)), file, claim);
}
