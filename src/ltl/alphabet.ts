/** What the names of a formula mean beside an automaton: propositions, or over symbols, the symbols of those names. */
import { align } from "../core/automata/alphabets.js";
import type { Alphabet, Automaton } from "../core/automata/automaton.js";
import { hasSymbols, symbolAlphabet, symbolLabel } from "../core/automata/symbols.js";
import { Bdd, FALSE, type Label } from "../core/labels/bdd.js";
import type { LtlFormula } from "../core/ltl/formula.js";
import { everything } from "../inclusion/inclusion.js";

/** The letters in which a name holds. */
export function nameLabels(alphabet: Alphabet): (name: string) => Label {
  const numbers = new Map((alphabet.symbols ?? alphabet.propositions).map((name, number) => [name, number]));
  return (name) => {
    const number = numbers.get(name);
    if (number === undefined) return FALSE;
    return hasSymbols(alphabet) ? symbolLabel(alphabet, number) : alphabet.bdd.literal(number);
  };
}

/** @param other the alphabet of the automaton that the formula is compared or combined with, if any */
export function alphabetFor({ propositions }: LtlFormula, other?: Alphabet): Alphabet {
  return other?.symbols ? symbolAlphabet([...other.symbols, ...propositions]) : { propositions, bdd: new Bdd() };
}

/** The same automaton over an alphabet that has all names of the formula. */
export function withNamesOf(formula: LtlFormula, automaton: Automaton): Automaton {
  return align([automaton, everything({ alphabet: alphabetFor(formula, automaton.alphabet) })])[0];
}
