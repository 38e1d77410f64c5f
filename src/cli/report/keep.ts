/**
 * `--keep`: chooses the automata to print from the outcomes, which come in order. Against a file of formulas, the answer
 * about an automaton is yes if all of them hold, and no if one fails.
 */
import { isModel, type Operand } from "../../core/operand.js";
import { convert } from "../../operations/constructions.js";
import { EXIT, type Ruling, UsageError } from "../command.js";
import type { Outcome } from "./reporter.js";
import type { Part } from "./subject.js";

type Wanted = "yes" | "no";

/** The text of the automaton, if this ruling can be the one that keeps it. */
export function keptText(
  wanted: Wanted,
  operand: Operand,
  { holds }: Ruling,
  [position, count]: Part,
): string | undefined {
  if (isModel(operand)) throw new UsageError("--keep prints automata, and this is a model; 'convert' it first");
  const mayKeep = wanted === "yes" ? holds && position === count - 1 : !holds;
  return mayKeep ? convert(operand, {}).text() : undefined;
}

export class Filter {
  hasKept: boolean = false;
  /** Of the verdicts about the current automaton, how many were the wanted one. */
  private matches: number = 0;

  constructor(private readonly wanted: Wanted) {}

  /** The automaton, if this outcome decides that it is kept. */
  take({ code, kept, part: [position, count] = [0, 1] }: Outcome): string | undefined {
    if (position === 0) this.matches = 0;
    if (code !== EXIT[this.wanted] || ++this.matches !== (this.wanted === "yes" ? count : 1)) return undefined;
    this.hasKept = true;
    return kept;
  }
}
