/** The word of a no as a trace, in the terms of the operand that accepts it. */
import { itemAt, type Lasso, mapLasso, type Word } from "../core/automata/word.js";
import { isAutomaton, isModel, type Operand } from "../core/operand.js";
import type { RunStep } from "../emptiness/membership.js";
import { letterVariables, modelTrace, type Trace, type TraceState, traceOf } from "../models/trace.js";

/** A state that a run passes. */
export interface RunState {
  readonly state: number;
  readonly name: string | null;
}

export interface RunTraceState extends TraceState {
  /** The state of an automaton that reads the values, or null where there is only a word. A model has actions instead. */
  readonly state?: RunState | null;
}

export interface RunTrace {
  readonly states: readonly RunTraceState[];
  /** A trace without one is finite. */
  readonly loop?: Trace["loop"];
}

export function runOf(operand: Operand, run: Lasso<RunStep>): Lasso<RunState> | null {
  // A run of an alternating automaton is a tree.
  if (!isAutomaton(operand) || operand.conjunctions) return null;
  return mapLasso(run, ({ state }) => ({ state, name: operand.stateNames?.get(state) ?? null }));
}

/** The automaton of a model reads a state's letter on entering it, and has one state before all of the model's. */
function statesOfModel(run: Lasso<RunStep>): Lasso<number> {
  const { prefix, cycle } = mapLasso(run, ({ state }) => state - 1);
  return { prefix: prefix.slice(1), cycle };
}

/** A run on a word lies in their product, so the word repeats wherever the run does. */
export function traceAlong(word: Word, accepting?: { operand: Operand; run: Lasso<RunStep> }): RunTrace {
  if (accepting && isModel(accepting.operand)) return modelTrace(accepting.operand, statesOfModel(accepting.run));
  const run = accepting && runOf(accepting.operand, accepting.run);
  let count = 0;
  const positions = mapLasso<unknown, number>(run ?? word, () => count++);
  const variablesOf = (position: number): TraceState["variables"] =>
    letterVariables(word.alphabet, itemAt(word, position));
  return {
    states: traceOf(positions, variablesOf, () => []).states.map((step, i) => ({
      ...step,
      state: run ? itemAt(run, i) : null,
    })),
    loop: { to: positions.prefix.length + 1, actions: [] },
  };
}
