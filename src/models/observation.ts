/** The letter of each state of a model: the values of some variables as one symbol, or the truth of some propositions. */
import type { Alphabet } from "../core/automata/automaton.js";
import { symbolAlphabet, symbolLabels } from "../core/automata/symbols.js";
import { spend } from "../core/budget/budget.js";
import { lookUp, tabulate } from "../core/collections/ints.js";
import { Bdd, type Label } from "../core/labels/bdd.js";
import { letterLabel } from "../core/labels/labels.js";
import type { Model } from "../core/models/model.js";
import { truthTable } from "./comparisons.js";
import { type Observed, underOwnNames } from "./names.js";
import { combinations, valueAt, variableNamed, variableNames } from "./variables.js";

/** What the letters of a model are made of. */
export interface View {
  /** The variables that are not hidden. Undefined for all, under their own names. */
  readonly observed?: readonly Observed[];
  /** If given, a letter is the truth of these, which may name only observed variables. */
  readonly propositions?: readonly string[];
}

export interface Observation {
  readonly alphabet: Alphabet;
  /** By state. Each is a single letter. */
  readonly letter: Int32Array;
  /**
   * Where propositions speak of steps too, this replaces `letter`: the single letter of a state and the step from it.
   * A step that stutters has no actions.
   */
  readonly stepLetter?: (state: number, actions: readonly number[]) => Label;
}

/** A symbol reads `x = 1 /\ y = {}`, with the names sorted, so that those of different dumps match by their text. */
function observeVariables(model: Model, observed: readonly Observed[]): Observation {
  const sorted = observed.toSorted((a, b) => (a.as < b.as ? -1 : 1));
  const variables = sorted.map(({ name }) => variableNamed(model, name));
  const texts = variables.map((variable, i) =>
    variable.texts.map((_, text) => `${sorted[i].as} = ${valueAt(model, variable, text).text}`),
  );
  const { table, of } = combinations(model, variables);
  const names = Array.from({ length: table.size }, (_, id) => {
    const name = Array.from(table.get(id), (text, i) => texts[i][text]).join(" /\\ ") || "TRUE";
    spend(variables.length + (name.length >> 4));
    return name;
  });
  const alphabet = symbolAlphabet(names);
  const labels = symbolLabels(alphabet);
  return {
    alphabet,
    letter: lookUp(
      of,
      tabulate(names.length, (id) => labels.get(names[id]) ?? 0),
    ),
  };
}

function observePropositions(
  model: Model,
  propositions: readonly string[],
  observed?: readonly Observed[],
): Observation {
  const { count, of, truths } = truthTable(model, propositions, observed);
  const bdd = new Bdd();
  const labels = tabulate(count, (row) => {
    spend(4 * truths.length);
    return letterLabel(
      bdd,
      truths.map((truth) => truth[row] === 1),
    );
  });
  return { alphabet: { propositions, bdd }, letter: lookUp(of, labels) };
}

export function observe(model: Model, { observed, propositions }: View): Observation {
  if (propositions) return observePropositions(model, propositions, observed);
  return observeVariables(model, observed ?? underOwnNames(variableNames(model)));
}
