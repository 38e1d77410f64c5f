/** Matches conditions such as `SF(Take(*))` against the actions of a model. */
import { Fault } from "../../grammar/common/fault.js";
import { type ActionPattern, type FairnessSyntax, parseAction, parseFairness } from "../../grammar/tlc/expressions.js";
import { spend, warn } from "../core/budget/budget.js";
import { UnsupportedError } from "../core/errors.js";
import type { Model } from "../core/models/model.js";
import { locating, type Source } from "../formats/source.js";
import { listed, parsedAt } from "./variables.js";

/** Weak or strong fairness for the disjunction of some actions. */
export interface FairnessCondition {
  readonly isStrong: boolean;
  /** Indices into the model's actions. */
  readonly actions: ReadonlySet<number>;
}

type Action = Pick<ActionPattern, "name" | "parameters">;

/** What TLC calls a step that it could not split into actions. Specifications often put their initials in front. */
const NEXT_STATE_RELATION: RegExp = /^[A-Z]{0,3}Next$/;

/** By the model's actions. Stuttering edges and dumps without labels have an empty name. */
function actionsOf(model: Model): Action[] {
  return model.actions.map(({ text, line }) =>
    text.includes("(") ? parsedAt(model, line, text, parseAction) : { name: text, parameters: undefined },
  );
}

function shapesOf(actions: readonly Action[]): string[] {
  const shapes = actions.map(({ name, parameters }) => (parameters ? `${name}(${parameters.map(() => "_")})` : name));
  return [...new Set(shapes)].filter((shape) => shape !== "").sort();
}

/** Each action once, with `_` for its arguments. */
export function actionShapes(model: Model): string[] {
  return shapesOf(actionsOf(model));
}

/** The values of the pattern's stars, or undefined if it does not match. */
function bindingOf({ name, parameters: wanted }: ActionPattern, action: Action): string[] | undefined {
  if (name !== action.name && name !== "_") return undefined;
  if (!wanted) return [];
  const given = action.parameters ?? [];
  const fits =
    wanted.length === given.length && wanted.every((text, i) => text === "*" || text === "_" || text === given[i]);
  return fits ? given.filter((_, i) => wanted[i] === "*") : undefined;
}

function unmatched(model: Model, actions: readonly Action[], { name, offset }: ActionPattern): Fault {
  const namesakes = model.actions.filter((_, i) => actions[i].name === name);
  const choice = namesakes.length > 0 ? namesakes.map(({ text }) => text).sort() : shapesOf(actions);
  const hint = namesakes.length === 0 && NEXT_STATE_RELATION.test(name) ? "; '_' stands for every action" : "";
  return new Fault(`no edge of ${model.file} has this action; there are ${listed(choice)}${hint}`, offset);
}

/** One condition for each value of the stars that occurs. An alternative with fewer stars joins all that agree with it. */
function instantiate(
  model: Model,
  actions: readonly Action[],
  { isStrong, alternatives }: FairnessSyntax,
): FairnessCondition[] {
  const matches = new Map<string, number[]>();
  for (const pattern of alternatives) {
    spend(actions.length);
    const keys = actions.map((action) =>
      bindingOf(pattern, action)
        ?.map((value) => `${value}\n`)
        .join(""),
    );
    if (keys.every((key) => key === undefined)) throw unmatched(model, actions, pattern);
    for (const [action, key] of keys.entries())
      if (key !== undefined && !matches.get(key)?.push(action)) matches.set(key, [action]);
  }
  const prefixesOf = (key: string): string[] =>
    [...key.matchAll(/\n/g)].map(({ index }) => key.slice(0, key.lastIndexOf("\n", index - 1) + 1));
  const shorter = new Set([...matches.keys()].flatMap(prefixesOf));
  return [...matches.keys()]
    .filter((key) => !shorter.has(key))
    .map((key) => ({
      isStrong,
      actions: new Set([key, ...prefixesOf(key)].flatMap((part) => matches.get(part) ?? [])),
    }));
}

/** Labels that may leave out steps of an action which the user means. */
function warnOfLabels({ file }: Model, actions: readonly Action[], hasFairness: boolean): void {
  const unsplit = actions.find(({ name }) => NEXT_STATE_RELATION.test(name));
  if (unsplit && hasFairness)
    warn(
      `${file} has edges labelled ${unsplit.name}: TLC did not name their action, so no fairness for that action counts them`,
    );
  const bare = new Set(actions.filter(({ parameters }) => !parameters).map(({ name }) => name));
  for (const name of new Set(
    actions.filter((action) => action.parameters && bare.has(action.name)).map((action) => action.name),
  ))
    warn(
      `${file} has the action ${name} with and without arguments; a pattern with arguments misses the edges without`,
    );
}

export function conditionsOf(model: Model, texts: readonly Source[]): FairnessCondition[] {
  const actions = actionsOf(model);
  const hasNoLabels = model.action.some((action) => actions[action].name === "");
  const conditions = texts.flatMap((source) =>
    locating(source, () =>
      parseFairness(source.text).flatMap((syntax) => {
        if (hasNoLabels)
          throw new UnsupportedError(
            `${model.file} has no labels on its edges; fairness needs TLC's -dump dot,actionlabels`,
          );
        return instantiate(model, actions, syntax);
      }),
    ),
  );
  warnOfLabels(model, actions, conditions.length > 0);
  return conditions;
}
