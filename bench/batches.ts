/**
 * The sizes of many complements. A process for each input would spend an hour on starting, so one process gets a batch.
 * The limit is on its processor time, which other load on the machine hardly changes. A result that a batch gives within
 * the limit would have come within it alone, and an input fails only when it runs alone.
 */
import { readFileSync } from "node:fs";
import { type CommandLine, measure, type Run, scratch, scratchFile } from "./measure.js";

const BATCH: number = 1000;
/** Only a process that waits for something can reach this. */
const WALL_SECONDS: number = 3600;

export interface Size {
  /** Undefined without an answer. */
  readonly states: number | undefined;
  /** What the tool said then. */
  readonly errors?: string;
}

/** Runs in the scratch folder, since Ranker leaves files where it runs. */
export function withinProcessorTime(command: CommandLine, seconds: number): Promise<Run> {
  return measure(
    ["sh", "-c", `cd "$0"; ulimit -c 0; ulimit -t ${Math.ceil(seconds)}; exec "$@"`, scratch, ...command],
    WALL_SECONDS,
  );
}

/** The sizes of the whole automata in a text. An automaton without states counts as one with a dead state. */
export function statesIn(output: string): number[] {
  const whole = output.slice(0, output.lastIndexOf("--END--") + 1);
  return [...whole.matchAll(/^States: (\d+)/gm)].map(([, states]) => Math.max(1, Number(states)));
}

export function streamOf(files: readonly string[]): string {
  return scratchFile("stream.hoa", files.map((file) => readFileSync(file, "utf8")).join("\n"));
}

export async function sizesOf(command: CommandLine, files: readonly string[], seconds: number): Promise<Size[]> {
  const sizes: Size[] = [];
  for (let count = BATCH; sizes.length < files.length; ) {
    const batch = files.slice(sizes.length, sizes.length + count);
    const { output, errors } = await withinProcessorTime([...command, streamOf(batch)], seconds);
    // omegac goes on after an error, which leaves a gap among the results.
    const results = / error: /.test(errors) ? [] : statesIn(output);
    sizes.push(...results.map((states) => ({ states })));
    if (results.length === 0 && batch.length === 1) sizes.push({ states: undefined, errors });
    if (results.length === batch.length) count = Math.min(BATCH, 8 * count);
    else count = results.length === 0 ? 1 : BATCH;
  }
  return sizes;
}
