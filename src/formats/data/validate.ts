/** Checks the types and ranges of an automaton's data, which a JavaScript caller or a JSON file can get wrong. */
import { checkLimits } from "../../core/budget/budget.js";
import { UnsupportedError } from "../../core/errors.js";
import { MAX_PROPOSITIONS, MAX_SETS, MAX_STATES, MAX_SYMBOLS } from "../limits.js";
import type { AutomatonData, Edge } from "./shape.js";

/** Throws unless the value is fit for the field at this path, such as `edges[3].to`. */
type Rule = (value: unknown, path: string) => void;

export function fieldError(path: string, problem: string): UnsupportedError {
  return new UnsupportedError(`${path || "the data"}: ${problem}`);
}

function rule(expected: string, holds: (value: unknown) => boolean): Rule {
  return (value, path) => {
    if (!holds(value)) throw fieldError(path, `expected ${expected}`);
  };
}

const text: Rule = rule("a string", (value) => typeof value === "string");
const object: Rule = rule("an object", (value) => typeof value === "object" && value !== null && !Array.isArray(value));

function below(count: number): Rule {
  return rule(
    `a whole number below ${count}`,
    (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) < count,
  );
}

function optional(check: Rule): Rule {
  return (value, path) => (value === undefined ? undefined : check(value, path));
}

function list(check: Rule, least: number = 0, most: number = Infinity): Rule {
  return (value, path) => {
    if (!Array.isArray(value)) throw fieldError(path, "expected an array");
    if (value.length < least) throw fieldError(path, "expected an array that is not empty");
    if (value.length > most) throw fieldError(path, `there are more than the limit of ${most}`);
    for (const [i, item] of value.entries()) check(item, `${path}[${i}]`);
  };
}

function oneOrList(check: Rule, least: number): Rule {
  const many = list(check, least);
  return (value, path) => (Array.isArray(value) ? many : check)(value, path);
}

function names(least: number, most: number): Rule {
  return (value, path) => {
    const seen = new Set<unknown>();
    const fresh = rule("a name that is not declared before", (name) => seen.size < seen.add(name).size);
    list(text, least, most)(value, path);
    list(fresh)(value, path);
  };
}

function dictionary(checkKey: Rule, check: Rule): Rule {
  return (value, path) => {
    object(value, path);
    for (const [key, item] of Object.entries(value as object)) {
      checkKey(/^\d+$/.test(key) ? Number(key) : key, `${path}.${key}`);
      check(item, `${path}.${key}`);
    }
  };
}

/** An unknown field is refused, since `mark` for `marks` would change the language. */
function record<T>(rules: Readonly<Record<keyof T, Rule>>): Rule {
  const entries = Object.entries<Rule>(rules);
  return (value, path) => {
    checkLimits();
    object(value, path);
    const prefix = path && `${path}.`;
    const unknown = Object.keys(value as object).find((key) => !Object.hasOwn(rules, key));
    if (unknown !== undefined)
      throw fieldError(prefix + unknown, `no such field; there are ${Object.keys(rules).join(", ")}`);
    for (const [key, check] of entries) check((value as Record<string, unknown>)[key], prefix + key);
  };
}

export function validate(data: AutomatonData): void {
  object(data, "");
  const state = below(data.stateCount ?? MAX_STATES);
  const sets = list(below(data.acceptanceSets ?? MAX_SETS));
  const target = oneOrList(state, 1);
  record<AutomatonData>({
    name: optional(text),
    propositions: optional(names(0, MAX_PROPOSITIONS)),
    symbols: optional(names(1, MAX_SYMBOLS)),
    controllable: optional(
      list(rule("a declared proposition", (name) => data.propositions?.includes(name as string) ?? false)),
    ),
    aliases: optional(dictionary(text, text)),
    stateCount: optional(below(MAX_STATES + 1)),
    acceptanceSets: optional(below(MAX_SETS + 1)),
    stateNames: optional(
      list((name, path) => optional(text)(name ?? undefined, path), 0, data.stateCount ?? MAX_STATES),
    ),
    initial: list(target),
    acceptance: rule(
      "a condition such as 'Fin(0) | Inf(1)'",
      (value) => typeof value === "string" && /^[\w\s()!&|]+$/.test(value),
    ),
    acceptanceName: optional(
      rule(
        "a name such as 'parity'",
        (value) => typeof value === "string" && /^[A-Za-z]+(?:-[A-Za-z]+)*(?: \w+)*$/.test(value),
      ),
    ),
    edges: list(
      record<Edge>({ from: state, label: data.symbols ? oneOrList(text, 0) : text, to: target, marks: optional(sets) }),
    ),
    deadEndMarks: optional(dictionary(state, sets)),
  })(data, "");
  if (data.symbols && data.propositions) throw fieldError("symbols", "give propositions or symbols, not both");
}
