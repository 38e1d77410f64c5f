/** Reads the items of a run and submits them. An unreadable file is reported, and the next one is read. */
import type { Reader } from "../io/input.js";
import type { Reporter } from "../report/reporter.js";
import type { Executor } from "./executor.js";
import type { WorkItem } from "./items.js";

/** After the output has closed, how long a pipe gets to show that it holds nothing more. */
const GRACE_MS: number = 250;

export class InputQueue {
  private items: number = 0;
  private isAllRead: boolean = false;
  private feeding: Promise<void> = Promise.resolve();

  constructor(
    private readonly open: (file: string) => Reader<WorkItem>,
    private readonly executor: Executor,
    private readonly reporter: Reporter,
  ) {}

  /** Resolves when every item is answered or the run is stopped, even while input is awaited. */
  run(files: readonly string[]): Promise<void> {
    return new Promise((resolve, reject) => {
      this.reporter.onStop = resolve;
      this.feeding = this.feed(files);
      this.feeding.then(() => this.executor.drain()).then(resolve, reject);
    });
  }

  /** After a stop: whether some input has no answer, or may still come. */
  async leavesInput(): Promise<boolean> {
    const hasUnanswered = (): boolean => this.items > this.reporter.answers;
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
    let reader: Reader<WorkItem> | undefined;
    for (;;) {
      let items: WorkItem[] | undefined;
      try {
        reader ??= this.open(file);
        items = executor.mayBlock && !reporter.isStopped ? reader.next() : await reader.nextLater();
      } catch (error) {
        await executor.drain();
        if (reporter.isStopped) return false;
        reporter.fail(error, file);
      }
      if (!items) break;
      this.items += items.length;
      if (!reporter.isStopped) await executor.submit(items);
      if (reporter.isStopped && this.items > reporter.answers) return false;
    }
    reader?.close();
    return true;
  }
}
