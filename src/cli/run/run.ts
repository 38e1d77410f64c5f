/** Runs a command on its operands. */
import { milliseconds } from "../../core/budget/budget.js";
import type { InputRecord } from "../../formats/record.js";
import {
  type Command,
  EXIT,
  type Flags,
  type Input,
  type SingleCommand,
  type StreamCommand,
  UsageError,
} from "../command.js";
import {
  type InputFlags,
  isFormulaList,
  type Reader,
  readLines,
  readOperand,
  readSingle,
  recordReader,
} from "../io/input.js";
import { type Output, openProof } from "../io/output.js";
import { StreamReader } from "../io/stream-reader.js";
import { isTerminal, STDERR, STDIN } from "../io/system.js";
import { loadPalette, PLAIN } from "../report/diagnostic.js";
import { ProgressLine } from "../report/progress.js";
import { Reporter } from "../report/reporter.js";
import { onThisThread, onWorkers } from "./executor.js";
import { InputQueue } from "./input-queue.js";
import { handlerFor, type Job, type WorkItem } from "./job.js";
import { pairSplitter } from "./pair-list.js";
import { TaskRunner } from "./task-runner.js";

/** @param formulas those of B, if it is a file of them: each record is then answered once for each */
function recordItems(file: string, flags: InputFlags, formulas: readonly InputRecord[] | undefined): Reader<WorkItem> {
  const reader = recordReader(file, flags);
  let count = 0;
  const itemsOf = (records: InputRecord[] | undefined): WorkItem[] | undefined =>
    records?.flatMap((record): WorkItem[] => {
      const index = count++;
      return (
        formulas?.map((formula, indexB) => ({ record, index, formula: { record: formula, index: indexB } })) ?? [
          { record, index },
        ]
      );
    });
  return {
    next: () => itemsOf(reader.next()),
    nextLater: async () => itemsOf(await reader.nextLater()),
    close: () => reader.close(),
  };
}

function pairItems(file: string): Reader<WorkItem> {
  return new StreamReader(file, pairSplitter(file));
}

/** The option, if any, that allows no stream. A proof file holds one proof, and two BA files in a row would read as one. */
function optionForOne({ proof, outputFormat }: Flags): string | undefined {
  if (proof !== undefined) return "--proof";
  return outputFormat === "ba" ? "--output-format ba" : undefined;
}

async function runStreams(
  command: StreamCommand,
  files: readonly string[],
  flags: Flags,
  reporter: Reporter,
): Promise<void> {
  const streams = command.operands.length > 1 ? files.slice(0, 1) : files;
  const single = optionForOne(flags);
  if (single && streams.length > 1) throw new UsageError(`${single} takes one automaton, not several files`);
  const reading: InputFlags = { ...flags, onProgress: reporter.onProgress };
  const takesFormulas = Boolean(command.takesFormulas) && !single;
  const operands = files.slice(streams.length).map((file) => readOperand(file, reading, takesFormulas));
  const formulas = takesFormulas && isFormulaList(files[1], operands[0] ?? []) ? operands[0] : undefined;
  const others = formulas ? [] : operands.flat();
  const readMs = others.reduce((sum, { spentMs = 0 }) => sum + spentMs, 0);
  const job: Job = {
    command: command.name,
    flags,
    others,
    hasFormulas: Boolean(formulas),
    colored: reporter.palette !== PLAIN,
    spentMs: readMs,
  };
  const start = milliseconds();
  const handle = await handlerFor(job, reporter);
  if (single) {
    reporter.answered(await handle({ record: readSingle(streams[0], reading), index: 0 }));
    return;
  }
  const { jobs = 1 } = flags;
  const spentMs = others.length > 0 ? readMs + milliseconds() - start : 0;
  const executor = jobs > 1 ? await onWorkers({ ...job, spentMs }, jobs, reporter) : onThisThread(handle, reporter);
  const queue = new InputQueue(
    flags.pairs === undefined ? (file) => recordItems(file, reading, formulas) : pairItems,
    executor,
    reporter,
  );
  reporter.out(command.heading?.(flags) ?? "");
  await queue.run(streams);
  if (reporter.isClosed && command.decides && (await queue.leavesInput())) reporter.raise(EXIT.limit);
}

function runOnce(command: SingleCommand, files: readonly string[], flags: Flags, reporter: Reporter): void {
  const runner = new TaskRunner(command, flags, reporter.palette, reporter);
  const input = (file: string): Input => ({ operand: runner.read(readSingle(file, flags)), file, index: 0 });
  const subject = { place: "omegac", fields: { file: files[0], index: 0, name: null } };
  reporter.answered(runner.answer(subject, () => command.once(runner.flags, files, { input, lines: readLines })));
}

function wantsColor(flags: Flags, onTerminal: boolean): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (flags.color === false || NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : onTerminal && TERM !== "dumb";
}

async function reporterFor(flags: Flags, output: Output, errors: (text: string) => void): Promise<Reporter> {
  const onTerminal = isTerminal(STDERR);
  const showsProgress = onTerminal && flags.progress !== false && !flags.quiet && process.env.TERM !== "dumb";
  return new Reporter(
    flags,
    output,
    errors,
    await loadPalette(wantsColor(flags, onTerminal)),
    showsProgress ? await ProgressLine.open(flags.pairs === undefined ? "automata" : "pairs") : undefined,
    flags.proof === undefined ? undefined : openProof(flags.proof, output),
  );
}

/** Gives the exit code. */
export async function run(
  command: Command,
  operands: readonly string[],
  flags: Flags,
  output: Output,
  errors: (text: string) => void,
): Promise<number> {
  const reporter = await reporterFor(flags, output, errors);
  const files = operands.length > 0 ? operands : [flags.pairs ?? "-"];
  try {
    const stdinUses = files.filter((file) => file === "-").length;
    if (stdinUses > 1) throw new UsageError("standard input (-) can be read only once");
    if (stdinUses > 0 && !flags.quiet && isTerminal(STDIN))
      reporter.err(
        `omegac: waiting for ${flags.pairs === undefined ? "automata" : "pairs"} on standard input; Ctrl-D ends it\n`,
      );
    if ("once" in command) runOnce(command, files, flags, reporter);
    else await runStreams(command, files, flags, reporter);
    if (reporter.exitCode <= EXIT.no) output.commit();
  } catch (error) {
    reporter.fail(error);
  }
  reporter.progress?.clear();
  return reporter.exitCode;
}
