/** The labels of a model's steps, and the patterns such as `Take(c1, *)` that select some of them. */
import { Fault } from "../../grammar/common/fault.js";
import { type ActionPattern, parseAction } from "../../grammar/tlc/expressions.js";
import { spend } from "../core/budget/budget.js";
import type { Model } from "../core/models/model.js";
import { listed, meant, parsedAt } from "./variables.js";

export type Action = Pick<ActionPattern, "name" | "parameters">;

/** What TLC calls a step that it could not split into actions. Specifications often put their initials in front. */
export function isNextStateRelation({ name }: Action): boolean {
  return /^[A-Z]{0,3}Next$/.test(name);
}

/** By the model's actions. Stuttering edges and dumps without labels have an empty name. */
export function actionsOf(model: Model): Action[] {
  return model.actions.map(({ text, line }) =>
    text.includes("(") ? parsedAt(model, line, text, parseAction) : { name: text, parameters: undefined },
  );
}

/** Each action once, with `_` for its arguments. */
export function shapesOf(actions: readonly Action[]): string[] {
  const shapes = actions.map(({ name, parameters }) => (parameters ? `${name}(${parameters.map(() => "_")})` : name));
  return [...new Set(shapes)].filter((shape) => shape !== "").sort();
}

export function actionShapes(model: Model): string[] {
  return shapesOf(actionsOf(model));
}

/** For people to read, each once. A dump without labels still tells a step from stuttering. */
export function actionTexts({ actions }: Model, ids: readonly number[]): string[] {
  return [...new Set(ids.map((id) => actions[id].text.replace(/\s*\n\s*/g, " ") || "Next"))];
}

/** The pattern with these values for its first stars. */
export function patternText({ name, parameters }: Action, values: readonly string[]): string {
  let stars = 0;
  return parameters ? `${name}(${parameters.map((text) => (text === "*" ? (values[stars++] ?? text) : text))})` : name;
}

function unmatched(model: Model, actions: readonly Action[], pattern: ActionPattern): Fault {
  const namesakes = model.actions.filter((_, i) => actions[i].name === pattern.name);
  const choice = namesakes.length > 0 ? namesakes.map(({ text }) => text).sort() : shapesOf(actions);
  const hint = namesakes.length === 0 && isNextStateRelation(pattern) ? "; '_' stands for every action" : "";
  return new Fault(`no edge of ${model.file} has this action; there are ${listed(choice)}${hint}`, pattern.offset);
}

/** The actions that the pattern selects, each with the values of its stars. Throws a `Fault` if there is none. */
export function matchesOf(model: Model, actions: readonly Action[], pattern: ActionPattern): Map<number, string[]> {
  spend(actions.length);
  const named = [...actions.keys()].filter((id) => pattern.name === "_" || pattern.name === actions[id].name);
  const wanted = pattern.parameters?.map((text, i) =>
    text === "_" ? text : meant(text, (value) => named.some((id) => actions[id].parameters?.[i] === value)),
  );
  const matches = new Map<number, string[]>();
  for (const id of named) {
    const given = wanted ? (actions[id].parameters ?? []) : [];
    const fits = (text: string, i: number): boolean => text === "*" || text === "_" || text === given[i];
    if (!wanted || (wanted.length === given.length && wanted.every(fits)))
      matches.set(
        id,
        given.filter((_, i) => wanted?.[i] === "*"),
      );
  }
  if (matches.size === 0) throw unmatched(model, actions, pattern);
  return matches;
}
