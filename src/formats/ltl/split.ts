/** A file of formulas has one a line. Blank lines are skipped, and `#` outside quotes starts a comment. */
import { LineSplitter } from "../lines.js";
import { type Content, type InputRecord, readable, type SplitOptions, type Splitter } from "../record.js";

function withoutComment(line: string): string {
  for (let at = 0, isQuoted = false; at < line.length; at++) {
    if (line[at] === "#" && !isQuoted) return line.slice(0, at);
    if (line[at] === '"') isQuoted = !isQuoted;
    else if (line[at] === "\\" && isQuoted) at++;
  }
  return line;
}

export function formulaRecord(file: string, text: string, line: number = 1): InputRecord {
  return { file, text, line, column: 1, content: readable("ltl"), start: Math.max(0, text.search(/\S/)), ended: true };
}

/** A file without any formula is an error, so that a pipeline whose first program fails does not exit 0. */
export function splitFormulas(options: SplitOptions): Splitter<InputRecord, string> {
  const splitter = new LineSplitter(options);
  let [line, isEmpty] = [0, true];
  const recordsOf = (lines: readonly string[]): InputRecord[] => {
    const records = lines
      .map((text) => formulaRecord(options.file, withoutComment(text), ++line))
      .filter(({ text }) => text.trim() !== "");
    isEmpty &&= records.length === 0;
    return records;
  };
  return {
    push: (text) => recordsOf(splitter.push(text)),
    end(): InputRecord[] {
      const records = recordsOf(splitter.end());
      const content: Content = { kind: "refused", reason: "the input holds no formula" };
      return isEmpty ? [{ ...formulaRecord(options.file, ""), content }] : records;
    },
  };
}
