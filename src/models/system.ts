/** What `refines` compares: the fair behaviours of a model or an automaton, with only what is observed of them. */
import { quoted } from "../../grammar/common/fault.js";
import type { Automaton } from "../core/automata/automaton.js";
import { warn } from "../core/budget/budget.js";
import { UnsupportedError } from "../core/errors.js";
import { CUT_OFF, type FairnessCondition, type Model } from "../core/models/model.js";
import { acceptingLasso } from "../emptiness/emptiness.js";
import { keepPropositions } from "../transform/hiding.js";
import { type Behaviours, behavioursOf } from "./behaviours.js";
import type { Observed } from "./names.js";
import type { Observation } from "./observation.js";
import { listed } from "./variables.js";

export interface Origin {
  readonly model: Model;
  readonly observation: Observation;
  readonly conditions: readonly FairnessCondition[];
}

export interface System extends Behaviours {
  /** If it was made from a model. */
  readonly origin?: Origin;
  /** If states were added to the automaton that was given, to let its steps repeat: the first of them. */
  readonly firstWaiting?: number;
}

/** @param added conditions beside the model's own */
export function modelSystem(model: Model, observation: Observation, added: readonly FairnessCondition[] = []): System {
  const conditions = [...(model.fairness ?? []), ...added];
  return { ...behavioursOf(model, observation, conditions), origin: { model, observation, conditions } };
}

/** The automaton must not be alternating. Without `observed`, all is observed. */
export function automatonSystem(automaton: Automaton, observed?: readonly Observed[]): System {
  if (!observed) return { automaton, fairness: [] };
  const { symbols, propositions } = automaton.alphabet;
  if (symbols) throw new UnsupportedError("this automaton reads symbols, so it has no propositions to observe");
  const unknown = observed.find(({ name }) => !propositions.includes(name));
  if (unknown)
    throw new UnsupportedError(
      `the automaton has no proposition ${quoted(unknown.name)}; it has ${listed(propositions) || "none"}`,
    );
  const names = new Map(observed.map(({ name, as }) => [name, as]));
  if (names.size < observed.length) throw new UnsupportedError("a proposition can be observed under one name only");
  return { automaton: keepPropositions(automaton, names), fairness: [] };
}

/** Fairness can always be met, unless an action may be enabled where the graph has no step for it. */
export function warnIfEmpty({ automaton, origin }: System): void {
  const mayBeEmpty =
    !origin || origin.model.target.includes(CUT_OFF) || origin.conditions.some(({ isEnabled }) => isEnabled);
  if (mayBeEmpty && !acceptingLasso(automaton))
    warn("the implementation has no fair behaviour, so it refines everything");
}
