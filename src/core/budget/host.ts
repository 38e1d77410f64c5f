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
  readonly heapLimit: number;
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

let offered: number | undefined;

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
      heapLimit: heap.heap_size_limit,
      external: heap.external_memory,
    };
  },
};
