/** The truth of propositions such as `pc[1] = cs` and `got # want` in the states of a model. */
import { Fault, quoted } from "../../grammar/common/fault.js";
import { type Comparison, parseComparison, type Term } from "../../grammar/tlc/expressions.js";
import type { Value } from "../../grammar/tlc/values.js";
import { spend, warn } from "../core/budget/budget.js";
import { tabulate } from "../core/collections/ints.js";
import { UnsupportedError } from "../core/errors.js";
import type { Model } from "../core/models/model.js";
import type { Observed } from "./names.js";
import { combinations, findVariable, listed, meant, valueAt, variableNamed } from "./variables.js";

/** The value of each variable that the propositions name, in each row of the table. */
type Columns = ReadonlyMap<string, readonly Value[]>;

function comparisonOf(proposition: string): Comparison {
  try {
    return parseComparison(proposition, spend);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    throw new UnsupportedError(
      `the proposition ${quoted(proposition)} is no variable, and no comparison such as 'pc[1] = 3' (${error.message}); define anything richer in an ALIAS of TLC`,
    );
  }
}

/** The texts of a term by row, undefined where the value lacks that part. */
function partsOf(subject: string, { base, path }: Term, columns: Columns): (string | undefined)[] {
  const values = columns.get(base);
  if (!values) throw new UnsupportedError(`${subject} names a part of ${quoted(base)}, which is no variable`);
  spend(values.length * (1 + path.length));
  const parts = values.map((value, row) => {
    const partOf = (whole: Value | undefined, indices: readonly string[]): Value | undefined => {
      const texts = indices.map((text) => columns.get(text)?.[row].text ?? text);
      const key = texts.length === 1 ? texts[0] : `<<${texts.join(", ")}>>`;
      const entries = whole?.entries;
      return entries?.get(columns.has(indices[0]) ? key : meant(key, (text) => entries.has(text)));
    };
    return path.reduce(partOf, value)?.text;
  });
  if (parts.some((part) => part !== undefined)) return parts;
  const examples = [...new Set(values.map(({ text }) => text))].slice(0, 3);
  throw new UnsupportedError(`${subject} names a part that no value has; the variable is ${listed(examples)}`);
}

/** By row. A part that a value lacks equals nothing. */
function truthOf(subject: string, { left, isEqual, right }: Comparison, columns: Columns): Int32Array {
  const parts = partsOf(subject, left, columns);
  const present = new Set(parts.filter((part) => part !== undefined));
  const occurs = (text: string): boolean => present.has(text);
  const equals = (other: (row: number) => string | undefined): Int32Array =>
    tabulate(parts.length, (row) => Number((parts[row] !== undefined && parts[row] === other(row)) === isEqual));
  if (!right) {
    if ([...present].every((part) => part === "TRUE" || part === "FALSE")) return equals(() => "TRUE");
    throw new UnsupportedError(
      `${subject} is not Boolean; compare it, in double quotes, with one of ${listed([...present])}`,
    );
  }
  const literal = meant(right.base, occurs);
  if (!columns.has(right.base) && right.path.length === 0) {
    if (!occurs(literal)) warn(`${subject} compares with a value that never occurs; there are ${listed([...present])}`);
    return equals(() => literal);
  }
  const others = partsOf(subject, right, columns);
  if (right.path.length === 0 && occurs(literal))
    warn(`${subject} compares with the variable ${right.base}, and not with the value ${literal}`);
  return equals((row) => others[row]);
}

/**
 * A row stands for the states that agree on all variables that the propositions name. A name is a variable wherever the
 * model has one of that name, as in TLA+.
 *
 * @param observed the variables that the propositions may name, if not all under their own names
 */
export function truthTable(
  model: Model,
  propositions: readonly string[],
  observed?: readonly Observed[],
): { readonly count: number; readonly of: Int32Array; readonly truths: readonly Int32Array[] } {
  const ownNames = observed && new Map(observed.map(({ name, as }) => [as, name]));
  const isVariable = (name: string): boolean => Boolean(ownNames?.has(name) || findVariable(model, name));
  const subjects = propositions.map((proposition) => `the proposition ${quoted(proposition)}`);
  const comparisons = propositions.map(comparisonOf);
  const names = new Set<string>();
  for (const [i, { left, right, nestedNames }] of comparisons.entries()) {
    const nested = nestedNames.find(isVariable);
    if (nested !== undefined)
      throw new UnsupportedError(
        `${subjects[i]} has the variable ${quoted(nested)} inside a value; define that value in an ALIAS of TLC`,
      );
    const others = [...left.path, right ? [right.base] : [], ...(right?.path ?? [])].flat();
    for (const name of [left.base, ...others.filter(isVariable)]) names.add(name);
  }
  const variables = Array.from(names, (name) => {
    if (!ownNames || ownNames.has(name)) return variableNamed(model, ownNames?.get(name) ?? name);
    throw new UnsupportedError(
      `the variable ${quoted(name)} is not among those observed: ${listed([...ownNames.keys()])}`,
    );
  });
  const { table, of } = combinations(model, variables);
  const columns = new Map(
    Array.from(names, (name, i) => {
      const values = variables[i].texts.map((_, text) => valueAt(model, variables[i], text));
      spend(table.size);
      return [name, Array.from({ length: table.size }, (_, row) => values[table.get(row)[i]])];
    }),
  );
  return {
    count: table.size,
    of,
    truths: comparisons.map((comparison, i) => truthOf(subjects[i], comparison, columns)),
  };
}
