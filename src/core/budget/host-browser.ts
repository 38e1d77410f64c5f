/** Takes the place of `host.ts` outside Node. A browser tells the time, and nothing reliable about memory. */
import type { Host } from "./host.js";

export const host: Host = {
  milliseconds: () => performance.now(),
  offeredMemory: () => Infinity,
  usage: () => undefined,
  emitWarning: () => undefined,
};
