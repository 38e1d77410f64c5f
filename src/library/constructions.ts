/** The functions that give an automaton. */
import { readData } from "../formats/data/read.js";
import type { AutomatonData } from "../formats/data/shape.js";
import * as operations from "../operations/constructions.js";
import type { OperationOptions, OutputOptions, ProofOptions } from "../operations/options.js";
import { type Automaton, isHandle, unwrap, wrap } from "./handles.js";
import { type ObserveOptions, observeOptions } from "./models.js";
import { type AlgorithmOptions, limited, type Options } from "./options.js";

export interface ComplementOptions extends AlgorithmOptions, OutputOptions, ProofOptions {
  /** Give a deterministic automaton, whatever its number of acceptance sets. */
  readonly deterministic?: boolean;
  /** Give a ranking as it is built, unreduced, with each state named by its subset, its breakpoint and its ranks. */
  readonly nameStates?: boolean;
}

/** A result is proved as it reads back from plain HOA, even if the same options are also used for printing. */
function asHoa(options: OperationOptions): OperationOptions {
  return { ...options, outputFormat: "hoa", oneLine: false, aliases: true };
}

/** Builds an automaton from plain data, such as `toJSON` gives. An error names the field at fault. */
export function createAutomaton(data: AutomatonData, options: Options = {}): Automaton {
  return limited(options, () => wrap(readData(data)));
}

export function complement(automaton: Automaton, options: ComplementOptions = {}): Automaton {
  return limited(options, () => wrap(operations.complement(unwrap(automaton), asHoa(options)).automaton));
}

/** A deterministic parity automaton for the same language. */
export function determinize(automaton: Automaton, options: Options & OutputOptions & ProofOptions = {}): Automaton {
  return limited(options, () => wrap(operations.determinize(unwrap(automaton), asHoa(options)).automaton));
}

export interface ConvertOptions extends Options, OutputOptions, ProofOptions, ObserveOptions {
  /** Add the words that differ from an accepted one only in how often a letter is repeated. */
  readonly stutterClosure?: boolean;
}

/** The same language in another form, after hiding, fairness and closure if those are asked for. Reduces only if asked to. */
export function convert(automaton: Automaton, options: ConvertOptions = {}): Automaton {
  return limited(options, () =>
    wrap(operations.convert(unwrap(automaton), { ...asHoa(options), ...observeOptions(options) }).automaton),
  );
}

type CombineOptions = Options & OutputOptions;

function combine(operation: typeof operations.product, args: readonly unknown[]): Automaton {
  // As the callback of `reduce`, the function is also given an index and the array.
  const given = typeof args[2] === "number" && Array.isArray(args[3]) ? args.slice(0, 2) : args;
  const last = given.at(-1);
  const hasOptions = given.length > 1 && !isHandle(last) && !Array.isArray(last);
  const options = ((hasOptions && last) || {}) as CombineOptions;
  const handles = (hasOptions ? given.slice(0, -1) : [given[0], ...given.slice(1)]) as Automaton[];
  return limited(options, () => wrap(operation(handles.map(unwrap), options).automaton));
}

/** The intersection of any number of automata. Propositions are matched by name. */
export function product(a: Automaton, b: Automaton, options?: CombineOptions): Automaton;
export function product(...args: Automaton[] | [...Automaton[], CombineOptions]): Automaton;
export function product(...args: unknown[]): Automaton {
  return combine(operations.product, args);
}

/** The union of any number of automata. */
export function union(a: Automaton, b: Automaton, options?: CombineOptions): Automaton;
export function union(...args: Automaton[] | [...Automaton[], CombineOptions]): Automaton;
export function union(...args: unknown[]): Automaton {
  return combine(operations.union, args);
}
