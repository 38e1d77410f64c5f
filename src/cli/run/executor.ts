/** Runs work items on this thread, or on worker threads. */
import { defaultMaxMemory } from "../../core/budget/memory.js";
import type { Reporter } from "../report/reporter.js";
import type { Handler, Job, WorkItem } from "./job.js";

export interface Executor {
  /** Whether reading may block this thread. */
  readonly mayBlock: boolean;
  submit(tasks: readonly WorkItem[]): Promise<void>;
  drain(): Promise<void>;
}

export function onThisThread(handle: Handler, reporter: Reporter): Executor {
  return {
    mayBlock: true,
    async submit(tasks: readonly WorkItem[]): Promise<void> {
      for (const task of tasks) if (!reporter.isStopped) reporter.answered(await handle(task));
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
    ({ writes, code }) => {
      // The run ends at the same task as on one thread.
      if (reporter.isStopped) return;
      for (const [channel, text] of writes) reporter[channel](text);
      reporter.answered(code);
    },
    (error) => {
      if (!reporter.isStopped) reporter.fail(error);
      reporter.stop();
    },
  );
  if (reporter.progress) setInterval(() => reporter.progress?.update(), 200).unref();
  return { mayBlock: false, submit: (tasks) => pool.submit(tasks), drain: () => pool.drain() };
}
