/** For `--pairs`: keeps the automata of the files that were used last. */
import { statSync } from "node:fs";
import { uncounted } from "../../core/budget/budget.js";
import { readRecord } from "../../formats/read.js";
import type { Warning } from "../../formats/source.js";
import { type Input, UsageError } from "../command.js";
import { inlineFormula, readSingle } from "../io/input.js";
import { fileError } from "../io/system.js";
import type { TaskRunner } from "./task-runner.js";

/** The files that are kept may have this many bytes in all, each counted with what even the smallest takes. */
const KEPT_BYTES: number = 1 << 25;
const BYTES_PER_FILE: number = 1 << 16;

interface Kept {
  readonly input: Input;
  readonly warnings: readonly Warning[];
  /** Changes when the file does. */
  readonly stamp: string;
  readonly bytes: number;
}

/**
 * Operations cache by the identity of an automaton, so a file that is used
 * again is neither read nor prepared again. The output does not depend on whether it was kept: its warnings are repeated, and reading
 * is not counted as work.
 */
export class AutomatonCache {
  /** In the order of their last use. */
  private readonly kept: Map<string, Kept> = new Map();
  private bytes: number = 0;

  constructor(private readonly runner: TaskRunner) {}

  readonly clear = (): void => {
    this.kept.clear();
    this.bytes = 0;
  };

  get(file: string): Input {
    const { stamp, bytes } = inspect(file);
    const old = this.kept.get(file);
    this.drop(file);
    if (old?.stamp === stamp) old.warnings.forEach(this.runner.onWarning);
    const entry = old?.stamp === stamp ? old : { ...uncounted(() => this.read(file)), stamp, bytes };
    this.kept.set(file, entry);
    this.bytes += entry.bytes;
    for (const oldest of this.kept.keys()) {
      // The last two stay however large they are, for one large file that is on every line.
      if (this.bytes <= KEPT_BYTES || this.kept.size <= 2) break;
      this.drop(oldest);
    }
    return entry.input;
  }

  private read(file: string): Pick<Kept, "input" | "warnings"> {
    const warnings: Warning[] = [];
    const operand = readRecord(readSingle(file, this.runner.flags), (warning) => {
      warnings.push(warning);
      this.runner.onWarning(warning);
    });
    return { input: { operand, file, index: 0 }, warnings };
  }

  private drop(file: string): void {
    this.bytes -= this.kept.get(file)?.bytes ?? 0;
    this.kept.delete(file);
  }
}

/** A pipe could be read only once, by one thread, and could keep it waiting past any time limit. */
function inspect(file: string): Pick<Kept, "stamp" | "bytes"> {
  if (file === "-") throw new UsageError("standard input (-) cannot be part of a pair");
  if (inlineFormula(file)) return { stamp: "", bytes: BYTES_PER_FILE };
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new Error("it is no regular file");
    return { stamp: `${stats.ino} ${stats.size} ${stats.ctimeMs}`, bytes: stats.size + BYTES_PER_FILE };
  } catch (error) {
    throw fileError("read", file, error);
  }
}
