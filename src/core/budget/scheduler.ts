/**
 * Runs several searches for one answer interleaved on one thread. Each is a generator, and is paused after a count of
 * work and not after a time, so the result is the same on every machine.
 */

import { isStateLimit, tryWithin, workDone } from "./budget.js";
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

/**
 * A task with the work that it has spent. One that reaches the limit on states drops out, since another may stay within
 * it.
 */
export class ScheduledTask<T> {
  spent: number = 0;
  isOver: boolean = false;
  /** Undefined until the task is over, and also if it gave up. */
  result: T | undefined;
  limitReached: Error | undefined;

  /**
   * @param share its work for each unit of a task whose share is 1, as a function of the work that such a task has had
   * @param entry the least allowance at which it is started
   */
  constructor(
    private readonly task: Task<T | undefined>,
    readonly share: (total: number) => number = () => 1,
    private readonly entry: number = 0,
  ) {}

  /** Runs until the task is over, or has spent `total` in all its turns. Does nothing if that is below its entry. */
  runUntil(total: number): T | undefined {
    const start = workDone() - this.spent;
    try {
      while (!this.isOver && total >= this.entry && workDone() - start < total) {
        const step = this.task.next();
        if (!step.done) continue;
        this.isOver = true;
        this.result = step.value;
      }
    } catch (error) {
      if (!isStateLimit(error)) throw error;
      this.isOver = true;
      this.limitReached = error;
    }
    this.spent = workDone() - start;
    return this.result;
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

/** Runs the tasks round robin, with growing allowances, until one has a result. The first task must not give up. */
export function firstResult<T>(tasks: readonly ScheduledTask<T>[]): T {
  for (let total = tuning.firstTurnWork; tasks.some(({ isOver }) => !isOver); total *= tuning.turnGrowth) {
    for (const task of tasks) {
      const result = task.runUntil(task.share(total) * total);
      if (result !== undefined) return result;
    }
  }
  throw tasks[0].limitReached;
}
