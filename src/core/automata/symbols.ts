/**
 * Alphabets of symbols, as in BA files. Symbol i is the binary code of i, with variable 0 as the highest bit, and the
 * last symbol also takes the unused codes. So the symbols partition the letters, and every algorithm that works on
 * Boolean combinations of labels is relative to the symbols without knowing of them.
 */
import { checkLimits } from "../budget/budget.js";
import { Bdd, FALSE, type Label, TRUE } from "../labels/bdd.js";
import type { Alphabet } from "./automaton.js";

export interface SymbolAlphabet extends Alphabet {
  readonly symbols: readonly string[];
}

export function hasSymbols(alphabet: Alphabet): alphabet is SymbolAlphabet {
  return alphabet.symbols !== undefined;
}

/** The names of the variables that encode this many symbols, of which there is at least one. */
export function bitNames(symbolCount: number): string[] {
  const count = 32 - Math.clz32(symbolCount - 1);
  return Array.from({ length: count }, (_, variable) => `bit${count - 1 - variable}`);
}

/** Orders the symbols by length and then by code units, so that equal sets get equal codes, and numbers stay in order. */
export function symbolAlphabet(names: Iterable<string>, bdd: Bdd = new Bdd()): SymbolAlphabet {
  const symbols = [...new Set(names)].sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  return { propositions: bitNames(symbols.length), bdd, symbols };
}

export function symbolLabel({ bdd, propositions, symbols }: SymbolAlphabet, symbol: number): Label {
  const above = symbol === symbols.length - 1 ? TRUE : FALSE;
  let label = TRUE;
  for (let variable = propositions.length - 1, bits = symbol; variable >= 0; variable--, bits >>= 1) {
    label = bits & 1 ? bdd.node(variable, FALSE, label) : bdd.node(variable, label, above);
  }
  return label;
}

/** The label of each symbol, by its name. */
export function symbolLabels(alphabet: SymbolAlphabet): Map<string, Label> {
  return new Map(alphabet.symbols.map((name, symbol) => [name, symbolLabel(alphabet, symbol)]));
}

/** The symbols of a label, ascending, and no more than `most`. */
export function symbolsOf(alphabet: SymbolAlphabet, label: Label, most: number = Infinity): number[] {
  const { bdd, propositions, symbols } = alphabet;
  const found: number[] = [];
  const visit = (node: Label, variable: number, first: number): void => {
    if (node === FALSE || first >= symbols.length || found.length >= most) return;
    checkLimits();
    if (variable === propositions.length) found.push(first);
    else {
      visit(bdd.cofactor(node, variable, false), variable + 1, first);
      visit(bdd.cofactor(node, variable, true), variable + 1, first + (1 << (propositions.length - 1 - variable)));
    }
  };
  visit(label, 0, 0);
  return found;
}

/** Copies labels to other codes, with symbols matched by name. Those that `to` lacks are dropped. */
export function symbolTranslator(from: SymbolAlphabet, to: SymbolAlphabet): (label: Label) => Label {
  const { bdd, propositions, symbols } = from;
  const numbers = new Map(to.symbols.map((name, symbol) => [name, symbol]));
  /** The results for whole ranges of codes, so that "all but one" costs no more than one symbol. */
  const ranges = new Map<number, Label>();
  const visit = (node: Label, variable: number, prefix: number): Label => {
    if (node === FALSE || prefix << (propositions.length - variable) >= symbols.length) return FALSE;
    const range = (1 << variable) + prefix;
    let label = node === TRUE ? ranges.get(range) : undefined;
    if (label !== undefined) return label;
    checkLimits();
    if (variable < propositions.length) {
      const low = visit(bdd.cofactor(node, variable, false), variable + 1, 2 * prefix);
      label = to.bdd.or(low, visit(bdd.cofactor(node, variable, true), variable + 1, 2 * prefix + 1));
    } else {
      const symbol = numbers.get(symbols[prefix]);
      label = symbol === undefined ? FALSE : symbolLabel(to, symbol);
    }
    if (node === TRUE) ranges.set(range, label);
    return label;
  };
  const known = new Map<Label, Label>();
  return (label) => {
    const result = known.get(label) ?? visit(label, 0, 0);
    known.set(label, result);
    return result;
  };
}
