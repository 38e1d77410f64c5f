/**
 * When one edge's marks are at least as good as another's, for any acceptance formula.
 *
 * Why it is sound. Take two runs whose marks, step by step, pass the test; since mark sets are finite in number, only the
 * pairs of them that recur matter. By induction, each part of the formula that the first run satisfies, the second does:
 * - If a recurring pair WINS a part, the second run satisfies it whatever else it sees. Only `Inf` can win, and more
 *   marks never undo it. Likewise, if one LOSES a part, the first run violates it. Either way the claim holds.
 * - Otherwise all recurring pairs pass at all operands of a junction, and junctions are monotone. At `Inf` they keep the
 *   mark, and at `Fin` they do not add it.
 * The claim is about this formula on these marks. It does not carry over to other marks for the same language, such as
 * priorities: those agree on whole cycles, and not edge by edge.
 */
import {
  type Atom,
  type Formula,
  foldFormula,
  isAtom,
  type Junction,
  RECURSIVE_LEVELS,
} from "../core/acceptance/formula.js";
import type { Marks } from "../core/acceptance/marks.js";
import type { Automaton } from "../core/automata/automaton.js";
import { spend } from "../core/budget/budget.js";
import { IntList, ints } from "../core/collections/ints.js";
import { PairTable } from "../core/collections/tables.js";

/** Bits of what `compare` finds. */
const WINS: number = 1;
const LOSES: number = 2;
const DOMINATES: number = 4;

function compareAtom({ kind, mark }: Atom, worse: Marks, better: Marks): number {
  const inWorse = (worse & mark) !== 0n;
  const inBetter = (better & mark) !== 0n;
  if (kind === "inf") return inBetter ? WINS | DOMINATES : inWorse ? 0 : DOMINATES;
  return inWorse ? LOSES | DOMINATES : inBetter ? 0 : DOMINATES;
}

/** The bits of a junction, from those that all of its operands have and those that some have. */
function joined({ kind, operands }: Junction, all: number, some: number): number {
  spend(operands.length);
  const decided = kind === "and" ? (all & WINS) | (some & LOSES) : (some & WINS) | (all & LOSES);
  return decided !== 0 ? decided | DOMINATES : all & DOMINATES;
}

function compareDeep(formula: Formula, worse: Marks, better: Marks): number {
  return foldFormula(
    formula,
    (atom) => compareAtom(atom, worse, better),
    (part, found) =>
      joined(
        part,
        found.reduce((all, bits) => all & bits),
        found.reduce((some, bits) => some | bits),
      ),
  );
}

/** Whether seeing `better` forever satisfies the formula, seeing `worse` forever violates it, and one dominates the other. */
function compare(formula: Formula, worse: Marks, better: Marks, level: number = 0): number {
  if (isAtom(formula)) return compareAtom(formula, worse, better);
  if (level === RECURSIVE_LEVELS) return compareDeep(formula, worse, better);
  let all = WINS | LOSES | DOMINATES;
  let some = 0;
  for (const operand of formula.operands) {
    const found = compare(operand, worse, better, level + 1);
    all &= found;
    some |= found;
  }
  return joined(formula, all, some);
}

/** A preorder: an accepting run stays accepting when any of its marks are replaced by ones that dominate them. */
export function dominates(formula: Formula, worse: Marks, better: Marks): boolean {
  return (compare(formula, worse, better) & DOMINATES) !== 0;
}

export function alwaysWins(formula: Formula, marks: Marks): boolean {
  return (compare(formula, 0n, marks) & WINS) !== 0;
}

export function alwaysLoses(formula: Formula, marks: Marks): boolean {
  return (compare(formula, marks, 0n) & LOSES) !== 0;
}

/** Whether the mark set with the number `better` is at least as good as the one with the number `worse`. */
export type MarkOrder = (worse: number, better: number) => boolean;

/** Compares only the pairs that are asked for, each once. The lists may grow. */
export function lazyMarkOrder(
  left: readonly Marks[],
  right: readonly Marks[],
  isAtLeast: (worse: Marks, better: Marks) => boolean,
): MarkOrder {
  const [compared, results] = [new PairTable(), new IntList()];
  return (worse, better) => {
    const id = compared.intern(worse, better);
    if (id === results.length) results.push(isAtLeast(left[worse], right[better]) ? 1 : 0);
    return results.data[id] === 1;
  };
}

/** For the mark sets i and j, cell `i * markSets.length + j` is 1 if j is at least as good. */
export function ownMarkOrder({ markSets, acceptance }: Automaton): Int32Array {
  const count = markSets.length;
  spend(4 * count * count);
  const order = ints(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++)
      order[i * count + j] = dominates(acceptance.formula, markSets[i], markSets[j]) ? 1 : 0;
  }
  return order;
}
