/** Runs one piece of work under the limits, and prints its answer or its failure. */

import type { Automaton } from "../../core/automata/automaton.js";
import { type BudgetHooks, reserve, withBudget } from "../../core/budget/budget.js";
import type { Limits, Observers } from "../../core/budget/limits.js";
import { collectGarbage } from "../../core/budget/memory.js";
import type { Location } from "../../core/errors.js";
import { type InputRecord, readRecord } from "../../formats/read.js";
import type { Warning } from "../../formats/source.js";
import { jsonLine, visible } from "../../formats/text.js";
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

const LONG_TEXT: number = 1 << 22;

export interface Channels {
  out(text: string): void;
  err(text: string): void;
  /** Writes the file of `--proof`, if there is one. */
  proof?(lines: Iterable<string>): void;
  readonly onProgress?: Observers["onProgress"];
}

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
  private needsGc: boolean = false;

  constructor(
    private readonly command: Command,
    readonly flags: Flags,
    private readonly palette: Palette,
    private readonly channels: Channels,
  ) {
    this.budget = {
      maxStates: flags.maxStates,
      timeout: flags.timeout,
      maxMemory: flags.maxMemory,
      onProgress: channels.onProgress,
      onLog: flags.verbose ? (message: string): void => channels.err(`${palette.faint(message)}\n`) : undefined,
    };
  }

  readonly onWarning = ({ message, location }: Warning): void => this.warn(placeText(location), message, location);

  read(record: InputRecord): Automaton {
    return readRecord(record, this.onWarning);
  }

  limited<T>(work: () => T, hooks?: BudgetHooks): T {
    return withBudget(this.budget, work, hooks);
  }

  /** Gives the exit code. */
  answer(subject: Subject, work: () => Answer, hooks?: BudgetHooks): number {
    // What the last piece of work left behind is collected on nobody's time.
    if (this.needsGc) collectGarbage();
    this.needsGc = false;
    let result: Answer & { readonly output: string };
    try {
      result = this.limited(() => this.finish(subject, work()), hooks);
    } catch (error) {
      return this.refuse(subject, error);
    }
    if (result.warning) this.warn(subject.place, result.warning);
    this.channels.out(result.output);
    if (result.note) this.note(subject.place, result.note);
    return result.isNo ? EXIT.no : EXIT.yes;
  }

  /** All that may still reach a limit, before anything is printed. */
  private finish({ fields }: Subject, answer: Answer): Answer & { readonly output: string } {
    const output = typeof answer.output === "string" ? answer.output : jsonLine({ ...fields, ...answer.output });
    // V8 copies a text that was made by appending when it is first read.
    if (output.length > LONG_TEXT) reserve(output.length, true);
    if (answer.proof) this.channels.proof?.(answer.proof);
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
