/** The values of a model's variables, parsed when a question needs them. */
import { Fault, quoted } from "../../grammar/common/fault.js";
import { parseValue } from "../../grammar/tlc/expressions.js";
import type { Spend, Value } from "../../grammar/tlc/values.js";
import { spend } from "../core/budget/budget.js";
import { ints, tabulate } from "../core/collections/ints.js";
import { SequenceTable } from "../core/collections/tables.js";
import { ParseError, UnsupportedError } from "../core/errors.js";
import type { Model, Variable } from "../core/models/model.js";
import { affordable } from "../formats/limits.js";
import { locate } from "../formats/source.js";

const MAX_LISTED: number = 40;
const MAX_SHOWN_GROWTH: number = 4;

/** For a message that says what there is to choose from. */
export function listed(names: readonly string[]): string {
  return (
    names.slice(0, MAX_LISTED).join(", ") + (names.length > MAX_LISTED ? `, and ${names.length - MAX_LISTED} more` : "")
  );
}

/** A string needs escaped quotes inside a formula's own, so `cs` also stands for "cs" unless it is a model value. */
export function meant(text: string, occurs: (value: string) => boolean): string {
  return !occurs(text) && occurs(`"${text}"`) ? `"${text}"` : text;
}

/** Parses a text from a line of the dump. An error shows the text without DOT's escapes. */
export function parsedAt<T>({ file }: Model, line: number, text: string, parse: (text: string, spend: Spend) => T): T {
  spend(8 * text.length);
  try {
    return parse(affordable(text), spend);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    throw new ParseError(error.message, { ...locate({ file, text, line, column: 1 }, error.offset), line, column: 1 });
  }
}

export function variableNames({ variables }: Model): string[] {
  return variables.map(({ name }) => name).sort();
}

const byName: WeakMap<Model["variables"], ReadonlyMap<string, Variable>> = new WeakMap();

export function findVariable({ variables }: Model, name: string): Variable | undefined {
  const index = byName.get(variables) ?? new Map(variables.map((variable) => [variable.name, variable]));
  byName.set(variables, index);
  return index.get(name);
}

/** Refuses a variable that the model, or one of its states, lacks. */
export function variableNamed(model: Model, name: string): Variable {
  const variable = findVariable(model, name);
  if (!variable)
    throw new UnsupportedError(`${model.file} has no variable ${quoted(name)}; it has ${listed(variableNames(model))}`);
  if (variable.textOf.includes(-1))
    throw new UnsupportedError(
      `some states of ${model.file} lack the variable ${quoted(name)}; run TLC without -difftrace, and with no ALIAS that fails in some states`,
    );
  return variable;
}

export function valueAt(model: Model, { texts, lines }: Variable, text: number): Value {
  return parsedAt(model, lines[text], texts[text], parseValue);
}

/** Numbers the combinations of texts that the variables have, and gives that of each state. */
export function combinations(
  { stateCount }: Model,
  variables: readonly Variable[],
): { table: SequenceTable; of: Int32Array } {
  const [table, texts] = [new SequenceTable(), ints(variables.length)];
  const of = tabulate(stateCount, (state) => {
    spend(1 + texts.length);
    for (let i = 0; i < texts.length; i++) texts[i] = variables[i].textOf[state];
    return table.intern(texts);
  });
  return { table, of };
}

/** The one text of a value, unless TLC's is far shorter, as for `SUBSET S`, or cannot be read, as for `Seq(S)`. */
function shownTexts(model: Model, variable: Variable): (text: number) => string {
  const [byText, byValue] = [new Map<number, string>(), new Map<string, string>()];
  const show = (text: number): string => {
    const given = variable.texts[text].replace(/\s*\n\s*/g, " ");
    try {
      const value = valueAt(model, variable, text).text;
      if (!byValue.has(value)) byValue.set(value, value.length > MAX_SHOWN_GROWTH * given.length ? given : value);
      return byValue.get(value) ?? value;
    } catch (error) {
      if (error instanceof ParseError) return given;
      throw error;
    }
  };
  return (text) => byText.get(text) ?? byText.set(text, show(text)).get(text) ?? "";
}

/** Gives the variables of a state with their values, for people to read. Equal values get equal texts. */
export function stateShower(model: Model): (state: number) => [name: string, value: string][] {
  const shown = model.variables.map((variable) => shownTexts(model, variable));
  return (state) => {
    spend(4 * shown.length);
    return model.variables.flatMap(({ name, textOf }, i) =>
      textOf[state] < 0 ? [] : [[name, shown[i](textOf[state])]],
    );
  };
}
