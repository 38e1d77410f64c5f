/**
 * The progress line. It is redrawn from the budget's callback, since timers do not fire during synchronous work. For
 * the same reason no signal handler could run, so there is none, and the cursor is never hidden: Ctrl-C ends the
 * process at once and leaves the terminal as it was.
 */
import type { SingleBar } from "cli-progress";
import { milliseconds } from "../../core/budget/budget.js";
import type { Progress } from "../../core/budget/limits.js";

const DELAY_MS: number = 1000;
const REDRAW_MS: number = 100;

export class ProgressLine {
  private done: number = 0;
  private isShown: boolean = false;
  private nextDraw: number = milliseconds() + DELAY_MS;
  private last: { readonly states: number; readonly at: number } = { states: 0, at: 0 };

  private constructor(
    private readonly bar: SingleBar,
    private readonly subjects: string,
  ) {}

  /** @param subjects what the answers are about, in the plural */
  static async open(subjects: string): Promise<ProgressLine> {
    const { SingleBar } = (await import("cli-progress")).default;
    const format = (_: unknown, __: unknown, { text }: { text: string }): string => text;
    return new ProgressLine(
      new SingleBar({ format, stream: process.stderr, clearOnComplete: true, linewrap: true, gracefulExit: false }),
      subjects,
    );
  }

  answerDone(): void {
    this.done++;
    this.update();
  }

  update(progress?: Progress): void {
    const now = milliseconds();
    if (now < this.nextDraw) return;
    this.nextDraw = now + REDRAW_MS;
    const parts = [`${(now / 1000).toFixed(1)} s`, ...(this.done > 0 ? [`${this.done} ${this.subjects} done`] : [])];
    if (progress) parts.push(this.describe(progress, now));
    const payload = { text: parts.filter(Boolean).join(" | ") };
    if (this.isShown) this.bar.update(0, payload);
    else this.bar.start(1, 0, payload);
    this.isShown = true;
    this.bar.render();
  }

  /** Call before anything else is written to the terminal. */
  clear(): void {
    if (this.isShown) this.bar.stop();
    this.isShown = false;
  }

  private describe({ phase, states, frontier }: Progress, now: number): string {
    const rate = Math.round((1000 * Math.max(0, states - this.last.states)) / (now - this.last.at));
    this.last = { states, at: now };
    return states === 0 ? phase : `${phase || "explore"}: ${states} states, frontier ${frontier}, ${rate}/s`;
  }
}
