/** Work that can be put down and taken up again, so that several ways to one answer can take turns by counts. */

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

/** A task with its account. One that reaches the limit on states drops out, since another may stay within it. */
export class ScheduledTask<T> {
  spent: number = 0;
  isOver: boolean = false;
  /** Undefined until the task is over, and also if it gave up. */
  result: T | undefined;
  limitReached: Error | undefined;

  /**
   * @param share its work for each unit of a contender whose share is 1, given how much that one has had
   * @param entry the least work that is of any use to it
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

/** Gives turns, in order and ever longer, until one has a result. The first contender must not give up. */
export function firstResult<T>(contenders: readonly ScheduledTask<T>[]): T {
  for (let total = tuning.firstTurnWork; contenders.some(({ isOver }) => !isOver); total *= tuning.turnGrowth) {
    for (const contender of contenders) {
      const result = contender.runUntil(contender.share(total) * total);
      if (result !== undefined) return result;
    }
  }
  throw contenders[0].limitReached;
}
