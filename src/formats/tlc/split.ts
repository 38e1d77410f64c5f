/** Reads a dump while it arrives, so that its text is never held and the limit on text does not bind it. */
import { Fault } from "../../../grammar/common/fault.js";
import { DumpScanner } from "../../../grammar/tlc/dump.js";
import { showPhase } from "../../core/budget/budget.js";
import { MAX_TEXT_MEGABYTES } from "../limits.js";
import { LineSplitter } from "../lines.js";
import type { Content, InputRecord, SplitOptions, Splitter } from "../record.js";
import { DumpReader } from "./read.js";

const CUT_SHORT: string = "the dump is cut short; TLC has to run to its end";

export class DumpSplitter implements Splitter<InputRecord, string> {
  private readonly lines: LineSplitter;
  private readonly reader: DumpReader = new DumpReader();
  private readonly scanner: DumpScanner = new DumpScanner(this.reader);
  private text: string = "";
  private isRefused: boolean = false;

  constructor(private readonly options: SplitOptions) {
    // The ranks of the layout list all states of one depth in a line.
    this.lines = new LineSplitter(options, (MAX_TEXT_MEGABYTES / 2) * 2 ** 20);
  }

  push(text: string): InputRecord[] {
    return this.reading(() => {
      this.take(this.lines.push(text));
      return [];
    });
  }

  end(): InputRecord[] {
    const { file } = this.options;
    return this.reading(() => {
      const last = this.lines.end();
      // A last line that was cut would give a misleading error of its own.
      if (!this.scanner.isComplete && last.some((line) => !/^[\s}]*$/.test(line))) {
        [this.text, this.reader.line] = [last[0], this.reader.line + 1];
        throw new Fault(CUT_SHORT, last[0].length);
      }
      this.take(last);
      if (!this.scanner.isComplete) throw new Fault(CUT_SHORT, this.text.length);
      const content: Content = { kind: "readable", format: "tlc", operand: this.reader.finish(file) };
      return [{ file, text: "", line: 1, column: 1, content, start: 0, ended: true }];
    });
  }

  private take(lines: readonly string[]): void {
    for (const line of lines) {
      this.reader.line++;
      this.text = line.trim();
      this.scanner.take(this.text);
    }
  }

  /** After a fault, the rest of the input is ignored. */
  private reading(work: () => InputRecord[]): InputRecord[] {
    if (this.isRefused) return [];
    const { file } = this.options;
    try {
      showPhase(`read the dump: line ${this.reader.line}`);
      return work();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.isRefused = true;
      const content: Content = { kind: "refused", reason: error.message };
      return [
        {
          file,
          text: this.text,
          line: Math.max(1, this.reader.line),
          column: 1,
          content,
          start: Math.min(error.offset, this.text.length),
          ended: false,
        },
      ];
    }
  }
}
