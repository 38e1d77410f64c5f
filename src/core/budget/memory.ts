/** Judges whether this thread has memory left. It changes no setting of the process that it runs in. */
import { host, type Usage } from "./host.js";

const MEGABYTE: number = 2 ** 20;

/** V8 aborts somewhat before its heap limit, and one array can grow by half between two checks of memory. */
const USABLE_HEAP_SHARE: number = 0.6;
/** So much of the young generation, which V8 holds whatever is in use, does not count against the cap. */
const NURSERY_BYTES: number = 48 * MEGABYTE;
/** What `collectGarbage` takes for a heap of small objects that are all alive. */
const COLLECTION_MS_PER_MEGABYTE: number = 5;
/** How far past its deadline a collection may carry the work. */
const OVERTIME_MS: number = 1000;

export type Shortage = "cap" | "heap";

/** Each thread's share of half of what the machine or its container offers, in megabytes, and at most 4096. */
export function defaultMaxMemory(threads: number = 1): number {
  return Math.min(4096, Math.floor(host.offeredMemory() / 2 / threads / MEGABYTE));
}

/** V8 collects all that it can before it refuses a buffer, and no address space has room for this one. */
export function collectGarbage(): void {
  try {
    new ArrayBuffer(2 ** 52);
  } catch {}
}

function shortageOf(usage: Usage, cap: number, wanted: number, onHeap: boolean, share: number): Shortage | undefined {
  const { heap, heapHeld, oldLimit, external } = usage;
  if (Math.max(heap, heapHeld - NURSERY_BYTES) + external + wanted > share * cap) return "cap";
  return heap + (onHeap ? wanted : 0) > share * USABLE_HEAP_SHARE * oldLimit ? "heap" : undefined;
}

export interface Demand {
  readonly capMegabytes: number;
  /** Bytes that are about to be allocated. */
  readonly wanted: number;
  readonly onHeap: boolean;
  readonly millisecondsLeft: number;
  /** Lets go of what is only kept in case it is needed again. */
  readonly release?: () => void;
}

/** What keeps the demand from being met, once garbage is discounted: the cap, V8's heap, or nothing. */
export function memoryShortage({
  capMegabytes,
  wanted,
  onHeap,
  millisecondsLeft,
  release,
}: Demand): Shortage | undefined {
  const cap = capMegabytes * MEGABYTE;
  const before = host.usage();
  const shortage = before && shortageOf(before, cap, wanted, onHeap, 1);
  if (!shortage) return undefined;
  // A collection cannot be interrupted, so one that would outlast the time limit is not begun.
  if ((before.heap / MEGABYTE) * COLLECTION_MS_PER_MEGABYTE > millisecondsLeft + OVERTIME_MS) return shortage;
  release?.();
  collectGarbage();
  // Without this margin, work just below the cap would spend its time collecting.
  return shortageOf(host.usage() ?? before, cap, wanted, onHeap, 0.9);
}
