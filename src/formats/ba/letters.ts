/** BA has no propositions, so each letter over them is written as a symbol such as `a&!b`. */
import { type Alphabet, type Automaton, altered } from "../../core/automata/automaton.js";
import { hasSymbols, type SymbolAlphabet, symbolLabels, symbolsOf } from "../../core/automata/symbols.js";
import { spend } from "../../core/budget/budget.js";
import { tabulate } from "../../core/collections/ints.js";
import { UnsupportedError } from "../../core/errors.js";
import { FALSE, type Label } from "../../core/labels/bdd.js";
import { letterStyle } from "../word.js";

const MAX_SPELT_PROPOSITIONS: number = 16;

/** The names in a symbol are sorted, so that it does not depend on the order of the file's propositions. */
function speltLetters({ propositions, bdd }: Alphabet): SymbolAlphabet {
  const count = propositions.length;
  const { variable } = letterStyle(propositions);
  const names = propositions.map((_, v) => variable(v));
  const order = [...names.keys()].sort((a, b) => (names[a] < names[b] ? -1 : 1));
  const symbols = Array.from({ length: count === 0 ? 0 : 2 ** count }, (_, letter) => {
    spend(count);
    return order.map((v) => ((letter >> (count - 1 - v)) & 1 ? names[v] : `!${names[v]}`)).join("&");
  });
  return { propositions, bdd, symbols };
}

export function symbolsFor({ alphabet, target }: Automaton): SymbolAlphabet {
  if (hasSymbols(alphabet)) return alphabet;
  const count = alphabet.propositions.length;
  if (count === 0 && target.length > 0)
    throw new UnsupportedError("BA cannot say 'any letter', and this automaton has no symbols or propositions");
  if (count > MAX_SPELT_PROPOSITIONS) {
    throw new UnsupportedError(
      `BA needs a symbol for each letter, and ${count} propositions are more than the limit of ${MAX_SPELT_PROPOSITIONS}`,
    );
  }
  return speltLetters(alphabet);
}

/**
 * The automaton over the propositions of `to`, with the same states and edges, if its symbols are exactly the letters of
 * those propositions. Otherwise it is returned as it is.
 */
export function unspellLetters(automaton: Automaton, to: Alphabet): Automaton {
  const { alphabet: from, label } = automaton;
  if (!hasSymbols(from) || hasSymbols(to) || from.symbols.length !== 2 ** to.propositions.length) return automaton;
  const letters = symbolLabels(speltLetters(to));
  if (!from.symbols.every((name) => letters.has(name))) return automaton;
  const known = new Map<Label, Label>();
  const translate = (old: Label): Label =>
    known.get(old) ??
    symbolsOf(from, old).reduce((all, symbol) => to.bdd.or(all, letters.get(from.symbols[symbol]) ?? FALSE), FALSE);
  const translated = tabulate(label.length, (edge) => {
    const letters = translate(label[edge]);
    known.set(label[edge], letters);
    return letters;
  });
  return altered(automaton, { alphabet: to, label: translated });
}
