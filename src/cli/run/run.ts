/** Runs a command on its operands. */
import { milliseconds } from "../../core/budget/budget.js";
import { readRecord } from "../../formats/read.js";
import {
  type Answer,
  type Command,
  EXIT,
  type Flags,
  type SingleCommand,
  type StreamCommand,
  UsageError,
} from "../command.js";
import { type InputFlags, isFormulaList, readLines, readOperand, readSingle, recordReader } from "../io/input.js";
import { type Output, openJunit, openReport } from "../io/output.js";
import { isTerminal, STDERR, STDIN } from "../io/system.js";
import { loadPalette, PLAIN } from "../report/diagnostic.js";
import { JunitReport } from "../report/junit.js";
import { ProgressLine } from "../report/progress.js";
import { Reporter } from "../report/reporter.js";
import { onThisThread, onWorkers } from "./executor.js";
import { InputQueue } from "./input-queue.js";
import { ItemRunner } from "./item-runner.js";
import { pairItems, recordItem, recordItems } from "./items.js";
import { handlerFor, type Job } from "./job.js";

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
  const others = formulas || flags.pairs !== undefined ? undefined : operands.flat();
  const readMs = (others ?? []).reduce((sum, { spentMs = 0 }) => sum + spentMs, 0);
  const job: Job = {
    command: command.name,
    flags,
    others,
    colored: reporter.palette !== PLAIN,
    spentMs: readMs,
  };
  const start = milliseconds();
  const handle = await handlerFor(job, reporter);
  if (single) {
    reporter.answered(await handle(recordItem(readSingle(streams[0], reading), 0)));
    return;
  }
  const { jobs = 1 } = flags;
  const spentMs = others?.length ? readMs + milliseconds() - start : 0;
  const executor = jobs > 1 ? await onWorkers({ ...job, spentMs }, jobs, reporter) : onThisThread(handle, reporter);
  const queue = new InputQueue(
    (file) =>
      flags.pairs === undefined ? recordItems(recordReader(file, reading), formulas) : pairItems(file, reading),
    executor,
    reporter,
  );
  reporter.out(command.heading?.(flags) ?? "");
  await queue.run(streams);
  // A verdict or a report is about all of the input, and what is kept is not.
  const needsAll = command.decides && (!flags.keep || flags.junit !== undefined);
  if (reporter.isClosed && needsAll && (await queue.leavesInput()))
    reporter.count({ kind: "limit", message: "the output was closed, and the rest of the input has no answer" });
}

async function runOnce(
  command: SingleCommand,
  files: readonly string[],
  flags: Flags,
  reporter: Reporter,
): Promise<void> {
  const runner = new ItemRunner(command, flags, reporter.palette, reporter);
  await command.once(runner.flags, files, {
    input: (file) => ({ operand: readRecord(readSingle(file, flags)), file, index: 0 }),
    lines: readLines,
    prepare: (work) => runner.share(work),
    answer(work: () => Answer, property?: string): void {
      const fields = { file: files[0], index: 0, name: null, property };
      reporter.answered(runner.answer({ place: "omegac", fields }, work));
    },
  });
  if (reporter.answers === 0) throw new Error(`${command.name} gave no answer`);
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
  const junitFile = flags.junit === undefined ? undefined : openJunit(flags.junit);
  reporter.junit = junitFile && new JunitReport(`omegac ${command.name}`);
  if (flags.proof !== undefined)
    reporter.proofFile = openReport("--proof", flags.proof, { "-o": output, "--junit": junitFile });
  try {
    const stdinUses = files.filter((file) => file === "-").length;
    if (stdinUses > 1) throw new UsageError("standard input (-) can be read only once");
    if (stdinUses > 0 && !flags.quiet && isTerminal(STDIN))
      reporter.err(
        `omegac: waiting for ${flags.pairs === undefined ? "automata" : "pairs"} on standard input; Ctrl-D ends it\n`,
      );
    if ("once" in command) await runOnce(command, files, flags, reporter);
    else await runStreams(command, files, flags, reporter);
    if (reporter.exitCode <= EXIT.no) output.commit();
  } catch (error) {
    reporter.fail(error);
  }
  reporter.progress?.clear();
  if (junitFile) reporter.junit?.write(junitFile.write);
  junitFile?.commit();
  return reporter.exitCode;
}
