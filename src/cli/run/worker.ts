/** The entry of a worker thread: answers batches of tasks, and sends back what it would have printed. */
import { parentPort, workerData } from "node:worker_threads";
import { handlerFor, type Job, type WorkItem } from "./job.js";

/** What one task printed, in order, and its exit code. */
export interface Report {
  readonly writes: readonly (readonly [channel: "out" | "err", text: string])[];
  readonly code: number;
}

let writes: [channel: "out" | "err", text: string][] = [];

const ready: ReturnType<typeof handlerFor> = handlerFor(workerData as Job, {
  out: (text) => writes.push(["out", text]),
  err: (text) => writes.push(["err", text]),
});

/** Finished reports wait at most this long for the rest of their batch. */
const MAX_DELAY_MS: number = 5;

async function answerBatch(tasks: readonly WorkItem[]): Promise<void> {
  const handle = await ready;
  let reports: Report[] = [];
  let lastSent = performance.now();
  for (const [i, task] of tasks.entries()) {
    // This also drops the warnings about the other operands, which the main thread has printed.
    writes = [];
    reports.push({ code: await handle(task), writes });
    if (i + 1 < tasks.length && performance.now() - lastSent < MAX_DELAY_MS) continue;
    parentPort?.postMessage(reports);
    [reports, lastSent] = [[], performance.now()];
  }
}

/** A task may wait, as for Graphviz to load, and the next batch must not overtake it. */
let lastBatch: Promise<void> = Promise.resolve();

parentPort?.on("message", (tasks: readonly WorkItem[]) => {
  lastBatch = lastBatch.then(() => answerBatch(tasks));
});
