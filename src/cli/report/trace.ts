/** A trace, laid out as TLC prints one. */
import { spend } from "../../core/budget/budget.js";
import { visible } from "../../formats/text.js";
import type { RunTrace, RunTraceState } from "../../operations/traces.js";

/** A repetition is folded if it has this many states after its first round, and a round has at most this many. */
const MIN_FOLDED: number = 5;
const MAX_PERIOD: number = 32;

export interface TraceStyle {
  /** Whether a long repetition takes one line. */
  readonly folds?: boolean;
  /** The number of a state that the text speaks of, and that is not folded away. */
  readonly mentioned?: number;
}

/** States that only repeat the `period` states before them. */
interface Repetition {
  readonly length: number;
  readonly period: number;
}

/** What stands after the number of a state: the automaton's state, or else the step that leads here. */
function title({ state, actions }: Pick<RunTraceState, "state" | "actions">, isFirst: boolean = false): string {
  if (state === null) return "";
  if (state) return `: <${state.name ?? `#${state.state}`}>`;
  return `: ${isFirst ? "<Initial predicate>" : actions.length === 0 ? "Stuttering" : `<${actions.join(" and ")}>`}`;
}

/** Equal numbers for the states with equal values, and another for each state that has to be shown. */
function valueNumbers({ states, loop }: RunTrace, mentioned: number | undefined): number[] {
  const numbers = new Map<string, number>();
  return states.map(({ variables }, i) => {
    const text = JSON.stringify(variables);
    spend(1 + (text.length >> 4));
    if (!numbers.has(text)) numbers.set(text, i);
    return i + 1 === mentioned || i + 1 === loop?.to ? -1 - i : (numbers.get(text) as number);
  });
}

function repetitionAt(values: readonly number[], shown: ReadonlySet<number>, start: number): Repetition | undefined {
  let best: Repetition = { length: MIN_FOLDED - 1, period: 0 };
  // The round that is repeated has to be on the page.
  for (let period = 1; period <= MAX_PERIOD && shown.has(start - period); period++) {
    let end = start;
    while (end < values.length && values[end] === values[end - period]) end++;
    spend(1 + end - start);
    if (end - start > Math.max(best.length, period - 1)) best = { length: end - start, period };
  }
  return best.period > 0 ? best : undefined;
}

function foldedLine({ states }: RunTrace, start: number, { length, period }: Repetition): string {
  const round = period === 1 ? `state ${start}` : `states ${start - period + 1} to ${start}, in turn`;
  const last = title(states[start + length - 1]).slice(2);
  return `States ${start + 1} to ${start + length} repeat the values of ${round}${last && `; the last is ${last}`}`;
}

function stateLines(state: RunTraceState, i: number): string[] {
  const { variables, changed } = state;
  return [
    `State ${i + 1}${title(state, i === 0)}`,
    ...Object.entries(variables).map(
      ([name, value]) => `/\\ ${name} = ${value}${changed.includes(name) ? "  \\* changed" : ""}`,
    ),
  ];
}

/** A blank line stands before each state. A trace without `loop` is finite. */
export function traceText(trace: RunTrace, { folds, mentioned }: TraceStyle = {}): string {
  const { states, loop } = trace;
  const values = folds ? valueNumbers(trace, mentioned) : [];
  const shown = new Set<number>();
  const blocks: string[][] = [];
  for (let i = 0; i < states.length; ) {
    const repetition = folds ? repetitionAt(values, shown, i) : undefined;
    blocks.push(repetition ? [foldedLine(trace, i, repetition)] : stateLines(states[i], i));
    if (!repetition) shown.add(i);
    i += repetition?.length ?? 1;
  }
  if (loop) blocks.push([`Back to state ${loop.to}${title({ ...states[loop.to - 1], actions: loop.actions })}`]);
  if (loop === null) blocks.push([`State ${states.length + 1}: Stuttering`]);
  return blocks.map((lines) => `\n${lines.map(visible).join("\n")}\n`).join("");
}
