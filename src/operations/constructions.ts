/** The operations that give an automaton. */
import { constructComplement } from "../complement/complement.js";
import * as determinization from "../complement/determinize.js";
import { namedComplement } from "../complement/named.js";
import type { Automaton } from "../core/automata/automaton.js";
import { UnsupportedError } from "../core/errors.js";
import { negation } from "../core/ltl/formula.js";
import { isFormula, isModel, type Operand } from "../core/operand.js";
import { fitsBa, writeBa } from "../formats/ba/write.js";
import { writeHoa } from "../formats/hoa/write.js";
import { readOne } from "../formats/read.js";
import type { Theorem } from "../prove/claims.js";
import * as combination from "../transform/combine.js";
import { warnOfDoubts } from "./doubts.js";
import { automatonOf, prepareInput, wantsProof, warnOfStrayNames } from "./operands.js";
import type { OperationOptions, TextOptions } from "./options.js";
import { prove } from "./proofs.js";
import { afterSteps, hasSteps, type SystemOptions } from "./systems.js";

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

/** The default complement of a formula is the translation of its negation. */
export function complement(operand: Operand, options: OperationOptions): Result {
  const { algorithm = "auto", deterministic: isDeterministic, nameStates } = options;
  if (isFormula(operand) && algorithm === "auto" && !isDeterministic && !nameStates)
    return converted(negation(operand), options);
  const input = prepareInput(operand, options);
  if (nameStates) return resultOf(namedComplement(input, options), options, { claim: "complement", automata: [input] });
  const { automaton, deterministic } = constructComplement(input, options, wantsProof(options));
  return resultOf(automaton, options, { claim: "complement", automata: [input], deterministic });
}

export function determinize(operand: Operand, options: OperationOptions): Result {
  const input = prepareInput(operand, options);
  return resultOf(determinization.determinize(input, options), options, { claim: "equivalent", automata: [input] });
}

/** An automaton is reduced only if the options ask for it, and the translation of a formula unless they forbid it. */
function converted(operand: Operand, options: OperationOptions): Result {
  const input = automatonOf(operand, options);
  const result = combination.convert(
    input,
    isFormula(operand) && (options.to || options.stateBased)
      ? { ...options, reduce: options.reduce ?? "fast" }
      : options,
  );
  return resultOf(result, options, { claim: "equivalent", automata: [input] });
}

/** A proof covers the change of form, which comes after observation, fairness and closure. */
export function convert(operand: Operand, options: OperationOptions & SystemOptions): Result {
  if (!hasSteps(options) && !isModel(operand)) return converted(operand, options);
  if (options.onProof)
    throw new UnsupportedError(
      "a stored proof cannot cover this conversion; store its result, and prove what follows from that",
    );
  return converted(afterSteps(operand, options), options);
}

function combined(combine: typeof combination.union, operands: readonly Operand[], options: OperationOptions): Result {
  const [automata, formulas] = [operands.filter((operand) => !isFormula(operand)), operands.filter(isFormula)];
  for (const formula of formulas) {
    warnOfDoubts(
      formula,
      operands.filter((operand) => operand !== formula),
    );
    warnOfStrayNames(formula, automata);
  }
  return resultOf(
    combine(
      operands.map((operand) => automatonOf(operand, {}, ...operands)),
      options,
    ),
    options,
  );
}

export function product(operands: readonly Operand[], options: OperationOptions): Result {
  return combined(combination.intersection, operands, options);
}

export function union(operands: readonly Operand[], options: OperationOptions): Result {
  return combined(combination.union, operands, options);
}
