/**
 * Deterministic complements, by the trees of the whole input, of a part with the same language that `GrowingPart`
 * looks for, or of the input's generalized Büchi form. The three run interleaved until one has a result. The trees of the
 * whole always get a little work, as their result is sometimes the smallest.
 */

import { setsIn } from "../core/acceptance/formula.js";
import { WITH_MINIMAL_PRIORITIES } from "../core/acceptance/priorities.js";
import { type Automaton, sizeText } from "../core/automata/automaton.js";
import { phase, tryWithin } from "../core/budget/budget.js";
import { eventually, firstResult, ScheduledTask, type Task } from "../core/budget/scheduler.js";
import { tuning } from "../core/budget/tuning.js";
import { buildTrees, treeEntryWork, treesFor } from "../engines/trees/build.js";
import { GrowingPart } from "../inclusion/growing-part.js";
import type { ReduceLevel } from "../transform/output.js";
import { type Reduced, reducedDeterministic } from "../transform/reduce/deterministic.js";
import type { Classified } from "../transform/reduce/equivalent.js";
import { allowanceFor } from "../transform/reduce/options.js";
import { reduce } from "../transform/reduce/reduce.js";
import { readingOnEntry } from "../transform/state-labels.js";
import { toGeneralizedBuchi } from "../transform/to-buchi.js";

/** A deterministic complement, and the automaton for the input's language that it was built from. */
export interface Built<Complement = Reduced> {
  readonly engine: "determinize" | "refine" | "generalized Büchi";
  readonly source: Automaton;
  readonly complement: Complement;
}

function smallPart(growth: GrowingPart, level: ReduceLevel): Automaton {
  const { automaton } = growth.part();
  if (level === "none") return automaton;
  return reduce(automaton, { allowance: tuning.inputEffort * allowanceFor(automaton, level) });
}

/** A part of the automaton with all its words. */
export function equivalentPart(source: Automaton, level: ReduceLevel): Automaton {
  const growth = new GrowingPart(source, source);
  phase(
    "refine",
    () => growth.finish(),
    () => growth.progressText(),
  );
  return smallPart(growth, level);
}

function* build(
  engine: Built["engine"],
  source: Automaton,
  level: ReduceLevel,
  separateAges: boolean,
): Task<Built<Classified>> {
  const trees = yield* eventually(() => treesFor(source, level, separateAges));
  return { engine, source, complement: yield* buildTrees(trees) };
}

function* buildFromPart(
  growth: GrowingPart,
  level: ReduceLevel,
  separateAges: boolean,
): Task<Built<Classified> | undefined> {
  const outcome = yield* growth.run(tuning.maxPartShare);
  return outcome && (yield* build("refine", smallPart(growth, level), level, separateAges));
}

/**
 * Under generalized Büchi acceptance the trees may drop a state that another simulates, and under Streett pairs they may
 * not. Most pairs of a protocol only say that an action recurs, so that form often needs few more states.
 */
function* buildFromGeneralized(
  whole: Automaton,
  level: ReduceLevel,
  separateAges: boolean,
): Task<Built<Classified> | undefined> {
  const { formula } = whole.acceptance;
  if (level === "none" || setsIn(formula, "fin") === 0n || WITH_MINIMAL_PRIORITIES.has(whole)) return undefined;
  const allowance = tuning.generalizedFormWork;
  const form = tryWithin(
    allowance,
    () => toGeneralizedBuchi(readingOnEntry(whole)),
    tuning.generalizedGrowth * (1 + whole.stateCount),
  );
  yield;
  return form && (yield* build("generalized Büchi", reduce(form, { allowance }), level, separateAges));
}

/** One complement or two, the one with the fewest states first. */
export function deterministicComplements(whole: Automaton, level: ReduceLevel, separateAges: boolean): Built[] {
  const growth = new GrowingPart(whole, whole);
  const trees = new ScheduledTask(build("determinize", whole, level, separateAges), undefined, treeEntryWork(whole));
  const share = (total: number): number => growth.share(total);
  const refining = new ScheduledTask(buildFromPart(growth, level, separateAges), share, growth.entry);
  const generalized = new ScheduledTask(
    buildFromGeneralized(whole, level, separateAges),
    () => tuning.generalizedShare,
    tuning.generalizedShare * tuning.generalizedEntryWork,
  );
  const race = (): Built<Classified>[] => {
    firstResult([trees, refining, generalized]);
    if (refining.result) trees.runUntil(tuning.leastTreeWork);
    return [trees, refining, generalized].flatMap(({ result }) => result ?? []);
  };
  const text = ({ engine, complement }: Built<Classified>): string =>
    `${sizeText(complement.automaton)}${engine === "determinize" ? "" : engine === "refine" ? " from the part" : ` from the ${engine} form`}`;
  const outcome = (all: readonly Built<Classified>[]): string =>
    [...all.map(text), ...(growth.rounds > 0 ? [`refine took ${growth.progressText()}`] : [])].join("; ");
  return phase("determinize", race, outcome)
    .map((built) => ({ ...built, complement: reducedDeterministic(built.complement, level, built.source) }))
    .sort((a, b) => a.complement.automaton.stateCount - b.complement.automaton.stateCount);
}
