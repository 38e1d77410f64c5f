/**
 * Fuses states wherever the language stays the same, whatever the reason. Giving two states each other's edges can only
 * add words, and it adds none exactly when the product with the negation stays empty. That is an emptiness
 * check, where a general equivalence check would need another complement. The result may be nondeterministic.
 *
 * A trial explores only part of the product. A new accepting run must pass through the fused state, so it is enough to
 * start from the pairs in which that state is reached, which `reached` lists in full: each fusion adds what its trial found.
 * `share` and `clashes` only refuse trials early, which is always sound.
 */

import type { Automaton } from "../../core/automata/automaton.js";
import { spend, tryWithin, workDone } from "../../core/budget/budget.js";
import { tuning } from "../../core/budget/tuning.js";
import { IntList, ints, range, unset } from "../../core/collections/ints.js";
import { reachableFrom } from "../../core/graphs/components.js";
import { CycleFinder } from "../../core/graphs/cycles.js";
import { rebuild } from "../rebuild.js";
import type { FullProduct } from "./full-product.js";

class Fusion {
  readonly representative: Int32Array;
  /** The states with one representative form a circular list. */
  private readonly nextMember: Int32Array;
  /**
   * Bit sets of the negation's states, `words` integers for each representative. `share` may lag behind, which only
   * costs time.
   */
  private readonly reached: Int32Array;
  private readonly share: Int32Array;
  private readonly words: number;
  private readonly width: number;
  /** The part of the product that a trial has explored, and the number of each pair in it. */
  private readonly pairs: IntList = new IntList();
  private readonly numberOf: Int32Array;
  private readonly firstEdge: IntList = new IntList();
  private readonly target: IntList = new IntList();
  private readonly mark: IntList = new IntList();

  constructor(private readonly product: FullProduct) {
    const { automaton, negation, graph } = product;
    const { stateCount } = automaton;
    this.width = negation.stateCount;
    const reached = reachableFrom(
      graph,
      automaton.initial.flatMap((state) => negation.initial.map((other) => state * this.width + other)),
    );
    this.representative = range(stateCount);
    this.nextMember = range(stateCount);
    this.words = (this.width + 31) >> 5;
    this.reached = ints(stateCount * this.words);
    this.share = ints(stateCount * this.words);
    this.numberOf = unset(product.graph.stateCount);
    for (let pair = 0; pair < product.graph.stateCount; pair++) {
      if (reached[pair] === 1) this.insert(this.reached, pair);
      if (product.share[pair] === 1) this.insert(this.share, pair);
    }
  }

  private insert(bits: Int32Array, pair: number): void {
    const other = pair % this.width;
    bits[((pair - other) / this.width) * this.words + (other >> 5)] |= 1 << (other & 31);
  }

  private has(bits: Int32Array, state: number, other: number): boolean {
    return (bits[state * this.words + (other >> 5)] & (1 << (other & 31))) !== 0;
  }

  /** Whether a run that passes through the fused state just once could accept a new word. */
  clashes(p: number, q: number): boolean {
    const { reached, share, words } = this;
    for (let i = 0; i < words; i++) {
      if ((reached[p * words + i] & share[q * words + i]) | (reached[q * words + i] & share[p * words + i]))
        return true;
    }
    return false;
  }

  /** Fuses q into p if that adds no word. */
  tryFusing(p: number, q: number): boolean {
    const { pairs } = this;
    for (let i = 0; i < pairs.length; i++) this.numberOf[pairs.data[i]] = -1;
    if (this.findsNewWord(p, q)) return false;
    for (let i = 0; i < pairs.length; i++) this.insert(this.reached, pairs.data[i]);
    for (let i = 0; i < this.words; i++) this.share[p * this.words + i] |= this.share[q * this.words + i];
    for (let member = q; this.representative[member] === q; member = this.nextMember[member])
      this.representative[member] = p;
    [this.nextMember[p], this.nextMember[q]] = [this.nextMember[q], this.nextMember[p]];
    return true;
  }

  private findsNewWord(p: number, q: number): boolean {
    const { pairs, firstEdge } = this;
    const { width } = this;
    pairs.length = firstEdge.length = this.target.length = this.mark.length = 0;
    firstEdge.push(0);
    for (let other = 0; other < width; other++) {
      if (this.has(this.reached, p, other) || this.has(this.reached, q, other)) this.visit(p * width + other);
    }
    for (let expanded = 0, nextLook = tuning.fusionFirstCheck; expanded < pairs.length; ) {
      const other = pairs.data[expanded] % width;
      const state = (pairs.data[expanded++] - other) / width;
      if (this.has(this.share, state, other) || (state === p && this.has(this.share, q, other))) return true;
      this.expand(state, other, p, q);
      if (state === p) this.expand(q, other, p, q);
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

  /** Adds the edges of all that `state` stands for, as they would be with q fused into p. */
  private expand(state: number, other: number, p: number, q: number): void {
    const { width } = this;
    const { graph } = this.product;
    const before = this.target.length;
    let member = state;
    do {
      const pair = member * width + other;
      for (let edge = graph.firstEdge[pair]; edge < graph.firstEdge[pair + 1]; edge++) {
        const next = (graph.target[edge] / width) | 0;
        const fused = this.representative[next] === q ? p : this.representative[next];
        this.target.push(this.visit(graph.target[edge] + (fused - next) * width));
        this.mark.push(graph.mark[edge]);
      }
      member = this.nextMember[member];
    } while (member !== state);
    spend(1 + this.target.length - before);
  }

  private hasAcceptingCycle(expanded: number): boolean {
    const { pairs, firstEdge } = this;
    firstEdge.padTo(pairs.length + 1, this.target.length);
    const { markSets } = this.product.graph;
    const finder = new CycleFinder({
      stateCount: pairs.length,
      firstEdge: firstEdge.view(),
      target: this.target.view(),
      mark: this.mark.view(),
      markSets,
    });
    firstEdge.length = expanded + 1;
    return finder.hasAccepting(finder.components(), this.product.formula);
  }
}

/** Fuses greedily until `allowance` is spent. Gives the automaton itself if nothing was fused. */
export function fuse(product: FullProduct, allowance: number): Automaton {
  const { automaton } = product;
  const fusion = new Fusion(product);
  const kept: number[] = [];
  tryWithin(allowance, () => {
    for (
      let q = 0, lastGain = workDone();
      q < automaton.stateCount && workDone() - lastGain < tuning.fusionPatience * allowance;
      q++
    ) {
      spend(kept.length >> 2);
      if (kept.some((p) => !fusion.clashes(p, q) && fusion.tryFusing(p, q))) lastGain = workDone();
      else kept.push(q);
    }
  });
  const { representative } = fusion;
  return representative.every((other, state) => other === state)
    ? automaton
    : rebuild(automaton, { representative, unite: true });
}
