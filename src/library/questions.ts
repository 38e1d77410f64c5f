/** The functions that decide or describe. */
import type { Lasso } from "../core/automata/word.js";
import { letterValues, writeWord } from "../formats/word.js";
import * as explanations from "../operations/explain.js";
import type { EXPLAIN_ALGORITHMS, ProofOptions } from "../operations/options.js";
import { evidenceFor, verified } from "../operations/proofs.js";
import * as statistics from "../operations/statistics.js";
import type { RunState } from "../operations/traces.js";
import type { Yes } from "../operations/vacuity.js";
import * as verdicts from "../operations/verdicts.js";
import { wordReader } from "../operations/words.js";
import { type Automaton, unwrap } from "./handles.js";
import { type AlgorithmOptions, limited, type Options } from "./options.js";

/** What a no also has under `run: true`. */
interface RunDetails {
  /** The symbol, or the value of each proposition, at each position of the word. */
  readonly letters?: Lasso<string | Record<string, boolean>>;
  /** An accepting run of the automaton that accepts the word, or null if that is alternating. None for universality. */
  readonly run?: Lasso<RunState> | null;
}

/** The answer to a question. A no comes with a lasso word that shows it, in the syntax that `accepts` reads. */
export type Verdict<Details = unknown> =
  Yes | ({ readonly holds: false; readonly word: string } & RunDetails & Details);

export interface VerdictOptions extends Options, ProofOptions {
  /** Give a no its `letters` and its `run`. */
  readonly run?: boolean;
  /** After a yes, warn of the parts of a formula that do not matter, and find the fairness that is needed. */
  readonly vacuity?: boolean;
}

function decide(options: VerdictOptions, operation: () => verdicts.Verdict): Verdict {
  return limited(options, () => {
    const verdict = verified(options, operation, evidenceFor);
    if (verdict.holds) return verdict;
    const { word, acceptedBy, run } = verdict;
    const details = options.run && { letters: letterValues(word), ...(run !== undefined && { run }) };
    return { holds: false, word: writeWord(word), ...(acceptedBy && { acceptedBy }), ...details };
  });
}

export function stats(automaton: Automaton, options: Options = {}): statistics.Statistics {
  return limited(options, () => statistics.stats(unwrap(automaton)));
}

/** The paper's increasing tree of sets, for a Streett or parity automaton. */
export function indexTree(automaton: Automaton, options: Options = {}): statistics.IndexTree {
  return limited(options, () => statistics.indexTreeData(statistics.indexTree(unwrap(automaton))));
}

/** Whether some word that matches a lasso such as `a & !b; cycle{b}` is accepted. */
export function accepts(automaton: Automaton, word: string, options: Options = {}): boolean {
  return limited(options, () => verdicts.accepts(unwrap(automaton), wordReader(word, "<word>")));
}

/** An accepting run on the word, or the paper's odd rankings, which prove that there is none. */
export function explain(
  automaton: Automaton,
  word: string,
  options: Options & { readonly algorithm?: (typeof EXPLAIN_ALGORITHMS)[number] } = {},
): explanations.Explanation {
  return limited(options, () =>
    explanations.explanationData(explanations.explain(unwrap(automaton), wordReader(word, "<word>"), options)),
  );
}

/** Holds if no word is accepted. */
export function emptiness(automaton: Automaton, options: VerdictOptions = {}): Verdict {
  return decide(options, () => verdicts.emptiness(unwrap(automaton), options));
}

/** Holds if every word is accepted. */
export function universality(automaton: Automaton, options: AlgorithmOptions & VerdictOptions = {}): Verdict {
  return decide(options, () => verdicts.universality(unwrap(automaton), options));
}

/** Holds if `sup` accepts every word of `sub`. */
export function inclusion(sub: Automaton, sup: Automaton, options: AlgorithmOptions & VerdictOptions = {}): Verdict {
  return decide(options, () => verdicts.inclusion(unwrap(sub), unwrap(sup), options));
}

type Side = { readonly acceptedBy: "A" | "B" };

/** Holds if both accept the same words. */
export function equivalence(
  a: Automaton,
  b: Automaton,
  options: AlgorithmOptions & VerdictOptions = {},
): Verdict<Side> {
  return decide(options, () => verdicts.equivalence(unwrap(a), unwrap(b), options)) as Verdict<Side>;
}
