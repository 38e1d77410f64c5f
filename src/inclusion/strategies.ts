/** The strategies that decide an inclusion of reduced automata. The first answer wins. */

import type { Automaton } from "../core/automata/automaton.js";
import { asLazy } from "../core/automata/lazy.js";
import { isDeterministic } from "../core/automata/properties.js";
import { phase } from "../core/budget/budget.js";
import { eventually, finished, race, type Strategy, type Task } from "../core/budget/scheduler.js";
import { tuning } from "../core/budget/tuning.js";
import type { LazyComplement } from "../engines/engine.js";
import { lazyRanking } from "../engines/rankings/build.js";
import { RANKINGS } from "../engines/rankings/fit.js";
import { treeEntryWork } from "../engines/trees/build.js";
import { TreeAutomaton } from "../engines/trees/trees.js";
import { FairSimulation } from "../simulation/fair.js";
import { type Simulation, simulatesStart, simulationOf } from "../simulation/state-inclusion.js";
import { dualize } from "../transform/complete.js";
import type { Rebuilt } from "../transform/rebuild.js";
import { GrowingPart, type Outcome } from "./growing-part.js";
import { ProductSearch } from "./search.js";

/** Why an inclusion holds: a finished search with its trees, a simulation, both, or a part that is enough. */
export interface Evidence {
  readonly search?: ProductSearch;
  readonly trees?: TreeAutomaton;
  readonly strategy?: Simulation;
  readonly part?: Rebuilt;
}

export interface Decision extends Outcome {
  readonly evidence?: Evidence;
}

export interface DecisionOptions {
  /** The name of a strategy that is to run alone. */
  readonly only?: string;
  /** Given if the evidence has to be enough for a proof. */
  readonly proof?: { readonly mayRefine: boolean };
}

/** The question, and what the strategies share of their progress. */
interface Question extends DecisionOptions {
  readonly sub: Automaton;
  readonly sup: Automaton;
  readonly growth: GrowingPart;
  readonly fair: FairSimulation;
  search?: ProductSearch;
  simulation?: Simulation;
}

export function outcomeText({ counterexample }: Outcome): string {
  return counterexample ? "a counterexample" : "included";
}

/** Even a simulation that decides nothing spares the search of the product many states. */
function* bySimulation(question: Question): Task<Decision | undefined> {
  const { sub, sup } = question;
  const strategy = yield* simulationOf(sub, sup);
  if (!strategy) return undefined;
  question.simulation = strategy;
  question.search?.subsumption?.addSimulation(strategy);
  return simulatesStart(sub, sup, strategy) ? { counterexample: undefined, evidence: { strategy } } : undefined;
}

function* byProduct(question: Question, complement: LazyComplement, trees?: TreeAutomaton): Task<Decision> {
  const search = new ProductSearch(question.sub, complement, question.simulation);
  question.search = search;
  const counterexample = yield* search.word();
  return { counterexample, evidence: { search, trees, strategy: question.simulation } };
}

function* byTrees(question: Question): Task<Decision> {
  const options = { separateAges: true, pruningWork: tuning.pruningSimulationWork, wholeSubsets: !!question.proof };
  const trees = yield* eventually(() => new TreeAutomaton(question.sup, options));
  return yield* byProduct(question, { automaton: trees, subsumption: trees }, trees);
}

function* byFairSimulation({ fair }: Question): Task<Decision | undefined> {
  const found = yield* fair.run();
  return found && { counterexample: found.counterexample, evidence: { strategy: found.strategy } };
}

function* byPart({ growth, proof }: Question): Task<Decision | undefined> {
  const outcome = yield* growth.run();
  return outcome && { ...outcome, evidence: proof && { part: growth.part() } };
}

const STRATEGIES: readonly Strategy<Question, Decision>[] = [
  {
    name: "simulation",
    // Making the marks of the two sides comparable takes a pass for each set, and cannot be paused.
    entry: ({ sub, sup }) => sub.target.length + sup.target.length * sup.acceptance.setCount,
    share: () => tuning.simulationShare,
    search: bySimulation,
  },
  {
    name: "dualize",
    applies: ({ sup, proof }) => !proof && isDeterministic(sup),
    run: (question) => finished(byProduct(question, { automaton: asLazy(dualize(question.sup)) })),
  },
  { name: "determinize", entry: ({ sup }) => treeEntryWork(sup), search: byTrees },
  { name: "fair simulation", share: ({ fair }) => fair.share(), search: byFairSimulation },
  {
    name: "refine",
    applies: ({ proof }) => proof?.mayRefine ?? true,
    entry: ({ growth }) => growth.entry,
    share: ({ growth }, total) => growth.share(total),
    search: byPart,
  },
  // The rankings run only if they are named.
  ...RANKINGS.map((name) => ({
    name,
    applies: (): boolean => false,
    search: (question: Question): Task<Decision> => byProduct(question, lazyRanking(question.sup, name)),
  })),
];

export function decide(sub: Automaton, sup: Automaton, options: DecisionOptions): Decision {
  const growth = new GrowingPart(sub, sup, options.only !== undefined);
  const question: Question = { ...options, sub, sup, growth, fair: new FairSimulation(sub, sup) };
  const progress = (): string => `${question.search?.product.stateCount() ?? 0} states and ${growth.progressText()}`;
  return phase(
    "search",
    () => race(STRATEGIES, question, options.only)[0],
    ({ name, answer }) => `${outcomeText(answer)} by ${name}, after ${progress()}`,
  ).answer;
}
