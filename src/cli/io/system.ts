/** Blocking reads and writes on descriptors. They give back-pressure, and leave nothing buffered at exit. */
import { fstatSync, readSync, statSync, writeSync } from "node:fs";
import type { WriteStream } from "node:tty";
import { builtin } from "../../core/budget/host.js";
import { UsageError } from "../command.js";

export const STDIN: number = 0;
export const STDOUT: number = 1;
export const STDERR: number = 2;

const RETRY_MS: number = 2;
const SLICE_LENGTH: number = 1 << 16;

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Node's messages read `ENOENT: no such file or directory, open 'x'`. */
export function fileError(action: "read" | "write", file: string, error: unknown): UsageError {
  const { message } = error as Error;
  return new UsageError(`cannot ${action} ${file}: ${/^\w+: ([^,]+),/.exec(message)?.[1] ?? message}`);
}

/** Another process may have made a shared descriptor non-blocking. */
function retrying(operation: () => number): number {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EINTR") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** The number of bytes read, which is 0 only at the end. */
export function readSome(descriptor: number, buffer: Uint8Array, position: number | null = null): number {
  return retrying(() => readSync(descriptor, buffer, 0, buffer.length, position));
}

/** At the descriptor's own offset, unless a position is given. */
function writeBytes(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let at = 0; at < bytes.length; )
    at += retrying(() =>
      writeSync(descriptor, bytes, at, bytes.length - at, position === undefined ? null : position + at),
    );
}

/** A long text is encoded in slices, so that it is never in memory twice. */
export function writeText(descriptor: number, text: string, show: (slice: string) => string = String): void {
  const terminal = terminalOf(descriptor);
  for (let at = 0; at < text.length; ) {
    const last = at + SLICE_LENGTH - 1;
    const end = last + ((text.codePointAt(last) ?? 0) > 0xffff ? 2 : 1);
    const slice = show(text.slice(at, end));
    if (terminal?.errored) throw terminal.errored;
    if (terminal) terminal.write(slice);
    else writeBytes(descriptor, Buffer.from(slice));
    at = end;
  }
}

/** Copies the bytes of a file from `start` up to `end`. With `inPlace`, they go to the same positions. */
export function copyBytes(from: number, to: number, start: number, end: number, inPlace: boolean): void {
  const chunk = Buffer.allocUnsafe(SLICE_LENGTH);
  for (let at = start; at < end; ) {
    const count = readSome(from, chunk.subarray(0, Math.min(chunk.length, end - at)), at);
    if (count === 0) throw new Error("a temporary file was cut short");
    writeBytes(to, chunk.subarray(0, count), inPlace ? at : undefined);
    at += count;
  }
}

/** `node:tty` takes milliseconds to load, which files, pipes and the null device need not pay. */
export function isTerminal(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  if (!stats.isCharacterDevice()) return false;
  const isNull = process.platform !== "win32" && stats.rdev === statSync("/dev/null", { throwIfNoEntry: false })?.rdev;
  return !isNull && tty().isatty(descriptor);
}

function tty(): typeof import("node:tty") {
  return builtin("node:tty");
}

/** By descriptor, with undefined for one that is no terminal. */
const terminals: Map<number, WriteStream | undefined> = new Map();

/** A Windows console would garble raw UTF-8, which Node's stream converts for it. */
function terminalOf(descriptor: number): WriteStream | undefined {
  if (!terminals.has(descriptor)) {
    const open = (): WriteStream =>
      descriptor === STDOUT
        ? process.stdout
        : descriptor === STDERR
          ? process.stderr
          : new (tty().WriteStream)(descriptor);
    terminals.set(descriptor, isTerminal(descriptor) ? open().on("error", () => undefined) : undefined);
  }
  return terminals.get(descriptor);
}

/** Resolves when the terminals have taken all that was written to them. */
export async function flushTerminals(): Promise<void> {
  for (const stream of terminals.values())
    if (stream?.writableLength) await new Promise((done) => stream.write("", done));
}
