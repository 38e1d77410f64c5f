/** A behaviour as a TLA+ user reads it: numbered states with their actions and variables. */
import type { Alphabet } from "../core/automata/automaton.js";
import type { Lasso } from "../core/automata/word.js";
import type { Label } from "../core/labels/bdd.js";
import { CUT_OFF, type Model } from "../core/models/model.js";
import { letterValues } from "../formats/word.js";
import { actionTexts } from "./actions.js";
import type { Visit } from "./short-run.js";
import type { Origin, System } from "./system.js";
import { stateShower } from "./variables.js";

export interface TraceState {
  /** Those of the step into this state: none for the first, and none for a step that stutters. */
  readonly actions: readonly string[];
  /** The value of each variable, in TLA+. */
  readonly variables: Readonly<Record<string, string>>;
  readonly changed: readonly string[];
}

export interface Trace {
  readonly states: readonly TraceState[];
  /** The step from the last state back to state number `to`, counting from 1. Null if the last state stutters forever. */
  readonly loop: { readonly to: number; readonly actions: readonly string[] } | null;
}

/** What is wrong with a trace. */
export type Reason =
  /** No behaviour of the specification has the step into state number `step`, in this round of the loop if it lies there. */
  | { readonly reason: "cannot follow"; readonly step: number; readonly round: number }
  | { readonly reason: "cannot follow fairly" | "violates the formula" };

export type Failure = { readonly holds: false; readonly trace: Trace } & Reason;

export function traceOf<T>(
  { prefix, cycle }: Lasso<T>,
  variablesOf: (state: T) => TraceState["variables"],
  actionsOf: (from: T, to: T) => string[],
): Trace {
  const path = [...prefix, ...cycle];
  const values = path.map(variablesOf);
  const states = values.map((variables, i) => ({
    actions: i === 0 ? [] : actionsOf(path[i - 1], path[i]),
    variables,
    changed: i === 0 ? [] : Object.keys(variables).filter((name) => variables[name] !== values[i - 1][name]),
  }));
  return {
    states,
    loop: cycle.length === 1 ? null : { to: prefix.length + 1, actions: actionsOf(path[path.length - 1], cycle[0]) },
  };
}

function actionsFrom({ firstEdge, target, action }: Model, from: number, isMeant: (to: number) => boolean): number[] {
  const first = firstEdge[from];
  return [...new Set(action.subarray(first, firstEdge[from + 1]).filter((_, i) => isMeant(target[first + i])))];
}

/** Whether these states are a fair behaviour, judged on the model itself and not on its automaton. */
export function isFairBehaviour({ model, conditions }: Origin, { prefix, cycle }: Lasso<number>): boolean {
  const path = [...prefix, ...cycle, cycle[0]];
  const steps = path.slice(1).map((to, i) => actionsFrom(model, path[i], (next) => next === to));
  if (!model.initial.includes(path[0]) || steps.some((actions, i) => actions.length === 0 && path[i] !== path[i + 1]))
    return false;
  const taken = steps.slice(prefix.length).flat();
  const offered = cycle.map((state) => actionsFrom(model, state, (next) => next === CUT_OFF || next !== state));
  return conditions.every(({ isStrong, actions, isEnabled }) => {
    const hasOne = (some: readonly number[]): boolean => some.some((action) => actions.has(action));
    const enables = (state: number, i: number): boolean => isEnabled?.(state) ?? hasOne(offered[i]);
    return hasOne(taken) || !(isStrong ? cycle.some(enables) : cycle.every(enables));
  });
}

export function modelTrace(model: Model, states: Lasso<number>): Trace {
  const show = stateShower(model);
  const variablesOf = (state: number): TraceState["variables"] => Object.fromEntries(show(state));
  const actionsOf = (from: number, to: number): string[] =>
    actionTexts(
      model,
      actionsFrom(model, from, (next) => next === to),
    );
  return traceOf(states, variablesOf, actionsOf);
}

/** The variables of an automaton are its propositions, or its symbol. */
export function letterVariables(alphabet: Alphabet, letter: Label): TraceState["variables"] {
  const [values] = letterValues({ alphabet, prefix: [], cycle: [letter] }).cycle;
  if (typeof values === "string") return { symbol: values };
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value ? "TRUE" : "FALSE"]));
}

/** A step is named by the state that it enters. */
export function automatonTrace({ automaton, firstWaiting = Infinity }: System, visits: Lasso<Visit>): Trace {
  const { alphabet, stateNames, firstEdge, target } = automaton;
  const variablesOf = ({ letter }: Visit): TraceState["variables"] => letterVariables(alphabet, letter);
  // A step that is repeated enters a waiting state, whose edges lead back to it and to the target of the step.
  return traceOf(visits, variablesOf, (from, to) => {
    if (from.state >= firstWaiting) return [];
    const state =
      to.state < firstWaiting ? to.state : Math.min(...target.subarray(firstEdge[to.state], firstEdge[to.state + 1]));
    return [`to state ${state}${stateNames?.has(state) ? `: ${stateNames.get(state)}` : ""}`];
  });
}
