/** What `vacuity` adds to a yes: a warning for each part of a formula that does not matter, and a note on fairness. */
import type { Automaton } from "../core/automata/automaton.js";
import { note, phase, tryWithin, warn } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { type Ltl, type LtlFormula, valueOfConstant } from "../core/ltl/formula.js";
import { ltlText, shortened } from "../core/ltl/print.js";
import { counterexample, everything, rejectedWord } from "../inclusion/inclusion.js";
import { alphabetFor } from "../ltl/alphabet.js";
import { assumingOnly, type NamedFairness, Rechecker } from "../ltl/rechecker.js";
import { assuming, idleParts, type Polarity, splitAssumptions } from "../ltl/vacuity.js";

export interface Yes {
  readonly holds: true;
  /** Under `vacuity`, if there are fairness assumptions: some that are enough, and of which none can be dropped. */
  readonly neededFairness?: readonly string[];
}

/** That a formula holds on all words of a system. */
export interface Satisfaction {
  readonly formula: LtlFormula;
  /** An automaton without alternation, or a formula. Without one, all words count. */
  readonly system?: Automaton | LtlFormula;
  /** If there are any, the acceptance condition of the system is their conjunction. */
  readonly fairness?: readonly NamedFairness[];
}

/** Drops halves where it can, so k needed items of n take about 2k log(n/k) checks. More items must never hurt. */
function minimalSubset<Item>(items: readonly Item[], suffices: (kept: readonly Item[]) => boolean): readonly Item[] {
  let kept = items;
  const drop = (some: readonly Item[]): void => {
    const dropped = new Set(some);
    const rest = kept.filter((item) => !dropped.has(item));
    if (suffices(rest)) kept = rest;
    else if (some.length > 1) {
      drop(some.slice(some.length >> 1));
      drop(some.slice(0, some.length >> 1));
    }
  };
  drop(items);
  return kept;
}

function fairnessText(needed: readonly string[], count: number): string {
  const all = count === 1 ? "the fairness assumption" : `the ${count} fairness assumptions`;
  if (needed.length === 0) return `the answer is the same without ${all}`;
  if (needed.length === count) return `the answer needs ${count > 1 ? "each of " : ""}${all}: ${needed.join(", ")}`;
  const enough =
    needed.length === 1 ? "is enough, and cannot be dropped" : "are enough, and none of them can be dropped";
  return `${needed.length} of ${all} ${enough}: ${needed.join(", ")}`;
}

/** Finds and notes the fairness that a yes needs. `suffices` asks the question again with only some of the assumptions. */
function withNeededFairness<Item extends { readonly name: string }>(
  assumptions: readonly Item[],
  suffices: (kept: readonly Item[]) => boolean,
): Yes {
  if (assumptions.length === 0) return { holds: true };
  const neededFairness = phase(
    "find the fairness that is needed",
    () => minimalSubset(assumptions, suffices).map(({ name }) => name),
    ({ length }) => `${length} of ${assumptions.length}`,
  );
  note(fairnessText(neededFairness, assumptions.length));
  return { holds: true, neededFairness };
}

/** @param reasonFor says why the answer stays, given the formula without the part */
function warnOfIdleParts(
  root: Ltl,
  polarity: Polarity,
  checker: Rechecker,
  question: (changed: Ltl) => Ltl,
  reasonFor?: (rest: Ltl) => string,
): void {
  const parts = phase(
    "find the parts that do not matter",
    () => idleParts(root, polarity, checker.free, (changed) => checker.holds(question(changed))),
    ({ length }) => `${length}`,
  );
  for (const { origin, rest } of parts) {
    const reason = rest && reasonFor ? reasonFor(rest) : "the answer is the same whatever stands in its place";
    warn(`'${shortened(origin.text)}' does not matter, because ${reason}`, origin.location);
  }
}

/** Over symbols, the letters are those of the automaton and the names of the formula. */
function allWords(formula: LtlFormula, beside?: Automaton): Automaton {
  return everything({ alphabet: alphabetFor(formula, beside?.alphabet) });
}

export function examineSatisfaction({ formula, system, fairness = [] }: Satisfaction): Yes {
  const [automaton, premise] = system && "root" in system ? [undefined, system] : [system, undefined];
  const names = [...new Set([...formula.propositions, ...(premise?.propositions ?? [])])];
  const anyWord = new Rechecker(allWords(formula, automaton), names);
  const { assumptions, guarantee } = splitAssumptions(formula.root);
  // No part of `G(a -> F a)` is idle. All words can be far harder than the system's, so this search is bounded.
  if (system && tryWithin(tuning.validityWarningWork, () => anyWord.holds(guarantee)))
    warn(
      `'${ltlText(guarantee, formula.notation)}' holds on every word`,
      (guarantee.origin ?? formula.root.origin)?.location,
    );

  const checker = automaton ? new Rechecker(automaton, names) : anyWord;
  const under = (kept: readonly Ltl[], changed: Ltl): Ltl =>
    assuming(premise ? [premise.root, ...kept] : kept, changed);
  const reasonFor = (rest: Ltl): string => {
    if (valueOfConstant(rest) === false)
      return assumptions.length > 0 ? "no behaviour meets the assumptions" : "there is no behaviour to check";
    const where = assumptions.length > 0 ? " under the assumptions" : system ? "" : " on every word";
    return `'${ltlText(rest, formula.notation)}' holds${where}`;
  };
  warnOfIdleParts(guarantee, 1, checker, (changed) => under(assumptions, changed), reasonFor);

  const written = assumptions.map((node) => ({ name: ltlText(node), node }));
  return withNeededFairness<(typeof written)[number] | NamedFairness>([...fairness, ...written], (kept) => {
    const root = under(
      kept.flatMap((item) => ("node" in item ? [item.node] : [])),
      guarantee,
    );
    const conditions = kept.filter((item) => "acceptance" in item);
    return conditions.length === fairness.length ? checker.holds(root) : checker.holdsUnder(conditions, root);
  });
}

export function examineUnsatisfiability(formula: LtlFormula): Yes {
  warnOfIdleParts(
    formula.root,
    -1,
    new Rechecker(allWords(formula), formula.propositions),
    (changed) => ({ connective: "!", operands: [changed] }),
    (rest) => `'${ltlText(rest)}' is unsatisfiable`,
  );
  return { holds: true };
}

/** The formula is equivalent to the other side, so a changed one is exactly if it is equivalent to the formula. */
export function examineEquivalence(formula: LtlFormula, other?: Automaton): void {
  const checker = new Rechecker(allWords(formula, other), formula.propositions);
  warnOfIdleParts(formula.root, 0, checker, (changed) => ({ connective: "<->", operands: [changed, formula.root] }));
}

export function warnIfUniversal(automaton: Automaton): void {
  if (!rejectedWord(automaton)) warn("the right side accepts every word");
}

/** That one automaton is included in another, where `fairness` is that of the first. */
export function examineInclusion(sub: Automaton, sup: Automaton, fairness: readonly NamedFairness[] = []): Yes {
  warnIfUniversal(sup);
  return withNeededFairness(fairness, (kept) => !counterexample(assumingOnly(sub, kept), sup));
}
