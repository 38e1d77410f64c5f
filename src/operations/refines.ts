/** Whether an implementation refines a specification, which is another system or a formula. */
import { UnsupportedError } from "../core/errors.js";
import { type LtlFormula, negation } from "../core/ltl/formula.js";
import { isFormula, isModel, type Operand, propositionsOf } from "../core/operand.js";
import type { Source } from "../formats/source.js";
import { refuseFairness } from "../models/fairness.js";
import { commonNames, observedNames, underOwnNames } from "../models/names.js";
import { refinementOf } from "../models/refinement.js";
import { systemFor, violationOn } from "../models/satisfaction.js";
import { type System, warnIfEmpty } from "../models/system.js";
import type { Failure } from "../models/trace.js";
import { verifyWord } from "../prove/claims.js";
import { warnOfDoubts } from "./doubts.js";
import { wordOf } from "./formulas.js";
import { warnOfStrayNames } from "./operands.js";
import { type OperationOptions, warnOfIdleAlgorithm } from "./options.js";
import { prove } from "./proofs.js";
import { type SystemOptions, systemOf } from "./systems.js";
import { examineInclusion, examineSatisfaction, type Yes } from "./vacuity.js";

export interface RefinesOptions extends OperationOptions, SystemOptions {
  readonly specFair?: readonly Source[];
}

export type { Reason } from "../models/trace.js";

export type RefinesVerdict = Yes | Failure;

export function satisfies(given: System, formula: LtlFormula, options: OperationOptions): RefinesVerdict {
  const system = systemFor(formula, given);
  const word = wordOf(system.automaton, negation(formula), options);
  if (word) return violationOn(system, formula, word);
  const { automaton, fairness } = system;
  return options.vacuity ? examineSatisfaction({ formula, system: automaton, fairness }) : { holds: true };
}

function implementsSystem(system: System, specification: System, options: OperationOptions): RefinesVerdict {
  const { automata, refutation } = refinementOf(system, specification, options.algorithm);
  if (!refutation) prove(options, () => ({ claim: "included", automata }));
  else if (options.verify) verifyWord(refutation.word, ...automata);
  return refutation?.failure ?? (options.vacuity ? examineInclusion(...automata, system.fairness) : { holds: true });
}

export function refines(implementation: Operand, specification: Operand, options: RefinesOptions): RefinesVerdict {
  if (options.onProof)
    throw new UnsupportedError("a stored proof needs automata: 'convert' both sides, and prove their inclusion");
  const { verify, fair, specFair } = options;
  const observed = observedNames(implementation, options.observe) ?? commonNames(implementation, specification);
  warnOfDoubts(
    specification,
    [implementation],
    observed?.map(({ as }) => as),
  );
  const system = systemOf(implementation, { verify, fair, observed, propositions: propositionsOf(specification) });
  warnIfEmpty(system);
  if (isFormula(specification)) {
    refuseFairness(specFair, "a formula has no actions to be fair to");
    warnOfIdleAlgorithm(options);
    warnOfStrayNames(specification, [system.automaton]);
    return satisfies(system, specification, options);
  }
  // Where a model meets an automaton, the automaton's letters are what is observed.
  const view =
    isModel(implementation) === isModel(specification)
      ? { observed: observed && underOwnNames(observed.map(({ as }) => as)) }
      : { propositions: propositionsOf(system.automaton) };
  return implementsSystem(
    system,
    systemOf(specification, { verify, fair: specFair, isSpecification: true, ...view }),
    options,
  );
}
