/** Reads a file as a stream of items, each as soon as its bytes have arrived. */
import { closeSync, fstatSync, openSync } from "node:fs";
import type { Readable } from "node:stream";
import type { Splitter } from "../../formats/record.js";
import { Unpacker } from "../../formats/unpack.js";
import { codeOf, fileError, isTerminal, readSome, STDIN } from "./system.js";

const CHUNK_BYTES: number = 1 << 16;

/** A stream for a descriptor that can keep its reader waiting. `fs.read` would not let the process exit meanwhile. */
async function streamOf(descriptor: number): Promise<Readable | undefined> {
  if (isTerminal(descriptor)) return new (await import("node:tty")).ReadStream(descriptor);
  const kind = fstatSync(descriptor);
  if (!kind.isFIFO() && !kind.isSocket()) return undefined;
  return new (await import("node:net")).Socket({ fd: descriptor, readable: true, writable: false });
}

/** A socket has no name to be opened by, so `/dev/stdin` and `/dev/fd/N` then stand for the descriptor itself. */
function openInput(file: string): number {
  if (file === "-") return STDIN;
  try {
    return openSync(file, "r");
  } catch (error) {
    const named = /^\/(?:dev\/stdin|(?:dev|proc\/self)\/fd\/(\d+))$/.exec(file);
    if (!named || codeOf(error) !== "ENXIO") throw error;
    return Number(named[1] ?? STDIN);
  }
}

export type Frame<Item> = (step: () => Item[] | undefined) => Item[] | undefined;

export class StreamReader<Item> {
  private readonly descriptor: number;
  private readonly chunk: Buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  private readonly unpacker: Unpacker;
  /** The chunks that the bytes read last have yet to give. */
  private unpacked: Iterator<Uint8Array, void> | undefined;
  private isAllRead: boolean = false;
  private isAtEnd: boolean = false;
  private stream: Readable | undefined;
  private arrivals: AsyncIterator<Buffer> | undefined;

  /** @param limited runs each step of unpacking and splitting, if the caller is under no budget */
  constructor(
    private readonly file: string,
    private readonly splitter: Splitter<Item>,
    private readonly limited: Frame<Item> = (step) => step(),
  ) {
    this.descriptor = this.reading(() => openInput(file));
    this.unpacker = new Unpacker(file);
  }

  /** The items that the next chunk completes, which may be none; undefined after the last. */
  next(): Item[] | undefined {
    if (this.isAtEnd) return undefined;
    const items = this.splitUnpacked();
    if (items) return items;
    const count = this.reading(() => readSome(this.descriptor, this.chunk));
    return this.take(count === 0 ? undefined : this.chunk.subarray(0, count));
  }

  /** The same without blocking the thread. Once this is called, `next` must not be. */
  async nextLater(): Promise<Item[] | undefined> {
    if (this.isAtEnd) return undefined;
    const items = this.splitUnpacked();
    if (items) return items;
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
    this.isAllRead = !bytes;
    this.unpacked = bytes ? this.unpacker.push(bytes) : this.unpacker.end();
    return this.splitUnpacked() ?? [];
  }

  /** Undefined if more has to be read first. */
  private splitUnpacked(): Item[] | undefined {
    return this.limited(() => {
      const chunk = this.unpacked?.next().value;
      if (chunk) return this.splitter.push(chunk);
      this.isAtEnd = this.isAllRead;
      return this.isAtEnd ? this.splitter.end() : undefined;
    });
  }

  private reading<T>(operation: () => T): T {
    try {
      return operation();
    } catch (error) {
      throw fileError("read", this.file, error);
    }
  }
}
