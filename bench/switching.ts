/** Answers a question with each strategy and each reduction switched off in turn, in this process. */
import { altered } from "../src/core/automata/automaton.js";
import { tryWithin, withBudget, workDone } from "../src/core/budget/budget.js";
import { withSwitches } from "../src/core/budget/switches.js";
import { LimitError } from "../src/core/errors.js";
import { isAutomaton, type Operand } from "../src/core/operand.js";
import { readOne } from "../src/formats/read.js";
import { complement, convert } from "../src/operations/constructions.js";
import { inclusion } from "../src/operations/verdicts.js";
import type { Row } from "./section.js";

/** An input that needs more counted work has no answer. Unlike a time-out, that is the same on every machine. */
const MAX_WORK: number = 30_000_000;

type Answer = Pick<Row, "states" | "included">;

const QUESTIONS = {
  complement: ([a]) => ({ states: complement(a, {}).automaton.stateCount }),
  "complement --to buchi": ([a]) => ({ states: complement(a, { to: "buchi" }).automaton.stateCount }),
  "convert --reduce fast": ([a]) => ({ states: convert(a, { reduce: "fast" }).automaton.stateCount }),
  translation: ([a]) => ({ states: convert(a, {}).automaton.stateCount }),
  inclusion: ([a, b]) => ({ included: inclusion(a, b, {}).holds }),
} as const satisfies Record<string, (operands: readonly Operand[]) => Answer>;

export interface Trial {
  readonly question: keyof typeof QUESTIONS;
  readonly input: string;
  /** One for each operand. */
  readonly texts: readonly (string | Uint8Array)[];
}

/** Its `suite` is the question, and its `mode` is the name that was switched off, if any. */
export interface SwitchRow extends Row {
  readonly work?: number;
}

function attempt(ask: () => Answer, timeout: number): Answer & Pick<SwitchRow, "solved" | "seconds" | "work"> {
  const start = performance.now();
  let found: [Answer, number] | undefined;
  try {
    found = withBudget({ timeout }, () => tryWithin(MAX_WORK, (): [Answer, number] => [ask(), workDone()]));
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return { ...found?.[0], solved: found !== undefined, seconds: (performance.now() - start) / 1000, work: found?.[1] };
}

/** One row with everything on, and if that has an answer, one for each name that it asked for. */
export function* switchedOff({ question, input, texts }: Trial, timeout: number): Generator<SwitchRow> {
  const operands = texts.map((text) => readOne(text, question === "translation" ? "formula.ltl" : undefined));
  // Inclusion remembers the reduced form of an automaton, so each run gets copies.
  const ask = (): Answer => QUESTIONS[question](operands.map((one) => (isAutomaton(one) ? altered(one, {}) : one)));
  const asked = new Set<string>();
  const run = (mode?: string): SwitchRow => {
    const choice = (name: string): boolean => (mode === undefined ? asked.add(name).has(name) : name !== mode);
    return { tool: "omegac", suite: question, input, mode, ...withSwitches(choice, () => attempt(ask, timeout)) };
  };
  const whole = run();
  yield whole;
  if (whole.solved) for (const name of asked) yield run(name);
}
