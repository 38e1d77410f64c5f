/** The directives of `stats --format`, which follow `autfilt --stats`. */
import { formulaText } from "../../core/acceptance/formula.js";
import type { Automaton } from "../../core/automata/automaton.js";
import { isComplete } from "../../core/automata/properties.js";
import { writeWord } from "../../formats/word.js";
import { automatonOf } from "../../operations/operands.js";
import { type Counts, nondeterministicStates, reachableCounts } from "../../operations/statistics.js";
import { emptiness } from "../../operations/verdicts.js";
import { type Input, UsageError } from "../command.js";
import { warnOfControls } from "./verdict.js";

type Directive = (
  input: { readonly automaton: Automaton; readonly file: string },
  reachable: () => Counts,
) => string | number | bigint;

const DIRECTIVES: Readonly<Record<string, Directive>> = {
  s: (_, reachable) => reachable().states,
  e: (_, reachable) => reachable().edges,
  t: (_, reachable) => reachable().transitions,
  c: (_, reachable) => reachable().components,
  a: ({ automaton }) => automaton.acceptance.setCount,
  n: ({ automaton }) => nondeterministicStates(automaton).length,
  d: ({ automaton }) => Number(automaton.initial.length <= 1 && nondeterministicStates(automaton).length === 0),
  p: ({ automaton }) => Number(isComplete(automaton)),
  g: ({ automaton }) => formulaText(automaton.acceptance.formula),
  x: ({ automaton }) => automaton.alphabet.propositions.length,
  m: ({ automaton }) => automaton.name ?? "",
  w: ({ automaton }) => {
    const verdict = emptiness(automaton, {});
    return verdict.holds ? "" : writeWord(verdict.word);
  },
  F: ({ file }) => file,
  "%": () => "%",
};

/** Refuses an unknown directive at once. */
export function formatter(format: string): (input: Input) => string {
  const parts = format.split(/%(.?)/s).map((part, i): Directive => {
    if (i % 2 === 0) return () => part;
    if (Object.hasOwn(DIRECTIVES, part)) return DIRECTIVES[part];
    const known = Object.keys(DIRECTIVES).map((letter) => `%${letter}`);
    throw new UsageError(`--format has the unknown directive '%${part}'; known are ${known.join(" ")}`);
  });
  return ({ operand, file }) => {
    const input = { automaton: automatonOf(operand), file };
    let counts: Counts | undefined;
    const reachable = (): Counts => {
      counts ??= reachableCounts(input.automaton);
      return counts;
    };
    const values = parts.map((part) => String(part(input, reachable)));
    warnOfControls(values.filter((_, i) => i % 2 === 1).join(""));
    return `${values.join("")}\n`;
  };
}
