/**
 * The fair behaviours of a model, as a Streett automaton. State s of the model is state s + 1 here, and a letter is read
 * on entering its state, from a new initial state 0 on. So a model without hidden variables gives a deterministic automaton.
 *
 * Where steps are observed too, a letter is read on leaving its state instead, and no run enters state 0.
 *
 * Every state may stutter. All edges between two states are one step, which takes all their actions, and only a step to
 * another state takes or enables an action. `WF` is `Inf(taken or not enabled)`, and `SF` is `Fin(enabled) | Inf(taken)`.
 */
import { and, type Formula, fin, inf, or } from "../core/acceptance/formula.js";
import { type Marks, MarkTable } from "../core/acceptance/marks.js";
import { type Automaton, AutomatonBuilder } from "../core/automata/automaton.js";
import { spend } from "../core/budget/budget.js";
import { IntList, tabulate, unset } from "../core/collections/ints.js";
import { CUT_OFF, type FairnessCondition, type Model } from "../core/models/model.js";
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

export interface Behaviours {
  /** Without alternation. */
  readonly automaton: Automaton;
  /** The conjunct of its acceptance for each condition of fairness. */
  readonly fairness: readonly { readonly name: string; readonly acceptance: Formula }[];
}

export function behavioursOf(
  model: Model,
  { alphabet, letter, stepLetter }: Observation,
  conditions: readonly FairnessCondition[],
): Behaviours {
  const { stateCount, firstEdge, target, action } = model;
  const takes: Marks[] = model.actions.map(() => 0n);
  // Each condition goes by the mark of its taken steps. That of its enabled states, if it is strong, is the one before.
  const given: { readonly mark: Marks; readonly isEnabled: (state: number) => boolean }[] = [];
  let [setCount, weak, derived] = [0, 0n, 0n];
  const fairness = conditions.map(({ name, isStrong, actions, isEnabled }) => {
    spend((1 + actions.size) * (1 + (setCount >> 6)));
    const [enabled, taken] = [isStrong ? [fin(setCount++)] : [], inf(setCount++)];
    if (!isStrong) weak |= taken.mark;
    if (isEnabled) given.push({ mark: taken.mark, isEnabled });
    else derived |= taken.mark;
    for (const id of actions) takes[id] |= taken.mark;
    return { name, acceptance: or([...enabled, taken]) };
  });

  const marks = new MarkTable();
  const markOfAction = tabulate(takes.length, (id) => marks.intern(takes[id]));
  const builder = new AutomatonBuilder(alphabet, target.length + stateCount + model.initial.length);
  if (!stepLetter) for (const state of model.initial) builder.addEdge(letter[state], state + 1, 0);
  builder.endState();
  /** The successors of the current state, and for each the marks of the actions that lead there, and those actions. */
  const [successors, taken, actionsTo] = [new IntList(), unset(stateCount), new Map<number, number[]>()];
  for (let state = 0; state < stateCount; state++) {
    let offered = 0;
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      const [next, mark] = [target[edge], markOfAction[action[edge]]];
      offered = marks.unite(offered, mark);
      if (next === CUT_OFF) continue;
      if (taken[next] < 0) successors.push(next);
      taken[next] = marks.unite(Math.max(0, taken[next]), mark);
      if (stepLetter && !actionsTo.get(next)?.push(action[edge])) actionsTo.set(next, [action[edge]]);
    }
    spend(8 + given.length + firstEdge[state + 1] - firstEdge[state]);
    let enabled = marks.markSets[offered] & derived;
    for (const { mark, isEnabled } of given) if (isEnabled(state)) enabled |= mark;
    const own = marks.intern((weak & ~enabled) | ((enabled & ~weak) >> 1n));
    builder.addEdge(stepLetter?.(state, []) ?? letter[state], state + 1, own);
    for (const next of successors.view()) {
      const read = stepLetter?.(state, actionsTo.get(next) ?? []) ?? letter[next];
      builder.addEdge(read, next + 1, marks.unite(own, taken[next]));
      taken[next] = -1;
    }
    successors.length = 0;
    if (stepLetter) actionsTo.clear();
    builder.endState();
  }
  const initial = stepLetter ? model.initial.map((state) => state + 1) : [START];
  const formula = and(fairness.map(({ acceptance }) => acceptance));
  return { automaton: builder.build(initial, { setCount, formula }, marks.markSets), fairness };
}
