/** Refinement: every fair behaviour of the implementation is one of the specification, up to stuttering and hidden variables. */
import { align } from "../core/automata/alphabets.js";
import { type Automaton, sizeText } from "../core/automata/automaton.js";
import { firstWord, type Lasso, projectWord, type Word } from "../core/automata/word.js";
import { phase, tryWithin, withoutStateLimit, workDone } from "../core/budget/budget.js";
import { isOn } from "../core/budget/switches.js";
import { tuning } from "../core/budget/tuning.js";
import { type Label, TRUE } from "../core/labels/bdd.js";
import { usefulStates } from "../emptiness/emptiness.js";
import { accepts } from "../emptiness/membership.js";
import type { Algorithm } from "../engines/engines.js";
import { counterexample } from "../inclusion/inclusion.js";
import { mergeBisimilar } from "../transform/reduce/bisimulation.js";
import { normalize } from "../transform/reduce/normalize.js";
import { withRepetitions, withShortcuts } from "../transform/stuttering.js";
import { behaviourOn } from "./behaviour-on.js";
import { firstUnreadable, shortestUnreadable } from "./following.js";
import type { System } from "./system.js";
import type { Failure } from "./trace.js";
import { visibleSteps } from "./visible-steps.js";

export interface Refinement {
  /** The inclusion that was decided: the implementation, and the specification closed under stuttering. */
  readonly automata: readonly [Automaton, Automaton];
  /** If it does not hold: the trace, and the word that only the first automaton accepts. */
  readonly refutation?: { readonly failure: Failure; readonly word: Word };
}

/** The beginning of a word that the specification cannot follow, as short as can be, if one is found within the allowance. */
function unreadableWord(automaton: Automaton, closed: Automaton, allowance: number): Lasso<Label> | undefined {
  const path = tryWithin(allowance, () => {
    const useful = usefulStates(automaton);
    return shortestUnreadable(automaton, closed, (state) => useful[state] === 1);
  });
  return path && { prefix: firstWord(automaton.alphabet, { prefix: [], cycle: path }).cycle, cycle: [TRUE] };
}

function refutationOn(system: System, closed: Automaton, letters: Lasso<Label>): Refinement["refutation"] {
  const { trace, word } = behaviourOn(system, letters, true);
  if (withoutStateLimit(() => accepts(closed, word))) throw new Error("a trace failed its replay on the specification");
  const position = firstUnreadable(closed, word);
  if (position === undefined) return { word, failure: { holds: false, reason: "cannot follow fairly", trace } };
  const rounds = Math.max(0, Math.floor((position - word.prefix.length) / word.cycle.length));
  const step = position - rounds * word.cycle.length + 1;
  return { word, failure: { holds: false, reason: "cannot follow", step, round: rounds + 1, trace } };
}

/** Reductions by backward simulation would keep the language, but could destroy a refinement mapping. */
function closureOf({ automaton, origin }: System): Automaton {
  const small = (given: Automaton): Automaton => normalize(mergeBisimilar(given));
  const hasStateLetters = origin && !origin.observation.stepLetter;
  return hasStateLetters ? small(visibleSteps(automaton)) : withShortcuts(small(withRepetitions(automaton)));
}

export function refinementOf(system: System, specification: System, algorithm?: Algorithm): Refinement {
  const start = workDone();
  const [automaton, closed] = align([
    system.automaton,
    phase("close under stuttering", () => closureOf(specification), sizeText),
  ]);
  // A step that cannot be followed is quicker to find than a lack of fairness, and tells more. So it is looked for first,
  // and again with more work if the answer turns out to be no.
  const allowance = tuning.nearestStepWork + tuning.nearestStepWorkPerEdge * closed.target.length;
  let letters = phase(
    "look for a step that cannot be followed",
    () => (isOn("nearest step") ? unreadableWord(automaton, closed, allowance) : undefined),
    (found) => (found ? "found" : "none found"),
  );
  const witness = letters ? undefined : counterexample(automaton, closed, algorithm);
  if (witness)
    letters =
      unreadableWord(automaton, closed, allowance + workDone() - start) ??
      projectWord(witness.word, automaton.alphabet);
  return {
    automata: [automaton, closed],
    refutation: letters && refutationOn({ ...system, automaton }, closed, letters),
  };
}
