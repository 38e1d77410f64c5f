/** Hands the tasks of a run to this thread or to workers. A bad task or an unreadable file is reported, and the next is read. */
import { defaultMaxMemory } from "../../core/budget/memory.js";
import type { Reporter } from "../report/reporter.js";
import type { Handler, Job, Task } from "./job.js";

/** After the output has closed, how long a pipe gets to show that it holds nothing more. */
const GRACE_MS: number = 250;

export interface Executor {
  /** Whether reading may block this thread. */
  readonly mayBlock: boolean;
  submit(tasks: readonly Task[]): Promise<void>;
  drain(): Promise<void>;
}

export interface TaskReader {
  next(): Task[] | undefined;
  nextLater(): Promise<Task[] | undefined>;
  close(): void;
}

export function alone(handle: Handler, reporter: Reporter): Executor {
  return {
    mayBlock: true,
    async submit(tasks: readonly Task[]): Promise<void> {
      for (const task of tasks) if (!reporter.isStopped) reporter.answered(await handle(task));
    },
    drain: async () => undefined,
  };
}

export async function withWorkers(job: Job, jobs: number, reporter: Reporter): Promise<Executor> {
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

export class InputQueue {
  private tasks: number = 0;
  private isAllRead: boolean = false;
  private feeding: Promise<void> = Promise.resolve();

  constructor(
    private readonly open: (file: string) => TaskReader,
    private readonly executor: Executor,
    private readonly reporter: Reporter,
  ) {}

  /** Resolves when every task is answered or the run is stopped, even while input is awaited. */
  run(files: readonly string[]): Promise<void> {
    return new Promise((resolve, reject) => {
      this.reporter.onStop = resolve;
      this.feeding = this.feed(files);
      this.feeding.then(() => this.executor.drain()).then(resolve, reject);
    });
  }

  /** After a stop: whether some input has no answer, or may still come. */
  async leavesInput(): Promise<boolean> {
    const hasUnanswered = (): boolean => this.tasks > this.reporter.answers;
    if (!hasUnanswered()) await Promise.race([this.feeding, new Promise((resolve) => setTimeout(resolve, GRACE_MS))]);
    return hasUnanswered() || !this.isAllRead;
  }

  private async feed(files: readonly string[]): Promise<void> {
    for (const file of files) if (this.reporter.isStopped || !(await this.feedFile(file))) return;
    this.isAllRead = true;
  }

  /** False if a stop has kept it from the end of the file. */
  private async feedFile(file: string): Promise<boolean> {
    const { executor, reporter } = this;
    let reader: TaskReader | undefined;
    for (;;) {
      let tasks: Task[] | undefined;
      try {
        reader ??= this.open(file);
        tasks = executor.mayBlock && !reporter.isStopped ? reader.next() : await reader.nextLater();
      } catch (error) {
        await executor.drain();
        if (reporter.isStopped) return false;
        reporter.fail(error, file);
      }
      if (!tasks) break;
      this.tasks += tasks.length;
      if (!reporter.isStopped) await executor.submit(tasks);
      if (reporter.isStopped && this.tasks > reporter.answers) return false;
    }
    reader?.close();
    return true;
  }
}
