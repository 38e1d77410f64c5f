/**
 * The default way to decide an inclusion of reduced automata. Four searches run interleaved, each with its share of the
 * work, and the first answer wins: the product with the lazy complement, a fair simulation, the growing part, and a
 * direct simulation.
 */

import { formulaText } from "../core/acceptance/formula.js";
import type { Automaton } from "../core/automata/automaton.js";
import { asLazy } from "../core/automata/lazy.js";
import { isDeterministic } from "../core/automata/properties.js";
import { phase } from "../core/budget/budget.js";
import { eventually, firstResult, ScheduledTask, type Task } from "../core/budget/scheduler.js";
import { tuning } from "../core/budget/tuning.js";
import { treeEntryWork } from "../engines/trees/build.js";
import { TreeAutomaton } from "../engines/trees/trees.js";
import { FairSimulation } from "../simulation/fair.js";
import { largeSimulation, type Simulation, simulatesStart, trySimulation } from "../simulation/state-inclusion.js";
import { dualize } from "../transform/complete.js";
import type { Rebuilt } from "../transform/rebuild.js";
import { GrowingPart, type Outcome } from "./growing-part.js";
import { ProductSearch } from "./search.js";

/** Why an inclusion holds: a finished search with its trees, a simulation, both, or a part that is enough. */
export interface Evidence {
  readonly search?: ProductSearch;
  readonly trees?: TreeAutomaton;
  readonly strategy?: Simulation;
  readonly part?: Rebuilt;
}

export interface Decision extends Outcome {
  readonly engine: "determinize" | "refine" | "simulation" | "fair simulation";
  readonly evidence?: Evidence;
}

export interface PortfolioOptions {
  readonly mayRefine: boolean;
  /** Whether the search must leave evidence that a proof can be written from. */
  readonly forProof: boolean;
}

export function outcomeText({ counterexample }: Outcome): string {
  return counterexample ? "a counterexample" : "included";
}

function bySimulation(sub: Automaton, sup: Automaton, strategy: Simulation | undefined): Decision | undefined {
  return simulatesStart(sub, sup, strategy)
    ? { counterexample: undefined, engine: "simulation", evidence: { strategy } }
    : undefined;
}

class Portfolio {
  private readonly isDual: boolean;
  private readonly growth: GrowingPart;
  private search: ProductSearch | undefined;

  constructor(
    private readonly sub: Automaton,
    private readonly sup: Automaton,
    private readonly options: PortfolioOptions,
    private strategy: Simulation | undefined,
  ) {
    this.isDual = !options.forProof && isDeterministic(sup);
    this.growth = new GrowingPart(sub, sup);
  }

  decide(): Decision {
    const { sub, sup, growth } = this;
    const simulation = new FairSimulation(sub, sup);
    const isAlike =
      sup.acceptance.setCount > 2 && formulaText(sub.acceptance.formula) === formulaText(sup.acceptance.formula);
    const directShare = isAlike ? tuning.sameConditionShare : tuning.simulationShare;
    return firstResult([
      new ScheduledTask(this.searchWhole(), undefined, treeEntryWork(sup)),
      new ScheduledTask(this.simulateFairly(simulation), () => simulation.share()),
      new ScheduledTask(this.refine(), (total) => growth.share(total), growth.entry),
      new ScheduledTask(this.simulateLater(), () => directShare, tuning.firstTurnWork),
    ]);
  }

  progressText(): string {
    return `${this.search?.product.stateCount() ?? 0} states and ${this.growth.progressText()}`;
  }

  private *searchWhole(): Task<Decision> {
    const { sub, sup } = this;
    const options = {
      separateAges: true,
      pruningWork: tuning.pruningSimulationWork,
      wholeSubsets: this.options.forProof,
    };
    const trees = this.isDual ? undefined : yield* eventually(() => new TreeAutomaton(sup, options));
    const search = new ProductSearch(
      sub,
      { automaton: trees ?? asLazy(dualize(sup)), subsumption: trees },
      this.strategy,
    );
    this.search = search;
    const counterexample = yield* search.word();
    return { counterexample, engine: "determinize", evidence: { search, trees, strategy: this.strategy } };
  }

  private *refine(): Task<Decision | undefined> {
    const { growth } = this;
    const { mayRefine, forProof } = this.options;
    const outcome = mayRefine && !this.isDual ? yield* growth.run(tuning.maxPartShare) : undefined;
    return outcome && { ...outcome, engine: "refine", evidence: forProof ? { part: growth.part() } : undefined };
  }

  private *simulateFairly(simulation: FairSimulation): Task<Decision | undefined> {
    const found = this.isDual ? undefined : yield* simulation.run();
    return (
      found && {
        counterexample: found.counterexample,
        engine: "fair simulation",
        evidence: { strategy: found.strategy },
      }
    );
  }

  /** A direct simulation that was not cheap. Even if it decides nothing, it spares the search many states. */
  private *simulateLater(): Task<Decision | undefined> {
    const { sub, sup } = this;
    if (this.strategy || this.isDual) return undefined;
    this.strategy = yield* largeSimulation(sub, sup);
    if (this.strategy) this.search?.subsumption?.addSimulation(this.strategy);
    return bySimulation(sub, sup, this.strategy);
  }
}

export function decideByPortfolio(sub: Automaton, sup: Automaton, options: PortfolioOptions): Decision {
  const strategy = phase(
    "simulation",
    () => trySimulation(sub, sup, tuning.inclusionPreparationWork),
    (found) => (simulatesStart(sub, sup, found) ? "included" : "no proof"),
  );
  const simulated = bySimulation(sub, sup, strategy);
  if (simulated) return simulated;
  const portfolio = new Portfolio(sub, sup, options, strategy);
  return phase(
    "search",
    () => portfolio.decide(),
    (decision) => `${outcomeText(decision)} by ${decision.engine}, after ${portfolio.progressText()}`,
  );
}
