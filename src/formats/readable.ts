/** omegac must be able to read all that it writes, so the writers refuse what is past a limit of the readers. */
import { MAX_PARENTHESES } from "../../grammar/common/postfix.js";
import { nestingOf } from "../core/acceptance/formula.js";
import type { Automaton } from "../core/automata/automaton.js";
import { UnsupportedError } from "../core/errors.js";
import { MAX_PROPOSITIONS, MAX_SETS, MAX_STATES, MAX_SYMBOLS } from "./limits.js";

function check(count: number, limit: number, what: string): void {
  if (count > limit)
    throw new UnsupportedError(`the result has ${count} ${what}, more than the limit of ${limit} that can be read`);
}

export function checkReadable({ stateCount, alphabet, acceptance }: Automaton, addedStates: number = 0): void {
  check(stateCount + addedStates, MAX_STATES, "states");
  check(alphabet.propositions.length, MAX_PROPOSITIONS, "propositions");
  check(alphabet.symbols?.length ?? 0, MAX_SYMBOLS, "symbols");
  check(acceptance.setCount, MAX_SETS, "acceptance sets");
  check(nestingOf(acceptance.formula), MAX_PARENTHESES, "nested parentheses in its condition");
}
