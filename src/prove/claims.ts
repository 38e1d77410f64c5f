/** Whole proofs, each handed to the checker statement by statement. */
import { lasso, plain, shareWord } from "../checker/automata.js";
import { Checker, type Claim, VERSION } from "../checker/checker.js";
import { type Formula, isSatisfiedBy } from "../checker/formulas.js";
import { Malformed, Refuted } from "../checker/statements.js";
import { deterministicComplements } from "../complement/deterministic-complements.js";
import { align } from "../core/automata/alphabets.js";
import type { Automaton } from "../core/automata/automaton.js";
import { isComplete, isDeterministic } from "../core/automata/properties.js";
import { projectWord, type Word } from "../core/automata/word.js";
import { WrongResult } from "../core/automata/wrong-result.js";
import { log, milliseconds, withoutStateLimit } from "../core/budget/budget.js";
import { UnsupportedError } from "../core/errors.js";
import { FALSE, type Label } from "../core/labels/bdd.js";
import { everything } from "../inclusion/inclusion.js";
import { complete } from "../transform/complete.js";
import { reducedInput } from "../transform/reduce/reduce.js";
import { proveInclusion } from "./inclusion.js";
import { type Known, ProofWriter, statement, statementText, type Writing } from "./writer.js";

export interface Theorem {
  readonly claim: Claim;
  /** For a complement, the input and then the result. */
  readonly automata: readonly Automaton[];
  /** A deterministic complement, if one was built on the way. */
  readonly deterministic?: Automaton;
}

/** Every word has a run in a complete automaton, which accepts under its condition or under the negation. */
function* proveCovering(writer: ProofWriter, input: Known, result: Known, built: Automaton | undefined): Writing {
  const given = [result, input].find(({ automaton }) => isDeterministic(automaton));
  const automaton =
    given?.automaton ??
    built ??
    deterministicComplements(reducedInput(input.automaton, "fast"), "fast", true)[0].answer.complement.automaton;
  const pivot = given && isComplete(automaton) ? given : yield* writer.lemma(complete(automaton));
  const [same, other] = given === input ? [input, result] : [result, input];
  if (pivot !== same) yield* proveInclusion(writer, pivot, same);
  yield* proveInclusion(writer, yield* writer.negation(pivot), other);
}

function* prove({ claim, automata, deterministic }: Theorem): Writing {
  const [a, b = everything(a), built] = align([...automata, ...(deterministic ? [deterministic] : [])]);
  const [first, second] = [a, b].map((automaton, id): Known => ({ id, automaton }));
  const writer = new ProofWriter(a.alphabet.bdd);
  yield statement("omegac-proof", VERSION);
  yield statement(claim);
  if (claim === "included" || claim === "equivalent") yield* proveInclusion(writer, first, second);
  if (claim === "universal" || claim === "equivalent") yield* proveInclusion(writer, second, first);
  if (claim === "complement") yield* proveCovering(writer, first, second, built);
  yield statement("end");
}

/** Call before the work whose answer is to be proved. */
export function requireProvable(automata: readonly Automaton[]): void {
  if (automata.some(({ conjunctions }) => conjunctions))
    throw new UnsupportedError(
      "proofs do not cover alternating automata; 'convert --reduce fast' removes the alternation",
    );
}

/** How many of each the checker has accepted on this thread. */
export const accepted: { proofs: number; words: number } = { proofs: 0, words: 0 };

/** Each statement is yielded once the checker has accepted it, so a proof that reaches its last one is valid. */
function* checked(theorem: Theorem): Writing {
  const start = milliseconds();
  const checker = new Checker(theorem.automata);
  for (const next of prove(theorem)) {
    try {
      checker.take(next);
    } catch (error) {
      if (!(error instanceof Refuted || error instanceof Malformed)) throw error;
      const rule =
        error instanceof Refuted
          ? `line ${error.line ?? checker.line} breaks the rule '${error.rule}'`
          : "it is malformed";
      throw new Error(`the checker refused the proof of '${theorem.claim}', as ${rule}: ${error.message}`);
    }
    yield next;
  }
  accepted.proofs++;
  log(`proof: ${checker.line} lines, accepted (${(milliseconds() - start).toFixed(1)} ms)`);
}

/** Throws an internal error unless the checker accepts a proof. */
export function verify(theorem: Theorem): void {
  for (const _ of checked(theorem));
}

/** The same, giving the text of the proof as it goes. */
export function* verifiedLines(theorem: Theorem): Generator<string> {
  for (const next of checked(theorem)) yield statementText(next);
}

/** Has the checker confirm a counterexample, with its own emptiness check. */
export function verifyWord(word: Word, accepting: Automaton | undefined, rejecting?: Automaton): void {
  const accepts = (automaton: Automaton): boolean => {
    const { prefix, cycle } = projectWord(word, automaton.alphabet);
    return withoutStateLimit(() =>
      shareWord(automaton.alphabet.bdd, lasso([...prefix, ...cycle], prefix.length), plain(automaton)),
    );
  };
  if ((accepting && !accepts(accepting)) || (rejecting && accepts(rejecting)))
    throw new WrongResult("the checker refused the counterexample", word);
  accepted.words++;
}

/**
 * Has the checker confirm that a formula holds on a word.
 *
 * @param labelOf the letters in which a name holds
 */
export function verifySatisfied(word: Word, formula: Formula, labelOf: (name: string) => Label): void {
  const { prefix, cycle, alphabet } = word;
  const letters = [...prefix, ...cycle];
  const truthOf = (name: string): boolean[] => {
    const label = labelOf(name);
    return letters.map((letter) => alphabet.bdd.without(letter, label) === FALSE);
  };
  if (!isSatisfiedBy(formula, letters.length, prefix.length, truthOf))
    throw new WrongResult("the checker refused the counterexample", word);
  accepted.words++;
}

/** Has the checker confirm, with its own product and emptiness check, that two automata over one alphabet share no word. */
export function verifyDisjoint(a: Automaton, b: Automaton): void {
  if (shareWord(a.alphabet.bdd, plain(a), plain(b)))
    throw new Error("the checker found a word in a product that should be empty");
  accepted.proofs++;
}
