/** A file of formulas has one a line. Blank lines are skipped, and `#` outside quotes starts a comment. */
import { endOfComment, endOfString } from "../../../grammar/common/strings-and-comments.js";
import { LineSplitter } from "../lines.js";
import { type Content, type InputRecord, readable, type SplitOptions, type Splitter } from "../record.js";

/** For advice, where a text is in no format that we could tell. */
export const LOOKS_LIKE_FORMULA: RegExp = /[()&|!]|->|=>|~>|<>|\[\]|\s[URWMV]\s|[□◇]|^[FGX]+\s*[a-z"]\w*"?$/m;

/** The offset of the `#` that starts the comment, or the length of a line without one. */
function commentStart(line: string): number {
  for (let at = 0; at < line.length; ) {
    if (line[at] === "#") return at;
    const end = line[at] === '"' ? endOfString(line, at) : line.startsWith("/*", at) ? endOfComment(line, at) : at + 1;
    if (end < 0) break;
    at = end;
  }
  return line.length;
}

export function formulaRecord(file: string, text: string, line: number = 1): InputRecord {
  return { file, text, line, column: 1, content: readable("ltl"), start: Math.max(0, text.search(/\S/)), ended: true };
}

/** A file without any formula is an error, so that a pipeline whose first program fails does not exit 0. */
export function splitFormulas(options: SplitOptions): Splitter<InputRecord, string> {
  const splitter = new LineSplitter(options);
  let [line, isEmpty] = [0, true];
  const recordsOf = (lines: readonly string[]): InputRecord[] => {
    const records: InputRecord[] = [];
    for (const whole of lines) {
      line++;
      const end = commentStart(whole);
      const [text, comment] = [whole.slice(0, end), end < whole.length ? whole.slice(end + 1) : undefined];
      if (text.trim() !== "") records.push({ ...formulaRecord(options.file, text, line), comment });
    }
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
