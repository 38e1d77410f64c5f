/**
 * Finds the levels that cannot be the right guess. In the right one, each leaf of the shape holds a possible witness
 * (`guesses.ts`) at every step. A level is viable if some infinite word keeps its leaves filled in this way while no
 * state is demoted. The right guess is viable, because its witnesses are never demoted, and leaving other states higher
 * takes no witness out of its leaf. The search is depth first, and remembers its results.
 */

import { IntList } from "../../core/collections/ints.js";
import { SequenceTable } from "../../core/collections/tables.js";
import { TRUE } from "../../core/labels/bdd.js";
import { ENTRIES, type LevelStepper } from "./levels.js";

const UNKNOWN: number = 0;
const DOOMED: number = 1;
/** Also the status of the levels on the path of a search: meeting one again closes a cycle. */
const VIABLE: number = 2;

export class Viability {
  private readonly levels: SequenceTable = new SequenceTable();
  private readonly status: IntList = new IntList();

  constructor(private readonly stepper: LevelStepper) {}

  holds(level: Int32Array): boolean {
    const path: { readonly id: number; readonly untried: Int32Array[] }[] = [];
    let next: Int32Array | undefined = level.map((entry, i) => (i < ENTRIES ? entry : entry & ~1));
    for (;;) {
      if (!next) this.status.data[path.pop()?.id ?? 0] = DOOMED;
      else if (this.stepper.isFilled(next)) {
        const id = this.levels.intern(next);
        this.status.padTo(id + 1, UNKNOWN);
        if (this.status.data[id] === VIABLE) return true;
        if (this.status.data[id] === UNKNOWN) {
          this.status.data[id] = VIABLE;
          path.push({ id, untried: this.stepper.keep(next, TRUE).map((successor) => successor.next) });
        }
      }
      if (path.length === 0) return false;
      next = path[path.length - 1].untried.pop();
    }
  }
}
