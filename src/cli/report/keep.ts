/**
 * `--keep`: chooses the automata to print from the outcomes, which come in order. Against a file of formulas, the answer
 * about an automaton is yes if all of them hold, and no if one fails.
 */
import type { Flags } from "../command.js";
import type { Outcome } from "./reporter.js";

export class Filter {
  hasKept: boolean = false;
  /** Of the verdicts about the current automaton, how many were the wanted one. */
  private matches: number = 0;

  constructor(private readonly wanted: NonNullable<Flags["keep"]>) {}

  /** The automaton, if this outcome decides that it is kept. */
  take({ kept, part: [position, count] = [0, 1] }: Outcome): string | undefined {
    if (position === 0) this.matches = 0;
    if (kept === undefined || ++this.matches !== (this.wanted === "yes" ? count : 1)) return undefined;
    this.hasKept = true;
    return kept;
  }
}
