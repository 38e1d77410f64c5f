/** Answers one item at a time. The main thread and the workers run the same code, and so give the same bytes. */
import { log, phase } from "../../core/budget/budget.js";
import { operandSizeText } from "../../core/operand.js";
import type { InputRecord } from "../../formats/record.js";
import { type Answer, type Answerer, EXIT, type Flags, type Input } from "../command.js";
import { COMMANDS } from "../commands/index.js";
import { operandOf } from "../io/module.js";
import { loadPalette } from "../report/diagnostic.js";
import { keptText } from "../report/keep.js";
import type { Channels, Outcome } from "../report/reporter.js";
import { ItemRunner } from "./item-runner.js";
import type { WorkItem } from "./items.js";
import { OperandCache } from "./operand-cache.js";

/** Plain data, so that it can be sent to a worker. */
export interface Job {
  readonly command: string;
  readonly flags: Flags;
  /** The operands after A, of one automaton each. Undefined if each item brings its own. */
  readonly others?: readonly InputRecord[];
  readonly colored: boolean;
  /** The time that another thread took to read `others`. Reading them counts against a thread's first automaton. */
  readonly spentMs: number;
}

export type Handler = (item: WorkItem) => Promise<Outcome>;

function readInputs({ operands, part, fields, place }: WorkItem, cache: OperandCache, runner: ItemRunner): Input[] {
  const [position, count] = part;
  log(`${place}: ${"nameB" in fields ? "pair" : "automaton"} ${fields.index}`);
  const inputs = operands.map((source, side): Input => {
    const operand = phase(
      "read",
      () => cache.get(source, side > 0, side === 0 && position + 1 < count),
      operandSizeText,
    );
    if (side === 0) fields.name = operand.name ?? null;
    else if ("nameB" in fields) fields.nameB = operand.name ?? null;
    if (side === 0 && position > 0) runner.remarks.markPrinted();
    return { operand, file: typeof source === "string" ? source : source.file, index: fields.index ?? 0 };
  });
  runner.remarks.print("warning", place);
  return inputs;
}

/** Throws if an option or one of `others` is wrong. */
export async function handlerFor(job: Job, channels: Channels): Promise<Handler> {
  const command = COMMANDS.find(({ name }) => name === job.command);
  if (!command || !("prepare" in command)) throw new Error(`there is no command ${job.command} for streams`);
  // Graphviz writes to the console when it is refused memory. That line would be out of order, and repeats our error.
  if (job.flags.svg) console.error = (): void => undefined;
  const runner = new ItemRunner(command, job.flags, await loadPalette(job.colored), channels, job.spentMs);
  const { flags } = runner;
  const cache = new OperandCache(flags, runner.remarks);
  const others = runner.share(() =>
    job.others?.map((record): Input => ({ operand: operandOf(record, flags, true), file: record.file, index: 0 })),
  );
  if (others?.length) runner.property = others[0].operand.name || others[0].file;
  let prepared: Answerer | undefined = others && (await runner.share(() => command.prepare(flags, others)));

  return async (item) => {
    if (others) prepared ??= await runner.limited(() => command.prepare(flags, others));
    let kept: string | undefined;
    const work = (): Answer => {
      const [a, ...own] = readInputs(item, cache, runner);
      const answerer = prepared ?? command.prepare(flags, own);
      if (answerer instanceof Promise) throw new Error(`${command.name} cannot be prepared for each item`);
      const answer = answerer(a);
      if (flags.keep && "holds" in answer) kept = keptText(flags.keep, a.operand, answer, item.part);
      return answer;
    };
    const [first] = item.operands;
    const spentMs = typeof first === "string" || item.part[0] > 0 ? 0 : first.spentMs;
    const outcome = runner.answer(item, work, { spentMs, release: cache.clear });
    // Work that was stopped halfway can leave what was prepared unusable, as it does Graphviz.
    if (outcome.code >= EXIT.limit) prepared = undefined;
    return flags.keep ? { ...outcome, kept, part: item.part } : outcome;
  };
}
