/**
 * Decides inclusion by determinizing only a part of the right side, grown from counterexamples, much as in [HHP14].
 *
 * A part is a set of states with the edges among them, under some disjuncts of the condition. So its words are words of
 * the whole, and if it includes the left side, so does the whole. Otherwise there is a word that it lacks. Either the
 * whole lacks it too, or the part gains the states and the disjunct of an accepting run on it. It gains something each
 * time, so the loop ends. Protocols under fairness have small parts with their whole language, since most of their states
 * only tell hidden schedules apart.
 */

import { type Formula, operandsOf, or } from "../core/acceptance/formula.js";
import { type Automaton, altered } from "../core/automata/automaton.js";
import type { Word } from "../core/automata/word.js";
import { tryWithin, withoutStateLimit } from "../core/budget/budget.js";
import type { Task } from "../core/budget/scheduler.js";
import { tuning } from "../core/budget/tuning.js";
import { ints, range, select, setAll, tabulate } from "../core/collections/ints.js";
import { CycleFinder } from "../core/graphs/cycles.js";
import { acceptingRunAmong, hasAcceptingRun, type Runs, runsOn } from "../emptiness/membership.js";
import { type Rebuilt, rebuildWithOrigin } from "../transform/rebuild.js";
import { allowanceFor } from "../transform/reduce/options.js";
import { reduce } from "../transform/reduce/reduce.js";
import { partComplement } from "./part-complement.js";
import { ProductSearch } from "./search.js";

/** The answer to an inclusion. */
export interface Outcome {
  /** Undefined if the inclusion holds. */
  readonly counterexample: Word | undefined;
}

export class GrowingPart {
  rounds: number = 0;
  /** The number of states in the part. */
  size: number = 0;
  private readonly inPart: Int32Array;
  /** The disjuncts of the condition, or all of it as one, and those of the part. */
  private readonly disjuncts: readonly Formula[];
  private readonly chosen: Formula[] = [];

  /**
   * States of `sup` with low numbers are preferred, so these should be the ones near its start.
   * @param isAlone whether no other search runs beside it, so that it must not give up
   */
  constructor(
    private readonly sub: Automaton,
    private readonly sup: Automaton,
    private readonly isAlone: boolean,
  ) {
    this.inPart = ints(sup.stateCount);
    const { formula } = sup.acceptance;
    const disjuncts = operandsOf("or", formula);
    this.disjuncts = disjuncts.length < tuning.leastDisjuncts ? [formula] : disjuncts;
    if (this.disjuncts.length === 1) this.chosen.push(formula);
  }

  /** All states of `sup`, under some of its disjuncts. */
  private under(disjuncts: readonly Formula[]): Automaton {
    const { sup } = this;
    if (this.disjuncts.length === 1) return sup;
    return altered(sup, { acceptance: { setCount: sup.acceptance.setCount, formula: or(disjuncts) } });
  }

  /** The states of the whole, counted once for each disjunct, since the trees follow each on its own. */
  private get wholeWeight(): number {
    return this.sup.stateCount * this.disjuncts.length;
  }

  private get weight(): number {
    return this.size * this.chosen.length;
  }

  part(): Rebuilt {
    const representative = tabulate(this.sup.stateCount, (state) => (this.inPart[state] === 1 ? state : -1));
    return rebuildWithOrigin(this.under(this.chosen), { representative });
  }

  progressText(): string {
    return `${this.rounds} round${this.rounds === 1 ? "" : "s"}, a part of ${this.size} of ${this.sup.stateCount} states`;
  }

  /** The work that the other searches get before this one starts. */
  get entry(): number {
    return tuning.partEntryWork / (1 + this.wholeWeight * this.disjuncts.length);
  }

  /** Its share of the work, which falls as the part gets hard to determinize and as the number of rounds grows. */
  share(total: number): number {
    const bySize = Math.min(1, (tuning.promisingPart * (1 + this.wholeWeight)) / this.weight ** 2);
    const byRounds = Math.min(1, Math.max(tuning.promisingRounds ** 2, this.sup.stateCount) / this.rounds ** 2);
    const least = tuning.longRunShare * Math.min(1, total / tuning.longRunWork);
    return Math.max(least, tuning.partShare * bySize * byRounds);
  }

  /** Gives up with undefined once the part is hardly easier than the whole. */
  *run(): Task<Outcome | undefined> {
    while (this.isAlone || this.weight <= tuning.maxPartShare * this.wholeWeight) {
      this.rounds++;
      const { automaton } = this.part();
      const small = reduce(automaton, { allowance: allowanceFor(automaton, "fast") });
      const word = yield* new ProductSearch(this.sub, partComplement(small, this.sub.target.length)).word();
      if (!word || !withoutStateLimit(() => this.grow(word))) return { counterexample: word };
      yield;
    }
    return undefined;
  }

  /** The runs within the part and the first `count` of these states. */
  private runsWith(word: Word, states: Int32Array, count: number): Runs {
    const allowed = this.inPart.slice();
    setAll(allowed, states.subarray(0, count), 1);
    return runsOn(this.under(this.chosen), word, allowed);
  }

  /** Adds a disjunct under which the word is accepted, unless the part has one. Tells whether it has one afterwards. */
  private chooseDisjunct(word: Word): boolean {
    const finder = new CycleFinder(runsOn(this.sup, word).product);
    const components = finder.components();
    const fitting = [...this.chosen, ...this.disjuncts].find((disjunct) => finder.hasAccepting(components, disjunct));
    if (fitting && !this.chosen.includes(fitting)) this.chosen.push(fitting);
    return fitting !== undefined;
  }

  /** Adds what an accepting run on the word needs, and tells whether there is one. */
  private grow(word: Word): boolean {
    const disjunctCount = this.chosen.length;
    if (this.disjuncts.length > 1 && !this.chooseDisjunct(word)) return false;
    if (this.chosen.length > disjunctCount && hasAcceptingRun(this.runsWith(word, this.inPart, 0))) return true;
    const outside = select(range(this.sup.stateCount), (state) => this.inPart[state] === 0);
    for (let count = tuning.firstCandidates; ; count *= 4) {
      const runs = this.runsWith(word, outside, count);
      if (hasAcceptingRun(runs)) {
        this.addFewest(word, runs);
        return true;
      }
      if (count >= outside.length) return false;
    }
  }

  /**
   * Finds by bisection how many candidates an accepting run needs, adds the last of them, and goes on with those before
   * it. So no added state is needless. If that takes too long, any run among the remaining ones will do.
   */
  private addFewest(word: Word, all: Runs): void {
    let runs = all;
    const before = this.size;
    tryWithin(tuning.fewestStatesWork, () => {
      for (;;) {
        const candidates = this.newStates(runs);
        let low = this.size === before ? 1 : 0;
        let high = candidates.length;
        while (low < high) {
          const middle = (low + high) >> 1;
          const fewer = this.runsWith(word, candidates, middle);
          if (hasAcceptingRun(fewer)) [runs, high] = [fewer, middle];
          else low = middle + 1;
        }
        if (high === 0) return;
        this.add(candidates[high - 1]);
      }
    });
    const run = acceptingRunAmong(runs);
    for (const { state } of [...(run?.prefix ?? []), ...(run?.cycle ?? [])]) this.add(state);
    if (this.size === before) throw new Error("a part lacks a word for which it has a run");
  }

  /** Ascending. */
  private newStates({ pairs }: Runs): Int32Array {
    const states = new Set(tabulate(pairs.size, (pair) => pairs.right(pair)));
    return select(Int32Array.from(states).sort(), (state) => this.inPart[state] === 0);
  }

  private add(state: number): void {
    this.size += 1 - this.inPart[state];
    this.inPart[state] = 1;
  }
}
