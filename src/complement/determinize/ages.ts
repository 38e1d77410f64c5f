/** The acceptance of the determinization: one parity condition for each age order, of which one must hold. */
import { type Acceptance, or } from "../../core/acceptance.js";
import { parityFormula } from "../../core/acceptance-names.js";
import type { IntList } from "../../core/ints.js";
import { type Marks, markOf } from "../../core/marks.js";
import { PairTable, SequenceTable } from "../../core/tables.js";

/** A priority of an order gets its set when it first occurs, so the condition is no larger than the trees need. */
export class AgeMarks {
  readonly markSets: Marks[] = [];
  private readonly sets: PairTable = new PairTable();
  private readonly steps: SequenceTable = new SequenceTable();

  /** The mark set for pairs of an order and a priority. */
  intern(events: IntList): number {
    const id = this.steps.intern(events.data, events.length);
    if (id < this.markSets.length) return id;
    let marks = 0n;
    for (let i = 0; i < events.length; i += 2) marks |= markOf(this.sets.intern(events.data[i], events.data[i + 1]));
    return this.markSets.push(marks) - 1;
  }

  acceptance(): Acceptance {
    const { sets } = this;
    const orders = new Map<number, number[]>();
    for (let set = 0; set < sets.size; set++) orders.set(sets.left(set), [...(orders.get(sets.left(set)) ?? []), set]);
    const conditions = [...orders.values()].map((members) => {
      members.sort((a, b) => sets.right(a) - sets.right(b));
      return parityFormula(members, (index) => sets.right(members[index]) % 2 === 0, false);
    });
    return { setCount: sets.size, formula: or(conditions) };
  }
}
