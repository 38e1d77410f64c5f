/** The directives of `stats --format`, which follow `autfilt --stats`. */
import { formulaText } from "../../core/acceptance/formula.js";
import { isComplete } from "../../core/automata/properties.js";
import { type Counts, nondeterministicStates, reachableCounts } from "../../decide/statistics.js";
import { acceptedWord } from "../../decide/witness.js";
import { writeWord } from "../../formats/word.js";
import { removeAlternation } from "../../transform/alternation.js";
import { type Input, UsageError } from "../command.js";

type Directive = (input: Input, reachable: () => Counts) => string | number | bigint;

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
    const witness = acceptedWord(removeAlternation(automaton));
    return witness ? writeWord(witness.word) : "";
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
  return (input) => {
    let counts: Counts | undefined;
    const reachable = (): Counts => {
      counts ??= reachableCounts(input.automaton);
      return counts;
    };
    return `${parts.map((part) => part(input, reachable)).join("")}\n`;
  };
}
