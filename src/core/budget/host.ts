/**
 * What omegac asks of Node: the time, the state of memory, and a channel for warnings. The build for browsers has `host-browser.ts` in its
 * place. Node's modules load on first use, which short runs never reach.
 */
import { createRequire } from "node:module";

export interface Usage {
  /** Bytes of objects, dead ones included. */
  readonly heap: number;
  /** Bytes that the heap has taken from the system. */
  readonly heapHeld: number;
  /** Bytes that the old generation may take. V8 aborts past that. */
  readonly oldLimit: number;
  /** Bytes of array buffers. */
  readonly external: number;
}

export interface Host {
  /** A monotonic clock. */
  milliseconds(): number;
  /** Bytes that the machine or its container offers. */
  offeredMemory(): number;
  /** That of this thread, if it can be known. */
  usage(): Usage | undefined;
  /** Tells the programmer of a mistake, through the host's channel for that. */
  emitWarning(message: string): void;
}

export const builtin: NodeJS.Require = createRequire(process.execPath);

const MEGABYTE: number = 2 ** 20;

let offered: number | undefined;
let oldLimit: number | undefined;

/**
 * V8 tells only the sum for both generations. The young one has at most 48 MB up to V8 12, and 192 MB from V8 13 on, which
 * is little against a default limit. An option may set a small one, and then says what it is.
 */
function oldGenerationLimit(heapLimit: number): number {
  if (oldLimit !== undefined) return oldLimit;
  const options = [process.env.NODE_OPTIONS ?? "", ...process.execArgv].join(" ");
  const given = Number([...options.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]) * MEGABYTE;
  const young = (Number.parseInt(process.versions.v8, 10) < 13 ? 48 : 192) * MEGABYTE;
  oldLimit = given > 0 && given < heapLimit ? given : Math.max(heapLimit - young, heapLimit / 4);
  return oldLimit;
}

export const host: Host = {
  // Unlike `performance.now`, this loads no module.
  milliseconds: () => process.uptime() * 1000,
  emitWarning: (message) => process.emitWarning(message, "OmegacWarning"),
  offeredMemory(): number {
    const os: typeof import("node:os") = builtin("node:os");
    offered ??= Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
    return offered;
  },
  usage(): Usage {
    const v8: typeof import("node:v8") = builtin("node:v8");
    const heap = v8.getHeapStatistics();
    return {
      heap: heap.used_heap_size,
      heapHeld: heap.total_physical_size,
      oldLimit: oldGenerationLimit(heap.heap_size_limit),
      external: heap.external_memory,
    };
  },
};
