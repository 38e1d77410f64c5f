/** The value of `--word`, whose syntax depends on whether an automaton reads propositions or symbols. */
import type { Automaton } from "../../core/automata/automaton.js";
import type { Word } from "../../core/automata/word.js";
import { ParseError } from "../../core/errors.js";
import { readSymbolWord, readWord } from "../../formats/word.js";

function attempted(read: typeof readSymbolWord, text: string): Word | ParseError {
  try {
    return read(text, "--word");
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

/** Refuses at once a text that is no word of either kind. */
export function wordFor(text: string = ""): (automaton: Automaton) => Word {
  const overPropositions = attempted(readWord, text);
  let overSymbols = overPropositions instanceof ParseError ? attempted(readSymbolWord, text) : undefined;
  if (overSymbols instanceof ParseError) throw overPropositions;
  return ({ alphabet }) => {
    if (alphabet.symbols) overSymbols ??= attempted(readSymbolWord, text);
    const word = (alphabet.symbols && overSymbols) ?? overPropositions;
    if (word instanceof ParseError) throw word;
    return word;
  };
}
