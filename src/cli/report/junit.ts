/**
 * The report of `--junit`, in the part of JUnit's XML that GitLab and Jenkins both read. GitLab shows the text of a
 * failure and not its message, so the text stands by itself. It also drops a test case whose name came before.
 */
import { visible, visibleLines } from "../../formats/text.js";
import type { Failure } from "./diagnostic.js";

/** GitLab takes no file above 30 MB, so one long word or trace must not fill it. */
const MAX_TEXT_LENGTH: number = 100_000;
const MAX_MESSAGE_LENGTH: number = 1000;

export interface Problem {
  readonly kind: "no" | "skipped" | Failure["kind"];
  /** One line. */
  readonly message: string;
  readonly text: string;
}

export interface TestCase {
  /** That of the model. */
  readonly file: string | null;
  readonly name: string;
  readonly seconds: number;
  readonly problem?: Problem;
  /** The warnings and notes. */
  readonly remarks?: string;
}

function abridged(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length / 2)} [... ${text.length - length} characters ...] ${text.slice(-length / 2)}`;
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML has no way to hold most control characters, so they are spelt out. So is the tag by which a log attaches a file. */
function escaped(text: string, show: typeof visible): string {
  return show(text)
    .replaceAll("[[ATTACHMENT|", "[[ATTACHMENT\\u007c")
    .replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

function attributes(values: Readonly<Record<string, string | number | null>>): string {
  return Object.entries(values)
    .map(([key, value]) => (value === null ? "" : ` ${key}="${escaped(String(value), visible)}"`))
    .join("");
}

function textElement(tag: string, text: string, values: Record<string, string | null> = {}): string {
  return `      <${tag}${attributes(values)}>${escaped(abridged(text, MAX_TEXT_LENGTH), visibleLines)}</${tag}>\n`;
}

function tagOf({ kind }: Problem): string {
  return kind === "no" ? "failure" : kind === "skipped" ? kind : "error";
}

function caseElement({ file, name, seconds, problem, remarks }: TestCase): string {
  const head = `    <testcase${attributes({ classname: file ?? "omegac", name, file, time: seconds.toFixed(3) })}`;
  const children = [
    problem &&
      textElement(tagOf(problem), problem.text, {
        type: problem.kind === "skipped" ? null : problem.kind,
        message: abridged(problem.message, MAX_MESSAGE_LENGTH),
      }),
    remarks && textElement("system-err", remarks),
  ].filter(Boolean);
  return children.length === 0 ? `${head}/>\n` : `${head}>\n${children.join("")}    </testcase>\n`;
}

export class JunitReport {
  private readonly cases: TestCase[] = [];
  /** Each name that is taken, with the number of test cases that asked for it. */
  private readonly uses: Map<string, number> = new Map();

  constructor(private readonly suite: string) {}

  add(testCase: TestCase): void {
    const wanted = abridged(visible(testCase.name), MAX_MESSAGE_LENGTH);
    let [name, count] = [wanted, this.uses.get(wanted) ?? 1];
    while (this.uses.has(name)) name = `${wanted} (${++count})`;
    this.uses.set(name, 1).set(wanted, count);
    this.cases.push({ ...testCase, name });
  }

  write(out: (text: string) => void): void {
    const { cases } = this;
    const count = (tag: string): number => cases.filter(({ problem }) => problem && tagOf(problem) === tag).length;
    const totals = attributes({
      name: this.suite,
      tests: cases.length,
      failures: count("failure"),
      errors: count("error"),
      time: cases.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3),
    });
    out(
      `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${totals}>\n  <testsuite${totals} skipped="${count("skipped")}">\n`,
    );
    for (const testCase of cases) out(caseElement(testCase));
    out("  </testsuite>\n</testsuites>\n");
  }
}
