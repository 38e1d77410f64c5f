/**
 * The default complement: several constructions compete, and the smallest result wins. All bounds are counts, so one
 * input always gives the same automaton.
 */

import { classify } from "../core/acceptance/classify.js";
import { type Automaton, isSmaller, sizeText } from "../core/automata/automaton.js";
import { isDeterministic } from "../core/automata/properties.js";
import { phase, tryWithin, workDone } from "../core/budget/budget.js";
import { type Strategy, schedule } from "../core/budget/scheduler.js";
import { tuning } from "../core/budget/tuning.js";
import { rankComplement } from "../engines/rankings/build.js";
import type { Ranking } from "../engines/rankings/fit.js";
import { treeComplement } from "../engines/trees/build.js";
import type { ReduceLevel, Target } from "../transform/output.js";
import { reducedInput } from "../transform/reduce/reduce.js";
import { Candidates } from "./candidates.js";
import { deterministicComplements } from "./deterministic-complements.js";

/** A complement, and a deterministic one if that was built on the way. */
export interface Constructed {
  readonly automaton: Automaton;
  readonly deterministic: Automaton | undefined;
}

interface Contest {
  readonly input: Automaton;
  /** The input, reduced. */
  readonly source: Automaton;
  readonly level: ReduceLevel;
  readonly target: Target;
  readonly isProved: boolean;
  readonly candidates: Candidates;
  /** The count of work when the contest began. */
  readonly start: number;
}

function enterDeterministic({ source, level, candidates }: Contest, separateAges: boolean): undefined {
  for (const { name, answer } of deterministicComplements(source, level, separateAges)) {
    if (isSmaller(answer.source, candidates.source)) candidates.source = answer.source;
    const hasTooManySets = answer.complement.automaton.acceptance.setCount > tuning.portableSets;
    const isRedone = separateAges && hasTooManySets && name !== "dualize";
    candidates.enterDeterministic(name, isRedone ? treeComplement(answer.source, level, false) : answer.complement);
  }
}

function enterRanking({ level, candidates }: Contest, ranking: Ranking, work: number, states: number): undefined {
  const complement = phase(
    ranking,
    () => tryWithin(work, () => rankComplement(candidates.source, ranking, level), states),
    (built) => (built ? sizeText(built) : "stopped at its bound"),
  );
  if (complement) candidates.enterOptional(ranking, complement);
}

/** It runs up to a multiple of the best size so far. If there is none, it gets a multiple of the work so far. */
function enterPairsRanking(contest: Contest, ranking: Ranking): undefined {
  const { level, candidates, start } = contest;
  const states = (level === "best" ? tuning.secondChance : 1) * tuning.rankingSlack * (1 + candidates.size);
  const work = states < Infinity ? tuning.rankingWorkPerState * states : tuning.secondChance * (workDone() - start);
  enterRanking(contest, ranking, work, states);
}

/**
 * The trees order the runs of a deterministic component by age, which gives up to n! macrostates where a ranking has 4^n.
 * So the Büchi ranking can win where the trees have blown up, and hardly ever elsewhere.
 */
function hasBlownUp({ candidates }: Contest): boolean {
  return candidates.size > Math.max(tuning.blownUpStates, candidates.source.stateCount ** 2);
}

function enterBuchiRanking(contest: Contest): undefined {
  const share = contest.level === "best" ? tuning.secondChance : tuning.buchiRankingShare;
  enterRanking(contest, "buchi-rank", share * (workDone() - contest.start), contest.candidates.size);
}

function competingRanking({ acceptance, preferParity }: Automaton): Ranking | undefined {
  const { kind, pairs } = classify(acceptance, preferParity);
  if (kind === "parity" || kind === "co-Buchi") return "parity-rank";
  return kind === "Buchi" ? "buchi-rank" : pairs && "mu-rank";
}

/** Each enters its complements as candidates and gives no answer, so all get their turn. */
const STRATEGIES: readonly Strategy<Contest, never>[] = [
  { name: "deterministic complement", run: (contest) => enterDeterministic(contest, contest.target !== "parity") },
  {
    name: "one age order",
    applies: ({ level, target, source }) => level === "best" && target !== "parity" && !isDeterministic(source),
    run: (contest) =>
      tryWithin(tuning.secondChance * (workDone() - contest.start), () => enterDeterministic(contest, false)),
  },
  ...(["parity-rank", "mu-rank"] as const).map((name) => ({
    name,
    applies: ({ input, candidates }: Contest): boolean => candidates.size > 1 && competingRanking(input) === name,
    run: (contest: Contest): undefined => enterPairsRanking(contest, name),
  })),
  {
    name: "buchi-rank",
    // A proof would have to determinize its result, which is out of reach at these sizes.
    applies: (contest) => !contest.isProved && hasBlownUp(contest) && competingRanking(contest.input) === "buchi-rank",
    run: enterBuchiRanking,
  },
];

/** The input is nondeterministic. */
export function smallestComplement(
  input: Automaton,
  level: ReduceLevel,
  target: Target,
  isProved: boolean,
): Constructed {
  const before = workDone();
  const source = reducedInput(input, level);
  const candidates = new Candidates(source, level, target, before);
  const { failure } = schedule(STRATEGIES, { input, source, level, target, isProved, candidates, start: workDone() });
  if (candidates.size === Infinity) throw failure();
  return { automaton: candidates.winner(), deterministic: candidates.deterministic };
}
