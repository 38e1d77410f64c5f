/** Yes and no answers, with their counterexamples, as text and as JSON. */
import { letterValues, writeWord } from "../../formats/word.js";
import type { Verdict } from "../../operations/verdicts.js";
import type { Answer, Flags } from "../command.js";

export function plainAnswer({ json, verify }: Flags, verdict: string): Answer {
  return { output: json ? { verdict, verified: verify } : `${verdict}\n` };
}

export function verdictAnswer(flags: Flags, verdict: Verdict, yes: string, no: string): Answer {
  if (verdict.holds) return plainAnswer(flags, yes);
  const { acceptedBy, run } = verdict;
  const word = writeWord(verdict.word);
  if (!flags.json) return { isNo: true, output: `${no}: ${word}\n` };
  const letters = letterValues(verdict.word);
  return { isNo: true, output: { verdict: no, word, letters, acceptedBy, run, verified: flags.verify } };
}
