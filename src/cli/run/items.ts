/** Turns the inputs of a run into work items: one for each automaton, for each automaton and formula, or for each pair. */
import { existsSync } from "node:fs";
import { ParseError } from "../../core/errors.js";
import type { InputRecord } from "../../formats/record.js";
import { locate, type Source } from "../../formats/source.js";
import { type InputFlags, lineReader, type Reader } from "../io/input.js";
import { placeText } from "../report/diagnostic.js";
import type { Part, Subject } from "../report/subject.js";

/** A record, or the path of a file that holds one automaton. */
export type OperandSource = InputRecord | string;

/** One question. Plain data, so that it can be sent to a worker. */
export interface WorkItem extends Subject {
  /** A first. The operands that all items share follow these, and are part of the job. */
  readonly operands: readonly OperandSource[];
  readonly part: Part;
}

function placeOf(record: InputRecord): string {
  return placeText(locate(record, record.start));
}

export function recordItem(record: InputRecord, index: number): WorkItem {
  return { operands: [record], part: [0, 1], place: placeOf(record), fields: { file: record.file, index, name: null } };
}

function formulaItems(record: InputRecord, index: number, formulas: readonly InputRecord[]): WorkItem[] {
  return formulas.map((formula, position) => ({
    operands: [record, formula],
    part: [position, formulas.length],
    place: placeOf(formula),
    fields: {
      ...{ file: record.file, index, name: null },
      ...{ fileB: formula.file, lineB: formula.line, formula: formula.text.trim() },
    },
  }));
}

function mapped<T>(reader: Reader<T>, itemsOf: (batch: T[] | undefined) => WorkItem[] | undefined): Reader<WorkItem> {
  return {
    next: () => itemsOf(reader.next()),
    nextLater: async () => itemsOf(await reader.nextLater()),
    close: () => reader.close(),
  };
}

/** @param formulas those of B, if it is a file of them: each record is then answered once for each */
export function recordItems(records: Reader<InputRecord>, formulas?: readonly InputRecord[]): Reader<WorkItem> {
  let index = 0;
  return mapped(records, (batch) =>
    batch?.flatMap((record) => (formulas ? formulaItems(record, index++, formulas) : recordItem(record, index++))),
  );
}

/** Blanks around a path are dropped, unless a file has them in its name. */
function meantPath(path: string): string {
  if (path === path.trim()) return path;
  return [path, path.trimStart(), path.trimEnd()].find((name) => existsSync(name)) ?? path.trim();
}

function malformedPair(line: Source): InputRecord {
  const start = /^(?:[^\t]+(?:\t[^\t]*)?)?/.exec(line.text)?.[0].length ?? 0;
  const reason = "expected two paths with one tab between them";
  return { ...line, content: { kind: "refused", reason }, start, ended: true };
}

function pairItem(line: Source, index: number): WorkItem {
  const paths = line.text.split("\t").map(meantPath);
  while (paths.length > 2 && paths.at(-1) === "") paths.pop();
  const isPair = paths.length === 2 && !paths.includes("");
  const [file, fileB] = isPair ? paths : [null, null];
  return {
    operands: isPair ? paths : [malformedPair(line)],
    part: [0, 1],
    place: placeText(locate(line, 0)),
    fields: { file, index, name: null, fileB, nameB: null },
    context: isPair ? "this pair has no answer" : undefined,
  };
}

/**
 * For `--pairs`. Skips blank lines. A list without any pair is an error, so that a failure of the program that writes
 * the list cannot end in exit code 0.
 */
export function pairItems(file: string, flags: InputFlags): Reader<WorkItem> {
  let index = 0;
  return mapped(lineReader(file, flags), (lines) => {
    if (!lines && index === 0)
      throw new ParseError("the list holds no pair", locate({ file, text: "", line: 1, column: 1 }, 0));
    return lines?.map((line) => pairItem(line, index++));
  });
}
