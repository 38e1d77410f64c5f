/** Long texts, built under the budget. */
import { reserve, spend } from "../core/budget/budget.js";
import { LimitError } from "../core/errors.js";
import { MAX_TEXT_MEGABYTES } from "./limits.js";

const BLOCK_LENGTH: number = 1 << 16;
const UNWATCHED_LENGTH: number = 1 << 20;

function checkLength(length: number): void {
  if (length > MAX_TEXT_MEGABYTES * 2 ** 20)
    throw new LimitError(`the text of the result is longer than the limit of ${MAX_TEXT_MEGABYTES} MB`, "memory");
}

/** Call before making a string of this length in one step. */
export function reserveText(length: number, copies: number = 1): void {
  checkLength(length);
  if (length > UNWATCHED_LENGTH) reserve(copies * length, true);
}

/** Keeps flat blocks: one string grown line by line would cost several times its length in memory. */
export class TextBuilder {
  private readonly blocks: string[] = [];
  private block: string[] = [];
  private length: number = 0;
  private flushed: number = 0;

  constructor(private readonly separator: string) {}

  add(line: string): void {
    spend(4 + (line.length >> 4));
    this.block.push(line);
    this.length += line.length + this.separator.length;
    if (this.length - this.flushed > BLOCK_LENGTH) this.flush();
  }

  /** All lines, after those of `head`, with a line break at the end. */
  text(head: readonly string[] = []): string {
    for (const line of head) this.length += line.length + this.separator.length;
    this.flush();
    reserveText(this.length);
    const parts = [...head, ...this.blocks];
    parts.push(`${parts.pop() ?? ""}\n`);
    return parts.join(this.separator);
  }

  private flush(): void {
    checkLength(this.length);
    reserveText(this.length - this.flushed);
    if (this.block.length > 0) this.blocks.push(this.block.join(this.separator));
    [this.block, this.flushed] = [[], this.length];
  }
}
