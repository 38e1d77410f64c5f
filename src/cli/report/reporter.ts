/** The terminal side of one run: its output, its diagnostics, its progress line and its exit code. */
import { milliseconds, spend } from "../../core/budget/budget.js";
import type { Observers, Progress } from "../../core/budget/limits.js";
import { jsonLine } from "../../formats/text.js";
import { EXIT, type Flags } from "../command.js";
import { type Output, OutputClosed } from "../io/output.js";
import { STDERR, writeText } from "../io/system.js";
import { tuneCompiler } from "../startup/compiler.js";
import { exitCodeOf, failureJson, failureOf, failureText, type Palette } from "./diagnostic.js";
import type { ProgressLine } from "./progress.js";

const LONG_STREAM: number = 10;
const LONG_RUN_MS: number = 250;
const PROOF_CHUNK: number = 1 << 16;

/** Where a task's output goes: to the terminal on the main thread, and into a message on a worker. */
export interface Channels {
  out(text: string): void;
  err(text: string): void;
  /** The file of `--proof` gets its lines only at the commit. */
  proofLine?(line: string): void;
  commitProof?(): void;
  readonly onProgress?: Observers["onProgress"];
}

/** A failure to write to stderr is ignored. */
export function writeError(text: string): void {
  try {
    writeText(STDERR, text);
  } catch {}
}

export class Reporter implements Channels {
  /** The highest so far. */
  exitCode: number = EXIT.yes;
  answers: number = 0;
  /** Whether the run has to end, because its output is closed or has failed, or a worker has. */
  isStopped: boolean = false;
  /** Whether that was because the reader has gone, which is no error. */
  isClosed: boolean = false;
  onStop: () => void = () => undefined;
  private pendingProof: string = "";

  constructor(
    private readonly flags: Flags,
    private readonly output: Output,
    private readonly errors: (text: string) => void,
    readonly palette: Palette,
    readonly progress: ProgressLine | undefined,
    private readonly proofFile: Output | undefined,
  ) {}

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

  answered(code: number): void {
    this.raise(code);
    if (++this.answers === LONG_STREAM) tuneCompiler("long");
    this.progress?.answerDone();
  }

  raise(code: number): void {
    this.exitCode = Math.max(this.exitCode, code);
  }

  stop(): void {
    this.isStopped = true;
    this.onStop();
  }

  /** Reports an error that belongs to no single automaton. */
  fail(error: unknown, file: string | null = null): void {
    const failure = failureOf(error);
    this.raise(exitCodeOf(failure));
    this.err(failureText(this.palette, failure, "omegac"));
    if (this.flags.json)
      this.out(jsonLine({ file: failure.location?.file ?? file, index: null, name: null, ...failureJson(failure) }));
  }
}
