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
import { dual, type Formula, isSatisfied, operandsOf, setsIn } from "../core/acceptance/formula.js";
import type { Marks } from "../core/acceptance/marks.js";
import { type Automaton, altered } from "../core/automata/automaton.js";
import { edgesOn } from "../core/automata/edge-index.js";
import type { Word } from "../core/automata/word.js";
import { countStates, spend, tryWithin } from "../core/budget/budget.js";
import { eventually, type Task } from "../core/budget/scheduler.js";
import { tuning } from "../core/budget/tuning.js";
import { IntList, ints, tabulate, unset } from "../core/collections/ints.js";
import { PairTable } from "../core/collections/tables.js";
import { CycleFinder } from "../core/graphs/cycles.js";
import { FALSE, type Label } from "../core/labels/bdd.js";
import { conjoin, ProductMarks } from "../transform/product.js";
import { acceptingLasso, wordAlong } from "./emptiness.js";
import type { Strategy } from "./inclusion-by-simulation.js";
import { accepts } from "./membership.js";
import { rowSimulation } from "./row-simulation.js";

/** The right edge `reply` answers the left edge `edge`, and leads from one pair of states to another. */
interface Answer {
  readonly edge: number;
  readonly reply: number;
  readonly to: number;
}

export interface Finding {
  /** Only for following from the start: pairs that it does not reach from there may be related without reason. */
  readonly strategy?: Strategy;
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
  private readonly pairs: PairTable = new PairTable();
  /** By pair: its answers, which are undefined until it is visited and after it has lost. */
  private readonly answers: (Answer[] | undefined)[] = [];
  private readonly hasLost: IntList = new IntList();
  /** By pair: those that have had an answer that leads to it. */
  private readonly users: number[][] = [];
  private losses: number = 0;
  private readonly dropped: Set<number> = new Set();
  /** By right state and left label: the edges that share a letter with it, the best first. */
  private readonly replies: PairTable = new PairTable();
  private readonly ranked: Int32Array[] = [];
  private readonly conjuncts: readonly Formula[];
  /** How many of the conjuncts a cycle with one mark set satisfies, and by state, the most that a self-loop does. */
  private readonly markScore: Int32Array;
  private readonly restScore: Int32Array;

  constructor(
    private readonly sub: Automaton,
    private readonly sup: Automaton,
    private readonly isSafe: (p: number, q: number) => boolean,
  ) {
    const { markSets, firstEdge, target, mark, stateCount } = sup;
    this.conjuncts = operandsOf("and", sup.acceptance.formula);
    spend(4 * markSets.length * this.conjuncts.length + target.length + sub.target.length);
    this.markScore = tabulate(
      markSets.length,
      (id) => this.conjuncts.filter((part) => isSatisfied(part, markSets[id])).length,
    );
    this.restScore = ints(stateCount);
    for (let state = 0; state < stateCount; state++) {
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++)
        if (target[edge] === state) this.restScore[state] = Math.max(this.restScore[state], this.markScore[mark[edge]]);
    }
  }

  *run(): Task<Finding | undefined> {
    for (;;) {
      const starts = this.sub.initial.map((p) => this.startFor(p));
      if (starts.includes(-1)) return undefined;
      if (!(yield* this.sweep(starts))) continue;
      const play = this.play(starts);
      const { automaton } = play;
      const finder = new CycleFinder(automaton);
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
      for (const cycle of bad) this.repair(play, cycle, finder.marksOf(cycle) >> BigInt(this.sub.acceptance.setCount));
      yield;
    }
  }

  /** Gives answers to all pairs that the answers reach, and tells whether none has lost on the way. */
  private *sweep(starts: readonly number[]): Task<boolean> {
    const [queue, losses] = [new Set(starts), this.losses];
    for (const pair of queue) {
      if (!this.answers[pair]) {
        this.settle(pair);
        yield;
      }
      const answers = this.answers[pair] ?? [];
      spend(4 + 2 * answers.length);
      for (const { to } of answers) queue.add(to);
    }
    return this.losses === losses;
  }

  /** Chooses the answers of a pair, and again those of each pair that relied on one that has lost. */
  private settle(first: number): void {
    const pending = [first];
    for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
      if (this.hasLost.data[pair] === 1 || this.choose(pair)) continue;
      this.hasLost.data[pair] = 1;
      this.answers[pair] = undefined;
      this.losses++;
      for (const user of this.users[pair].splice(0))
        if (this.answers[user]?.some(({ to }) => to === pair)) pending.push(user);
    }
  }

  private startFor(p: number): number {
    for (const q of this.sup.initial.filter((start) => this.isSafe(p, start))) {
      const pair = this.pairOf(p, q);
      if (this.hasLost.data[pair] === 0) return pair;
    }
    return -1;
  }

  private pairOf(p: number, q: number): number {
    const pair = this.pairs.intern(p, q);
    if (pair === this.hasLost.length) {
      countStates(this.pairs.size);
      this.hasLost.push(0);
      this.answers.push(undefined);
      this.users.push([]);
    }
    return pair;
  }

  private repliesTo(q: number, letters: Label): Int32Array {
    const { sup, markScore, restScore } = this;
    const id = this.replies.intern(q, letters);
    if (id === this.ranked.length) {
      const edges = new IntList();
      edgesOn(sup, q, letters, edges);
      spend(8 * edges.length);
      // Among equals, a state with more edges leaves more freedom.
      const score = (edge: number): number => markScore[sup.mark[edge]] + restScore[sup.target[edge]];
      const degree = (edge: number): number => sup.firstEdge[sup.target[edge] + 1] - sup.firstEdge[sup.target[edge]];
      this.ranked.push(edges.view().sort((e, f) => score(f) - score(e) || degree(f) - degree(e) || e - f));
    }
    return this.ranked[id];
  }

  private isOpen(edge: number, reply: number): boolean {
    const [p, q] = [this.sub.target[edge], this.sup.target[reply]];
    if (!this.isSafe(p, q)) return false;
    const pair = this.pairs.find(p, q);
    return (pair < 0 || this.hasLost.data[pair] === 0) && !this.dropped.has(edge * this.sup.target.length + reply);
  }

  /** Tells whether every edge has found an answer. */
  private choose(pair: number): boolean {
    const { sub, sup } = this;
    const { bdd } = sub.alphabet;
    const [p, q] = [this.pairs.left(pair), this.pairs.right(pair)];
    const chosen: [edge: number, reply: number][] = [];
    for (let edge = sub.firstEdge[p]; edge < sub.firstEdge[p + 1]; edge++) {
      let rest = sub.label[edge];
      const replies = this.repliesTo(q, rest);
      for (let i = 0; i < replies.length && rest !== FALSE; i++) {
        spend(4);
        if (!bdd.intersects(rest, sup.label[replies[i]]) || !this.isOpen(edge, replies[i])) continue;
        rest = bdd.without(rest, sup.label[replies[i]]);
        chosen.push([edge, replies[i]]);
      }
      if (rest !== FALSE) return false;
    }
    const before = new Set(this.answers[pair]?.map(({ to }) => to));
    this.answers[pair] = chosen.map(([edge, reply]) => ({
      edge,
      reply,
      to: this.pairOf(sub.target[edge], sup.target[reply]),
    }));
    for (const { to } of this.answers[pair]) if (!before.has(to)) this.users[to].push(pair);
    spend(8 * chosen.length);
    return true;
  }

  private play(starts: readonly number[]): Play {
    const { sub, sup } = this;
    const marks = new ProductMarks(sub.markSets, sup.markSets, sub.acceptance.setCount);
    const [numberOf, reached] = [unset(this.pairs.size), new IntList()];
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
      const own = this.answers[reached.data[i]];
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
    const broken = this.conjuncts.find((part) => !isSatisfied(part, marks)) ?? sup.acceptance.formula;
    const harmful = setsIn(broken, "fin") & marks;
    const marksOf = (reply: number): Marks => sup.markSets[sup.mark[reply]];
    const hasBetter = (isBetter: (marks: Marks) => boolean, at: number): boolean => {
      const replies = this.repliesTo(this.pairs.right(sourcePair[at]), sub.label[answers[at].edge]);
      spend(4 * replies.length);
      const { edge, reply: current } = answers[at];
      const meets = (reply: number): boolean => sub.alphabet.bdd.intersects(sup.label[reply], sup.label[current]);
      return replies.some(
        (reply) => reply !== current && isBetter(marksOf(reply)) && meets(reply) && this.isOpen(edge, reply),
      );
    };
    const harming = cycle.filter((at) => (marksOf(answers[at].reply) & harmful) !== 0n);
    let blamed: Int32Array = cycle.filter((at) => hasBetter((other) => isSatisfied(broken, marks | other), at));
    if (blamed.length === 0) blamed = harming.filter((at) => hasBetter((other) => (other & harmful) === 0n, at));
    if (blamed.length === 0) blamed = cycle.filter((at) => hasBetter(() => true, at)).subarray(-1);
    if (blamed.length === 0) blamed = harming.length > 0 ? harming : cycle.subarray(-1);
    for (const at of blamed) this.dropped.add(answers[at].edge * sup.target.length + answers[at].reply);
    for (const at of blamed) this.settle(sourcePair[at]);
  }

  private strategyOf({ answers }: Play): Strategy {
    const { pairs } = this;
    const width = this.sup.target.length;
    const chosen = new Set(answers.map(({ edge, reply }) => edge * width + reply));
    return {
      has: (p, q) => pairs.find(p, q) >= 0 && this.hasLost.data[pairs.find(p, q)] === 0,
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

  /** Its share of the work, which falls with the number of repairs. */
  share(): number {
    return tuning.fairSimulationShare / (1 + (this.search?.repairs ?? 0) / tuning.promisingRepairs);
  }

  /** Gives undefined if it finds neither a simulation nor a counterexample. */
  *run(): Task<Finding | undefined> {
    const isSafe = yield* rowSimulation(this.sub, this.sup);
    this.search = isSafe && new Search(this.sub, this.sup, isSafe);
    return this.search && (yield* this.search.run());
  }
}
