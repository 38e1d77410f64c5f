/**
 * Looks for a word of an automaton on which a formula holds, in the product with the formula's tableau. The tableau is
 * only asked for the labels of the automaton, and at first splits none of them for its fairness conditions.
 *
 * That product may accept too much, so its emptiness is final, and an accepting lasso is a candidate. Letters are chosen
 * on it to earn the marks that its edges were given. If the formula holds on that word, it is the answer. Otherwise one
 * set of letters could not be honoured; the search starts again with that set exact, so it ends.
 */
import { type Automaton, AutomatonBuilder, altered, marksOn } from "../core/automata/automaton.js";
import { symbolAlphabet, symbolLabel } from "../core/automata/symbols.js";
import { firstWord, type Lasso, mapLasso, shortestSpelling, type Word } from "../core/automata/word.js";
import { countStates, phase, spend, workDone } from "../core/budget/budget.js";
import { finished } from "../core/budget/scheduler.js";
import { type Bdd, FALSE, type Label } from "../core/labels/bdd.js";
import type { LtlFormula } from "../core/ltl/formula.js";
import { accepts } from "../emptiness/membership.js";
import { shortened } from "../emptiness/witness.js";
import { ProductSearch } from "../inclusion/search.js";
import { withNamesOf } from "./alphabet.js";
import { holdsOn } from "./evaluate.js";
import { normalForm } from "./normal-form.js";
import { type LetterSet, Tableau } from "./tableau.js";

export type SearchResult =
  | { readonly word: Word }
  /** Two automata that share no word, and would if the formula held on a word of the system. */
  | { readonly word: undefined; disjointAutomata(): readonly [Automaton, Automaton] };

/** Narrows the labels of a cycle, and repeats it where need be, to avoid some sets of letters and visit others. */
function honouring(
  bdd: Bdd,
  cycle: readonly Label[],
  avoided: readonly LetterSet[],
  visited: readonly LetterSet[],
): { labels: Label[]; missed: LetterSet[] } {
  const missed: LetterSet[] = [];
  let allowed = cycle;
  for (const set of avoided) {
    spend(cycle.length);
    const rest = allowed.map((label) => bdd.without(label, set.letters));
    if (rest.includes(FALSE)) missed.push(set);
    else allowed = rest;
  }
  const labels = [...allowed];
  for (const set of visited) {
    const meets = (label: Label): boolean => bdd.intersects(label, set.letters);
    spend(labels.length);
    if (!allowed.some(meets)) missed.push(set);
    else {
      if (!labels.some(meets)) for (const label of allowed) labels.push(label);
      const at = labels.findIndex(meets);
      labels[at] = bdd.and(labels[at], set.letters);
    }
  }
  return { labels, missed };
}

/**
 * Both sides over one symbol for each label of the system, since the marks that the tableau gives on a label say nothing
 * of another that shares letters with it.
 */
function overLabels(system: Automaton, tableau: Tableau): [Automaton, Automaton] {
  const labels = [...new Set(system.label)];
  const alphabet = symbolAlphabet(["", ...labels.map((_, i) => String(i))]);
  const codes = new Map(labels.map((label, i) => [label, symbolLabel(alphabet, i + 1)]));
  const builder = new AutomatonBuilder(alphabet);
  for (let state = 0; state < tableau.stateCount(); state++) {
    countStates(tableau.stateCount(), tableau.stateCount() - state);
    for (const [label, code] of codes)
      tableau.successors(state, label, { addEdge: (_, target, mark) => builder.addEdge(code, target, mark) });
    builder.endState();
  }
  return [
    altered(system, { alphabet, label: system.label.map((label) => codes.get(label) ?? FALSE) }),
    builder.build(tableau.initial, tableau.acceptance(), tableau.markSets),
  ];
}

/** The alphabet of the system must have all names of the formula. The word is not shortened. */
export function search(system: Automaton, formula: LtlFormula): SearchResult {
  const { alphabet } = system;
  const root = normalForm(formula, alphabet);
  for (let exact = 0n; ; ) {
    const tableau = new Tableau(root, alphabet, ({ mark }) => (mark & exact) !== 0n);
    const found = finished(new ProductSearch(system, { automaton: tableau }).lasso());
    if (!found) return { word: undefined, disjointAutomata: () => overLabels(system, tableau) };
    const { explored, edges } = found;
    const marks =
      edges.cycle.reduce((all, edge) => all | marksOn(explored, edge), 0n) >> BigInt(system.acceptance.setCount);
    const sets = [...tableau.letterSets.values()];
    const { prefix, cycle }: Lasso<Label> = mapLasso(edges, (edge) => explored.label[edge]);
    const avoided = sets.filter(({ kind, mark }) => kind === "fin" && (marks & mark) === 0n);
    const visited = sets.filter(({ kind, mark }) => kind === "inf" && (marks & mark) !== 0n);
    const { labels, missed } = honouring(alphabet.bdd, cycle, avoided, visited);
    const word = firstWord(alphabet, { prefix, cycle: labels });
    if (holdsOn(formula, word)) return { word: { ...word, ...shortestSpelling(word) } };
    const blamed = missed.find(({ mark }) => (mark & exact) === 0n);
    if (!blamed) throw new Error("the tableau accepts a word on which its formula fails");
    exact |= blamed.mark;
  }
}

/** The automaton must not be alternating. The word is over its alphabet and the formula's names. */
export function findWord(automaton: Automaton, formula: LtlFormula): SearchResult {
  const system = withNamesOf(formula, automaton);
  const start = workDone();
  const finding = phase(
    "search the product with the tableau",
    () => search(system, formula),
    ({ word }) => (word ? "a word" : "empty"),
  );
  if (!finding.word) return finding;
  return {
    word: shortened(finding.word, (word) => holdsOn(formula, word) && accepts(system, word), workDone() - start),
  };
}
