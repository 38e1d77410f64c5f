/** Turns conditions such as `SF(Take(*))` into sets of a dump's actions, and warns where the dump may not bear them out. */
import { type FairnessSyntax, parseFairness } from "../../grammar/tlc/expressions.js";
import { spend, warn } from "../core/budget/budget.js";
import { UnsupportedError } from "../core/errors.js";
import { CUT_OFF, type FairnessCondition, type Model } from "../core/models/model.js";
import { locate, locating, type Source } from "../formats/source.js";
import { type Action, actionsOf, isNextStateRelation, matchesOf, patternText, shapesOf } from "./actions.js";
import { listed } from "./variables.js";

export interface FairnessOptions {
  readonly fair?: readonly Source[];
  /** A condition that may or may not be meant is asked of a specification, and not granted to an implementation. */
  readonly isSpecification?: boolean;
}

interface Instance extends FairnessCondition {
  /** Whether it stands for a value of a star with which no step occurs. A dump does not tell if there is such a value. */
  readonly isDoubtful: boolean;
}

/** One condition for each value of the stars. An alternative with fewer stars joins all that agree with it. */
function instantiate(model: Model, actions: readonly Action[], { isStrong, alternatives }: FairnessSyntax): Instance[] {
  const groups = new Map<string, { readonly values: readonly string[]; readonly ids: number[] }>();
  for (const pattern of alternatives)
    for (const [id, values] of matchesOf(model, actions, pattern))
      if (!groups.get(values.join("\n"))?.ids.push(id)) groups.set(values.join("\n"), { values, ids: [id] });
  const prefixesOf = (values: readonly string[]): string[] => values.map((_, i) => values.slice(0, i).join("\n"));
  const shorter = new Set([...groups.values()].flatMap(({ values }) => prefixesOf(values)));
  return Array.from(groups, ([key, { values }]) => {
    const ids = [key, ...prefixesOf(values)].flatMap((part) => groups.get(part)?.ids ?? []);
    spend(8 + ids.length);
    const isDoubtful = shorter.has(key);
    const isBound = ({ parameters = [] }: Action): boolean =>
      parameters.filter((text) => text === "*").length <= values.length;
    const texts = (isDoubtful ? alternatives.filter(isBound) : alternatives).map((part) => patternText(part, values));
    return { name: `${isStrong ? "S" : "W"}F(${texts.join("|")})`, isStrong, actions: new Set(ids), isDoubtful };
  });
}

/** Labels that leave out steps of an action which the user may mean. */
function warnOfLabels({ file }: Model, actions: readonly Action[], syntaxes: readonly FairnessSyntax[]): void {
  const unsplit = actions.find(isNextStateRelation);
  const [bare, messages] = [
    new Set(actions.flatMap(({ name, parameters }) => (parameters ? [] : name))),
    new Set<string>(),
  ];
  for (const { alternatives } of syntaxes) {
    spend(actions.length);
    const names = new Set(alternatives.map(({ name }) => name));
    const others = names.has("_") ? [] : actions.filter(({ name }) => name !== "" && !names.has(name));
    const whole = alternatives.find(isNextStateRelation);
    if (whole && others.length > 0)
      messages.add(
        `fairness for ${whole.name} covers only the edges of ${file} with that label, and not ${listed(shapesOf(others))}; WF(_) and SF(_) cover every step`,
      );
    else if (unsplit && others.includes(unsplit))
      messages.add(
        `${file} has edges labelled ${unsplit.name}: TLC did not name their action, so no fairness for that action counts them`,
      );
    for (const { name, parameters } of alternatives)
      if (parameters && bare.has(name))
        messages.add(
          `${file} has the action ${name} with and without arguments; a pattern with arguments misses the edges without`,
        );
  }
  for (const message of messages) warn(message);
}

/** Only in a dump does a false guard look like a constraint. */
function warnOfCutOffs(model: Model, conditions: readonly FairnessCondition[]): void {
  const cutOff = new Set(model.action.filter((_, edge) => model.target[edge] === CUT_OFF));
  const names = conditions.filter(({ actions }) => [...actions].some((id) => cutOff.has(id))).map(({ name }) => name);
  if (names.length > 0)
    warn(
      `${model.file} has edges that are cut off, and they count as enabling ${listed(names)}; that is right where a CONSTRAINT cut them, and wrong where a guard after the primed variables did`,
    );
}

/** A text without a condition is mostly an unset variable of a script, or a file of which all is commented out. */
function syntaxesIn(source: Source): FairnessSyntax[] {
  const syntaxes = locating(source, () => parseFairness(source.text, spend));
  if (syntaxes.length === 0) warn("there is no condition here, so this adds no fairness", locate(source, 0));
  return syntaxes;
}

/** For an operand that has no actions. */
export function refuseFairness(texts: readonly Source[] | undefined, reason: string): void {
  if (texts?.some((source) => syntaxesIn(source).length > 0)) throw new UnsupportedError(reason);
}

export function conditionsOf(model: Model, { fair = [], isSpecification }: FairnessOptions): FairnessCondition[] {
  const given = fair.flatMap((source) => syntaxesIn(source).map((syntax) => ({ source, syntax })));
  if (given.length === 0) return [];
  const actions = actionsOf(model);
  if (model.action.some((action) => actions[action].name === ""))
    throw new UnsupportedError(`${model.file} has no labels on its edges; fairness needs TLC's -dump dot,actionlabels`);
  const instances = given.flatMap(({ source, syntax }) => locating(source, () => instantiate(model, actions, syntax)));
  const certain = instances.filter(({ isDoubtful }) => !isDoubtful);
  const stated = new Set(certain.map(({ name }) => name));
  const doubtful = instances.filter(({ name }) => !stated.has(name));
  if (doubtful.length > 0)
    warn(
      `the alternatives of a condition have different numbers of stars, so it includes ${listed(doubtful.map(({ name }) => name))} if a star has a value with which no step occurs; the dump cannot tell, and that is ${isSpecification ? "taken to be" : "taken not to be"} so; add that condition, or write the values out`,
    );
  const conditions = isSpecification ? [...certain, ...doubtful] : certain;
  warnOfLabels(
    model,
    actions,
    given.map(({ syntax }) => syntax),
  );
  if (!model.fairness) warnOfCutOffs(model, conditions);
  return conditions;
}
