/**
 * Fuses states wherever the language stays the same, whatever the reason. Giving two states each other's edges can only
 * add words, and it adds none exactly when the product with the negation stays empty. That is an emptiness
 * check, where a general equivalence check would need another complement. The result may be nondeterministic.
 *
 * A trial explores only part of the product. A new accepting run must pass through the fused state, so it is enough to
 * start from the pairs in which that state is reached, which `reached` lists in full: each fusion adds what its trial found.
 * Only states of one block are tried, so the product has every pair that a trial can meet. The blocks, `share` and
 * `clashes` only refuse trials, which is always sound.
 */

import type { Automaton } from "../../core/automata/automaton.js";
import { spend, tryWithin, workDone } from "../../core/budget/budget.js";
import { tuning } from "../../core/budget/tuning.js";
import { type Groups, groupBy, IntList, ints, membersOf, range, unset } from "../../core/collections/ints.js";
import { PairTable } from "../../core/collections/tables.js";
import { reachableFrom } from "../../core/graphs/components.js";
import { CycleFinder } from "../../core/graphs/cycles.js";
import { type Rebuilt, united } from "../rebuild.js";
import { type PairGraph, type SharedWords, trySharedWords } from "./pair-graph.js";

class Fusion {
  readonly representative: Int32Array;
  /** The states with one representative form a circular list. */
  private readonly nextMember: Int32Array;
  private readonly product: PairGraph;
  private readonly pairsOfState: Groups;
  /** For the pairs of representatives. It may lag behind, which only costs time. */
  private readonly share: Int32Array;
  /** The pairs in which each representative is reached. */
  private readonly reached: number[][] = [];
  private readonly isReached: Int32Array;
  /** The part of the product that a trial has explored, and the number of each pair in it. */
  private readonly pairs: IntList = new IntList();
  private readonly numberOf: Int32Array;
  private readonly firstEdge: IntList = new IntList();
  private readonly target: IntList = new IntList();
  private readonly mark: IntList = new IntList();

  constructor({ pairs: product, share }: SharedWords) {
    const stateCount = product.position.length;
    this.product = product;
    this.share = share;
    this.pairsOfState = groupBy(product.left, stateCount);
    this.representative = range(stateCount);
    this.nextMember = range(stateCount);
    this.numberOf = unset(product.stateCount);
    this.isReached = ints(product.stateCount);
    for (let state = 0; state < stateCount; state++) this.reached.push([]);
    const reached = reachableFrom(product, product.initial);
    for (let pair = 0; pair < reached.length; pair++) if (reached[pair] === 1) this.reach(pair);
  }

  private reach(pair: number): void {
    if (this.isReached[pair] === 0) this.reached[this.product.left[pair]].push(pair);
    this.isReached[pair] = 1;
  }

  /** What to add to a pair of p to get that of q with the same state of the negation. */
  private shift(p: number, q: number): number {
    return this.product.position[q] - this.product.position[p];
  }

  /** Whether a run that reaches p could go on from q, and accept a new word. */
  private clashes(p: number, q: number): boolean {
    const pairs = this.reached[p];
    const shift = this.shift(p, q);
    for (let i = 0; i < pairs.length; i++) if (this.share[pairs[i] + shift] === 1) return true;
    return false;
  }

  mayFuse(p: number, q: number): boolean {
    return !this.clashes(p, q) && !this.clashes(q, p);
  }

  /** Fuses q into p if that adds no word. */
  tryFusing(p: number, q: number): boolean {
    const { pairs, share } = this;
    if (this.findsNewWord(p, q)) return false;
    for (let i = 0; i < pairs.length; i++) this.reach(pairs.data[i]);
    for (const pair of membersOf(this.pairsOfState, p)) share[pair] |= share[pair + this.shift(p, q)];
    for (let member = q; this.representative[member] === q; member = this.nextMember[member])
      this.representative[member] = p;
    [this.nextMember[p], this.nextMember[q]] = [this.nextMember[q], this.nextMember[p]];
    return true;
  }

  private findsNewWord(p: number, q: number): boolean {
    const { pairs, firstEdge, share } = this;
    const shift = this.shift(p, q);
    for (let i = 0; i < pairs.length; i++) this.numberOf[pairs.data[i]] = -1;
    pairs.length = firstEdge.length = this.target.length = this.mark.length = 0;
    firstEdge.push(0);
    for (const pair of this.reached[p]) this.visit(pair);
    for (const pair of this.reached[q]) this.visit(pair - shift);
    for (let expanded = 0, nextLook = tuning.fusionFirstCheck; expanded < pairs.length; ) {
      const pair = pairs.data[expanded++];
      const isFused = this.product.left[pair] === p;
      if (share[pair] === 1 || (isFused && share[pair + shift] === 1)) return true;
      this.expand(pair, p, q);
      if (isFused) this.expand(pair + shift, p, q);
      firstEdge.push(this.target.length);
      if (expanded < nextLook && expanded < pairs.length) continue;
      if (this.hasAcceptingCycle(expanded)) return true;
      nextLook *= tuning.fusionGrowth;
    }
    return false;
  }

  private visit(pair: number): number {
    if (this.numberOf[pair] < 0) {
      this.numberOf[pair] = this.pairs.length;
      this.pairs.push(pair);
    }
    return this.numberOf[pair];
  }

  /** Adds the edges of all that the pair's state stands for, as they would be with q fused into p. */
  private expand(pair: number, p: number, q: number): void {
    const { firstEdge, target, mark, left, position } = this.product;
    const { representative, nextMember } = this;
    const before = this.target.length;
    const state = left[pair];
    let member = state;
    do {
      const own = pair + position[member] - position[state];
      for (let edge = firstEdge[own]; edge < firstEdge[own + 1]; edge++) {
        const next = left[target[edge]];
        const fused = representative[next] === q ? p : representative[next];
        this.target.push(this.visit(target[edge] + position[fused] - position[next]));
        this.mark.push(mark[edge]);
      }
      member = nextMember[member];
    } while (member !== state);
    spend(1 + this.target.length - before);
  }

  private hasAcceptingCycle(expanded: number): boolean {
    const { pairs, firstEdge } = this;
    firstEdge.padTo(pairs.length + 1, this.target.length);
    const finder = new CycleFinder({
      stateCount: pairs.length,
      firstEdge: firstEdge.view(),
      target: this.target.view(),
      mark: this.mark.view(),
      markSets: this.product.markSets,
    });
    firstEdge.length = expanded + 1;
    return finder.hasAcceptingCycle(this.product.acceptance.formula);
  }
}

/** Whether each edge of q would be parallel, on some letter, to one of p. Such states are the likeliest to fuse. */
function areAlike(automaton: Automaton, representative: Int32Array, p: number, q: number): boolean {
  const { firstEdge, target, label, alphabet } = automaton;
  const fusedTarget = (edge: number): number => (representative[target[edge]] === q ? p : representative[target[edge]]);
  for (let edge = firstEdge[q]; edge < firstEdge[q + 1]; edge++) {
    let other = firstEdge[p];
    while (
      other < firstEdge[p + 1] &&
      !(fusedTarget(other) === fusedTarget(edge) && alphabet.bdd.intersects(label[other], label[edge]))
    )
      other++;
    spend(1 + ((other - firstEdge[p]) >> 2));
    if (other === firstEdge[p + 1]) return false;
  }
  return true;
}

/**
 * Fuses states of one block, greedily, the alike ones first. It starts with a part of the allowance, and each state that it
 * saves earns it more. Gives undefined if nothing was fused.
 */
export function fuse(
  automaton: Automaton,
  negation: Automaton,
  blockOf: Int32Array,
  allowance: number,
  start: number = workDone(),
): Rebuilt | undefined {
  const shared = trySharedWords(automaton, negation, blockOf, allowance);
  if (!shared) return undefined;
  const fusion = new Fusion(shared);
  const { representative } = fusion;
  // Fusion only adds words, so a trial that has failed would fail again.
  const tried = new PairTable();
  const advance = tuning.fusionBaseWork + tuning.fusionShare * allowance + tuning.shareOfCost * (workDone() - start);
  let end = workDone() + Math.min(allowance, advance);
  for (const onlyAlike of [true, false]) {
    const keptOfBlock: number[][] = [];
    for (let q = 0; q < automaton.stateCount && workDone() < end; q++) {
      if (representative[q] !== q) continue;
      keptOfBlock[blockOf[q]] ??= [];
      const kept = keptOfBlock[blockOf[q]];
      const fusesInto = (p: number): boolean =>
        fusion.mayFuse(p, q) &&
        (!onlyAlike || areAlike(automaton, representative, p, q)) &&
        tried.size === tried.intern(p, q) &&
        fusion.tryFusing(p, q);
      spend(kept.length >> 2);
      if (kept.length > 0 && tryWithin(end - workDone(), () => kept.some(fusesInto)))
        end += (tuning.fusionReward * allowance) / automaton.stateCount;
      else kept.push(q);
    }
  }
  return united(automaton, representative);
}
