/** Hides and renames propositions. */
import { type Automaton, altered } from "../core/automata/automaton.js";
import { tabulate } from "../core/collections/ints.js";
import { Bdd } from "../core/labels/bdd.js";
import { labelTranslator } from "../core/labels/labels.js";

/**
 * An edge reads a letter over the propositions that stay if it read one that agrees with it. States and edges keep their
 * numbers. The automaton must not be alternating, since its branches could then choose different letters.
 *
 * @param names the new name of each proposition that stays
 */
export function keepPropositions(automaton: Automaton, names: ReadonlyMap<string, string>): Automaton {
  const { alphabet, label } = automaton;
  const renamed = (old: readonly string[]): string[] => old.flatMap((name) => names.get(name) ?? []);
  const [propositions, bdd] = [renamed(alphabet.propositions), new Bdd()];
  let count = 0;
  const translate = labelTranslator(
    alphabet.bdd,
    bdd,
    alphabet.propositions.map((name) => (names.has(name) ? count++ : -1)),
  );
  return altered(automaton, {
    alphabet: { propositions, bdd, controllable: alphabet.controllable && renamed(alphabet.controllable) },
    label: tabulate(label.length, (edge) => translate(label[edge])),
  });
}
