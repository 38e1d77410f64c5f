/** Yes and no answers, with their witnesses, as text and as JSON. */
import type { Automaton } from "../../core/automata/automaton.js";
import { type Lasso, mapLasso, type Word } from "../../core/automata/word.js";
import type { RunStep } from "../../decide/membership.js";
import { letterValues, writeWord } from "../../formats/word.js";
import type { Answer, Flags } from "../command.js";

export function runJson(automaton: Automaton, run: Lasso<RunStep>): object | null {
  // A run of an alternating automaton is a tree.
  if (automaton.conjunctions) return null;
  return mapLasso(run, ({ state }) => ({ state, name: automaton.stateNames?.get(state) ?? null }));
}

export function yes({ json }: Flags, verdict: string): Answer {
  return { output: json ? { verdict } : `${verdict}\n` };
}

/** @param details further JSON fields */
export function no({ json }: Flags, verdict: string, word: Word, details: object = {}): Answer {
  const text = writeWord(word);
  return {
    isNo: true,
    output: json ? { verdict, word: text, letters: letterValues(word), ...details } : `${verdict}: ${text}\n`,
  };
}

/** A name that the automaton lacks is legal in a word, and is often a typing error. */
export function undeclaredWarning({ alphabet }: Automaton, word: Word): string | undefined {
  const declared = new Set(alphabet.symbols ?? alphabet.propositions);
  const undeclared = (word.alphabet.symbols ?? word.alphabet.propositions).filter((name) => !declared.has(name));
  if (undeclared.length === 0) return undefined;
  const problem = alphabet.symbols ? "has no transition on" : "does not declare, and so ignores";
  return `the automaton ${problem}: ${undeclared.join(", ")}`;
}
