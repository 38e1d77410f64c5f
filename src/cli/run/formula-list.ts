/** A file of formulas as B: each automaton of A gets an answer for each formula, and the answer names it. */
import { log, phase, uncounted } from "../../core/budget/budget.js";
import { type Operand, operandSizeText } from "../../core/operand.js";
import { readRecord } from "../../formats/read.js";
import { locate } from "../../formats/source.js";
import { visible } from "../../formats/text.js";
import type { Answer, StreamCommand } from "../command.js";
import { placeText } from "../report/diagnostic.js";
import type { Handler, RecordItem } from "./job.js";
import type { Subject, TaskRunner } from "./task-runner.js";

/** The name goes into a comment at the end of the verdict's line, so that what follows the colon is still a word. */
function named(answer: Answer, name: string): Answer {
  if (typeof answer.output !== "string") return answer;
  const comment = `  /* ${visible(name).replaceAll("*/", "* /").replaceAll("/*", "/ *")} */`;
  return { ...answer, output: answer.output.replace("\n", () => `${comment}\n`) };
}

export function formulaHandler(command: StreamCommand, runner: TaskRunner): Handler<RecordItem> {
  /** The automaton that was read last, which serves for all formulas. Its warnings come with the first. */
  let last: { readonly record: RecordItem["record"]; readonly operand: Operand } | undefined;
  return async ({ record, index, formula }) => {
    if (!formula) throw new Error("a work item lacks its formula");
    const { file: fileB, line: lineB, text, start } = formula.record;
    const { file } = record;
    const subject: Subject = {
      place: placeText(locate(formula.record, start)),
      fields: { file, index, name: null, fileB, lineB, formula: text.trim() },
    };
    const readA = (): Operand => {
      if (last?.record !== record)
        last = {
          record,
          operand: uncounted(() => (formula.index === 0 ? runner.read(record) : readRecord(record, () => undefined))),
        };
      return last.operand;
    };
    const work = (): Answer => {
      log(`${subject.place}: formula ${formula.index}`);
      const operand = phase("read", readA, operandSizeText);
      subject.fields.name = operand.name ?? null;
      const answer = command.prepare(runner.flags, [
        { operand: runner.read(formula.record), file: fileB, index: formula.index },
      ]);
      if (answer instanceof Promise) throw new Error(`${command.name} cannot be prepared for each formula`);
      return named(answer({ operand, file, index }), `${fileB}:${lineB}: ${text.trim()}`);
    };
    return runner.answer(subject, work, { spentMs: formula.index === 0 ? record.spentMs : 0 });
  };
}
