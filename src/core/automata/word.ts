/** Ultimately periodic words. */

import { checkLimits } from "../budget/budget.js";
import type { Label } from "../labels/bdd.js";
import { firstLetter, letterLabel } from "../labels/labels.js";
import { translator } from "./alphabets.js";
import type { Alphabet } from "./automaton.js";
import { hasSymbols, symbolLabel, symbolsOf } from "./symbols.js";

export interface Lasso<T> {
  readonly prefix: readonly T[];
  /** Never empty. */
  readonly cycle: readonly T[];
}

/** A lasso of labels: it matches every word that takes a letter from each. */
export interface Word extends Lasso<Label> {
  readonly alphabet: Alphabet;
}

export function mapLasso<T, U>({ prefix, cycle }: Lasso<T>, convert: (item: T) => U): Lasso<U> {
  return { prefix: prefix.map(convert), cycle: cycle.map(convert) };
}

export function itemAt<T>({ prefix, cycle }: Lasso<T>, position: number): T {
  return position < prefix.length ? prefix[position] : cycle[(position - prefix.length) % cycle.length];
}

/** Exactly one word among those that the labels match. */
export function firstWord(alphabet: Alphabet, labels: Lasso<Label>): Word {
  const { bdd, propositions } = alphabet;
  const known = new Map<Label, Label>();
  const first = (label: Label): Label =>
    hasSymbols(alphabet)
      ? symbolLabel(alphabet, symbolsOf(alphabet, label, 1)[0])
      : letterLabel(bdd, firstLetter(bdd, label, propositions.length));
  const letters = mapLasso(labels, (label) => {
    const letter = known.get(label) ?? first(label);
    known.set(label, letter);
    checkLimits();
    return letter;
  });
  return { alphabet, ...letters };
}

/** The shortest spelling of the same infinite sequence. */
export function shortestSpelling<T>({ prefix, cycle }: Lasso<T>): Lasso<T> {
  let period = 1;
  while (cycle.length % period !== 0 || cycle.some((item, i) => item !== cycle[i % period])) period++;
  const all = [...prefix, ...cycle.slice(0, period)];
  let start = prefix.length;
  while (start > 0 && all[start - 1] === all[start - 1 + period]) start--;
  return { prefix: all.slice(0, start), cycle: all.slice(start, start + period) };
}

/** The word over another alphabet, with names matched as by `translator`. */
export function projectWord(word: Word, alphabet: Alphabet): Word {
  if (word.alphabet === alphabet) return word;
  return { alphabet, ...mapLasso(word, translator(word.alphabet, alphabet)) };
}
