/** A lasso of labels as an automaton. */
import { BUCHI } from "../acceptance/formula.js";
import type { Label } from "../labels/bdd.js";
import { type Automaton, AutomatonBuilder } from "./automaton.js";
import type { Lasso } from "./word.js";

/** Accepts the words that match the labels, and with `mayRepeat` those in which a letter is repeated. */
export function wordAutomaton(
  { alphabet }: Pick<Automaton, "alphabet">,
  { prefix, cycle }: Lasso<Label>,
  mayRepeat: boolean = false,
): Automaton {
  const labels = [...prefix, ...cycle];
  const builder = new AutomatonBuilder(alphabet);
  for (let position = 0; position <= labels.length; position++) {
    const next = position < labels.length ? position : prefix.length;
    builder.addEdge(labels[next], next + 1, 1);
    if (mayRepeat && position > 0) builder.addEdge(labels[position - 1], position, 0);
    builder.endState();
  }
  return builder.build([0], BUCHI, [0n, 1n]);
}
