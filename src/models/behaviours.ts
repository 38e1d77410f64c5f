/**
 * The fair behaviours of a model, as a Streett automaton. State s of the model is state s + 1 here, and a letter is read
 * on entering its state, from a new initial state 0 on. So a model without hidden variables gives a deterministic automaton.
 *
 * Every state may stutter. All edges between two states are one step, which takes all their actions, and only a step to
 * another state takes or enables an action. `WF` is `Inf(taken or not enabled)`, and `SF` is `Fin(enabled) | Inf(taken)`.
 */
import { and, fin, inf, or } from "../core/acceptance/formula.js";
import { type Marks, MarkTable } from "../core/acceptance/marks.js";
import { type Automaton, AutomatonBuilder } from "../core/automata/automaton.js";
import { spend } from "../core/budget/budget.js";
import { IntList, tabulate, unset } from "../core/collections/ints.js";
import { CUT_OFF, type Model } from "../core/models/model.js";
import type { FairnessCondition } from "./fairness.js";
import type { Observation } from "./observation.js";

const START: number = 0;

/** Each state of the automaton by the variables of its state in the model. */
export function stateNamesOf({ stateCount, variables }: Model): Map<number, string> {
  const assignments = variables.map(({ name, texts }) =>
    texts.map((text) => `${name} = ${text.replace(/\s*\n\s*/g, " ")}`),
  );
  const names = new Map([[START, "start"]]);
  for (let state = 0; state < stateCount; state++) {
    spend(8 * variables.length);
    names.set(state + 1, variables.flatMap(({ textOf }, i) => assignments[i][textOf[state]] ?? []).join(" /\\ "));
  }
  return names;
}

export function behavioursOf(
  model: Model,
  { alphabet, letter }: Observation,
  conditions: readonly FairnessCondition[],
): Automaton {
  const { stateCount, firstEdge, target, action } = model;
  const takes: Marks[] = model.actions.map(() => 0n);
  let [setCount, weak] = [0, 0n];
  const pairs = conditions.map(({ isStrong, actions }) => {
    const [enabled, taken] = [isStrong ? [fin(setCount++)] : [], inf(setCount++)];
    if (!isStrong) weak |= taken.mark;
    for (const id of actions) takes[id] |= taken.mark;
    return or([...enabled, taken]);
  });

  const marks = new MarkTable();
  const markOfAction = tabulate(takes.length, (id) => marks.intern(takes[id]));
  const builder = new AutomatonBuilder(alphabet, target.length + stateCount + model.initial.length);
  for (const state of model.initial) builder.addEdge(letter[state], state + 1, 0);
  builder.endState();
  /** The successors of the current state, and for each the marks of the actions that lead there. */
  const [successors, taken] = [new IntList(), unset(stateCount)];
  for (let state = 0; state < stateCount; state++) {
    let enabled = 0;
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      const [next, mark] = [target[edge], markOfAction[action[edge]]];
      enabled = marks.unite(enabled, mark);
      if (next === CUT_OFF) continue;
      if (taken[next] < 0) successors.push(next);
      taken[next] = marks.unite(Math.max(0, taken[next]), mark);
    }
    spend(8 + firstEdge[state + 1] - firstEdge[state]);
    const enabledMarks = marks.markSets[enabled];
    const own = marks.intern((weak & ~enabledMarks) | ((enabledMarks & ~weak) >> 1n));
    builder.addEdge(letter[state], state + 1, own);
    for (const next of successors.view()) {
      builder.addEdge(letter[next], next + 1, marks.unite(own, taken[next]));
      taken[next] = -1;
    }
    successors.length = 0;
    builder.endState();
  }
  return builder.build([START], { setCount, formula: and(pairs) }, marks.markSets);
}
