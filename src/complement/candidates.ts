/** Takes complements of one automaton, reduces and converts each, and keeps the smallest. */
import { type Automaton, isSmaller, sizeText } from "../core/automata/automaton.js";
import { log, phase, tryWithin, workDone } from "../core/budget/budget.js";
import { isOn } from "../core/budget/switches.js";
import { tuning } from "../core/budget/tuning.js";
import { convertTo } from "../transform/finish.js";
import type { ReduceLevel, Target } from "../transform/output.js";
import type { Reduced } from "../transform/reduce/deterministic.js";
import { hasEquivalentStates } from "../transform/reduce/equivalent.js";
import { reduceFreely } from "../transform/reduce/free.js";
import { jumpForm } from "../transform/reduce/jump-form.js";
import { normalize } from "../transform/reduce/normalize.js";
import { allowanceFor } from "../transform/reduce/options.js";

export class Candidates {
  /** The first deterministic complement, from which a proof of any other can start. */
  deterministic: Automaton | undefined;
  private best: { readonly engine: string; readonly automaton: Automaton } | undefined;

  /**
   * @param source an automaton for the language that is complemented; the smaller, the cheaper is fusion
   * @param start the count of work when the construction began
   */
  constructor(
    public source: Automaton,
    private readonly level: ReduceLevel,
    private readonly target: Target,
    private readonly start: number,
  ) {}

  /** The states of the best so far. */
  get size(): number {
    return this.best?.automaton.stateCount ?? Infinity;
  }

  winner(): Automaton {
    if (!this.best) throw new Error("no construction gave a result");
    log(`chose ${this.best.engine}`);
    return this.best.automaton;
  }

  /**
   * Adds a deterministic complement and its jump form as candidates, the smaller first, since a later one may get less
   * effort.
   */
  enterDeterministic(engine: string, reduced: Reduced): void {
    const { automaton, classOf } = reduced;
    this.deterministic ??= automaton;
    // Where all states have languages of their own, none can be fused, and jumps only add states.
    const mayShrink = hasEquivalentStates(reduced);
    if (!mayShrink && this.target === "any") {
      this.record(engine, automaton);
      return;
    }
    const jumping = mayShrink && this.level !== "none" && isOn("jump form") ? jumpForm(reduced) : undefined;
    const entries = [(): void => this.enter(engine, automaton, classOf)];
    if (jumping) entries.push(() => this.enterOptional(`${engine} with jumps`, jumping));
    if (jumping && isSmaller(jumping, automaton)) entries.reverse();
    for (const enter of entries) if (this.size > 1) enter();
  }

  /** Adds any complement as a candidate, unless that would pass the limit on states. */
  enterOptional(engine: string, complement: Automaton): undefined {
    tryWithin(Infinity, () => this.enter(engine, this.normalized(complement)));
  }

  /** The complement must be normalized. One that is larger than the best so far gets less effort, or none. */
  private enter(engine: string, complement: Automaton, classOf?: Int32Array): void {
    const { target, level, start, source: negation } = this;
    const lag = level === "fast" && target === "any" ? complement.stateCount / this.size : 0;
    if (lag > tuning.candidateSlack) return;
    const reduced = (automaton: Automaton, classes?: Int32Array): Automaton => {
      const whole = allowanceFor(automaton, level);
      const trailing = tuning.trailingEffort * whole + tuning.shareOfCost * (workDone() - start);
      const allowance = lag > 1 ? Math.min(whole, trailing) : whole;
      return level === "none" ? automaton : reduceFreely(automaton, { allowance, negation, start }, classes);
    };
    const converted = (automaton: Automaton): Automaton =>
      target === "any" ? automaton : reduced(this.normalized(convertTo(automaton, target)));
    this.record(
      engine,
      phase(`postprocess ${engine}`, () => converted(reduced(complement, classOf)), sizeText),
    );
  }

  private normalized(automaton: Automaton): Automaton {
    return this.level === "none" ? automaton : normalize(automaton);
  }

  private record(engine: string, automaton: Automaton): void {
    if (!this.best || isSmaller(automaton, this.best.automaton)) this.best = { engine, automaton };
  }
}
