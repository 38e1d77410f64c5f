/** Reads and writes lasso words: over propositions in Spot's syntax, and over symbols with one symbol a letter. */
import { Fault } from "../../grammar/common/fault.js";
import { evaluate, type Operator } from "../../grammar/common/postfix.js";
import { quote } from "../../grammar/common/strings-and-comments.js";
import { type LetterSyntax, parseWordSyntax } from "../../grammar/word/propositions.js";
import { parseSymbolWord } from "../../grammar/word/symbols.js";
import { hasSymbols, type SymbolAlphabet, symbolAlphabet, symbolLabel, symbolsOf } from "../core/automata/symbols.js";
import { type Lasso, mapLasso, type Word } from "../core/automata/word.js";
import { spend } from "../core/budget/budget.js";
import { Bdd, FALSE, type Label, TRUE } from "../core/labels/bdd.js";
import { firstLetter } from "../core/labels/labels.js";
import { type LabelStyle, LabelWriter } from "./label-text.js";
import { MAX_PROPOSITIONS } from "./limits.js";
import { locating } from "./source.js";
import { reserveText } from "./text-builder.js";

function connect(bdd: Bdd, operator: Operator, left: Label, right: Label): Label {
  if (operator === "&") return bdd.and(left, right);
  if (operator === "|") return bdd.or(left, right);
  if (operator === "->") return bdd.not(bdd.without(left, right));
  const differ = bdd.or(bdd.without(left, right), bdd.without(right, left));
  return operator === "xor" ? differ : bdd.not(differ);
}

export function letterLabel(bdd: Bdd, letter: LetterSyntax, labelOf: (name: string, offset: number) => Label): Label {
  return evaluate(
    letter,
    (atom) => ("constant" in atom ? (atom.constant ? TRUE : FALSE) : labelOf(atom.proposition, atom.offset)),
    (label) => bdd.not(label),
    (operator, left, right) => connect(bdd, operator, left, right),
  );
}

export function readSymbolWord(text: string, file: string): Word {
  const names = locating({ file, text, line: 1, column: 1 }, () => parseSymbolWord(text));
  const alphabet = symbolAlphabet([...names.prefix, ...names.cycle]);
  const labels = new Map(alphabet.symbols.map((name, symbol) => [name, symbolLabel(alphabet, symbol)]));
  return { alphabet, ...mapLasso(names, (name) => labels.get(name) ?? FALSE) };
}

/** @param file what errors call the text */
export function readWord(text: string, file: string): Word {
  const bdd = new Bdd();
  const variables = new Map<string, number>();
  const letterOf = (letter: LetterSyntax): Label =>
    letterLabel(bdd, letter, (name, offset) => {
      const variable = variables.get(name) ?? variables.size;
      if (variable >= MAX_PROPOSITIONS)
        throw new Fault(`a word has a limit of ${MAX_PROPOSITIONS} propositions`, offset);
      variables.set(name, variable);
      return bdd.literal(variable);
    });
  const letters = locating({ file, text, line: 1, column: 1 }, () => mapLasso(parseWordSyntax(text), letterOf));
  return { ...letters, alphabet: { bdd, propositions: [...variables.keys()] } };
}

function propositionText(name: string): string {
  return /^[a-z_][A-Za-z0-9_]*$/.test(name) && !/^(true|false|xor|cycle|first_match)$/i.test(name) ? name : quote(name);
}

/** The style of letters, which pictures use too. */
export function letterStyle(propositions: readonly string[]): LabelStyle {
  const names = propositions.map(propositionText);
  return { variable: (variable) => names[variable], and: " & ", constants: ["0", "1"] };
}

function symbolText(name: string): string {
  return /^[\w.]+$/.test(name) && name !== "cycle" ? name : quote(name);
}

/** Writes a label as the list of its symbols. */
export function symbolWriter(alphabet: SymbolAlphabet): (label: Label) => string {
  return remembering((label) =>
    symbolsOf(alphabet, label)
      .map((symbol) => symbolText(alphabet.symbols[symbol]))
      .join(", "),
  );
}

function remembering<T>(compute: (label: Label) => T): (label: Label) => T {
  const known = new Map<Label, T>();
  return (label) => {
    const value = known.get(label) ?? compute(label);
    known.set(label, value);
    return value;
  };
}

export function letterTexts(word: Word): Lasso<string> {
  const { alphabet } = word;
  if (hasSymbols(alphabet)) return mapLasso(word, symbolWriter(alphabet));
  const writer = new LabelWriter(alphabet.bdd, letterStyle(alphabet.propositions));
  return mapLasso(word, (label) => writer.text(label));
}

export function writeWord(word: Word): string {
  const { prefix, cycle } = letterTexts(word);
  const parts = [...prefix, ...cycle];
  parts[prefix.length] = `cycle{${parts[prefix.length]}`;
  parts[parts.length - 1] += "}";
  // Whoever prints the word puts it into a line, which is a second copy.
  const length = parts.reduce((sum, part) => sum + part.length + "; ".length, 0);
  reserveText(length, 2);
  return parts.join("; ");
}

/** The symbol, or the value of each proposition, at each position of a word whose letters are single. */
export function letterValues(word: Word): Lasso<string | Record<string, boolean>> {
  const { alphabet } = word;
  const { bdd, propositions } = alphabet;
  if (hasSymbols(alphabet)) return mapLasso(word, (label) => alphabet.symbols[symbolsOf(alphabet, label, 1)[0]]);
  const valuesOf = (label: Label): Record<string, boolean> => {
    spend(8 * propositions.length);
    return Object.fromEntries(firstLetter(bdd, label, propositions.length).map((value, v) => [propositions[v], value]));
  };
  return mapLasso(word, remembering(valuesOf));
}
