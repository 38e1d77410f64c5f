/**
 * Runs a table of strategies for one question, interleaved on one thread. A strategy is paused after a count of work and
 * not after a time, so the result is the same on every machine.
 */

import { LimitError } from "../errors.js";
import { isStateLimit, tryWithin, workDone } from "./budget.js";
import { isOn } from "./switches.js";
import { tuning } from "./tuning.js";

/**
 * Yields wherever it may be paused. What it does between two yields should cost no more than it has spent before.
 * Do not declare one inside a function: V8 gives each such closure a class of its own, which keeps all that the task
 * held alive until a full collection.
 */
export type Task<T> = Generator<void, T, void>;

export function finished<T>(task: Task<T>): T {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/** Work that cannot pause, as a task: it starts again with four times the allowance until that is enough. */
export function* eventually<T>(work: () => T): Task<T> {
  for (let allowance = tuning.firstTryWork; ; allowance *= 4) {
    let limitReached: unknown;
    const done = tryWithin(allowance, () => {
      try {
        return { result: work() };
      } catch (error) {
        limitReached = error;
        throw error;
      }
    });
    if (done) return done.result;
    if (isStateLimit(limitReached)) throw limitReached;
    yield;
  }
}

/** A row of a table: one way to answer a question. It gives undefined if it has no answer. */
export type Strategy<Question, Answer> = {
  /** What the log, `--algorithm` and the switches call it. */
  readonly name: string;
  /** Asked at its first turn, so it can depend on what the rows before it have found. By default it always applies. */
  applies?(question: Question): boolean;
} & (
  | {
      /** Runs to its end in its first turn. */
      run(question: Question): Answer | undefined;
    }
  | {
      /** Takes turns with the other searches. */
      search(question: Question): Task<Answer | undefined>;
      /** Its work for each unit of a search whose share is 1, the default, when that one has had `total`. */
      share?(question: Question, total: number): number;
      /** The least allowance at which it starts. */
      entry?(question: Question): number;
      /** The work that it gets in all, even if another strategy answers first. */
      leastWork?(question: Question): number;
    }
);

export interface Answered<Answer> {
  readonly name: string;
  readonly answer: Answer;
}

/** A strategy at work. One that reaches the limit on states drops out, since another may stay within it. */
class Attempt<Question, Answer> {
  isOver: boolean = false;
  answer: Answer | undefined;
  limit: LimitError | undefined;
  private task: Task<Answer | undefined> | undefined;
  private spent: number = 0;

  constructor(
    readonly strategy: Strategy<Question, Answer>,
    private readonly question: Question,
    private readonly isNamed: boolean,
  ) {}

  /** Runs until it is over, or has spent `allowance` in all its turns. */
  runUntil(allowance: number): void {
    const { strategy, question } = this;
    const start = workDone() - this.spent;
    try {
      if (!this.task) {
        if (!this.isNamed && strategy.applies?.(question) === false) this.isOver = true;
        else if ("search" in strategy && allowance < (strategy.entry?.(question) ?? 0)) return;
        else if (!isOn(strategy.name)) this.isOver = true;
        else if ("search" in strategy) this.task = strategy.search(question);
        else [this.answer, this.isOver] = [strategy.run(question), true];
      }
      while (this.task && !this.isOver && workDone() - start < allowance) {
        const step = this.task.next();
        if (step.done) [this.answer, this.isOver] = [step.value, true];
      }
    } catch (error) {
      if (!isStateLimit(error)) throw error;
      [this.limit, this.isOver] = [error, true];
    }
    this.spent = workDone() - start;
  }
}

/**
 * Gives the strategies turns in the order of the table, with growing allowances, until one has an answer or all are over.
 *
 * @param only the name of a strategy that is to run alone, whether it applies or not
 * @returns the answers, which are several only through `leastWork`, and the error to throw if an answer is lacking
 */
export function schedule<Question, Answer>(
  table: readonly Strategy<Question, Answer>[],
  question: Question,
  only?: string,
): { readonly answers: Answered<Answer>[]; failure(): LimitError } {
  const attempts = table
    .filter(({ name }) => name === (only ?? name))
    .map((strategy) => new Attempt(strategy, question, only !== undefined));
  let isAnswered = false;
  for (let total = tuning.firstTurnWork; !isAnswered && attempts.some(({ isOver }) => !isOver); ) {
    for (const attempt of attempts) {
      const { strategy, isOver } = attempt;
      if (isOver || isAnswered) continue;
      const share = "search" in strategy ? strategy.share?.(question, total) : undefined;
      attempt.runUntil(only === undefined ? total * (share ?? 1) : Infinity);
      isAnswered = attempt.answer !== undefined;
    }
    total *= tuning.turnGrowth;
  }
  const answers: Answered<Answer>[] = [];
  for (const attempt of attempts) {
    const { strategy, isOver } = attempt;
    if (!isOver && "search" in strategy && strategy.leastWork) attempt.runUntil(strategy.leastWork(question));
    if (attempt.answer !== undefined) answers.push({ name: strategy.name, answer: attempt.answer });
  }
  const failure = (): LimitError =>
    attempts.find(({ limit }) => limit)?.limit ?? new LimitError("no strategy that is on has an answer", "states");
  return { answers, failure };
}

/** The same where an answer is needed. Each such table has a strategy that gives one, unless it reaches a limit. */
export function race<Question, Answer>(
  table: readonly Strategy<Question, Answer>[],
  question: Question,
  only?: string,
): Answered<Answer>[] {
  const { answers, failure } = schedule(table, question, only);
  if (answers.length === 0) throw failure();
  return answers;
}
