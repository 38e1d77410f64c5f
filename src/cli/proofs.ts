/** `--verify` and `--proof`: an answer goes out only after the checker has accepted what it rests on. */
import { Option } from "commander";
import type { Automaton } from "../core/automata/automaton.js";
import type { Word } from "../core/automata/word.js";
import { readOne } from "../formats/read.js";
import { withCounterexample } from "../formats/wrong-result.js";
import { requireProvable, type Theorem, verifiedLines, verify, verifyWord } from "../prove/claims.js";
import { removeAlternation } from "../transform/alternation.js";
import { resultText } from "./args/formats.js";
import type { Answer, Flags } from "./command.js";

export function proofOptions(): Option[] {
  return [
    new Option("--verify", "print an answer only after the checker has accepted its proof"),
    new Option("--proof <FILE>", "write the proof of a yes or of a result, for 'omegac check'"),
  ];
}

export function wantsProof({ verify, proof }: Flags): boolean {
  return verify === true || proof !== undefined;
}

const existentials: WeakMap<Automaton, Automaton> = new WeakMap();

/** The input without alternation, which a proof could not speak of. */
export function provable(flags: Flags, automaton: Automaton): Automaton {
  if (wantsProof(flags)) requireProvable([automaton]);
  if (!automaton.conjunctions) return automaton;
  const existential = existentials.get(automaton) ?? removeAlternation(automaton);
  existentials.set(automaton, existential);
  return existential;
}

function marked(flags: Flags, answer: Answer): Answer {
  return flags.verify && typeof answer.output !== "string"
    ? { ...answer, output: { ...answer.output, verified: true } }
    : answer;
}

function* spelt(lines: Generator<string>): Generator<string> {
  for (let next = withCounterexample(() => lines.next()); !next.done; next = withCounterexample(() => lines.next()))
    yield next.value;
}

export function provedYes(flags: Flags, answer: Answer, theorem: () => Theorem): Answer {
  if (flags.proof !== undefined) return { ...marked(flags, answer), proof: spelt(verifiedLines(theorem())) };
  if (flags.verify) withCounterexample(() => verify(theorem()));
  return marked(flags, answer);
}

export function provedNo(
  flags: Flags,
  answer: Answer,
  word: Word,
  accepting: Automaton | undefined,
  rejecting?: Automaton,
): Answer {
  if (flags.verify) withCounterexample(() => verifyWord(word, accepting, rejecting));
  return marked(flags, answer);
}

/** The text of a result. Its proof speaks of that text as it reads back, so the writer is checked too. */
export function provedResult(
  flags: Flags,
  result: Automaton,
  { claim, automata, deterministic }: Theorem,
  warning?: string,
): Answer {
  const output = resultText(result, flags);
  return provedYes(flags, { output, warning }, () => ({
    claim,
    automata: [...automata, readOne(output)],
    deterministic,
  }));
}
