/** The entry of a worker thread: answers batches of items, and sends back what it would have printed. */
import { parentPort, workerData } from "node:worker_threads";
import type { Outcome } from "../report/reporter.js";
import type { WorkItem } from "./items.js";
import { handlerFor, type Job } from "./job.js";

/** What one item printed, in order, and what is left of it. */
export interface Report {
  readonly writes: readonly (readonly [channel: "out" | "err", text: string])[];
  readonly outcome: Outcome;
}

let writes: [channel: "out" | "err", text: string][] = [];

const ready: ReturnType<typeof handlerFor> = handlerFor(workerData as Job, {
  out: (text) => writes.push(["out", text]),
  err: (text) => writes.push(["err", text]),
});

/** Finished reports wait at most this long for the rest of their batch. */
const MAX_DELAY_MS: number = 5;

async function answerBatch(items: readonly WorkItem[]): Promise<void> {
  const handle = await ready;
  let reports: Report[] = [];
  let lastSent = performance.now();
  for (const [i, item] of items.entries()) {
    // This also drops the warnings about the other operands, which the main thread has printed.
    writes = [];
    reports.push({ outcome: await handle(item), writes });
    if (i + 1 < items.length && performance.now() - lastSent < MAX_DELAY_MS) continue;
    parentPort?.postMessage(reports);
    [reports, lastSent] = [[], performance.now()];
  }
}

/** An item may wait, as for Graphviz to load, and the next batch must not overtake it. */
let lastBatch: Promise<void> = Promise.resolve();

parentPort?.on("message", (items: readonly WorkItem[]) => {
  lastBatch = lastBatch.then(() => answerBatch(items));
});
