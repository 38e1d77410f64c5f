/** Shortens witnesses, and replays them on the input automata before they are returned. */

import { isSatisfied } from "../core/acceptance/formula.js";
import { type Automaton, marksOn, sourcesOf } from "../core/automata/automaton.js";
import { type Lasso, mapLasso, shortestSpelling, type Word } from "../core/automata/word.js";
import { tryWithin, withoutStateLimit } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { FALSE, type Label } from "../core/labels/bdd.js";
import { acceptingLasso, wordAlong } from "./emptiness.js";
import { acceptingRun, accepts, type RunStep } from "./membership.js";

const FAILED_REPLAY: string = "a witness failed its replay";

export interface Witness {
  /** Its letters fix every proposition. */
  readonly word: Word;
  /** An accepting run of the automaton that accepts it. */
  readonly run: Lasso<RunStep>;
}

/** The lassos that lack one block of letters, large blocks first, and the prefix alone as a cycle. */
function* shorterLassos<T>({ prefix, cycle }: Lasso<T>): Generator<Lasso<T>> {
  if (prefix.length > 0) yield { prefix: [], cycle: prefix };
  for (let size = Math.max(prefix.length, cycle.length - 1); size > 0; size >>= 1) {
    for (let at = 0; at < prefix.length; at += size) yield { prefix: prefix.toSpliced(at, size), cycle };
    for (let at = 0; size < cycle.length && at < cycle.length; at += size)
      yield { prefix, cycle: cycle.toSpliced(at, size) };
  }
}

/** @param spent the work that found the word */
export function shortened(word: Word, isWitness: (word: Word) => boolean, spent: number): Word {
  let best = word;
  const improve = (): boolean => {
    for (const lasso of shorterLassos(best)) {
      const candidate = { ...best, ...shortestSpelling(lasso) };
      if (!isWitness(candidate)) continue;
      best = candidate;
      return true;
    }
    return false;
  };
  tryWithin(tuning.shorteningBaseWork + tuning.shorteningShare * spent, () => {
    while (improve());
  });
  return best;
}

/** Throws an internal error, rather than give a wrong answer, if the word is not as claimed. */
export function replay(word: Word, accepting: Automaton, rejecting?: Automaton): Witness {
  return withoutStateLimit(() => {
    const run = acceptingRun(accepting, word);
    if (!run || (rejecting && accepts(rejecting, word))) throw new Error(FAILED_REPLAY);
    return { word, run };
  });
}

/** The same where the edges of the run are known, which spares a search of the whole automaton. */
export function replayAlong(word: Word, automaton: Automaton, edges: Lasso<number>): Witness {
  const { initial, target, label, alphabet, acceptance } = automaton;
  const { prefix, cycle } = edges;
  const source = sourcesOf(automaton);
  const steps = [...prefix, ...cycle];
  const letterAt = (position: number): Label =>
    word.prefix[position] ?? word.cycle[(position - word.prefix.length) % word.cycle.length];
  const isStep = (edge: number, position: number): boolean =>
    target[edge] === source[steps[position + 1] ?? cycle[0]] &&
    alphabet.bdd.without(letterAt(position), label[edge]) === FALSE;
  const repeatsWithRun = word.prefix.length <= prefix.length && cycle.length % word.cycle.length === 0;
  const marks = cycle.reduce((all, edge) => all | marksOn(automaton, edge), 0n);
  if (
    !(
      repeatsWithRun &&
      initial.includes(source[steps[0]]) &&
      steps.every(isStep) &&
      isSatisfied(acceptance.formula, marks)
    )
  )
    throw new Error(FAILED_REPLAY);
  return { word, run: mapLasso(edges, (edge) => ({ state: source[edge], marks: marksOn(automaton, edge) })) };
}

/** A word that the automaton accepts, or undefined if its language is empty. */
export function acceptedWord(automaton: Automaton): Witness | undefined {
  const lasso = acceptingLasso(automaton);
  return lasso && replayAlong(wordAlong(automaton, lasso), automaton, lasso);
}
