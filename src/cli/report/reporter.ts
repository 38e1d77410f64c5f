/** The terminal side of one run: its output, its diagnostics, its progress line and its exit code. */
import { milliseconds, spend } from "../../core/budget/budget.js";
import type { Observers, Progress } from "../../core/budget/limits.js";
import { jsonLine } from "../../formats/text.js";
import { EXIT, type Flags } from "../command.js";
import { type Output, OutputClosed } from "../io/output.js";
import { STDERR, writeText } from "../io/system.js";
import { tuneCompiler } from "../startup/compiler.js";
import { exitCodeOf, type Failure, failureJson, failureOf, failureText, type Palette, PLAIN } from "./diagnostic.js";
import type { JunitReport, TestCase } from "./junit.js";
import { Filter } from "./keep.js";
import type { ProgressLine } from "./progress.js";
import type { Part } from "./subject.js";

const LONG_STREAM: number = 10;
const LONG_RUN_MS: number = 250;
const PROOF_CHUNK: number = 1 << 16;

/** Where an item's output goes: to the terminal on the main thread, and into a message on a worker. */
export interface Channels {
  out(text: string): void;
  err(text: string): void;
  /** The file of `--proof` gets its lines only at the commit. */
  proofLine?(line: string): void;
  commitProof?(): void;
  readonly onProgress?: Observers["onProgress"];
}

/** What is left of an item after it has printed. Plain data, so that a worker can send it. */
export interface Outcome {
  /** Its exit code. */
  readonly code: number;
  /** For `--junit`. */
  readonly testCase?: TestCase;
  /** For `--keep`: the text of A, if this answer may keep it. */
  readonly kept?: string;
  readonly part?: Part;
}

/** A failure to write to stderr is ignored. */
export function writeError(text: string): void {
  try {
    writeText(STDERR, text);
  } catch {}
}

export class Reporter implements Channels {
  answers: number = 0;
  /** Whether the run has to end, because its output is closed or has failed, or a worker has. */
  isStopped: boolean = false;
  /** Whether that was because the reader has gone, which is no error. */
  isClosed: boolean = false;
  onStop: () => void = () => undefined;
  junit: JunitReport | undefined;
  proofFile: Output | undefined;
  private pendingProof: string = "";
  private highestCode: number = EXIT.yes;
  private readonly filter: Filter | undefined;

  constructor(
    private readonly flags: Flags,
    private readonly output: Output,
    private readonly errors: (text: string) => void,
    readonly palette: Palette,
    readonly progress: ProgressLine | undefined,
  ) {
    this.filter = flags.keep && new Filter(flags.keep);
  }

  get exitCode(): number {
    if (!this.filter || this.highestCode > EXIT.no) return this.highestCode;
    return this.filter.hasKept ? EXIT.yes : EXIT.no;
  }

  readonly onProgress = (state: Progress): void => {
    tuneCompiler(milliseconds() > LONG_RUN_MS ? "long" : "short");
    this.progress?.update(state);
  };

  /** Never throws, so that the answer at hand still counts. */
  out(text: string): void {
    if (this.isStopped) return;
    if (this.output.isTerminal) this.progress?.clear();
    try {
      this.output.write(text);
    } catch (error) {
      this.stop();
      if (error instanceof OutputClosed) this.isClosed = true;
      else this.fail(error);
    }
  }

  err(text: string): void {
    this.progress?.clear();
    this.errors(text);
  }

  proofLine(line: string): void {
    spend(1 + (line.length >> 4));
    this.pendingProof += `${line}\n`;
    if (this.pendingProof.length < PROOF_CHUNK) return;
    this.proofFile?.write(this.pendingProof);
    this.pendingProof = "";
  }

  commitProof(): void {
    this.proofFile?.write(this.pendingProof);
    this.proofFile?.commit();
  }

  answered(outcome: Outcome): void {
    this.raise(outcome.code);
    if (outcome.testCase) this.junit?.add(outcome.testCase);
    const kept = this.filter?.take(outcome);
    if (kept) this.out(kept);
    if (++this.answers === LONG_STREAM) tuneCompiler("long");
    this.progress?.answerDone();
  }

  private raise(code: number): void {
    this.highestCode = Math.max(this.highestCode, code);
  }

  stop(): void {
    this.isStopped = true;
    this.onStop();
  }

  /** Counts a failure that belongs to no single automaton, and prints nothing. */
  count(failure: Failure, file: string | null = null): void {
    this.raise(exitCodeOf(failure));
    const problem = { ...failure, text: failureText(PLAIN, failure, "omegac") };
    this.junit?.add({ file, name: file ?? "the run", seconds: 0, problem });
  }

  /** Reports an error that belongs to no single automaton. */
  fail(error: unknown, file: string | null = null): void {
    const failure = failureOf(error);
    const culprit = failure.location?.file ?? file;
    this.count(failure, culprit);
    this.err(failureText(this.palette, failure, "omegac"));
    if (this.flags.json) this.out(jsonLine({ file: culprit, index: null, name: null, ...failureJson(failure) }));
  }
}
