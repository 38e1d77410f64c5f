/** Chooses the format of an input from the option, its first characters and its name, and hands it to that splitter. */
import { FORMATS, type Format, splitAutomata } from "./formats.js";
import type { InputRecord, SplitOptions, Splitter } from "./record.js";

/** A signature is not looked for behind more blanks than this. */
const MAX_LEADING_BLANKS: number = 1 << 12;

const ROWS: readonly Format[] = Object.values(FORMATS);

/** Refuses a record in another format than the given one. */
export function restrictedTo(format: string | undefined, record: InputRecord): InputRecord {
  const { content } = record;
  if (!format || content.kind !== "readable" || content.format === format) return record;
  const reason = `this is ${FORMATS[content.format].title}, not ${FORMATS[format].title}`;
  return { ...record, content: { kind: "refused", reason } };
}

export class FormatSplitter implements Splitter<InputRecord, string> {
  private chosen: Splitter<InputRecord, string> | undefined;
  /** The text that has come before the choice could be made. */
  private head: string = "";

  constructor(private options: SplitOptions) {}

  push(text: string): InputRecord[] {
    if (this.chosen) return this.restricted(this.chosen.push(text));
    this.head += text;
    const start = this.start();
    const mayBeSignature = ROWS.some(
      ({ signature = "" }) => signature.length > start.length && signature.startsWith(start),
    );
    if (mayBeSignature && this.head.length < MAX_LEADING_BLANKS) return [];
    return this.takeHead();
  }

  end(): InputRecord[] {
    const records = this.chosen ? [] : this.takeHead();
    return [...records, ...this.restricted(this.chosen?.end() ?? [])];
  }

  private start(): string {
    return this.head.replace(/^(?:\ufeff|\xef\xbb\xbf)?\s*/, "");
  }

  private takeHead(): InputRecord[] {
    const { head } = this;
    const start = this.start();
    const { file, format, isFallback } = this.options;
    const evident =
      ROWS.find(({ signature }) => signature && start.startsWith(signature)) ??
      ROWS.find(({ extension }) => extension?.test(file.replace(/\.gz$/i, "")));
    if (evident && isFallback) this.options = { ...this.options, format: undefined };
    const row = format && this.options.format ? FORMATS[format] : evident;
    [this.chosen, this.head] = [(row?.split ?? splitAutomata)(this.options), ""];
    return this.restricted(this.chosen.push(head));
  }

  private restricted(records: InputRecord[]): InputRecord[] {
    const { format } = this.options;
    return format ? records.map((record) => restrictedTo(format, record)) : records;
  }
}
