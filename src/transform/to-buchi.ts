/**
 * Any condition to generalized Büchi and to Büchi. A run guesses the accepting cycle of the alternating cycle
 * decomposition that it will stay in, jumps to a copy of it, and must then leave each of that cycle's rejecting
 * children again and again. A component that accepts as a whole needs no copy of itself.
 */

import { BUCHI, type Formula, isSatisfied } from "../core/acceptance/formula.js";
import { type Marks, MarkTable, markOf } from "../core/acceptance/marks.js";
import { generalizedBuchi } from "../core/acceptance/names.js";
import { type Automaton, AutomatonBuilder, altered, marksOn, withMarks } from "../core/automata/automaton.js";
import { countStates, spend, tryWithin } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { PairTable } from "../core/collections/tables.js";
import { type CycleNode, CycleTree, SetSharing } from "./cycle-tree.js";
import { toParity } from "./to-parity.js";

/** An accepting cycle, and for each of its edges the sets that it fails to visit. */
interface Copy {
  readonly misses: ReadonlyMap<number, Marks>;
  readonly setCount: number;
  readonly states: ReadonlySet<number>;
}

/** Children without a common state are left in turn anyway, so they can share a set. */
function copyOf(tree: CycleTree, node: CycleNode): Copy {
  spend(8 * node.edges.length);
  const misses = new Map<number, Marks>(Array.from(node.edges, (edge) => [edge, 0n]));
  const sharing = new SetSharing();
  for (const child of tree.childrenOf(node)) {
    spend(8 * child.edges.length);
    const mark = markOf(sharing.setFor(child));
    for (const edge of child.edges) misses.set(edge, (misses.get(edge) ?? 0n) | mark);
  }
  return { misses, setCount: sharing.setCount, states: new Set(node.states) };
}

/** The accepting components, and the accepting cycles below the components. */
function copiesOf(automaton: Automaton): { readonly roots: Copy[]; readonly inner: Copy[] } {
  const tree = new CycleTree(automaton);
  const nodes = new Set(tree.roots.flatMap((root) => tree.childrenOf(root)));
  for (const node of nodes) for (const child of tree.childrenOf(node)) nodes.add(child);
  const copies = (all: readonly CycleNode[]): Copy[] =>
    all.filter(({ accepting }) => accepting).map((node) => copyOf(tree, node));
  return { roots: copies(tree.roots), inner: copies([...nodes]) };
}

/** The decomposition for a disjunction can be exponential where those for its disjuncts are not. */
function chooseCopies(automaton: Automaton): ReturnType<typeof copiesOf> {
  const { setCount, formula } = automaton.acceptance;
  if (formula.kind !== "or") return copiesOf(automaton);
  const whole = tryWithin(tuning.wholeDecompositionWork * (1000 + automaton.target.length), () => copiesOf(automaton));
  const separately = (disjunct: Formula): Copy[] =>
    Object.values(copiesOf(altered(automaton, { acceptance: { setCount, formula: disjunct } }))).flat();
  return whole ?? { roots: [], inner: formula.operands.flatMap(separately) };
}

export function toGeneralizedBuchi(automaton: Automaton): Automaton {
  const { firstEdge, target, label } = automaton;
  const { roots, inner } = chooseCopies(automaton);
  const copies = [{ misses: new Map(roots.flatMap(({ misses }) => [...misses])) }, ...inner];
  const setCount = [...roots, ...inner].reduce((most, copy) => Math.max(most, copy.setCount), 1);
  const all = markOf(setCount) - 1n;
  // A run that stays in a cycle has entered it by some last edge, or has been in it from the start.
  const copiesAt = new Map<number, number[]>();
  for (const [i, { states }] of inner.entries())
    for (const state of states) if (!copiesAt.get(state)?.push(i + 1)) copiesAt.set(state, [i + 1]);
  const starts = new Set(automaton.initial);
  const jumpsOf = (state: number, edge: number): number[] =>
    copiesAt.get(target[edge])?.filter((copy) => starts.has(state) || !copies[copy].misses.has(edge)) ?? [];

  const builder = new AutomatonBuilder(automaton.alphabet);
  const marks = new MarkTable();
  const states = new PairTable();
  const initial = automaton.initial.map((state) => states.intern(state, 0));
  for (let id = 0; id < states.size; id++) {
    countStates(states.size, states.size - id);
    const [state, copy] = [states.left(id), states.right(id)];
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      const missed = copies[copy].misses.get(edge);
      if (missed === undefined && copy > 0) continue;
      builder.addEdge(label[edge], states.intern(target[edge], copy), marks.intern(all & ~(missed ?? all)));
      if (copy === 0)
        for (const next of jumpsOf(state, edge)) builder.addEdge(label[edge], states.intern(target[edge], next), 0);
    }
    builder.endState();
  }
  return builder.build(initial, generalizedBuchi(setCount), marks.markSets);
}

/** For an automaton with minimal priorities that are all 0 or 1: the same under exactly `Inf(0)`. */
function asBuchi(automaton: Automaton): Automaton {
  const { formula } = automaton.acceptance;
  if (formula.kind === "inf" && automaton.acceptance.setCount === 1) return automaton;
  return withMarks(automaton, BUCHI, (edge) => (isSatisfied(formula, marksOn(automaton, edge)) ? 1n : 0n));
}

export function toBuchi(automaton: Automaton): Automaton {
  return asBuchi(toParity(toGeneralizedBuchi(automaton)));
}
