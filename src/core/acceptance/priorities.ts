/**
 * What kinds of cycles each component has, and the least priorities that say the same [CM99]. Priorities exist, for
 * any formula, exactly when cycles of one kind never unite into a cycle of the other kind [CCF21].
 * The least priority seen infinitely often decides, and even accepts.
 *
 * Why they are right. Level by level, we take the maximal cycles of the other kind within those of the level before,
 * and an edge gets the last level that holds it. The cycles of one level are disjoint, so a cycle whose least priority is
 * p lies within one of level p and within none of the next. As those hold all cycles of the other kind, it has the kind
 * of p. Priorities thus keep the status of each cycle, but not how two edges compare, and say nothing off the cycles.
 */

import { type Automaton, altered, type Graph } from "../automata/automaton.js";
import { ints, setAll, unset } from "../collections/ints.js";
import { CycleFinder, uniteEdges } from "../graphs/cycles.js";
import { ParityCycles } from "../graphs/parity-cycles.js";
import { type Acceptance, dual, type Formula, isSatisfied } from "./formula.js";
import { type Marks, markOf } from "./marks.js";
import { parityFormula } from "./names.js";

export interface ComponentProfile {
  readonly edges: Int32Array;
  /** The marks of some accepting cycle, if there is one. */
  readonly accepting: Marks | undefined;
  readonly rejecting: Marks | undefined;
  /** The least priority, 0 or 1, and the greatest; the latter is Infinity if the component has no priorities. */
  readonly least: number;
  readonly greatest: number;
}

export interface Profile {
  readonly finder: CycleFinder;
  /** The components that have a cycle. */
  readonly components: readonly ComponentProfile[];
  /** For each edge, or -1 if it is on no cycle. */
  readonly priority: Int32Array;
}

/**
 * Where the cycles leave a choice, an edge takes the priority of the smallest cycle of the decomposition that it is in.
 * That is canonical, but it tells apart edges that had the same marks. This undoes it for the edges whose marks all occur
 * one level down and which close no cycle among such edges: they get the next priority.
 * A cycle of this level still has an edge of this priority: one with another mark, or else one that is not a level down.
 */
function followMarks(
  finder: CycleFinder,
  cycles: readonly Int32Array[],
  below: Marks,
  level: number,
  priority: Int32Array,
): void {
  for (const cycle of cycles) {
    const alike = finder.avoiding(cycle, ~below);
    assign(priority, [alike], level + 1);
    assign(priority, finder.split(alike), level);
  }
}

function assign(priority: Int32Array, parts: readonly Int32Array[], level: number): void {
  for (const edges of parts) setAll(priority, edges, level);
}

interface MaximalCycles {
  readonly cycles?: Int32Array[];
  readonly example?: Marks;
}

/**
 * The maximal cycles that satisfy the formula, provided that they are disjoint, and the marks of one that does. There can
 * be exponentially many overlapping ones, so the search stops as soon as some unite into a cycle that fails it.
 */
function maximalCycles(finder: CycleFinder, within: readonly Int32Array[], formula: Formula): MaximalCycles {
  let found: Int32Array[] = [];
  let example: Marks | undefined;
  let united = 1;
  const failsUnited = (): boolean => {
    found = finder.split(uniteEdges(found));
    united = found.length;
    return !found.every((cycle) => isSatisfied(formula, finder.marksOf(cycle)));
  };
  const overlap = finder.someAccepting(within, formula, (cycle) => {
    example ??= finder.marksOf(cycle);
    return found.push(cycle) >= 4 * united && failsUnited();
  });
  return overlap || (found.length > united && failsUnited()) ? { example } : { cycles: found, example };
}

function profileComponent(
  finder: CycleFinder,
  edges: Int32Array,
  formula: Formula,
  maximal: (within: readonly Int32Array[], parity: number) => MaximalCycles,
  priority: Int32Array,
  canonical: boolean,
): ComponentProfile {
  const marks = finder.marksOf(edges);
  const least = isSatisfied(formula, marks) ? 0 : 1;
  const examples: (Marks | undefined)[] = least === 0 ? [marks, undefined] : [undefined, marks];
  let greatest = least;
  for (let level = least, cycles = [edges]; cycles.length > 0; level++) {
    greatest = level;
    assign(priority, cycles, level);
    const kind = (level + 1) % 2;
    const opposite = maximal(cycles, kind);
    examples[kind] ??= opposite.example;
    if (!opposite.cycles) {
      greatest = Infinity;
      break;
    }
    const below = canonical ? 0n : opposite.cycles.reduce((all, cycle) => all | finder.marksOf(cycle), 0n);
    if (!canonical && opposite.cycles.length > 0) followMarks(finder, cycles, below, level, priority);
    cycles = opposite.cycles;
  }
  return { edges, accepting: examples[0], rejecting: examples[1], least, greatest };
}

/** @param canonical whether priorities depend on the cycles alone, or stay closer to the marks */
export function profileOf(graph: Graph, formula: Formula, canonical: boolean = true): Profile {
  const finder = new CycleFinder(graph);
  const priority = unset(graph.target.length);
  const parity = ParityCycles.of(graph, formula, finder);
  const negation = parity ? formula : dual(formula);
  const maximal = (within: readonly Int32Array[], kind: number): MaximalCycles => {
    if (!parity) return maximalCycles(finder, within, kind === 0 ? formula : negation);
    const cycles = parity.maximal(within, kind);
    return { cycles, example: cycles.length > 0 ? finder.marksOf(cycles[0]) : undefined };
  };
  return {
    finder,
    priority,
    components: finder
      .components()
      .map((edges) => profileComponent(finder, edges, formula, maximal, priority, canonical)),
  };
}

export function isOneState({ edges }: ComponentProfile, { source }: CycleFinder): boolean {
  return source[edges[0]] === source[edges[edges.length - 1]];
}

export function hasPriorities(components: readonly ComponentProfile[]): boolean {
  return components.every(({ greatest }) => greatest < Infinity);
}

/** A parity condition on the priorities `least` to `greatest`. The last needs no set, so 0 to 1 is plain Büchi. */
export function priorityAcceptance(least: number, greatest: number): Acceptance {
  const sets: number[] = [];
  for (let set = 0; set < greatest - least; set++) sets.push(set);
  return { setCount: sets.length, formula: parityFormula(sets, (set) => (set + least) % 2 === 0, greatest % 2 === 0) };
}

/** The `least` of a `priorityAcceptance`. */
export function leastPriority({ formula }: Acceptance): number {
  return isSatisfied(formula, markOf(0)) ? 0 : 1;
}

/** Edges on no cycle may have any priority. The choice decides which states simulate each other. */
export type Transient = "worst" | "best";

/** The automaton under the parity condition with the fewest priorities. Only edges of these components count as on cycles. */
export function withPriorities(
  automaton: Automaton,
  { components, priority }: Pick<Profile, "components" | "priority">,
  transient: Transient,
): Automaton {
  let fromZero = 0;
  let fromOne = 1;
  for (const { least, greatest } of components) {
    fromZero = Math.max(fromZero, greatest);
    fromOne = Math.max(fromOne, least === 0 ? greatest + 2 : greatest);
  }
  const least = fromOne - 1 < fromZero ? 1 : 0;
  const greatest = least === 0 ? fromZero : fromOne;
  const filler = Math.min(greatest, transient === "worst" ? 1 : 2 * least);
  const mark = ints(priority.length).fill(filler - least);
  for (const { edges, least: own } of components) {
    const shift = own < least ? 2 - least : -least;
    for (let i = 0; i < edges.length; i++) mark[edges[i]] = priority[edges[i]] + shift;
  }
  const markSets: Marks[] = [];
  for (let set = 0; set < greatest - least; set++) markSets.push(markOf(set));
  markSets.push(0n);
  return altered(automaton, { acceptance: priorityAcceptance(least, greatest), mark, markSets, preferParity: false });
}
