/** What a program holds of an automaton. The structure behind it stays private, so that it can change. */
import { formulaText } from "../core/acceptance/formula.js";
import type { Automaton as Structure } from "../core/automata/automaton.js";
import { UnsupportedError } from "../core/errors.js";
import type { Operand } from "../core/operand.js";
import type { AutomatonData, Edge, Target } from "../formats/data/shape.js";
import { DataWriter } from "../formats/data/write.js";

/** An immutable ω-automaton. Only the functions of this library make one. */
export interface Automaton {
  readonly name: string | undefined;
  readonly stateCount: number;
  readonly propositions: readonly string[];
  /** Only for an automaton over symbols, as a BA file is. */
  readonly symbols?: readonly string[];
  readonly initialStates: readonly Target[];
  /** The condition in HOA syntax, such as `Fin(0) | Inf(1)`. */
  readonly acceptance: string;
  /** The edges that leave a state, in order. Each label is written out in full. */
  edgesFrom(state: number): Edge[];
  /** Plain data, from which `createAutomaton` makes the same automaton. */
  toJSON(): AutomatonData;
}

const operands: WeakMap<object, Operand> = new WeakMap();

export function wrap(structure: Structure): Automaton {
  const { name, stateCount, alphabet } = structure;
  const fields = {
    name,
    stateCount,
    propositions: Object.freeze([...alphabet.propositions]),
    ...(alphabet.symbols && { symbols: Object.freeze([...alphabet.symbols]) }),
  };
  let walker: DataWriter | undefined;
  const walk = (): DataWriter => {
    walker ??= new DataWriter(structure, false);
    return walker;
  };
  // These are not enumerable, so that logging or comparing an automaton does not compute them.
  const automaton = Object.defineProperties(fields, {
    initialStates: { get: () => walk().initial() },
    acceptance: { get: () => formulaText(structure.acceptance.formula) },
    edgesFrom: { value: (state: number) => walk().edgesFrom(state) },
    toJSON: { value: () => new DataWriter(structure, true).all() },
  });
  operands.set(Object.freeze(automaton), structure);
  return automaton as Automaton;
}

export function isHandle(value: unknown): boolean {
  return operands.has(value as object);
}

export function unwrap(handle: Automaton): Operand {
  const operand = operands.get(handle);
  if (operand) return operand;
  throw new UnsupportedError(
    "expected one automaton made by omegac; parse gives an array of them, and createAutomaton takes data",
  );
}
