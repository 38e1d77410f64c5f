/** Simplifies a condition that has no priorities, keeping the status of every cycle. */
import {
  ALWAYS,
  type Formula,
  formulaText,
  isAtom,
  junction,
  NEVER,
  renumber,
  restrict,
  setsIn,
  substitute,
} from "../../core/acceptance/formula.js";
import { type Marks, MarkTable, marksOf, setsOf } from "../../core/acceptance/marks.js";
import type { Profile } from "../../core/acceptance/priorities.js";
import { type Automaton, marksOn, withMarks } from "../../core/automata/automaton.js";
import { spend } from "../../core/budget/budget.js";
import { tuning } from "../../core/budget/tuning.js";

/**
 * Drops repeated operands, and lets the atoms of a junction decide their occurrences in its other operands.
 * Each level costs a pass over all below it, so only the first ones are tidied.
 */
function tidy(formula: Formula, levels: number = tuning.portableSets): Formula {
  if (isAtom(formula) || levels === 0) return formula;
  spend(formula.operands.length);
  const known = new Map(formula.operands.filter(isAtom).map((atom) => [atom.set, atom.kind]));
  const [same, opposite] = formula.kind === "and" ? [ALWAYS, NEVER] : [NEVER, ALWAYS];
  const operands = formula.operands.map((operand) => {
    if (isAtom(operand)) return known.get(operand.set) === operand.kind ? operand : opposite;
    return tidy(
      substitute(operand, (atom) =>
        known.has(atom.set) ? (known.get(atom.set) === atom.kind ? same : opposite) : atom,
      ),
      levels - 1,
    );
  });
  return junction(formula.kind, [...new Map(operands.map((operand) => [formulaText(operand), operand])).values()]);
}

/** The marks that matter on each edge: one kind of cycle needs one mark set, and other components only some sets. */
function localMarks(
  automaton: Automaton,
  { components, finder }: Pick<Profile, "components" | "finder">,
): (Marks | undefined)[] {
  const local = new Array<Marks | undefined>(automaton.target.length).fill(undefined);
  const allAccepting = components.find(({ accepting }) => accepting !== undefined)?.accepting;
  const allRejecting = components.find(({ rejecting }) => rejecting !== undefined)?.rejecting;
  for (const { edges, accepting, rejecting } of components) {
    const uniform = accepting === undefined ? allRejecting : rejecting === undefined ? allAccepting : undefined;
    const relevant = setsIn(restrict(automaton.acceptance.formula, finder.marksOf(edges)));
    for (const edge of edges) local[edge] = uniform ?? marksOn(automaton, edge) & relevant;
  }
  return local;
}

/** Only edges of the given components count as on cycles. */
export function simplifySets(automaton: Automaton, profile: Pick<Profile, "components" | "finder">): Automaton {
  const table = new MarkTable();
  const local = localMarks(automaton, profile).map((marks) => (marks === undefined ? -1 : table.intern(marks)));
  const used = [...new Set(local)].filter((id) => id >= 0);
  const somewhere = used.reduce((all, id) => all | table.markSets[id], 0n);
  const everywhere = used.reduce((all, id) => all & table.markSets[id], somewhere);
  const members = table.markSets.map(setsOf);
  const extents: string[] = [];
  for (const id of used) for (const set of members[id]) extents[set] = `${extents[set] ?? ""} ${id}`;
  const twins = new Map<string, number>();
  const firstTwin = (set: number): number => {
    spend(used.length);
    if (!twins.has(extents[set])) twins.set(extents[set], set);
    return twins.get(extents[set]) ?? set;
  };
  const formula = tidy(renumber(restrict(automaton.acceptance.formula, somewhere, everywhere), firstTwin));
  const kept = new Map(setsOf(setsIn(formula)).map((set, i) => [set, i]));
  const renamed = members.map((sets) => marksOf(sets.flatMap((set) => kept.get(set) ?? [])));
  const acceptance = { setCount: kept.size, formula: renumber(formula, (set) => kept.get(set) ?? set) };
  return withMarks(automaton, acceptance, (edge) => (local[edge] < 0 ? 0n : renamed[local[edge]]));
}
