/** A word that the user gives. Its syntax depends on whether an automaton reads propositions or symbols. */
import type { Alphabet } from "../core/automata/automaton.js";
import type { Word } from "../core/automata/word.js";
import { warn } from "../core/budget/budget.js";
import { ParseError } from "../core/errors.js";
import { readSymbolWord, readWord } from "../formats/word.js";

/** Gives the word as an automaton over this alphabet reads it. */
export type WordReader = (reader: { readonly alphabet: Alphabet }) => Word;

function wordOrError(read: typeof readWord, text: string, file: string): Word | ParseError {
  try {
    return read(text, file);
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

/** A name that the automaton lacks is legal in a word, and is often a typing error. */
function warnOfUndeclared(alphabet: Alphabet, word: Word): void {
  const declared = new Set(alphabet.symbols ?? alphabet.propositions);
  const undeclared = (word.alphabet.symbols ?? word.alphabet.propositions).filter((name) => !declared.has(name));
  const problem = alphabet.symbols ? "has no transition on" : "does not declare, and so ignores";
  if (undeclared.length > 0) warn(`the automaton ${problem}: ${undeclared.join(", ")}`);
}

/**
 * Refuses at once a text that is no word of either kind.
 *
 * @param file what errors call the text
 */
export function wordReader(text: string, file: string): WordReader {
  const overPropositions = wordOrError(readWord, text, file);
  let overSymbols = overPropositions instanceof ParseError ? wordOrError(readSymbolWord, text, file) : undefined;
  if (overSymbols instanceof ParseError) throw overPropositions;
  return ({ alphabet }) => {
    if (alphabet.symbols) overSymbols ??= wordOrError(readSymbolWord, text, file);
    const word = (alphabet.symbols && overSymbols) ?? overPropositions;
    if (word instanceof ParseError) throw word;
    warnOfUndeclared(alphabet, word);
    return word;
  };
}
