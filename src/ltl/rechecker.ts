/** Checks many formulas over the same names on one system, which is prepared once. */
import { and, type Formula } from "../core/acceptance/formula.js";
import { type Automaton, altered } from "../core/automata/automaton.js";
import { hasSymbols, symbolsOf } from "../core/automata/symbols.js";
import type { Word } from "../core/automata/word.js";
import { spend } from "../core/budget/budget.js";
import { Bdd, FALSE, type Label } from "../core/labels/bdd.js";
import { combineAll, letterLabel } from "../core/labels/labels.js";
import type { Ltl, LtlFormula } from "../core/ltl/formula.js";
import { withNamesOf } from "./alphabet.js";
import { holdsOn } from "./evaluate.js";
import { search } from "./model-check.js";

/** One conjunct of a system's acceptance condition, by the name that the user knows it by. */
export interface NamedFairness {
  readonly name: string;
  readonly acceptance: Formula;
}

/** The system with only these conjuncts of its acceptance condition. States, edges and marks are shared. */
export function assumingOnly(system: Automaton, kept: readonly NamedFairness[]): Automaton {
  const formula = and(kept.map(({ acceptance }) => acceptance));
  return altered(system, { acceptance: { setCount: system.acceptance.setCount, formula } });
}

/** Over symbols, no name can be free. So a symbol becomes the letter in which its own name holds and no other. */
function overPropositions(system: Automaton, propositions: readonly string[]): Automaton {
  const { alphabet } = system;
  if (!hasSymbols(alphabet)) return system;
  const bdd = new Bdd();
  const letterOf = (symbol: number): Label => {
    spend(propositions.length);
    return letterLabel(
      bdd,
      propositions.map((name) => name === alphabet.symbols[symbol]),
    );
  };
  const labels = new Map<Label, Label>();
  for (const label of new Set(system.label))
    labels.set(label, combineAll(bdd, "|", [FALSE, ...symbolsOf(alphabet, label).map(letterOf)]));
  return altered(system, {
    alphabet: { propositions, bdd },
    label: system.label.map((old) => labels.get(old) ?? FALSE),
  });
}

export class Rechecker {
  /** A proposition that the system leaves free, and that is none of the given names. */
  readonly free: Ltl;
  private readonly formula: LtlFormula;
  private readonly system: Automaton;
  /** The last counterexample. Formulas that follow each other are alike, so it often saves the next search. */
  private word: Word | undefined;

  constructor(system: Automaton, propositions: readonly string[]) {
    const taken = new Set([...propositions, ...system.alphabet.propositions]);
    let proposition = "free";
    while (taken.has(proposition)) proposition += "'";
    this.free = { proposition };
    this.formula = { kind: "formula", name: "", propositions: [...propositions, proposition], root: this.free };
    this.system = withNamesOf(this.formula, overPropositions(system, propositions));
  }

  holds(root: Ltl): boolean {
    if (this.word && !holdsOn({ ...this.formula, root }, this.word)) return false;
    const word = this.counterexample(this.system, root);
    this.word = word ?? this.word;
    return !word;
  }

  /** The same with only some of the system's fairness. A counterexample is then no word of the system. */
  holdsUnder(kept: readonly NamedFairness[], root: Ltl): boolean {
    return !this.counterexample(assumingOnly(this.system, kept), root);
  }

  private counterexample(system: Automaton, root: Ltl): Word | undefined {
    return search(system, { ...this.formula, root: { connective: "!", operands: [root] } }).word;
  }
}
