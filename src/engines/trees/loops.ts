/**
 * A loop is an accepting component with a single state, as LTL translators often make them. A run stays in it forever
 * exactly when, from some point on, the state is always in the subset and every letter is on one of its edges. So a
 * loop needs no node. It gets an acceptance set for the steps on which that fails, under `Fin`.
 *
 * That set depends only on the letter and the next subset. So bisimulation can merge macrostates that a breakpoint
 * would keep apart.
 */

import { ints } from "../../core/collections/ints.js";
import { type Bdd, FALSE, type Label } from "../../core/labels/bdd.js";
import type { Plan } from "./plan.js";

export class Loops {
  /** The edges of each loop, by its state. Loop i is the bit `1 << i`. */
  readonly edges: ReadonlyMap<number, Int32Array>;
  private readonly letters: readonly Label[];
  private readonly bitOf: Int32Array;
  private readonly bdd: Bdd;

  constructor({ automaton, compared, components }: Plan) {
    const { bdd } = automaton.alphabet;
    this.bdd = bdd;
    const loops = components.filter(({ kind }) => kind === "loop");
    this.edges = new Map(loops.map(({ edges }) => [compared.finder.source[edges[0]], edges]));
    this.letters = loops.map(({ edges }) =>
      edges.reduce((letters, edge) => bdd.or(letters, automaton.label[edge]), FALSE),
    );
    this.bitOf = ints(automaton.stateCount);
    for (const [i, state] of [...this.edges.keys()].entries()) this.bitOf[state] = 1 << i;
  }

  /** The loops of the first `count` states. */
  among(states: Int32Array, count: number): number {
    let loops = 0;
    if (this.edges.size > 0) for (let i = 0; i < count; i++) loops |= this.bitOf[states[i]];
    return loops;
  }

  /** Those of the loops that go on with these letters. */
  unbroken(loops: number, letters: Label): number {
    const { bdd } = this;
    let unbroken = 0;
    for (let i = 0; loops >> i !== 0; i++) {
      if ((loops & (1 << i)) !== 0 && bdd.intersects(letters, this.letters[i])) unbroken |= 1 << i;
    }
    return unbroken;
  }
}
