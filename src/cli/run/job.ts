/** Answers one task at a time. The main thread and the workers run the same code, and so give the same bytes. */

import { log, milliseconds, phase } from "../../core/budget/budget.js";
import { operandSizeText } from "../../core/operand.js";
import type { InputRecord } from "../../formats/record.js";
import { locate } from "../../formats/source.js";
import { type Answerer, EXIT, type Flags, type Input, type StreamCommand } from "../command.js";
import { COMMANDS } from "../commands/index.js";
import { loadPalette, placeText } from "../report/diagnostic.js";
import type { Channels } from "../report/reporter.js";
import { formulaHandler } from "./formula-list.js";
import { type PairItem, pairHandler } from "./pair-list.js";
import { type Subject, TaskRunner } from "./task-runner.js";

/** Plain data, so that it can be sent to a worker. */
export interface Job {
  readonly command: string;
  readonly flags: Flags;
  /** The operands that hold one automaton. */
  readonly others: readonly InputRecord[];
  /** Whether B is a file of formulas, of which each work item brings one. */
  readonly hasFormulas: boolean;
  readonly colored: boolean;
  /** The time that another thread took to read `others`. Reading them counts against a thread's first automaton. */
  readonly spentMs: number;
}

export interface RecordItem {
  readonly record: InputRecord;
  readonly index: number;
  readonly formula?: RecordItem;
}

export type WorkItem = RecordItem | PairItem;

/** Gives the exit code for the task. */
export type Handler<T = WorkItem> = (task: T) => Promise<number>;

async function recordHandler(command: StreamCommand, runner: TaskRunner, job: Job): Promise<Handler<RecordItem>> {
  const start = milliseconds();
  const read = (record: InputRecord): Input => ({ operand: runner.read(record), file: record.file, index: 0 });
  const inputs = runner.limited(() => job.others.map(read), { spentMs: job.spentMs });
  let spentMs = job.spentMs + milliseconds() - start;
  const prepare = async (): Promise<Answerer> => runner.limited(() => command.prepare(runner.flags, inputs));
  let prepared: Answerer | undefined = await prepare();

  return async ({ record, index }) => {
    prepared ??= await prepare();
    const answer = prepared;
    const { file } = record;
    const place = placeText(locate(record, record.start));
    const subject: Subject = { place, fields: { file, index, name: null } };
    const code = runner.answer(
      subject,
      () => {
        log(`${place}: automaton ${index}`);
        const operand = phase("read", () => runner.read(record), operandSizeText);
        subject.fields.name = operand.name ?? null;
        return answer({ operand, file, index });
      },
      { spentMs: spentMs + (record.spentMs ?? 0) },
    );
    spentMs = 0;
    // Work that was stopped halfway can leave what was prepared unusable, as it does Graphviz.
    if (code >= EXIT.limit) prepared = undefined;
    return code;
  };
}

/** Throws if an option or one of `others` is wrong. */
export async function handlerFor(job: Job, channels: Channels): Promise<Handler> {
  const command = COMMANDS.find(({ name }) => name === job.command);
  if (!command || !("prepare" in command)) throw new Error(`there is no command ${job.command} for streams`);
  // Graphviz writes to the console when it is refused memory. That line would be out of order, and repeats our error.
  if (job.flags.svg) console.error = (): void => undefined;
  const runner = new TaskRunner(command, job.flags, await loadPalette(job.colored), channels);
  // The tasks of a job are all of one kind.
  if (job.flags.pairs !== undefined) return pairHandler(command, runner) as Handler;
  return (job.hasFormulas ? formulaHandler(command, runner) : await recordHandler(command, runner, job)) as Handler;
}
