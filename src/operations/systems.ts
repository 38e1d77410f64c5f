/** The steps that make an operand a system to compare: its fairness, and what is observed of it. */
import { quoted } from "../../grammar/common/fault.js";
import { type Automaton, altered } from "../core/automata/automaton.js";
import { UnsupportedError } from "../core/errors.js";
import type { Model } from "../core/models/model.js";
import { isModel, type Operand } from "../core/operand.js";
import type { Source } from "../formats/source.js";
import { behavioursOf, stateNamesOf } from "../models/behaviours.js";
import { conditionsOf, type FairnessCondition } from "../models/fairness.js";
import {
  type Observed,
  observeAll,
  observedNames,
  observePropositions,
  observeVariables,
} from "../models/observation.js";
import { listed, variableNames } from "../models/variables.js";
import { keepPropositions } from "../transform/hiding.js";
import { stutterClosure } from "../transform/stuttering.js";
import { prepareInput, propositionsOf } from "./operands.js";
import type { ProofOptions } from "./options.js";

export interface SystemOptions {
  /** Names, each perhaps as `name=otherName`. One string separates them by commas. */
  readonly observe?: string | readonly string[];
  /** Texts with conditions such as `WF(Resend) SF(Receive(*))`. */
  readonly fair?: readonly Source[];
  readonly stutterClosure?: boolean;
}

export interface System {
  /** Without alternation. */
  readonly automaton: Automaton;
  /** If it was made from a model. */
  readonly origin?: { readonly model: Model; readonly conditions: readonly FairnessCondition[] };
}

/** What can be observed of an operand. Undefined for an automaton over symbols. */
export function namesOf(operand: Operand): readonly string[] | undefined {
  return isModel(operand) ? variableNames(operand) : propositionsOf(operand);
}

export function observedOf(operand: Operand, { observe }: SystemOptions): Observed[] | undefined {
  return observe === undefined
    ? undefined
    : observedNames(observe, (text) => namesOf(operand)?.includes(text) ?? false);
}

function hidden(automaton: Automaton, observed: readonly Observed[]): Automaton {
  const { symbols, propositions } = automaton.alphabet;
  if (symbols) throw new UnsupportedError("this automaton reads symbols, so it has no propositions to observe");
  const unknown = observed.find(({ name }) => !propositions.includes(name));
  if (unknown)
    throw new UnsupportedError(
      `the automaton has no proposition ${quoted(unknown.name)}; it has ${listed(propositions) || "none"}`,
    );
  const names = new Map(observed.map(({ name, as }) => [name, as]));
  if (names.size < observed.length) throw new UnsupportedError("a proposition can be observed under one name only");
  return keepPropositions(automaton, names);
}

/**
 * @param observed undefined for all
 * @param propositions if given, the letters of a model are the truth of these
 */
export function systemOf(
  operand: Operand,
  observed: readonly Observed[] | undefined,
  options: ProofOptions & Pick<SystemOptions, "fair">,
  propositions?: readonly string[],
): System {
  const { fair = [] } = options;
  if (!isModel(operand)) {
    if (fair.some(({ text }) => text.trim() !== ""))
      throw new UnsupportedError(
        "fairness names the actions of a dump of TLC; an automaton has its own acceptance, and a formula can assume GF",
      );
    const automaton = prepareInput(operand, options);
    return { automaton: observed ? hidden(automaton, observed) : automaton };
  }
  const observation = propositions
    ? observePropositions(operand, propositions, observed)
    : observed
      ? observeVariables(operand, observed)
      : observeAll(operand);
  const conditions = conditionsOf(operand, fair);
  return { automaton: behavioursOf(operand, observation, conditions), origin: { model: operand, conditions } };
}

export function hasSteps({ observe, fair, stutterClosure: closes }: SystemOptions): boolean {
  return observe !== undefined || fair !== undefined || Boolean(closes);
}

/** For `convert`. The states of a model are named by their variables. */
export function afterSteps(operand: Operand, options: SystemOptions & ProofOptions): Automaton {
  const { automaton, origin } = systemOf(operand, observedOf(operand, options), options);
  const { name, stateNames = origin && stateNamesOf(origin.model) } = automaton;
  return altered(options.stutterClosure ? stutterClosure(automaton) : automaton, { name, stateNames });
}
