/** The strategies that give a deterministic complement. */

import { setsIn } from "../core/acceptance/formula.js";
import { type Automaton, sizeText } from "../core/automata/automaton.js";
import { isDeterministic } from "../core/automata/properties.js";
import { phase, tryWithin } from "../core/budget/budget.js";
import { type Answered, eventually, race, type Strategy, type Task } from "../core/budget/scheduler.js";
import { tuning } from "../core/budget/tuning.js";
import { range } from "../core/collections/ints.js";
import { buildTrees, treeEntryWork, treesFor } from "../engines/trees/build.js";
import { GrowingPart } from "../inclusion/growing-part.js";
import { dualize } from "../transform/complete.js";
import type { ReduceLevel } from "../transform/output.js";
import { type Reduced, reducedDeterministic } from "../transform/reduce/deterministic.js";
import { allowanceFor } from "../transform/reduce/options.js";
import { reduce } from "../transform/reduce/reduce.js";
import { readingOnEntry } from "../transform/state-labels.js";
import { toGeneralizedBuchi } from "../transform/to-buchi.js";

interface Question {
  readonly whole: Automaton;
  readonly level: ReduceLevel;
  readonly separateAges: boolean;
  readonly growth: GrowingPart;
}

/** A deterministic complement, and the automaton for the input's language that it was built from. */
export interface Built {
  readonly source: Automaton;
  readonly complement: Reduced;
}

function* byTrees(source: Automaton, { level, separateAges }: Question): Task<Built> {
  const trees = yield* eventually(() => treesFor(source, level, separateAges));
  return { source, complement: yield* buildTrees(trees) };
}

/** The trees of a part that has all words of the whole. */
function* fromPart(question: Question): Task<Built | undefined> {
  const { growth, level } = question;
  if (!(yield* growth.run())) return undefined;
  const { automaton: part } = growth.part();
  const allowance = tuning.inputEffort * allowanceFor(part, level);
  return yield* byTrees(level === "none" ? part : reduce(part, { allowance }), question);
}

/**
 * Under generalized Büchi acceptance the trees may drop a state that another simulates, and under Streett pairs they may
 * not. Most pairs of a protocol only say that an action recurs, so that form often needs few more states.
 */
function* fromGeneralized(question: Question): Task<Built | undefined> {
  const { whole } = question;
  const allowance = tuning.generalizedFormWork;
  const form = tryWithin(
    allowance,
    () => toGeneralizedBuchi(readingOnEntry(whole)),
    tuning.generalizedGrowth * (1 + whole.stateCount),
  );
  yield;
  return form && (yield* byTrees(reduce(form, { allowance }), question));
}

const STRATEGIES: readonly Strategy<Question, Built>[] = [
  {
    name: "dualize",
    applies: ({ whole }) => isDeterministic(whole),
    run({ whole }: Question): Built {
      const automaton = dualize(whole);
      return { source: whole, complement: { automaton, classOf: range(automaton.stateCount) } };
    },
  },
  {
    name: "determinize",
    entry: ({ whole }) => treeEntryWork(whole),
    leastWork: ({ growth }) => (growth.rounds > 0 ? tuning.leastTreeWork : 0),
    search: (question) => byTrees(question.whole, question),
  },
  {
    name: "refine",
    entry: ({ growth }) => growth.entry,
    share: ({ growth }, total) => growth.share(total),
    search: fromPart,
  },
  {
    name: "generalized Büchi",
    applies: ({ whole, level }) =>
      level !== "none" && setsIn(whole.acceptance.formula, "fin") !== 0n && !whole.hasMinimalPriorities,
    entry: () => tuning.generalizedShare * tuning.generalizedEntryWork,
    share: () => tuning.generalizedShare,
    search: fromGeneralized,
  },
];

/** One reduced complement or two, the one with the fewest states first. */
export function deterministicComplements(
  whole: Automaton,
  level: ReduceLevel,
  separateAges: boolean,
  only?: string,
): Answered<Built>[] {
  const growth = new GrowingPart(whole, whole, only !== undefined);
  const text = ({ name, answer }: Answered<Built>): string => `${sizeText(answer.complement.automaton)} by ${name}`;
  return phase(
    "determinize",
    () => race(STRATEGIES, { whole, level, separateAges, growth }, only),
    (all) => [...all.map(text), ...(growth.rounds > 0 ? [`refine took ${growth.progressText()}`] : [])].join("; "),
  )
    .map(({ name, answer: { source, complement } }) => ({
      name,
      answer: { source, complement: reducedDeterministic(complement, level, source) },
    }))
    .sort((a, b) => a.answer.complement.automaton.stateCount - b.answer.complement.automaton.stateCount);
}
