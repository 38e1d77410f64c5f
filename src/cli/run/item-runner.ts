/** Runs one piece of work under the limits, and prints its answer or its failure. Every command goes through here. */
import { type BudgetHooks, milliseconds, reserve } from "../../core/budget/budget.js";
import type { Limits, Observers } from "../../core/budget/limits.js";
import { collectGarbage } from "../../core/budget/memory.js";
import type { Location, Remark } from "../../core/errors.js";
import { jsonLine } from "../../formats/text.js";
import { evidenceFor, verified } from "../../operations/proofs.js";
import { runOperation } from "../../operations/run.js";
import { type Answer, type Command, EXIT, type Flags } from "../command.js";
import {
  diagnosticText,
  exitCodeOf,
  type Failure,
  failureJson,
  failureOf,
  failureText,
  type Palette,
  PLAIN,
  warningsJson,
} from "../report/diagnostic.js";
import type { Problem } from "../report/junit.js";
import { Remarks, remarkText } from "../report/remarks.js";
import type { Channels, Outcome } from "../report/reporter.js";
import { modelTitle, pointsAtModel, propertyTitle, type Subject } from "../report/subject.js";
import { rulingOutput, rulingProblem } from "../report/verdict.js";

const LONG_TEXT: number = 1 << 22;

/** An answer that is ready to be printed. */
interface Finished {
  readonly code: number;
  readonly output: string;
  readonly problem?: Problem;
}

export class ItemRunner {
  /** Those of the command line, with the receiver of the proof's lines. */
  readonly flags: Flags;
  readonly remarks: Remarks;
  /** What is asked of every model, for an item that does not name a property of its own. */
  property: string;
  private readonly budget: Limits & Observers;
  private shared: readonly Remark[] = [];
  private hasProof: boolean = false;
  private needsGc: boolean = false;

  /** @param sharedMs time that counts against the first item */
  constructor(
    private readonly command: Command,
    flags: Flags,
    private readonly palette: Palette,
    private readonly channels: Channels,
    private sharedMs: number = 0,
  ) {
    const onProof = (line: string): void => {
      this.hasProof = line === "end";
      channels.proofLine?.(line);
    };
    this.flags = flags.proof === undefined ? flags : { ...flags, onProof };
    this.remarks = new Remarks(flags, palette, (text) => channels.err(text));
    this.property = flags.word === undefined ? command.name : `${command.name} ${flags.word}`;
    this.budget = {
      maxStates: flags.maxStates,
      timeout: flags.timeout,
      maxMemory: flags.maxMemory,
      onProgress: channels.onProgress,
      onLog: flags.verbose ? (message: string): void => channels.err(`${palette.faint(message)}\n`) : undefined,
    };
  }

  limited<T>(work: () => T, hooks?: BudgetHooks): T {
    return runOperation(this.budget, work, hooks);
  }

  /** Runs work that all later items rest on. Its time counts against the first, and its warnings against each. */
  share<T>(work: () => T): T {
    const { remarks } = this;
    const start = milliseconds();
    remarks.restart(this.shared);
    try {
      return this.limited(work, { spentMs: this.sharedMs, onRemark: remarks.add });
    } catch (error) {
      remarks.print("warning", "omegac");
      throw error;
    } finally {
      this.sharedMs += milliseconds() - start;
      this.shared = remarks.all;
      // Under `--strict`, each item prints them as its error.
      if (!this.flags.strict) remarks.print("warning", "omegac");
      remarks.print("note", "omegac");
    }
  }

  answer(subject: Subject, work: () => Answer, { spentMs = 0, release }: BudgetHooks = {}): Outcome {
    // Collect garbage before this item's time limit starts.
    if (this.needsGc) collectGarbage();
    const { remarks, flags } = this;
    const hooks = { spentMs: spentMs + this.sharedMs, release, onRemark: remarks.add };
    const start = milliseconds() - hooks.spentMs;
    [this.needsGc, this.hasProof, this.sharedMs] = [false, false, 0];
    remarks.restart(this.shared);
    let finished: Finished;
    try {
      finished = this.limited(() => this.finish(subject, work), hooks);
      this.nameModel(subject, remarks.print("warning", subject.place));
      this.channels.out(finished.output);
    } catch (error) {
      finished = this.refuse(subject, failureOf(error));
    }
    this.nameModel(subject, remarks.print("note", subject.place));
    const { code, problem } = finished;
    if (flags.junit === undefined) return { code };
    const testCase = {
      file: subject.fields.file,
      name: `${modelTitle(subject)}: ${propertyTitle(subject.fields, this.property)}`,
      seconds: (milliseconds() - start) / 1000,
      problem,
      remarks: this.plainText(remarks.all, subject),
    };
    return { code, testCase };
  }

  /** Does all that can reach a limit, so that a limit never follows printed output. */
  private finish(subject: Subject, work: () => Answer): Finished {
    const { flags } = this;
    const answer = verified(flags, work, (given) =>
      "holds" in given ? (given.isUnchecked ? undefined : evidenceFor(given)) : "proofs",
    );
    const isRuling = "holds" in answer;
    const shown = isRuling ? rulingOutput(flags, answer, subject, this.property) : answer.output;
    const warnings = this.remarks.warnings();
    if (flags.strict && warnings.length > 0) return this.strictlyRefused(subject, warnings);
    const output = typeof shown === "string" ? shown : this.jsonLine(subject, shown);
    // V8 copies a text that was made by appending when it is first read.
    if (output.length > LONG_TEXT) reserve(output.length, true);
    const isNo = isRuling && !answer.holds;
    const problem = isNo && flags.junit !== undefined ? rulingProblem(answer, subject, this.property) : undefined;
    if (this.hasProof) this.channels.commitProof?.();
    return { code: isNo ? EXIT.no : EXIT.yes, output, problem };
  }

  private strictlyRefused(subject: Subject, warnings: readonly Remark[]): Finished {
    const [{ message, location }] = warnings;
    return this.failed(subject, { kind: "input", message, location }, this.plainText(warnings, subject));
  }

  private refuse(subject: Subject, failure: Failure): Finished {
    const { place } = subject;
    this.needsGc = failure.limit === "memory";
    const hasAlgorithm = this.command.options().some(({ long }) => long === "--algorithm");
    const finished = this.failed(subject, failure, failureText(PLAIN, failure, place, hasAlgorithm));
    this.remarks.print("warning", place);
    this.channels.out(finished.output);
    this.channels.err(failureText(this.palette, failure, place, hasAlgorithm));
    // A syntax error is the same for every model.
    if (!failure.location) this.nameModel(subject, [failure]);
    return finished;
  }

  private failed(subject: Subject, failure: Failure, text: string): Finished {
    const { context } = subject;
    this.remarks.dropNotes();
    if (context && failure.location) this.remarks.add({ severity: "note", message: context });
    const output = this.flags.json ? this.jsonLine(subject, failureJson(failure)) : "";
    return { code: exitCodeOf(failure), output, problem: { kind: failure.kind, message: failure.message, text } };
  }

  /** What is said at the place of a formula may be about any model of the stream. */
  private nameModel(subject: Subject, said: readonly { readonly location?: Location }[]): void {
    if (this.flags.quiet || said.every(({ location }) => pointsAtModel(subject.fields, location))) return;
    this.channels.err(diagnosticText(this.palette, "note", subject.place, `this is about ${modelTitle(subject)}`));
  }

  private jsonLine({ fields }: Subject, rest: object): string {
    return jsonLine({ ...fields, ...rest, warnings: warningsJson(this.remarks.warnings()) });
  }

  private plainText(remarks: readonly Remark[], { place }: Subject): string {
    return remarks.map((remark) => remarkText(PLAIN, remark, place, this.flags.strict)).join("");
  }
}
