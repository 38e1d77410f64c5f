/** Reads a file as a stream of items, each as soon as its bytes have arrived. */
import { closeSync, fstatSync, openSync } from "node:fs";
import type { Readable } from "node:stream";
import { fileError, isTerminal, readSome, STDIN } from "./system.js";

const CHUNK_BYTES: number = 1 << 16;

/** Cuts bytes into items. The bytes are only lent to it. */
export interface Splitter<Item> {
  push(bytes: Uint8Array): Item[];
  end(): Item[];
}

/** A stream for a descriptor that can keep its reader waiting. `fs.read` would not let the process exit meanwhile. */
async function streamOf(descriptor: number): Promise<Readable | undefined> {
  if (await isTerminal(descriptor)) return new (await import("node:tty")).ReadStream(descriptor);
  const kind = fstatSync(descriptor);
  if (!kind.isFIFO() && !kind.isSocket()) return undefined;
  return new (await import("node:net")).Socket({ fd: descriptor, readable: true, writable: false });
}

export class StreamReader<Item> {
  private readonly descriptor: number;
  private readonly chunk: Buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  private isAtEnd: boolean = false;
  private stream: Readable | undefined;
  private arrivals: AsyncIterator<Buffer> | undefined;

  constructor(
    private readonly file: string,
    private readonly splitter: Splitter<Item>,
  ) {
    this.descriptor = file === "-" ? STDIN : this.reading(() => openSync(file, "r"));
  }

  /** The items that the next chunk completes, which may be none; undefined after the last. */
  next(): Item[] | undefined {
    if (this.isAtEnd) return undefined;
    const count = this.reading(() => readSome(this.descriptor, this.chunk));
    return this.take(count === 0 ? undefined : this.chunk.subarray(0, count));
  }

  /** The same without blocking the thread. Once this is called, `next` must not be. */
  async nextLater(): Promise<Item[] | undefined> {
    if (this.isAtEnd) return undefined;
    this.stream ??= await streamOf(this.descriptor);
    if (!this.stream) return this.next();
    this.arrivals ??= this.stream[Symbol.asyncIterator]();
    const { value } = await this.arrivals.next().catch((error) => {
      throw fileError("read", this.file, error);
    });
    return this.take(value);
  }

  close(): void {
    if (this.stream) this.stream.destroy();
    else if (this.descriptor !== STDIN) closeSync(this.descriptor);
  }

  private take(bytes: Uint8Array | undefined): Item[] {
    this.isAtEnd = !bytes;
    return bytes ? this.splitter.push(bytes) : this.splitter.end();
  }

  private reading<T>(operation: () => T): T {
    try {
      return operation();
    } catch (error) {
      throw fileError("read", this.file, error);
    }
  }
}
