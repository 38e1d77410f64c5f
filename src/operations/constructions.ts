/** The operations that give an automaton. */
import { constructComplement } from "../complement/complement.js";
import * as determinization from "../complement/determinize.js";
import type { Automaton } from "../core/automata/automaton.js";
import type { Operand } from "../core/operand.js";
import { fitsBa, writeBa } from "../formats/ba/write.js";
import { writeHoa } from "../formats/hoa/write.js";
import { readOne } from "../formats/read.js";
import type { Theorem } from "../prove/claims.js";
import * as combination from "../transform/combine.js";
import { automatonOf, prepareInput } from "./operands.js";
import type { OperationOptions, TextOptions } from "./options.js";
import { prove } from "./proofs.js";

export interface Result {
  readonly automaton: Automaton;
  /** In the format of the options. It is written at the first call. */
  text(): string;
}

/** For BA, the automaton is converted to Büchi acceptance on states first, if need be. */
export function print(automaton: Automaton, { outputFormat, oneLine, aliases }: TextOptions): string {
  if (outputFormat !== "ba") return writeHoa(automaton, oneLine, aliases);
  return writeBa(fitsBa(automaton) ? automaton : combination.convert(automaton, { to: "buchi", stateBased: true }));
}

/** The proof speaks of the result as its text reads back, so it checks the writer too. */
function resultOf(automaton: Automaton, options: OperationOptions, theorem?: Theorem): Result {
  let written: string | undefined;
  const text = (): string => {
    written ??= print(automaton, options);
    return written;
  };
  if (theorem) prove(options, () => ({ ...theorem, automata: [...theorem.automata, automatonOf(readOne(text()))] }));
  return { automaton, text };
}

export function complement(operand: Operand, options: OperationOptions): Result {
  const input = prepareInput(operand, options);
  const { automaton, deterministic } = constructComplement(input, options);
  return resultOf(automaton, options, { claim: "complement", automata: [input], deterministic });
}

export function determinize(operand: Operand, options: OperationOptions): Result {
  const input = prepareInput(operand, options);
  return resultOf(determinization.determinize(input, options), options, { claim: "equivalent", automata: [input] });
}

export function convert(operand: Operand, options: OperationOptions): Result {
  const input = automatonOf(operand, options);
  return resultOf(combination.convert(input, options), options, { claim: "equivalent", automata: [input] });
}

export function product(operands: readonly Operand[], options: OperationOptions): Result {
  return resultOf(
    combination.intersection(
      operands.map((operand) => automatonOf(operand)),
      options,
    ),
    options,
  );
}

export function union(operands: readonly Operand[], options: OperationOptions): Result {
  return resultOf(
    combination.union(
      operands.map((operand) => automatonOf(operand)),
      options,
    ),
    options,
  );
}
