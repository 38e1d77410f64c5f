/**
 * For a fair simulation: the edges with which the right automaton answers those of the left, at each pair of states that
 * has been visited. Each left edge gets the best safe answers that have not been dropped. A pair at which some edge has
 * none left has lost, and the pairs that led to it choose again.
 */
import { type Formula, isSatisfied, operandsOf } from "../core/acceptance/formula.js";
import type { Automaton } from "../core/automata/automaton.js";
import { edgesOn } from "../core/automata/edge-index.js";
import { countStates, spend } from "../core/budget/budget.js";
import type { Task } from "../core/budget/scheduler.js";
import { IntList, ints, tabulate } from "../core/collections/ints.js";
import { PairTable } from "../core/collections/tables.js";
import { FALSE, type Label } from "../core/labels/bdd.js";

/** The right edge `reply` answers the left edge `edge`, and leads from one pair of states to another. */
export interface Answer {
  readonly edge: number;
  readonly reply: number;
  readonly to: number;
}

export class AnswerChoices {
  readonly pairs: PairTable = new PairTable();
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
  readonly conjuncts: readonly Formula[];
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

  /** Undefined for a pair that has not been visited, or has lost. */
  answersOf(pair: number): readonly Answer[] | undefined {
    return this.answers[pair];
  }

  /** Whether the pair has been met, and has not lost. */
  has(p: number, q: number): boolean {
    const pair = this.pairs.find(p, q);
    return pair >= 0 && this.hasLost.data[pair] === 0;
  }

  /** Forbids an answer for good. Its pair has to be settled again. */
  drop({ edge, reply }: Answer): void {
    this.dropped.add(edge * this.sup.target.length + reply);
  }

  /** Gives answers to all pairs that the answers reach, and tells whether none has lost on the way. */
  *sweep(starts: readonly number[]): Task<boolean> {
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
  settle(first: number): void {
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

  startFor(p: number): number {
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

  repliesTo(q: number, letters: Label): Int32Array {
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

  isOpen(edge: number, reply: number): boolean {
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
}
