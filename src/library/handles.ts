/** What a program holds of an automaton. The structure behind it stays private, so that it can change. */
import { formulaText } from "../core/acceptance/formula.js";
import type { Automaton as Structure } from "../core/automata/automaton.js";
import type { Limits } from "../core/budget/limits.js";
import { UnsupportedError } from "../core/errors.js";
import { isAutomaton, isModel, type Operand } from "../core/operand.js";
import type { AutomatonData, Edge, Target } from "../formats/data/shape.js";
import { DataWriter } from "../formats/data/write.js";
import { automatonOf } from "../operations/operands.js";
import { runOperation } from "../operations/run.js";
import { namesOf } from "../operations/systems.js";

/** An immutable ω-automaton, or a formula or a model that stands for one. Only the functions of this library make one. */
export interface Automaton {
  readonly name: string | undefined;
  readonly stateCount: number;
  readonly propositions: readonly string[];
  /** Only for an automaton over symbols, as a BA file is. */
  readonly symbols?: readonly string[];
  /** Only for a formula: its text. */
  readonly formula?: string;
  /** Only for a dump of TLC. */
  readonly variables?: readonly string[];
  readonly initialStates: readonly Target[];
  /** The condition in HOA syntax, such as `Fin(0) | Inf(1)`. */
  readonly acceptance: string;
  /** The edges that leave a state, in order. Each label is written out in full. */
  edgesFrom(state: number): Edge[];
  /** Plain data, from which `createAutomaton` makes the same automaton. */
  toJSON(): AutomatonData;
}

const operands: WeakMap<object, Operand> = new WeakMap();

/** What a program sees first of an automaton. */
function fieldsOf({
  name,
  stateCount,
  alphabet,
}: Structure): Pick<Automaton, "name" | "stateCount" | "propositions" | "symbols"> {
  const symbols = alphabet.symbols && { symbols: Object.freeze([...alphabet.symbols]) };
  return { name, stateCount, propositions: Object.freeze([...alphabet.propositions]), ...symbols };
}

function ownFields(operand: Operand): Partial<Automaton> {
  if (isAutomaton(operand)) return fieldsOf(operand);
  if (isModel(operand)) return { name: undefined, variables: Object.freeze(namesOf(operand)) };
  return { name: operand.name, formula: operand.name, propositions: Object.freeze([...operand.propositions]) };
}

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

/** The automaton of a formula or a model is built only if the program looks into it, under the limits given here. */
export function wrap(operand: Operand, { maxStates, timeout, maxMemory }: Limits = {}): Automaton {
  const structure = once(() => runOperation({ maxStates, timeout, maxMemory }, () => automatonOf(operand)));
  const walker = once(() => new DataWriter(structure(), false));
  const fields = ownFields(operand);
  // These are not enumerable, so that logging or comparing an automaton does not compute them.
  const lazy: PropertyDescriptorMap = {
    initialStates: { get: () => walker().initial() },
    acceptance: { get: () => formulaText(structure().acceptance.formula) },
    edgesFrom: { value: (state: number) => walker().edgesFrom(state) },
    toJSON: { value: () => new DataWriter(structure(), true).all() },
  };
  for (const key of isAutomaton(operand) ? [] : (["stateCount", "propositions", "symbols"] as const))
    if (!(key in fields)) lazy[key] = { get: () => fieldsOf(structure())[key] };
  const automaton = Object.freeze(Object.defineProperties(fields, lazy)) as Automaton;
  operands.set(automaton, operand);
  return automaton;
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
