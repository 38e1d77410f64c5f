/**
 * Node 20 has one optimizing compiler, and with its defaults that needs seconds to catch up with the engines. With less
 * inlining it finishes sooner, which gains more than the slower code loses. It also starts later in a run that may still
 * be short, which would only wait for it at the exit. Only the executable may decide this for its process, and it waits
 * for a long input or a long run, since loading `node:v8` would slow the shortest.
 */
import { builtin } from "../../core/budget/host.js";

/** Other versions have other compilers, and complain about flags they do not know. */
const V8_VERSION: string = "11.";
const FLAGS: readonly string[] = ["--max-inlined-bytecode-size-cumulative=100", "--no-turbo-loop-peeling"];

/** The bytecode that a function runs before V8 considers optimizing it again; the second is V8's default. */
const INTERRUPT_BUDGETS = { short: 250_000, long: 67_584 } as const;

let tunedFor: keyof typeof INTERRUPT_BUDGETS | undefined;

export function tuneCompiler(run: keyof typeof INTERRUPT_BUDGETS): void {
  if (tunedFor === run || tunedFor === "long" || !process.versions.v8.startsWith(V8_VERSION)) return;
  tunedFor = run;
  const v8: typeof import("node:v8") = builtin("node:v8");
  for (const flag of [...FLAGS, `--interrupt-budget=${INTERRUPT_BUDGETS[run]}`]) v8.setFlagsFromString(flag);
}

/**
 * For the work that precedes a code cache. V8 refuses a cache that was taken under other flags than it starts with, so
 * the compiler is not tuned. And a cache remembers which functions had baseline code, to compile them at their first
 * call in every later run, which costs a short run more than it saves.
 */
export async function withoutCompilers(work: () => Promise<void>): Promise<void> {
  const v8: typeof import("node:v8") = builtin("node:v8");
  tunedFor = "long";
  v8.setFlagsFromString("--sparkplug-filter=~");
  try {
    await work();
  } finally {
    v8.setFlagsFromString("--sparkplug-filter=*");
    tunedFor = undefined;
  }
}
