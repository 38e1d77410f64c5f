/** Runs work items on this thread, or on worker threads. */
import { defaultMaxMemory } from "../../core/budget/memory.js";
import type { Reporter } from "../report/reporter.js";
import type { WorkItem } from "./items.js";
import type { Handler, Job } from "./job.js";

export interface Executor {
  /** Whether reading may block this thread. */
  readonly mayBlock: boolean;
  submit(items: readonly WorkItem[]): Promise<void>;
  drain(): Promise<void>;
}

export function onThisThread(handle: Handler, reporter: Reporter): Executor {
  return {
    mayBlock: true,
    async submit(items: readonly WorkItem[]): Promise<void> {
      for (const item of items) if (!reporter.isStopped) reporter.answered(await handle(item));
    },
    drain: async () => undefined,
  };
}

export async function onWorkers(job: Job, jobs: number, reporter: Reporter): Promise<Executor> {
  const { Pool } = await import("./worker-pool.js");
  const flags = { ...job.flags, maxMemory: job.flags.maxMemory ?? defaultMaxMemory(jobs) };
  const pool = new Pool(
    { ...job, flags },
    jobs,
    ({ writes, outcome }) => {
      // The run ends at the same item as on one thread.
      if (reporter.isStopped) return;
      for (const [channel, text] of writes) reporter[channel](text);
      reporter.answered(outcome);
    },
    (error) => {
      if (!reporter.isStopped) reporter.fail(error);
      reporter.stop();
    },
  );
  if (reporter.progress) setInterval(() => reporter.progress?.update(), 200).unref();
  return { mayBlock: false, submit: (items) => pool.submit(items), drain: () => pool.drain() };
}
