/** `--pairs`: each line of a list names two files of one automaton, and gets one answer. */
import { existsSync } from "node:fs";
import { log, phase } from "../../core/budget/budget.js";
import { ParseError } from "../../core/errors.js";
import { operandSizeText } from "../../core/operand.js";
import { decodeText, decoding } from "../../formats/decode.js";
import { LineSplitter } from "../../formats/lines.js";
import type { Splitter } from "../../formats/record.js";
import { locate, type Source } from "../../formats/source.js";
import type { Answer, StreamCommand } from "../command.js";
import { placeText } from "../report/diagnostic.js";
import { AutomatonCache } from "./automaton-cache.js";
import type { Subject, TaskRunner } from "./task-runner.js";

export interface PairItem {
  readonly line: Source;
  /** Its position among the pairs, from 0. */
  readonly index: number;
}

/**
 * Skips blank lines. A list without any pair is an error, so that a failure of the program that writes the list cannot
 * end in exit code 0.
 */
export function pairSplitter(file: string): Splitter<PairItem> {
  const lines = decoding(new LineSplitter({ file, decode: decodeText }));
  let [line, index] = [0, 0];
  const tasksOf = (texts: readonly string[]): PairItem[] =>
    texts
      .map((text) => ({ file, text, line: ++line, column: 1 }))
      .filter(({ text }) => text.trim() !== "")
      .map((source) => ({ line: source, index: index++ }));
  return {
    push: (bytes) => tasksOf(lines.push(bytes)),
    end(): PairItem[] {
      const tasks = tasksOf(lines.end());
      if (index > 0) return tasks;
      throw new ParseError("the list holds no pair", locate({ file, text: "", line: 1, column: 1 }, 0));
    },
  };
}

/** Blanks around a path are dropped, unless a file has them in its name. */
function pathsOf(line: Source): string[] {
  const paths = line.text.split("\t");
  while (paths.length > 2 && paths.at(-1)?.trim() === "") paths.pop();
  const meant = (path: string): string =>
    path === path.trim()
      ? path
      : ([path, path.trimStart(), path.trimEnd()].find((name) => existsSync(name)) ?? path.trim());
  const names = paths.map(meant);
  if (names.length === 2 && !names.includes("")) return names;
  const offset = /^(?:[^\t]+(?:\t[^\t]*)?)?/.exec(line.text)?.[0].length ?? 0;
  throw new ParseError("expected two paths with one tab between them", locate(line, offset));
}

export function pairHandler(command: StreamCommand, runner: TaskRunner): (task: PairItem) => Promise<number> {
  const cache = new AutomatonCache(runner);
  const answerPair = ({ line, index }: PairItem, subject: Subject): Answer => {
    const { place, fields } = subject;
    log(`${place}: pair ${index}`);
    const paths = pathsOf(line);
    [fields.file, fields.fileB] = paths;
    subject.context = "this pair has no answer";
    const [a, b] = paths.map((file, side) => {
      const input = phase(
        "read",
        () => cache.get(file),
        ({ operand }) => operandSizeText(operand),
      );
      fields[side === 0 ? "name" : "nameB"] = input.operand.name ?? null;
      return input;
    });
    const answer = command.prepare(runner.flags, [b]);
    if (answer instanceof Promise) throw new Error(`${command.name} cannot be prepared for each pair`);
    return answer(a);
  };
  return async (task) => {
    const subject: Subject = {
      place: placeText(locate(task.line, 0)),
      fields: { file: null, index: task.index, name: null, fileB: null, nameB: null },
    };
    return runner.answer(subject, () => answerPair(task, subject), { release: cache.clear });
  };
}
