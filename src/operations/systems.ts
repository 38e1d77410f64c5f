/** The steps that make an operand a system to compare: its fairness, and what is observed of it. */
import { type Automaton, altered } from "../core/automata/automaton.js";
import { isModel, type Operand } from "../core/operand.js";
import type { Source } from "../formats/source.js";
import { stateNamesOf } from "../models/behaviours.js";
import { conditionsOf, type FairnessOptions, refuseFairness } from "../models/fairness.js";
import { observedNames } from "../models/names.js";
import { observe, type View } from "../models/observation.js";
import { automatonSystem, modelSystem, type System } from "../models/system.js";
import { stutterClosure } from "../transform/stuttering.js";
import { prepareInput } from "./operands.js";
import type { ProofOptions } from "./options.js";

export { namesOf } from "../models/names.js";

export interface SystemOptions {
  /** Names, each perhaps as `name=otherName`. One string separates them by commas. */
  readonly observe?: string | readonly string[];
  /** Texts with conditions such as `WF(Resend) SF(Receive(*))`. */
  readonly fair?: readonly Source[];
  readonly stutterClosure?: boolean;
}

export function systemOf(operand: Operand, options: ProofOptions & View & FairnessOptions): System {
  if (isModel(operand)) return modelSystem(operand, observe(operand, options), conditionsOf(operand, options));
  refuseFairness(
    options.fair,
    "fairness names the actions of a dump of TLC; an automaton has its own acceptance, and a formula can assume GF",
  );
  return automatonSystem(prepareInput(operand, options), options.observed);
}

export function hasSteps({ observe: names, fair, stutterClosure: closes }: SystemOptions): boolean {
  return names !== undefined || fair !== undefined || Boolean(closes);
}

/** For `convert`. The states of a model are named by their variables. */
export function afterSteps(operand: Operand, options: SystemOptions & ProofOptions): Automaton {
  const observed = observedNames(operand, options.observe);
  const { automaton, origin } = systemOf(operand, { ...options, observed, isSpecification: options.stutterClosure });
  const { name, stateNames = origin && stateNamesOf(origin.model) } = automaton;
  return altered(options.stutterClosure ? stutterClosure(automaton) : automaton, { name, stateNames });
}
