/**
 * Looks for a fair simulation [HKR02]: a way for the right automaton to answer each edge of the left, such that its run
 * accepts whenever the left's does. Most refinements have one, since a refinement mapping is one. The two conditions need
 * not match pair by pair.
 *
 * The greatest simulation without marks says which answers are safe. Of those, each edge gets the one that looks best for
 * the right condition, and only the pairs of states that these answers reach are visited. If they have a cycle that the
 * left accepts and the right rejects, either its word is a counterexample, or answers on it are dropped for good. That can
 * miss a simulation, but what it finds is one: every reachable pair has all its answers, and there is no such cycle.
 */
import { dual, isSatisfied, setsIn } from "../core/acceptance/formula.js";
import type { Marks } from "../core/acceptance/marks.js";
import { type Automaton, altered } from "../core/automata/automaton.js";
import { conjoin, ProductMarks } from "../core/automata/product.js";
import type { Word } from "../core/automata/word.js";
import { spend, tryWithin } from "../core/budget/budget.js";
import { eventually, type Task } from "../core/budget/scheduler.js";
import { tuning } from "../core/budget/tuning.js";
import { IntList, tabulate, unset } from "../core/collections/ints.js";
import { CycleFinder } from "../core/graphs/cycles.js";
import { acceptingLasso, wordAlong } from "../emptiness/emptiness.js";
import { accepts } from "../emptiness/membership.js";
import { type Answer, AnswerChoices } from "./answer-choices.js";
import { rowSimulation } from "./rows.js";
import type { Simulation } from "./state-inclusion.js";

export interface FairOutcome {
  /** Only for following from the start: pairs that it does not reach from there may be related without reason. */
  readonly strategy?: Simulation;
  readonly counterexample?: Word;
}

/** The pairs that the answers reach. */
interface Play {
  /** Accepts where the left does and the right's answers do not. */
  readonly automaton: Automaton;
  /** By its edges. */
  readonly answers: readonly Answer[];
  readonly sourcePair: Int32Array;
}

class Search {
  /** The rounds in which answers were dropped. */
  repairs: number = 0;

  constructor(
    private readonly sub: Automaton,
    private readonly sup: Automaton,
    private readonly choices: AnswerChoices,
  ) {}

  *run(): Task<FairOutcome | undefined> {
    for (;;) {
      const starts = this.sub.initial.map((p) => this.choices.startFor(p));
      if (starts.includes(-1)) return undefined;
      if (!(yield* this.choices.sweep(starts))) continue;
      const play = this.play(starts);
      const { automaton } = play;
      const bad = yield* eventually(() => {
        const cycles = new CycleFinder(automaton);
        const found: Int32Array[] = [];
        for (const component of cycles.components())
          cycles.someAccepting([component], automaton.acceptance.formula, (cycle) => found.push(cycle) > 0);
        return found;
      });
      if (bad.length === 0) return { strategy: this.strategyOf(play) };
      const counterexample = tryWithin(
        tuning.candidateWorkPerEdge * (automaton.target.length + this.sup.target.length),
        () => {
          const lasso = acceptingLasso(automaton);
          const word = lasso && wordAlong(automaton, lasso);
          return word && !accepts(this.sup, word) ? word : undefined;
        },
      );
      if (counterexample) return { counterexample };
      this.repairs++;
      const finder = new CycleFinder(automaton);
      for (const cycle of bad) this.repair(play, cycle, finder.marksOf(cycle) >> BigInt(this.sub.acceptance.setCount));
      yield;
    }
  }

  private play(starts: readonly number[]): Play {
    const { sub, sup } = this;
    const marks = new ProductMarks(sub.markSets, sup.markSets, sub.acceptance.setCount);
    const [numberOf, reached] = [unset(this.choices.pairs.size), new IntList()];
    const visit = (pair: number): number => {
      if (numberOf[pair] < 0) {
        numberOf[pair] = reached.length;
        reached.push(pair);
      }
      return numberOf[pair];
    };
    const initial = starts.map(visit);
    const [firstEdge, target, mark, sourcePair] = [new IntList(), new IntList(), new IntList(), new IntList()];
    const answers: Answer[] = [];
    firstEdge.push(0);
    for (let i = 0; i < reached.length; i++) {
      const own = this.choices.answersOf(reached.data[i]);
      if (!own) throw new Error("a simulation reaches a pair without answers");
      spend(1 + 16 * own.length);
      for (const answer of own) {
        answers.push(answer);
        sourcePair.push(reached.data[i]);
        target.push(visit(answer.to));
        mark.push(marks.intern(sub.mark[answer.edge], sup.mark[answer.reply]));
      }
      firstEdge.push(target.length);
    }
    const { setCount, formula } = sup.acceptance;
    const automaton = altered(sub, {
      stateCount: reached.length,
      initial,
      firstEdge: firstEdge.view(),
      target: target.view(),
      label: tabulate(answers.length, (at) =>
        sub.alphabet.bdd.and(sub.label[answers[at].edge], sup.label[answers[at].reply]),
      ),
      mark: mark.view(),
      markSets: marks.markSets,
      acceptance: conjoin(sub.acceptance, { setCount, formula: dual(formula) }),
    });
    return { automaton, answers, sourcePair: sourcePair.view() };
  }

  /** Drops answers on a bad cycle: those with a better alternative, or else one with any, or else those that do the harm. */
  private repair({ answers, sourcePair }: Play, cycle: Int32Array, marks: Marks): void {
    const { sub, sup } = this;
    const broken = this.choices.conjuncts.find((part) => !isSatisfied(part, marks)) ?? sup.acceptance.formula;
    const harmful = setsIn(broken, "fin") & marks;
    const marksOf = (reply: number): Marks => sup.markSets[sup.mark[reply]];
    const hasBetter = (isBetter: (marks: Marks) => boolean, at: number): boolean => {
      const replies = this.choices.repliesTo(this.choices.pairs.right(sourcePair[at]), sub.label[answers[at].edge]);
      spend(4 * replies.length);
      const { edge, reply: current } = answers[at];
      const meets = (reply: number): boolean => sub.alphabet.bdd.intersects(sup.label[reply], sup.label[current]);
      return replies.some(
        (reply) => reply !== current && isBetter(marksOf(reply)) && meets(reply) && this.choices.isOpen(edge, reply),
      );
    };
    const harming = cycle.filter((at) => (marksOf(answers[at].reply) & harmful) !== 0n);
    let blamed: Int32Array = cycle.filter((at) => hasBetter((other) => isSatisfied(broken, marks | other), at));
    if (blamed.length === 0) blamed = harming.filter((at) => hasBetter((other) => (other & harmful) === 0n, at));
    if (blamed.length === 0) blamed = cycle.filter((at) => hasBetter(() => true, at)).subarray(-1);
    if (blamed.length === 0) blamed = harming.length > 0 ? harming : cycle.subarray(-1);
    for (const at of blamed) this.choices.drop(answers[at]);
    for (const at of blamed) this.choices.settle(sourcePair[at]);
  }

  private strategyOf({ answers }: Play): Simulation {
    const width = this.sup.target.length;
    const chosen = new Set(answers.map(({ edge, reply }) => edge * width + reply));
    return {
      has: (p, q) => this.choices.has(p, q),
      answers: (edge, reply) => chosen.has(edge * width + reply),
    };
  }
}

export class FairSimulation {
  private search: Search | undefined;

  constructor(
    private readonly sub: Automaton,
    private readonly sup: Automaton,
  ) {}

  /**
   * Its share of the work, which falls with the number of repairs. Under conditions of one set, it rarely finds more
   * than a direct simulation does.
   */
  share(): number {
    const hasPairs = Math.max(this.sub.acceptance.setCount, this.sup.acceptance.setCount) > 1;
    const share = hasPairs ? tuning.fairSimulationShare : tuning.simulationShare;
    return share / (1 + (this.search?.repairs ?? 0) / tuning.promisingRepairs);
  }

  /** Gives undefined if it finds neither a simulation nor a counterexample. */
  *run(): Task<FairOutcome | undefined> {
    const isSafe = yield* rowSimulation(this.sub, this.sup);
    this.search = isSafe && new Search(this.sub, this.sup, new AnswerChoices(this.sub, this.sup, isSafe));
    return this.search && (yield* this.search.run());
  }
}
