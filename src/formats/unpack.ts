/** Unpacks an input that is gzipped, and passes any other on. Sizes are limited after this step. */
import { checkTime } from "../core/budget/budget.js";
import { Gunzip } from "./gunzip.js";

const GZIP_MAGIC: readonly number[] = [0x1f, 0x8b];

export class Unpacker {
  private gunzip: Gunzip | undefined;
  /** The bytes so far, until there are enough to tell. */
  private head: Uint8Array | undefined = new Uint8Array(0);

  /** @param file what errors call the input */
  constructor(private readonly file: string) {}

  /** The chunks that these bytes stand for. They are made as they are drawn, so a small file cannot fill the memory. */
  *push(bytes: Uint8Array): Generator<Uint8Array, void> {
    const { head } = this;
    if (head) {
      const first = [...head, ...bytes.subarray(0, GZIP_MAGIC.length)];
      this.head = first.length < GZIP_MAGIC.length ? Uint8Array.from(first) : undefined;
      if (this.head) return;
      if (GZIP_MAGIC.every((byte, i) => first[i] === byte)) this.gunzip = new Gunzip(this.file);
      if (head.length > 0) yield* this.push(head);
    }
    checkTime();
    // A few bytes can stand for millions of blank lines, on which no reader counts any work.
    for (const chunk of this.gunzip?.push(bytes) ?? [bytes]) {
      checkTime();
      yield chunk;
    }
  }

  *end(): Generator<Uint8Array, void> {
    this.gunzip?.end();
    if (this.head?.length) yield this.head;
  }
}
