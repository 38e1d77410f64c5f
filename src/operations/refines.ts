/** Refinement: every fair behaviour of the implementation is one of the specification, up to stuttering and hidden variables. */
import { align } from "../core/automata/alphabets.js";
import { type Automaton, sizeText } from "../core/automata/automaton.js";
import { firstWord, type Lasso, mapLasso, projectWord, type Word } from "../core/automata/word.js";
import { phase, tryWithin, warn, withoutStateLimit, workDone } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { UnsupportedError } from "../core/errors.js";
import { type Label, TRUE } from "../core/labels/bdd.js";
import { hasNext, type LtlFormula, negation } from "../core/ltl/formula.js";
import { CUT_OFF } from "../core/models/model.js";
import { isFormula, isModel, type Operand } from "../core/operand.js";
import { acceptingLasso, usefulStates } from "../emptiness/emptiness.js";
import { accepts } from "../emptiness/membership.js";
import type { Source } from "../formats/source.js";
import { counterexample } from "../inclusion/inclusion.js";
import { withNamesOf } from "../ltl/alphabet.js";
import { holdsOn } from "../ltl/evaluate.js";
import { firstUnreadable, shortestUnreadable } from "../models/following.js";
import type { Observed } from "../models/observation.js";
import { shortRun, withoutRepeats } from "../models/short-run.js";
import { automatonTrace, isFairBehaviour, modelTrace, type Trace } from "../models/trace.js";
import { listed } from "../models/variables.js";
import { mergeBisimilar } from "../transform/reduce/bisimulation.js";
import { normalize } from "../transform/reduce/normalize.js";
import { stutterClosure, withRepetitions, withShortcuts } from "../transform/stuttering.js";
import { wordOf } from "./formulas.js";
import { propositionsOf, warnOfStrayNames } from "./operands.js";
import type { OperationOptions } from "./options.js";
import { prove } from "./proofs.js";
import { namesOf, observedOf, type System, type SystemOptions, systemOf } from "./systems.js";

export interface RefinesOptions extends OperationOptions, SystemOptions {
  readonly specFair?: readonly Source[];
}

/** What is wrong with the trace. */
export type Reason =
  /** No behaviour of the specification has the step into state number `step`, in this round of the loop if it lies there. */
  | { readonly reason: "cannot follow"; readonly step: number; readonly round: number }
  | { readonly reason: "cannot follow fairly" | "violates the formula" };

export type RefinesVerdict = { readonly holds: true } | ({ readonly holds: false; readonly trace: Trace } & Reason);

/** The names that both sides have, where both have variables or both have propositions. It is what is observed by default. */
export function commonNames(implementation: Operand, specification: Operand): readonly string[] | undefined {
  const [mine, theirs] = [namesOf(implementation), namesOf(specification)];
  if (!mine || !theirs || isFormula(specification) || isModel(implementation) !== isModel(specification))
    return undefined;
  const common = mine.filter((name) => theirs.includes(name));
  if (common.length > 0 || mine.length === 0 || theirs.length === 0) return common;
  throw new UnsupportedError(
    `the two have no name in common, so say what to observe: one has ${listed(mine)}, and the other ${listed(theirs)}`,
  );
}

/** In a whole state graph, fairness can always be met. An edge that is cut off can demand a step that is not there. */
function warnIfEmpty({ automaton, origin }: System): void {
  if ((!origin || origin.model.target.includes(CUT_OFF)) && !acceptingLasso(automaton))
    warn("the implementation has no fair behaviour, so it refines everything");
}

/** Finds the trace, and replays it on the input. Gives its word too. */
function traceFor({ automaton, origin }: System, word: Lasso<Label>, upToStuttering: boolean): [Trace, Word] {
  const run = withoutStateLimit(() => shortRun(automaton, word, upToStuttering));
  const visits = origin && upToStuttering ? withoutRepeats(run) : run;
  const read: Word = { alphabet: automaton.alphabet, ...mapLasso(visits, ({ letter }) => letter) };
  const states = mapLasso(visits, ({ state }) => state - 1);
  if (
    !(origin
      ? isFairBehaviour(origin.model, origin.conditions, states)
      : withoutStateLimit(() => accepts(automaton, read)))
  )
    throw new Error("a trace failed its replay on the implementation");
  return [origin ? modelTrace(origin.model, states) : automatonTrace(automaton, visits), read];
}

/** A formula without `X` cannot tell stuttering, so it needs no closure on either side. */
function satisfies(system: System, formula: LtlFormula, options: RefinesOptions): RefinesVerdict {
  const isSensitive = hasNext(formula);
  if (isSensitive) warn("the formula has X, though every state may stutter; TLA+ has no such operator");
  const closed = isSensitive && !system.origin ? stutterClosure(system.automaton) : system.automaton;
  const automaton = withNamesOf(formula, closed);
  const word = wordOf(automaton, negation(formula), options);
  if (!word) return { holds: true };
  const [trace, read] = traceFor({ ...system, automaton }, projectWord(word, automaton.alphabet), !isSensitive);
  if (holdsOn(formula, read)) throw new Error("a trace failed its replay on the formula");
  return { holds: false, reason: "violates the formula", trace };
}

/** The beginning of a word that the specification cannot follow, as short as can be, if one is found within the allowance. */
function unreadableWord(automaton: Automaton, closed: Automaton, allowance: number): Lasso<Label> | undefined {
  const path = tryWithin(allowance, () => {
    const useful = usefulStates(automaton);
    return shortestUnreadable(automaton, closed, (state) => useful[state] === 1);
  });
  return path && { prefix: firstWord(automaton.alphabet, { prefix: [], cycle: path }).cycle, cycle: [TRUE] };
}

function refutation(system: System, closed: Automaton, letters: Lasso<Label>): RefinesVerdict {
  const [trace, read] = traceFor(system, letters, true);
  if (withoutStateLimit(() => accepts(closed, read))) throw new Error("a trace failed its replay on the specification");
  const position = firstUnreadable(closed, read);
  if (position === undefined) return { holds: false, reason: "cannot follow fairly", trace };
  const { prefix, cycle } = read;
  const rounds = Math.max(0, Math.floor((position - prefix.length) / cycle.length));
  return {
    holds: false,
    reason: "cannot follow",
    step: position - rounds * cycle.length + 1,
    round: rounds + 1,
    trace,
  };
}

function isIncluded(system: System, specification: System, options: RefinesOptions): RefinesVerdict {
  const start = workDone();
  // Reductions by backward simulation would keep the language, but could destroy a refinement mapping.
  const small = normalize(mergeBisimilar(withRepetitions(specification.automaton)));
  const [automaton, closed] = align([
    system.automaton,
    phase("close under stuttering", () => withShortcuts(small), sizeText),
  ]);
  // A step that cannot be followed is quicker to find than a lack of fairness, and tells more. So it is looked for first,
  // and again with more work if the answer turns out to be no.
  const allowance = tuning.nearestStepWork + tuning.nearestStepWorkPerEdge * closed.target.length;
  const unreadable = phase(
    "look for a step that cannot be followed",
    () => unreadableWord(automaton, closed, allowance),
    (found) => (found ? "found" : "none found"),
  );
  if (unreadable) return refutation({ ...system, automaton }, closed, unreadable);
  const witness = counterexample(automaton, closed, options.algorithm);
  if (witness) {
    const word =
      unreadableWord(automaton, closed, allowance + workDone() - start) ??
      projectWord(witness.word, automaton.alphabet);
    return refutation({ ...system, automaton }, closed, word);
  }
  prove(options, () => ({ claim: "included", automata: [automaton, closed] }));
  return { holds: true };
}

export function refines(implementation: Operand, specification: Operand, options: RefinesOptions): RefinesVerdict {
  if (options.onProof)
    throw new UnsupportedError("a stored proof needs automata: 'convert' both sides, and prove their inclusion");
  const { verify, fair, specFair } = options;
  const observed: readonly Observed[] | undefined =
    observedOf(implementation, options) ??
    commonNames(implementation, specification)?.map((name) => ({ name, as: name }));
  const system = systemOf(implementation, observed, { verify, fair }, propositionsOf(specification));
  warnIfEmpty(system);
  if (isFormula(specification)) {
    if (specFair?.some(({ text }) => text.trim() !== ""))
      throw new UnsupportedError("a formula has no actions to be fair to");
    warnOfStrayNames(specification, [system.automaton]);
    return satisfies(system, specification, options);
  }
  // Where a model meets an automaton, the automaton's letters are what is observed.
  const isAlike = isModel(implementation) === isModel(specification);
  const theirs = isAlike ? observed?.map(({ as }) => ({ name: as, as })) : undefined;
  const propositions = isAlike ? undefined : propositionsOf(system.automaton);
  return isIncluded(system, systemOf(specification, theirs, { verify, fair: specFair }, propositions), options);
}
