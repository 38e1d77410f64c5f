/** The letter of each state of a model: the values of some variables as one symbol, or the truth of some propositions. */
import { Fault, quoted } from "../../grammar/common/fault.js";
import { type Comparison, parseComparison } from "../../grammar/tlc/expressions.js";
import type { Value } from "../../grammar/tlc/values.js";
import type { Alphabet } from "../core/automata/automaton.js";
import { symbolAlphabet, symbolLabels } from "../core/automata/symbols.js";
import { spend, warn } from "../core/budget/budget.js";
import { ints, lookUp, tabulate } from "../core/collections/ints.js";
import { SequenceTable } from "../core/collections/tables.js";
import { UnsupportedError } from "../core/errors.js";
import { Bdd, type Label } from "../core/labels/bdd.js";
import { letterLabel } from "../core/labels/labels.js";
import type { Model, Variable } from "../core/models/model.js";
import { type Observed, underOwnNames } from "./names.js";
import { listed, valueAt, variableNamed, variableNames } from "./variables.js";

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

/** Numbers the combinations of texts that the variables have, and gives that of each state. */
function combinations({ stateCount }: Model, variables: readonly Variable[]): { table: SequenceTable; of: Int32Array } {
  const [table, texts] = [new SequenceTable(), ints(variables.length)];
  const of = tabulate(stateCount, (state) => {
    spend(1 + texts.length);
    for (let i = 0; i < texts.length; i++) texts[i] = variables[i].textOf[state];
    return table.intern(texts);
  });
  return { table, of };
}

/** A symbol reads `x = 1 /\ y = {}`, with the names sorted, so that those of different dumps match by their text. */
function observeVariables(model: Model, observed: readonly Observed[]): Observation {
  const sorted = observed.toSorted((a, b) => (a.as < b.as ? -1 : 1));
  const variables = sorted.map(({ name }) => variableNamed(model, name));
  const texts = variables.map((variable, i) =>
    variable.texts.map((_, text) => `${sorted[i].as} = ${valueAt(model, variable, text).text}`),
  );
  const { table, of } = combinations(model, variables);
  const names = Array.from(
    { length: table.size },
    (_, id) => Array.from(table.get(id), (text, i) => texts[i][text]).join(" /\\ ") || "TRUE",
  );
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

function comparisonOf(proposition: string): Comparison {
  try {
    return parseComparison(proposition);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    throw new UnsupportedError(
      `the proposition ${quoted(proposition)} is no variable, and no comparison such as 'pc[1] = 3' (${error.message}); define anything richer in an ALIAS of TLC`,
    );
  }
}

/** By the text of its variable. A part that a value lacks equals nothing. */
function truthOf(proposition: string, { path, expected }: Comparison, values: readonly Value[]): boolean[] {
  spend(values.length * (1 + path.length));
  const parts = values.map(
    (value) => path.reduce((part: Value | undefined, key) => part?.entries?.get(key), value)?.text,
  );
  const present = [...new Set(parts)].filter((part) => part !== undefined);
  const subject = `the proposition ${quoted(proposition)}`;
  if (present.length === 0)
    throw new UnsupportedError(
      `${subject} names a part that no value has; the variable is ${listed(values.slice(0, 3).map(({ text }) => text))}`,
    );
  if (!expected && present.some((part) => part !== "TRUE" && part !== "FALSE"))
    throw new UnsupportedError(
      `${subject} is not Boolean; compare it, in double quotes, with one of ${listed(present)}`,
    );
  const { isEqual, value } = expected ?? { isEqual: true, value: { text: "TRUE" } };
  // A string needs escaped quotes inside a formula's own, so `cs` also stands for "cs" unless it is a model value.
  const wanted = !present.includes(value.text) && present.includes(`"${value.text}"`) ? `"${value.text}"` : value.text;
  if (expected && !present.includes(wanted))
    warn(`${subject} compares with a value that never occurs; there are ${listed(present)}`);
  return parts.map((part) => (part === wanted) === isEqual);
}

function observePropositions(
  model: Model,
  propositions: readonly string[],
  observed?: readonly Observed[],
): Observation {
  const parsed = new Map<Variable, Value[]>();
  const atoms = propositions.map((proposition) => {
    const comparison = comparisonOf(proposition);
    const name = observed ? observed.find(({ as }) => as === comparison.variable)?.name : comparison.variable;
    if (name === undefined)
      throw new UnsupportedError(
        `the variable ${quoted(comparison.variable)} is not among those observed: ${listed(observed?.map(({ as }) => as) ?? [])}`,
      );
    const variable = variableNamed(model, name);
    const values = parsed.get(variable) ?? variable.texts.map((_, text) => valueAt(model, variable, text));
    parsed.set(variable, values);
    return { column: [...parsed.keys()].indexOf(variable), truth: truthOf(proposition, comparison, values) };
  });
  const bdd = new Bdd();
  const { table, of } = combinations(model, [...parsed.keys()]);
  const labels = tabulate(table.size, (id) => {
    spend(4 * atoms.length);
    const texts = table.get(id);
    return letterLabel(
      bdd,
      atoms.map(({ column, truth }) => truth[texts[column]]),
    );
  });
  return { alphabet: { propositions, bdd }, letter: lookUp(of, labels) };
}

export function observe(model: Model, { observed, propositions }: View): Observation {
  if (propositions) return observePropositions(model, propositions, observed);
  return observeVariables(model, observed ?? underOwnNames(variableNames(model)));
}
