/** Reads the operands of work items, and keeps those that may come again. */
import { statSync } from "node:fs";
import { uncounted } from "../../core/budget/budget.js";
import type { Remark } from "../../core/errors.js";
import type { Operand } from "../../core/operand.js";
import type { InputRecord } from "../../formats/record.js";
import { type Flags, UsageError } from "../command.js";
import { inlineFormula, readSingle } from "../io/input.js";
import { operandOf } from "../io/module.js";
import { fileError } from "../io/system.js";
import type { Remarks } from "../report/remarks.js";
import type { OperandSource } from "./items.js";

/** The files that are kept may have this many bytes in all, each counted with what even the smallest takes. */
const KEPT_BYTES: number = 1 << 25;
const BYTES_PER_FILE: number = 1 << 16;

interface Kept {
  readonly operand: Operand;
  readonly remarks: readonly Remark[];
  /** Changes when the file does. */
  readonly stamp: string;
  readonly bytes: number;
}

/**
 * Operations cache by the identity of an automaton, so one that is used again is neither read nor prepared again. The
 * output does not depend on whether it was kept: its warnings are repeated, and reading is not counted as work.
 */
export class OperandCache {
  /** In the order of their last use. */
  private readonly kept: Map<OperandSource, Kept> = new Map();
  private bytes: number = 0;

  constructor(
    private readonly flags: Flags,
    private readonly remarks: Remarks,
  ) {}

  readonly clear = (): void => {
    this.kept.clear();
    this.bytes = 0;
  };

  /** @param comesAgain whether to keep a record. Any file may come again. */
  get(source: OperandSource, isSecond: boolean, comesAgain: boolean): Operand {
    const isFile = typeof source === "string";
    // A record comes again only in the next item, so it counts as large enough to be dropped soon.
    const { stamp, bytes } = isFile ? inspect(source) : { stamp: "", bytes: KEPT_BYTES };
    const old = this.kept.get(source);
    this.drop(source);
    if (old?.stamp === stamp) for (const remark of old.remarks) this.remarks.add(remark);
    const entry = old?.stamp === stamp ? old : { ...uncounted(() => this.read(source, isSecond)), stamp, bytes };
    if (isFile || comesAgain) this.keep(source, entry);
    return entry.operand;
  }

  private read(source: OperandSource, isSecond: boolean): Pick<Kept, "operand" | "remarks"> {
    const start = this.remarks.all.length;
    const record: InputRecord = typeof source === "string" ? readSingle(source, this.flags) : source;
    return { operand: operandOf(record, this.flags, isSecond), remarks: this.remarks.all.slice(start) };
  }

  private keep(source: OperandSource, entry: Kept): void {
    this.kept.set(source, entry);
    this.bytes += entry.bytes;
    for (const oldest of this.kept.keys()) {
      // The last two stay however large they are, for one large file that is on every line.
      if (this.bytes <= KEPT_BYTES || this.kept.size <= 2) break;
      this.drop(oldest);
    }
  }

  private drop(source: OperandSource): void {
    this.bytes -= this.kept.get(source)?.bytes ?? 0;
    this.kept.delete(source);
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
