/** Yes and no answers, with their counterexamples: as text, as JSON and as the failure of a test case. */
import { warn } from "../../core/budget/budget.js";
import { visible } from "../../formats/text.js";
import { letterValues, writeWord } from "../../formats/word.js";
import type { Yes } from "../../operations/vacuity.js";
import type { Verdict } from "../../operations/verdicts.js";
import type { Flags, Ruling } from "../command.js";
import type { Problem } from "./junit.js";
import { commentOn, modelTitle, propertyTitle, type Subject } from "./subject.js";
import { traceText } from "./trace.js";

export function yesRuling({ neededFairness }: Yes, verdict: string): Ruling {
  return { holds: true, verdict, fields: () => ({ neededFairness }) };
}

/** @param reason says what the word of a no shows */
export function rulingOf(flags: Flags, verdict: Verdict, yes: string, no: string, reason: string): Ruling {
  if (verdict.holds) return yesRuling(verdict, yes);
  const { acceptedBy, run, trace } = verdict;
  const word = writeWord(verdict.word);
  return {
    holds: false,
    verdict: no,
    line: `${no}: ${word}`,
    fields: () => ({ word, letters: letterValues(verdict.word), acceptedBy, run, trace: flags.trace && trace() }),
    trace: () => `${reason}\n${traceText(trace(), { folds: true })}`,
  };
}

/** For a line that has to hold names as they are, so that a program can read it back. */
export function warnOfControls(line: string): void {
  if (line !== visible(line))
    warn("a name in this line has control characters, which a pipe or a file gets as they are; --json spells them out");
}

function fullTrace({ trace }: Ruling, subject: Subject, property: string): string {
  if (!trace) return "";
  const titles = [`Model: ${modelTitle(subject)}`, `Property: ${propertyTitle(subject.fields, property)}`];
  return `${titles.map(visible).join("\n")}\n${trace(true)}`;
}

/** What goes to stdout: text, or the further fields of a JSON line. */
export function rulingOutput(flags: Flags, ruling: Ruling, subject: Subject, property: string): string | object {
  const { verdict, line = verdict, fields, trace, alwaysTraces, isUnchecked } = ruling;
  if (flags.keep) return "";
  // The runner has made sure of that.
  if (flags.json) return { verdict, ...fields?.(), verified: isUnchecked ? undefined : flags.verify };
  warnOfControls(line);
  const head = `${line}${commentOn(subject.fields)}\n`;
  if (trace && flags.trace) return `${head}${fullTrace(ruling, subject, property)}\n`;
  return trace && alwaysTraces ? head + trace(false) : head;
}

export function rulingProblem(ruling: Ruling, subject: Subject, property: string): Problem {
  const message = visible(ruling.line ?? ruling.verdict);
  return {
    kind: ruling.isSkipped ? "skipped" : "no",
    message,
    text: `${message}\n${fullTrace(ruling, subject, property)}`,
  };
}
