/** The values of a model's variables, parsed when a question needs them. */
import { Fault, quoted } from "../../grammar/common/fault.js";
import { parseValue } from "../../grammar/tlc/expressions.js";
import type { Value } from "../../grammar/tlc/values.js";
import { spend } from "../core/budget/budget.js";
import { ParseError, UnsupportedError } from "../core/errors.js";
import type { Model, Variable } from "../core/models/model.js";
import { affordable } from "../formats/limits.js";
import { locate } from "../formats/source.js";

const MAX_LISTED: number = 40;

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
export function parsedAt<T>({ file }: Model, line: number, text: string, parse: (text: string) => T): T {
  spend(8 * text.length);
  try {
    return parse(affordable(text));
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    throw new ParseError(error.message, { ...locate({ file, text, line, column: 1 }, error.offset), line, column: 1 });
  }
}

export function variableNames({ variables }: Model): string[] {
  return variables.map(({ name }) => name).sort();
}

/** Refuses a variable that the model, or one of its states, lacks. */
export function variableNamed(model: Model, name: string): Variable {
  const variable = model.variables.find((other) => other.name === name);
  if (!variable)
    throw new UnsupportedError(`${model.file} has no variable ${quoted(name)}; it has ${listed(variableNames(model))}`);
  if (variable.textOf.includes(-1))
    throw new UnsupportedError(
      `some states of ${model.file} lack the variable ${quoted(name)}; run TLC without -difftrace`,
    );
  return variable;
}

export function valueAt(model: Model, { texts, lines }: Variable, text: number): Value {
  return parsedAt(model, lines[text], texts[text], parseValue);
}
