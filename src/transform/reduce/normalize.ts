/**
 * Normalizes an automaton by one analysis of its cycles: drops the states that reach no accepting cycle, merges those
 * that accept everything into one sink, and simplifies the condition, to minimal priorities where there are any. Keeps
 * determinism. The result has no states if the language is empty.
 */

import {
  type ComponentProfile,
  hasPriorities,
  profileOf,
  type Transient,
  withPriorities,
} from "../../core/acceptance/priorities.js";
import { type Automaton, altered, lettersOf } from "../../core/automata/automaton.js";
import { tabulate } from "../../core/collections/ints.js";
import { reachableFrom, reversed } from "../../core/graphs/components.js";
import { TRUE } from "../../core/labels/bdd.js";
import { type Rebuilt, rebuildWithOrigin } from "../rebuild.js";
import { simplifySets } from "./sets.js";

/** The two choices that minimal priorities leave. Each hides some merges and reveals others. */
export interface NormalizeOptions {
  readonly transient?: Transient;
  readonly canonical?: boolean;
}

function incompleteStates(automaton: Automaton): number[] {
  const states: number[] = [];
  for (let state = 0; state < automaton.stateCount; state++)
    if (lettersOf(automaton, state) !== TRUE) states.push(state);
  return states;
}

export function normalizeWithOrigin(
  automaton: Automaton,
  { transient = "worst", canonical }: NormalizeOptions = {},
): Rebuilt {
  const { stateCount } = automaton;
  const { finder, components: all, priority } = profileOf(automaton, automaton.acceptance.formula, canonical);
  const stateIn = ({ edges }: ComponentProfile): number => finder.source[edges[0]];
  const backward = reversed(automaton, finder.source);
  const reached = reachableFrom(automaton, automaton.initial);
  const useful = reachableFrom(backward, all.filter(({ accepting }) => accepting !== undefined).map(stateIn));
  const components = all.filter((component) => useful[stateIn(component)] && reached[stateIn(component)]);

  const mayHaveSink = components.some(({ rejecting }) => rejecting === undefined);
  const rejectingStates = all.filter(({ rejecting }) => rejecting !== undefined).map(stateIn);
  const mayReject = mayHaveSink
    ? reachableFrom(backward, rejectingStates.concat(incompleteStates(automaton)))
    : undefined;
  // No edge leaves the first such component, so all edges of the sink have the marks of an accepting cycle.
  const sink = components.find((component) => mayReject?.[stateIn(component)] === 0);

  const simplified = hasPriorities(components)
    ? withPriorities(automaton, { components, priority }, transient)
    : simplifySets(automaton, { components, finder });
  const sinkState = sink ? stateIn(sink) : -1;
  const representative = tabulate(stateCount, (state) =>
    mayReject?.[state] === 0 ? sinkState : useful[state] ? state : -1,
  );
  const rebuilt = rebuildWithOrigin(simplified, { representative });
  const hasMinimalPriorities = transient === "worst" && canonical !== false && !sink && hasPriorities(components);
  return { automaton: altered(rebuilt.automaton, { hasMinimalPriorities }), origin: rebuilt.origin };
}

export function normalize(automaton: Automaton, options?: NormalizeOptions): Automaton {
  return normalizeWithOrigin(automaton, options).automaton;
}
