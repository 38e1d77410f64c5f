/** Runs the common commands on the examples without printing, so that V8 has compiled them when its cache is taken. */

import { join } from "node:path";
import { type Tuning, tuning } from "../../core/budget/tuning.js";
import { EXIT } from "../command.js";
import type { Output } from "../io/output.js";
import { parse } from "../parse.js";
import { run } from "../run/run.js";
import { withoutCompilers } from "./compiler.js";

const NOWHERE: Output = { isTerminal: false, write: () => undefined, commit: () => undefined };

/**
 * A function that has not run here is compiled in every run that calls it. One that has is loaded from the cache at
 * every start, which takes a tenth as long.
 */
const LINES: readonly string[] = [
  "inclusion system.hoa specification.hoa",
  "inclusion faulty-system.hoa specification.hoa",
  "inclusion specification.hoa system.hoa",
  "inclusion semaphore.hoa lock.hoa",
  "emptiness system.hoa",
  "complement strong-fairness.hoa parity.hoa specification.hoa faulty-system.hoa",
  "determinize faulty-system.hoa",
];

/**
 * The examples are small, so they run a second time with low thresholds, which send them down the code paths of large
 * inputs.
 */
const IMPATIENT: Partial<Tuning> = { briefSearchBaseWork: 1, briefSearchWorkPerEdge: 1, firstTurnWork: 100 };

async function runLines(): Promise<void> {
  const pathOf = (word: string): string => (word.includes(".") ? join(import.meta.dirname, "../examples", word) : word);
  for (const line of LINES) {
    const { command, operands, flags } = parse(line.split(" ").map(pathOf), NOWHERE.write);
    const code = await run(command, operands, { ...flags, quiet: true }, NOWHERE, NOWHERE.write);
    if (code > EXIT.no) throw new Error(`omegac ${line} exits with ${code}`);
  }
}

/** Throws if one of them fails. */
export function warmUp(): Promise<void> {
  return withoutCompilers(async () => {
    await runLines();
    const usual = { ...tuning };
    Object.assign(tuning, IMPATIENT);
    await runLines().finally(() => Object.assign(tuning, usual));
  });
}
