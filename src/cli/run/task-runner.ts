/** Runs one piece of work under the limits, and prints its answer or its failure. */

import { type BudgetHooks, reserve } from "../../core/budget/budget.js";
import type { Limits, Observers } from "../../core/budget/limits.js";
import { collectGarbage } from "../../core/budget/memory.js";
import type { Location, Remark } from "../../core/errors.js";
import type { Operand } from "../../core/operand.js";
import { readRecord } from "../../formats/read.js";
import type { InputRecord } from "../../formats/record.js";
import type { Warning } from "../../formats/source.js";
import { jsonLine, visible } from "../../formats/text.js";
import { runOperation } from "../../operations/run.js";
import { type Answer, type Command, EXIT, type Flags } from "../command.js";
import {
  diagnosticText,
  exitCodeOf,
  failureJson,
  failureOf,
  failureText,
  type Palette,
  placeText,
} from "../report/diagnostic.js";
import type { Channels } from "../report/reporter.js";

const LONG_TEXT: number = 1 << 22;

/** What an answer is about. */
export interface Subject {
  /** For diagnostics without a place of their own. */
  readonly place: string;
  /** The first fields of a JSON line. The work fills in the names. */
  readonly fields: Record<string, string | number | null>;
  /** Said about the place, after an error that lies elsewhere. */
  context?: string;
}

export class TaskRunner {
  private readonly budget: Limits & Observers;
  /** Those of the command line, with the receiver of the proof's lines. */
  readonly flags: Flags;
  private hasProof: boolean = false;
  private needsGc: boolean = false;

  constructor(
    private readonly command: Command,
    flags: Flags,
    private readonly palette: Palette,
    private readonly channels: Channels,
  ) {
    const onProof = (line: string): void => {
      this.hasProof = line === "end";
      channels.proofLine?.(line);
    };
    this.flags = flags.proof === undefined ? flags : { ...flags, onProof };
    this.budget = {
      maxStates: flags.maxStates,
      timeout: flags.timeout,
      maxMemory: flags.maxMemory,
      onProgress: channels.onProgress,
      onLog: flags.verbose ? (message: string): void => channels.err(`${palette.faint(message)}\n`) : undefined,
    };
  }

  readonly onWarning = ({ message, location }: Warning): void => this.warn(placeText(location), message, location);

  read(record: InputRecord): Operand {
    return readRecord(record, this.onWarning);
  }

  limited<T>(work: () => T, hooks?: BudgetHooks): T {
    return runOperation(this.budget, work, hooks);
  }

  /** Gives the exit code. */
  answer(subject: Subject, work: () => Answer, hooks?: BudgetHooks): number {
    // Collect garbage before this task's time limit starts.
    if (this.needsGc) collectGarbage();
    this.needsGc = false;
    let result: Answer & { readonly output: string };
    const remarks: Remark[] = [];
    const onRemark = (remark: Remark): void => void remarks.push(remark);
    try {
      result = this.limited(() => this.finish(subject, work()), { ...hooks, onRemark });
    } catch (error) {
      return this.refuse(subject, error);
    }
    for (const { severity, message, location } of remarks) {
      const place = location ? placeText(location) : subject.place;
      if (severity === "note") this.note(place, message);
      else this.warn(place, message, location);
    }
    this.channels.out(result.output);
    if (result.note) this.note(subject.place, result.note);
    return result.isNo ? EXIT.no : EXIT.yes;
  }

  /** Does the rest of what can reach a limit, so that a limit never follows printed output. */
  private finish({ fields }: Subject, answer: Answer): Answer & { readonly output: string } {
    const output = typeof answer.output === "string" ? answer.output : jsonLine({ ...fields, ...answer.output });
    // V8 copies a text that was made by appending when it is first read.
    if (output.length > LONG_TEXT) reserve(output.length, true);
    if (this.hasProof) this.channels.commitProof?.();
    return { ...answer, output };
  }

  private refuse({ place, fields, context }: Subject, error: unknown): number {
    const failure = failureOf(error);
    this.needsGc = failure.limit === "memory";
    const hasAlgorithm = this.command.options().some(({ long }) => long === "--algorithm");
    if (this.flags.json) this.channels.out(jsonLine({ ...fields, ...failureJson(failure) }));
    this.channels.err(failureText(this.palette, failure, place, hasAlgorithm));
    if (context && failure.location) this.note(place, context);
    return exitCodeOf(failure);
  }

  private warn(place: string, message: string, location?: Location): void {
    if (!this.flags.quiet) this.channels.err(diagnosticText(this.palette, "warning", place, message, location));
  }

  private note(place: string, message: string): void {
    if (!this.flags.quiet) this.channels.err(`${place}: note: ${visible(message)}\n`);
  }
}
