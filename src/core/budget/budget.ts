/**
 * The one budget: states, time, memory and progress.
 *
 * All work is synchronous, so the budget is scoped to a call of `withBudget` instead of being an argument: it then
 * reaches every BDD operation and growing array, and no loop can be handed the wrong one.
 *
 * Loops report their effort with `spend`. Those counts depend on the input alone, so optional work that `tryWithin`
 * bounds by them gives the same result on every machine.
 */

import { LimitError, type Location, type Remark } from "../errors.js";
import { host } from "./host.js";
import type { Limits, Observers } from "./limits.js";
import { defaultMaxMemory, memoryShortage } from "./memory.js";

const WORK_BETWEEN_CHECKS: number = 20_000;
const STEPS_BETWEEN_CHECKS: number = 4096;
const MS_BETWEEN_REPORTS: number = 40;
/** Memory is first measured with the first report, and from then on this often. */
const MS_BETWEEN_MEASUREMENTS: number = 5;

/** What the front ends tell a budget, beside their users' options. */
export interface BudgetHooks {
  /** Time that already counts against the limit. */
  readonly spentMs?: number;
  /** Called when memory runs short, to drop caches. */
  readonly release?: () => void;
  readonly onRemark?: (remark: Remark) => void;
}

/**
 * V8 stores this zero as a double. Changing a counter from integer to double later would deoptimize every caller of
 * `spend`.
 */
const ZERO: number = -0;

class Budget {
  work: number = ZERO;
  /** The count of work at which `spend` has to stop and check. */
  nextCheck: number = ZERO;
  /** The count of work at which the innermost `tryWithin` gives up. */
  allowance: number = Infinity;
  limitChecks: number = 0;
  phase: string = "";
  states: number = 0;
  frontier: number = 0;
  maxStates: number;
  deadline: number;
  nextReport: number;
  nextMeasurement: number;

  constructor(
    readonly options: Limits & Observers,
    readonly hooks: BudgetHooks = {},
  ) {
    const now = milliseconds();
    this.maxStates = options.maxStates ?? Infinity;
    this.deadline = now + 1000 * (options.timeout ?? Infinity) - (hooks.spentMs ?? 0);
    this.nextReport = this.nextMeasurement = now + MS_BETWEEN_REPORTS;
  }
}

/** Thrown to leave `tryWithin`. One instance serves, since nobody reads its stack. */
const EXHAUSTED: Error = new Error("the allowance of an attempt is spent");

export const milliseconds: () => number = host.milliseconds;

let budget: Budget = new Budget({});

/** Runs `work` under the limits. An engine limit of V8 (array, map, string or stack size) counts as memory. */
export function withBudget<T>(options: Limits & Observers, work: () => T, hooks?: BudgetHooks): T {
  return under(new Budget(options, hooks), work);
}

/** One budget for work that is done in parts. Its clock stands still between them, as while a pipe is awaited. */
export function budgetInParts(options: Limits & Observers, hooks?: BudgetHooks): <T>(work: () => T) => T {
  const shared = new Budget(options, hooks);
  let pausedAt = milliseconds();
  return (work) => {
    shared.deadline += milliseconds() - pausedAt;
    try {
      return under(shared, work);
    } finally {
      pausedAt = milliseconds();
    }
  };
}

function under<T>(inner: Budget, work: () => T): T {
  const outer = budget;
  budget = inner;
  try {
    return work();
  } catch (error) {
    const isEngineLimit = error instanceof RangeError && /maximum|length|allocation|too big/i.test(error.message);
    throw isEngineLimit ? new LimitError(`out of memory (${error.message})`, "memory") : error;
  } finally {
    budget = outer;
  }
}

/** Call before allocating a large array buffer, or with `onHeap`, many objects at once. */
export function reserve(bytes: number, onHeap: boolean = false): void {
  const cap = budget.options.maxMemory ?? defaultMaxMemory();
  const shortage = memoryShortage({
    capMegabytes: cap,
    wanted: bytes,
    onHeap,
    millisecondsLeft: timeLeft(),
    release: budget.hooks.release,
  });
  if (shortage === "cap") throw new LimitError(`the memory limit of ${cap} MB was reached`, "memory");
  if (shortage === "heap") throw new LimitError("the JavaScript heap is nearly full", "memory");
}

/** For steps that are few and long, such as the chunks of an input. */
export function checkTime(now: number = milliseconds()): void {
  if (now > budget.deadline) throw new LimitError(`the time limit of ${budget.options.timeout} s was reached`, "time");
}

function checkTimeAndMemory(): void {
  const now = milliseconds();
  checkTime(now);
  if (now < budget.nextMeasurement) return;
  budget.nextMeasurement = now + MS_BETWEEN_MEASUREMENTS;
  reserve(0);
  if (now < budget.nextReport) return;
  budget.nextReport = now + MS_BETWEEN_REPORTS;
  budget.options.onProgress?.({ phase: budget.phase, states: budget.states, frontier: budget.frontier });
}

function check(): void {
  if (budget.work > budget.allowance) throw EXHAUSTED;
  budget.nextCheck = Math.min(budget.work + WORK_BETWEEN_CHECKS, budget.allowance);
  checkTimeAndMemory();
}

/** Counts work, in units of about one visit to an edge. */
export function spend(units: number): void {
  budget.work += units;
  if (budget.work > budget.nextCheck) check();
}

/**
 * Watches the limits without counting: for work whose amount depends on what caches hold, and for a step that is counted
 * as one but whose time and memory grow with its input.
 *
 * @param weight in steps of about a BDD operation, or of 100 bytes
 */
export function checkLimits(weight: number = 1): void {
  budget.limitChecks += weight;
  if (budget.limitChecks < STEPS_BETWEEN_CHECKS) return;
  budget.limitChecks = 0;
  checkTimeAndMemory();
}

/** Milliseconds until the deadline, for foreign code that has to be stopped from outside. */
export function timeLeft(): number {
  return budget.deadline - milliseconds();
}

export function workDone(): number {
  return budget.work;
}

/** Reports the size of the automaton or product under construction, and how much of it is unexpanded. */
export function countStates(states: number, frontier: number = 0): void {
  if (states > budget.maxStates) throw new LimitError(`the limit of ${budget.maxStates} states was reached`, "states");
  budget.states = states;
  budget.frontier = frontier;
}

/** For work whose result is remembered: were it counted, later counts would depend on what came before. */
export function uncounted<T>(work: () => T): T {
  const { work: done, allowance } = budget;
  budget.allowance = Infinity;
  try {
    return work();
  } finally {
    budget.work = budget.nextCheck = done;
    budget.allowance = allowance;
  }
}

/** For checking an answer that has been found within the limit. */
export function withoutStateLimit<T>(work: () => T): T {
  const { maxStates } = budget;
  budget.maxStates = Infinity;
  try {
    return work();
  } finally {
    budget.maxStates = maxStates;
  }
}

export function isStateLimit(error: unknown): error is LimitError {
  return error instanceof LimitError && error.limit === "states";
}

/** Runs optional work, and gives undefined if it needs more than `units`, or more than `states` or the limit on states. */
export function tryWithin<T>(units: number, work: () => T, states: number = Infinity): T | undefined {
  const { allowance, maxStates } = budget;
  budget.allowance = Math.min(allowance, budget.work + units);
  budget.nextCheck = Math.min(budget.nextCheck, budget.allowance);
  budget.maxStates = Math.min(maxStates, states);
  try {
    return work();
  } catch (error) {
    if ((error === EXHAUSTED && budget.work <= allowance) || isStateLimit(error)) return undefined;
    throw error;
  } finally {
    budget.allowance = allowance;
    budget.maxStates = maxStates;
  }
}

/** Whether the innermost `tryWithin` has this much left: lets work of known size be declined before it starts. */
export function hasWorkLeft(units: number): boolean {
  return budget.work + units <= budget.allowance;
}

/** Names what is being done, for the progress line. */
export function showPhase(name: string): void {
  budget.phase = name;
  countStates(0);
}

/** Runs a named phase, and logs its outcome and time. */
export function phase<T>(name: string, work: () => T, outcome: (result: T) => string): T {
  const { onLog } = budget.options;
  const start = onLog ? milliseconds() : 0;
  showPhase(name);
  const result = work();
  onLog?.(`${name}: ${outcome(result)} (${(milliseconds() - start).toFixed(1)} ms)`);
  return result;
}

export function log(message: string): void {
  budget.options.onLog?.(message);
}

function remark(said: Remark): void {
  if (budget.hooks.onRemark) budget.hooks.onRemark(said);
  else log(said.message);
}

/** Tells the user that the question or the result may not be the one that was meant. Under `strict` that is an error. */
export function warn(message: string, location?: Location): void {
  remark({ severity: "warning", message, location });
}

/** Tells the user of something that is no fault, and so passes under `strict`. */
export function note(message: string, location?: Location): void {
  remark({ severity: "note", message, location });
}
