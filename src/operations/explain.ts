/** Why a word is accepted or rejected: an accepting run, or the paper's odd rankings. */
import { setsOf } from "../core/acceptance/marks.js";
import type { Automaton } from "../core/automata/automaton.js";
import { itemAt, type Lasso, type Word } from "../core/automata/word.js";
import { UnsupportedError } from "../core/errors.js";
import type { Operand } from "../core/operand.js";
import type { RunStep } from "../emptiness/membership.js";
import { RANKINGS, type Ranking } from "../engines/rankings/fit.js";
import { rankText } from "../engines/rankings/rank.js";
import type { Assignment } from "../explain/assign.js";
import * as certificate from "../explain/explain.js";
import { type PairData, pairsData } from "../explain/streett-pairs.js";
import { type TopNode, topOfLevel } from "../explain/top.js";
import { letterTexts, writeWord } from "../formats/word.js";
import { prepareInput } from "./operands.js";
import { EXPLAIN_ALGORITHMS, type OperationOptions } from "./options.js";
import { type RunState, runOf } from "./traces.js";
import type { WordReader } from "./words.js";

export { legendLines, RANKING_TITLES, topText } from "../explain/notation.js";
export { essential, pairLines } from "../explain/streett-pairs.js";
export { rankText, topOfLevel };

export interface Explained {
  /** The automaton whose states are meant. It is the operand, unless that had to be converted. */
  readonly automaton: Automaton;
  readonly word: Word;
  readonly letters: Lasso<string>;
  readonly explanation: certificate.Explanation;
}

interface RankedState extends RunState {
  /** In the paper's notation. */
  readonly rank: string;
  readonly oddRanks: readonly { readonly number: number; readonly pair: number }[];
  readonly evenRank: number;
  readonly odd: boolean;
}

interface RankedLevel {
  readonly position: number;
  readonly letter: string;
  readonly vertices: readonly RankedState[];
  /** The level's tree of ordered partitions. */
  readonly top: TopNode;
}

interface OddRanking {
  readonly pairs: readonly PairData[];
  readonly levels: readonly RankedLevel[];
  /** The ranks at which runs settle, and the pairs that such runs break. */
  readonly stops: readonly { readonly rank: string; readonly pairs: readonly number[] }[];
}

/** An explanation as plain data. Pairs count from 1. */
export type Explanation = { readonly word: string } & (
  | { readonly verdict: "accepted"; readonly run: Lasso<RunState> | null; readonly recurringSets: readonly number[] }
  | {
      readonly verdict: "rejected";
      readonly algorithm: Ranking;
      /** The position that follows the last level. */
      readonly loopStart: number;
      /** One for each Streett alternative of the condition. */
      readonly rankings: readonly OddRanking[];
    }
);

export function explain(operand: Operand, wordFor: WordReader, { algorithm = "rank" }: OperationOptions): Explained {
  if (!EXPLAIN_ALGORITHMS.some((name) => name === algorithm))
    throw new UnsupportedError(`algorithm must be one of ${EXPLAIN_ALGORITHMS.join(", ")}`);
  const automaton = prepareInput(operand);
  const word = wordFor(automaton);
  const ranking = RANKINGS.find((name) => name === algorithm);
  return { automaton, word, letters: letterTexts(word), explanation: certificate.explain(automaton, word, ranking) };
}

export function recurringSets({ cycle }: Lasso<RunStep>): number[] {
  return setsOf(cycle.reduce((all, { marks }) => all | marks, 0n));
}

function rankingData({ automaton, letters }: Explained, assignment: Assignment): OddRanking {
  const { levels, ranking, pairs } = assignment.certificate;
  let vertex = 0;
  return {
    pairs: pairsData(pairs),
    levels: levels.map((level, position) => ({
      position,
      letter: itemAt(letters, position),
      vertices: [...level].map(([state, { odd, even }]) => ({
        state,
        name: automaton.stateNames?.get(state) ?? null,
        rank: rankText(ranking, odd, even),
        oddRanks: odd.map(({ number, index }) => ({ number, pair: index + 1 })),
        evenRank: even,
        odd: assignment.oddVertices.has(vertex++),
      })),
      top: topOfLevel(level),
    })),
    stops: assignment.stops.map((stop) => ({
      rank: rankText(ranking, stop.rank),
      pairs: stop.pairs.map((j) => j + 1),
    })),
  };
}

export function explanationData(explained: Explained): Explanation {
  const { automaton, explanation } = explained;
  const word = writeWord(explained.word);
  if (explanation.accepted) {
    const { run } = explanation;
    return { word, verdict: "accepted", run: runOf(automaton, run), recurringSets: recurringSets(run) };
  }
  return {
    word,
    verdict: "rejected",
    algorithm: explanation.ranking,
    loopStart: explanation.graph.loopStart,
    rankings: explanation.assignments.map((assignment) => rankingData(explained, assignment)),
  };
}
