/** Blocking reads and writes on descriptors. They give back-pressure, and leave nothing buffered at exit. */
import { fstatSync, readSync, writeSync } from "node:fs";
import { UsageError } from "./command.js";

export const STDIN: number = 0;
export const STDOUT: number = 1;
export const STDERR: number = 2;

export const RETRY_MS: number = 2;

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

export function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length; ) at += retrying(() => writeSync(descriptor, bytes, at));
}

/** `node:tty` takes milliseconds to load, which files and pipes need not pay. */
export async function isTerminal(descriptor: number): Promise<boolean> {
  return fstatSync(descriptor).isCharacterDevice() && (await import("node:tty")).isatty(descriptor);
}
