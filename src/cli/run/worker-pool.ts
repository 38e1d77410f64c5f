/** Spreads a stream over worker threads, and hands their reports on in the order of the stream. */
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { LimitError } from "../../core/errors.js";
import { codeOf } from "../io/system.js";
import type { WorkItem } from "./items.js";
import type { Job } from "./job.js";
import type { Report } from "./worker.js";

/** Items go out in batches that grow while they stay quick, since a message costs as much as a small automaton. */
const MAX_BATCH: number = 64;
const QUICK_BATCH_MS: number = 20;
/**
 * A worker gets a second batch in advance, so that it need not wait for the main thread. That pays only for quick
 * items.
 */
const BATCHES_PER_WORKER: number = 2;
/** Reading stops while this many items per worker are unreported, which bounds memory. */
const BACKLOG_PER_WORKER: number = 512;
/**
 * The main thread's stack of 984 KB, plus the 192 KB that Node reserves, so that a worker's stack overflows at the same
 * depth.
 */
const STACK_MEGABYTES: number = (984 + 192) / 1024;

interface Batch {
  /** The numbers of its items that have no report yet. */
  next: number;
  readonly end: number;
}

interface PooledWorker {
  readonly worker: Worker;
  readonly batches: Batch[];
  busySince: number;
}

export class Pool {
  private readonly workers: PooledWorker[] = [];
  private readonly waiting: WorkItem[] = [];
  private readonly reports: Map<number, Report> = new Map();
  private dispatched: number = 0;
  private reported: number = 0;
  private batchSize: number = 1;
  private wake: () => void = () => undefined;

  constructor(
    private readonly job: Job,
    private readonly size: number,
    private readonly onReport: (report: Report) => void,
    /** Called at once, even while the caller waits for input. */
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Resolves when there is room for more. */
  async submit(items: readonly WorkItem[]): Promise<void> {
    for (const item of items) this.waiting.push(item);
    this.dispatch();
    await this.until(
      () =>
        this.waiting.length < this.size * MAX_BATCH && this.dispatched - this.reported < this.size * BACKLOG_PER_WORKER,
    );
  }

  /** Resolves when all that was submitted is reported. */
  drain(): Promise<void> {
    return this.until(() => this.waiting.length === 0 && this.reported === this.dispatched);
  }

  private async until(holds: () => boolean): Promise<void> {
    while (!holds()) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const pooled =
        this.workers.find(({ batches }) => batches.length === 0) ??
        (this.workers.length < this.size
          ? this.spawn()
          : this.workers.find(({ batches }) => this.batchSize > 1 && batches.length < BATCHES_PER_WORKER));
      if (!pooled) return;
      const items = this.waiting.splice(0, Math.min(this.batchSize, Math.ceil(this.waiting.length / this.size)));
      if (pooled.batches.length === 0) pooled.busySince = performance.now();
      pooled.batches.push({ next: this.dispatched, end: this.dispatched + items.length });
      this.dispatched += items.length;
      pooled.worker.postMessage(items);
    }
  }

  private spawn(): PooledWorker {
    const pooled: PooledWorker = {
      worker: new Worker(join(import.meta.dirname, "worker.cjs"), {
        workerData: this.job,
        resourceLimits: { stackSizeMb: STACK_MEGABYTES },
      }),
      batches: [],
      busySince: 0,
    };
    pooled.worker.on("message", (reports: readonly Report[]) => this.receive(pooled, reports));
    pooled.worker.on("error", (error) =>
      this.onFailure(
        codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY" ? new LimitError("a worker ran out of memory", "memory") : error,
      ),
    );
    this.workers.push(pooled);
    return pooled;
  }

  private receive(pooled: PooledWorker, reports: readonly Report[]): void {
    const [batch] = pooled.batches;
    for (const report of reports) this.reports.set(batch.next++, report);
    if (batch.next === batch.end) {
      pooled.batches.shift();
      const isQuick = performance.now() - pooled.busySince < QUICK_BATCH_MS;
      this.batchSize = isQuick ? Math.min(MAX_BATCH, 2 * this.batchSize) : Math.ceil(this.batchSize / 2);
      pooled.busySince = performance.now();
      this.dispatch();
    }
    for (let report = this.reports.get(this.reported); report; report = this.reports.get(this.reported)) {
      this.reports.delete(this.reported++);
      this.onReport(report);
    }
    this.wake();
  }
}
