/** TLA+ modules: the properties of a configuration, and a module as a model. */
import { warn } from "../core/budget/budget.js";
import type { Model } from "../core/models/model.js";
import { modelSystem } from "../models/system.js";
import type { Exploration } from "../tla/explore.js";
import { exploreModule } from "../tla/host.js";
import type { ModuleOptions } from "../tla/run/toolchain.js";
import type { Check } from "../tla/translate/question.js";
import { wordOf } from "./formulas.js";
import type { OperationOptions } from "./options.js";
import { satisfies } from "./refines.js";
import type { SystemOptions } from "./systems.js";
import type { RunTrace } from "./traces.js";
import type { Yes } from "./vacuity.js";

export type { ModuleOptions };

export interface ModelCheckOptions extends ModuleOptions {
  /** Names of definitions, which are checked in place of all that the configuration lists. */
  readonly property?: readonly string[];
}

export type PropertyVerdict = {
  readonly name: string;
  readonly kind: Check["kind"];
  /** TLC decides all that it checks without fairness, and `verify` does not cover that. */
  readonly decidedBy: "TLC" | "omegac";
} & (
  | ({ readonly verdict: "holds" } & Yes)
  /** A postcondition has no trace. */
  | { readonly verdict: "violated"; readonly holds: false; readonly trace?: RunTrace }
  /** TLC has stopped at the violation of another. */
  | { readonly verdict: "not checked"; readonly holds: false }
);

/** One for each name, to be run when its turn comes. */
export interface PendingVerdict {
  readonly name: string;
  decide(options: OperationOptions): PropertyVerdict;
}

function decide({ violation, grounder }: Exploration, check: Check, options: OperationOptions): PropertyVerdict {
  const { name, kind, liveness } = check;
  const byTlc = { name, kind, decidedBy: "TLC" } as const;
  if (violation?.check === check) return { ...byTlc, verdict: "violated", holds: false, trace: violation.trace };
  if (violation) return { ...byTlc, verdict: "not checked", holds: false };
  if (!grounder || liveness.length === 0) return { ...byTlc, verdict: "holds", holds: true };
  const { assumed, claimed } = grounder.formulas(name, liveness);
  const system = modelSystem(grounder.model, grounder.observation(claimed));
  const verdict = satisfies(system, claimed, options);
  const own = { name, kind, decidedBy: "omegac" } as const;
  if (!verdict.holds) return { ...own, verdict: "violated", holds: false, trace: verdict.trace };
  if (!wordOf(system.automaton, assumed, {}))
    warn(`no behaviour meets the fairness of the specification and its constraints, so ${name} says nothing`);
  return { ...own, verdict: "holds", ...verdict };
}

export function verdictsOn(exploration: Exploration): PendingVerdict[] {
  return exploration.question.checks.map((check) => ({
    name: check.name,
    decide: (options) => decide(exploration, check, options),
  }));
}

/** Runs SANY and TLC, which all verdicts rest on. */
export function modelCheck(file: string, options: ModelCheckOptions): PendingVerdict[] {
  return verdictsOn(exploreModule(file, options, { kind: "check", properties: options.property }));
}

/** @param isSpecification whether, of `own=other` in `observe`, it has the second name */
export function loadModule(
  file: string,
  options: ModuleOptions & Pick<SystemOptions, "observe">,
  isSpecification: boolean = false,
): Model {
  const items = [options.observe ?? []].flat().flatMap((item) => item.split(","));
  const observed = items.map((item) => (item.split("=").at(isSpecification ? -1 : 0) ?? "").trim());
  const { grounder } = exploreModule(file, options, { kind: "graph", observed });
  if (!grounder) throw new Error("TLC has reported a violation where it had nothing to check");
  return grounder.wholeModel();
}
