/** The header items that make the alphabet: `AP:`, `controllable-AP:`, and the symbols of an automaton from BA. */
import { Fault, quoted } from "../../../grammar/common/fault.js";
import { unquote } from "../../../grammar/common/strings-and-comments.js";
import type { ItemOf, Span } from "../../../grammar/hoa/syntax.js";
import type { Alphabet } from "../../core/automata/automaton.js";
import { bitNames } from "../../core/automata/symbols.js";
import { Bdd } from "../../core/labels/bdd.js";
import { countOf, MAX_PROPOSITIONS, MAX_SYMBOLS } from "../limits.js";
import type { Warn } from "../source.js";

export const SYMBOLS_HEADER: string = "omegac-symbols:";
export const CONTROLLABLE_HEADER: string = "controllable-AP:";

function distinctNames(tokens: readonly Span[], what: string): string[] {
  const names = new Set<string>();
  for (const { image, startOffset } of tokens) {
    if (image[0] !== '"') throw new Fault(`expected a string, found ${quoted(image)}`, startOffset);
    const name = unquote(image);
    if (names.has(name)) throw new Fault(`${what} ${quoted(name)} is declared twice`, startOffset);
    names.add(name);
  }
  return [...names];
}

function readPropositions(item: ItemOf<"propositions"> | undefined): string[] {
  if (!item) return [];
  const count = countOf(item.count, MAX_PROPOSITIONS, "propositions");
  if (count !== item.names.length) {
    throw new Fault(`AP: announces ${count} names and gives ${item.names.length}`, item.count.startOffset);
  }
  return distinctNames(item.names, "proposition");
}

function readSymbols(items: readonly ItemOf<"other">[], propositions: readonly string[]): string[] | undefined {
  if (items.length === 0) return undefined;
  const { header, values } = items[items.length - 1];
  if (items.length > 1) throw new Fault(`${SYMBOLS_HEADER} is given twice`, header.startOffset);
  if (values.length === 0 || values.length > MAX_SYMBOLS)
    throw new Fault(`${SYMBOLS_HEADER} needs from 1 to ${MAX_SYMBOLS} symbols`, header.startOffset);
  const symbols = distinctNames(values, "symbol");
  const bits = bitNames(symbols.length);
  if (bits.length === propositions.length && bits.every((name, i) => name === propositions[i])) return symbols;
  const expected = [`AP: ${bits.length}`, ...bits.map((name) => `"${name}"`)].join(" ");
  throw new Fault(`these symbols need ${expected}`, header.startOffset);
}

function readControllable(
  items: readonly ItemOf<"other">[],
  propositions: readonly string[],
  warn: Warn,
): string[] | undefined {
  if (items.length === 0) return undefined;
  const values = items.flatMap((item) => item.values);
  const stray = values.find(({ image }) => !/^\d+$/.test(image) || Number(image) >= propositions.length);
  if (!stray) return [...new Set(values.map(({ image }) => propositions[Number(image)]))];
  warn(`${CONTROLLABLE_HEADER} is dropped, as ${quoted(stray.image)} is no proposition's number`, stray.startOffset);
  return undefined;
}

export function readAlphabet(
  declaration: ItemOf<"propositions"> | undefined,
  others: readonly ItemOf<"other">[],
  warn: Warn,
): Alphabet {
  const propositions = readPropositions(declaration);
  const named = (name: string): ItemOf<"other">[] => others.filter(({ header }) => header.image === name);
  return {
    propositions,
    bdd: new Bdd(),
    symbols: readSymbols(named(SYMBOLS_HEADER), propositions),
    controllable: readControllable(named(CONTROLLABLE_HEADER), propositions, warn),
  };
}
