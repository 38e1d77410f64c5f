/**
 * The acceptance condition that says "some node lives forever and turns green infinitely often", as a parity condition
 * [Pit06].
 *
 * The age of a node is its position from old to young, counting from 1. A step has priority 2i − 1 if the node of age i
 * dies, and 2i if it turns green; the least one counts. A node that lives forever keeps one age from some point on, so
 * the least priority that occurs infinitely often is even exactly if such a node keeps turning green.
 *
 * Ages are counted in one order for all nodes, or in one order for each root. The condition is the disjunction of a
 * parity condition for each order, and of a `Fin` for each loop (`loops.ts`).
 */
import { type Acceptance, fin, or } from "../../core/acceptance/formula.js";
import { type Marks, markOf } from "../../core/acceptance/marks.js";
import { parityFormula } from "../../core/acceptance/names.js";
import type { IntList } from "../../core/collections/ints.js";
import { PairTable, SequenceTable } from "../../core/collections/tables.js";

/** A priority of an order gets its set when it first occurs, so the condition is no larger than the trees need. */
export class AgeMarks {
  readonly markSets: Marks[] = [];
  private readonly sets: PairTable = new PairTable();
  private readonly steps: SequenceTable = new SequenceTable();

  /** @param loopCount the first sets are those of the loops */
  constructor(private readonly loopCount: number) {}

  /** The mark set for pairs of an order and a priority, and for the bits of the loops that go on. */
  intern(events: IntList, unbroken: number): number {
    events.push(unbroken);
    const id = this.steps.intern(events.data, events.length);
    events.pop();
    if (id < this.markSets.length) return id;
    let marks = BigInt((1 << this.loopCount) - 1 - unbroken);
    for (let i = 0; i < events.length; i += 2)
      marks |= markOf(this.loopCount + this.sets.intern(events.data[i], events.data[i + 1]));
    return this.markSets.push(marks) - 1;
  }

  acceptance(): Acceptance {
    const { sets, loopCount } = this;
    const orders = new Map<number, number[]>();
    for (let set = 0; set < sets.size; set++) orders.set(sets.left(set), [...(orders.get(sets.left(set)) ?? []), set]);
    const conditions = [...orders.values()].map((members) => {
      members.sort((a, b) => sets.right(a) - sets.right(b));
      const shifted = members.map((set) => loopCount + set);
      return parityFormula(shifted, (index) => sets.right(members[index]) % 2 === 0, false);
    });
    const loops = Array.from({ length: loopCount }, (_, set) => fin(set));
    return { setCount: loopCount + sets.size, formula: or([...loops, ...conditions]) };
  }
}
