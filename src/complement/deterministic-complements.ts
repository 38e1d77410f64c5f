/**
 * Deterministic complements from the trees of the whole input, and from those of a part with the same language, which
 * the refinement loop looks for. The two take turns by counts of work. The trees of the whole always get a
 * short turn, as they are sometimes the smaller.
 */
import { type Automaton, sizeText } from "../core/automata/automaton.js";
import { phase } from "../core/budget/budget.js";
import { eventually, firstResult, ScheduledTask, type Task } from "../core/budget/scheduler.js";
import { tuning } from "../core/budget/tuning.js";
import { Refinement } from "../decide/refinement.js";
import { buildTrees, treeEntryWork, treesFor } from "../engines/trees/build.js";
import type { ReduceLevel } from "../transform/output.js";
import { type Reduced, reducedDeterministic } from "../transform/reduce/deterministic.js";
import type { Classified } from "../transform/reduce/equivalent.js";
import { allowanceFor } from "../transform/reduce/options.js";
import { reduce } from "../transform/reduce/reduce.js";

/** A deterministic complement, and the automaton for the input's language that it was built from. */
export interface Built<Complement = Reduced> {
  readonly engine: "determinize" | "refine";
  readonly source: Automaton;
  readonly complement: Complement;
}

function smallPart(refinement: Refinement, level: ReduceLevel): Automaton {
  const { automaton } = refinement.part();
  if (level === "none") return automaton;
  return reduce(automaton, { allowance: tuning.inputEffort * allowanceFor(automaton, level) });
}

/** A part of the automaton with all its words. */
export function equivalentPart(source: Automaton, level: ReduceLevel): Automaton {
  const refinement = new Refinement(source, source);
  phase(
    "refine",
    () => refinement.finish(),
    () => refinement.progressText(),
  );
  return smallPart(refinement, level);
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
  refinement: Refinement,
  level: ReduceLevel,
  separateAges: boolean,
): Task<Built<Classified> | undefined> {
  const outcome = yield* refinement.run(tuning.maxPartShare);
  return outcome && (yield* build("refine", smallPart(refinement, level), level, separateAges));
}

/** One complement or two, the one with the fewest states first. */
export function deterministicComplements(whole: Automaton, level: ReduceLevel, separateAges: boolean): Built[] {
  const refinement = new Refinement(whole, whole);
  const trees = new ScheduledTask(build("determinize", whole, level, separateAges), undefined, treeEntryWork(whole));
  const share = (total: number): number => refinement.share(total);
  const refining = new ScheduledTask(buildFromPart(refinement, level, separateAges), share, refinement.entry);
  const turns = (): Built<Classified>[] => {
    firstResult([trees, refining]);
    if (refining.result) trees.runUntil(tuning.leastTreeWork);
    return [trees, refining].flatMap(({ result }) => result ?? []);
  };
  const text = ({ engine, complement }: Built<Classified>): string =>
    `${sizeText(complement.automaton)}${engine === "refine" ? " from the part" : ""}`;
  const outcome = (all: readonly Built<Classified>[]): string =>
    [...all.map(text), ...(refinement.rounds > 0 ? [`refine took ${refinement.progressText()}`] : [])].join("; ");
  return phase("determinize", turns, outcome)
    .map((built) => ({ ...built, complement: reducedDeterministic(built.complement, level, built.source) }))
    .sort((a, b) => a.complement.automaton.stateCount - b.complement.automaton.stateCount);
}
