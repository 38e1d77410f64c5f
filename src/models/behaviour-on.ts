/** From a word of a system to a behaviour that shows it, which is replayed on the input. */
import { type Lasso, mapLasso, type Word } from "../core/automata/word.js";
import { withoutStateLimit } from "../core/budget/budget.js";
import type { Label } from "../core/labels/bdd.js";
import { accepts } from "../emptiness/membership.js";
import { shortRun, withoutRepeats } from "./short-run.js";
import type { System } from "./system.js";
import { automatonTrace, isFairBehaviour, modelTrace, type Trace } from "./trace.js";

/** Gives the word of the trace too, which may repeat other letters than the given one does if `upToStuttering`. */
export function behaviourOn(
  system: System,
  letters: Lasso<Label>,
  upToStuttering: boolean,
): { trace: Trace; word: Word } {
  const { automaton, origin } = system;
  const side = origin?.observation.stepLetter ? "source" : "target";
  const run = withoutStateLimit(() => shortRun(automaton, letters, upToStuttering, side));
  const visits = origin && upToStuttering ? withoutRepeats(run) : run;
  const word: Word = { alphabet: automaton.alphabet, ...mapLasso(visits, ({ letter }) => letter) };
  const states = mapLasso(visits, ({ state }) => state - 1);
  if (!(origin ? isFairBehaviour(origin, states) : withoutStateLimit(() => accepts(automaton, word))))
    throw new Error("a trace failed its replay on the implementation");
  return { trace: origin ? modelTrace(origin.model, states) : automatonTrace(system, visits), word };
}
