/**
 * The index tree of the rankings, built on demand.
 *
 * The region of a node is the set of edges that a path may take while its rank lies within that node. The root's region
 * has all edges. An edge does one of three things to such a path:
 * - It leaves, if it is outside the region. The path must then drop below the node.
 * - It resets, if it lies on no accepting cycle within the region. A path that does so infinitely often is rejecting.
 * - It stays, otherwise.
 *
 * The region of the child for pair j has the edges that stay and are not in B(j). A subtree depends only on its region
 * and its open pairs, so nodes that agree on both are one object. The tree could have n! leaves otherwise.
 *
 * In the paper, the resets of a node are the edges in the G of the pairs that it covers anew. Ours include those, and
 * the root has resets too, so components without an accepting cycle need no ranks.
 */
import type { Formula } from "../../core/acceptance/formula.js";
import { type Streett, streettFormula } from "../../core/acceptance/streett.js";
import type { Automaton } from "../../core/automata/automaton.js";
import { spend } from "../../core/budget/budget.js";
import { ints, range } from "../../core/collections/ints.js";
import { SequenceTable } from "../../core/collections/tables.js";
import { CycleFinder, uniteEdges } from "../../core/graphs/cycles.js";
import { type Branching, without } from "../index-tree.js";

/** What an edge does to a path within a node. */
export const LEAVES: number = 0;
export const RESETS: number = 1;
const STAYS: number = 2;

export interface IndexNode {
  readonly id: number;
  /** By edge. */
  readonly effect: Int32Array;
  /** By state: whether it has an infinite path in the region. */
  readonly survives: Int32Array;
  /** By state: whether such a path can have infinitely many resets. */
  readonly witnesses: Int32Array;
  /** By state: whether it has an edge that stays. */
  readonly stays: Int32Array;
  /** The edges that stay, and the pairs that are not covered. */
  readonly inner: Int32Array;
  readonly open: readonly number[];
}

/** The pair that leads from a node to its child. Every rule of branching chooses the first pair that the child covers. */
export function pairOf(parent: IndexNode, child: IndexNode): number {
  return parent.open.filter((j) => !child.open.includes(j))[0];
}

export class IndexTree {
  readonly root: IndexNode;
  private readonly finder: CycleFinder;
  private readonly formula: Formula;
  private readonly keys: SequenceTable = new SequenceTable();
  private readonly nodes: IndexNode[] = [];
  private readonly children: IndexNode[][] = [];

  constructor(
    private readonly automaton: Automaton,
    private readonly pairs: Streett,
    private readonly branching: Branching,
  ) {
    this.finder = new CycleFinder(automaton);
    this.formula = streettFormula(pairs);
    this.root = this.nodeOf(range(automaton.target.length), [...pairs.keys()]);
  }

  /** Children whose region has no cycle are left out. */
  childrenOf(node: IndexNode): readonly IndexNode[] {
    const { finder, pairs } = this;
    this.children[node.id] ??= this.branching(pairs, node.open, finder.markSetsOf(node.inner))
      .map((branch) => this.nodeOf(finder.avoiding(node.inner, pairs[branch.index].b), without(node.open, branch)))
      .filter(({ survives }) => survives.includes(1));
    return this.children[node.id];
  }

  private nodeOf(region: Int32Array, open: readonly number[]): IndexNode {
    const id = this.keys.intern(Int32Array.from([...open, -1, ...region]));
    this.nodes[id] ??= this.makeNode(id, region, open);
    return this.nodes[id];
  }

  private makeNode(id: number, region: Int32Array, open: readonly number[]): IndexNode {
    const { finder, automaton } = this;
    const cycles = finder.split(region);
    const inner = uniteEdges(finder.accepting(cycles, this.formula));
    const effect = ints(automaton.target.length);
    const stays = ints(automaton.stateCount);
    spend(effect.length);
    for (const edge of region) effect[edge] = RESETS;
    for (const edge of inner) {
      effect[edge] = STAYS;
      stays[finder.source[edge]] = 1;
    }
    const resetting = cycles.filter((cycle) => cycle.some((edge) => effect[edge] === RESETS));
    return {
      id,
      effect,
      inner,
      open,
      stays,
      survives: this.reaching(cycles, region),
      witnesses: this.reaching(resetting, region),
    };
  }

  /** The states that reach one of the cycles within the region. */
  private reaching(cycles: readonly Int32Array[], region: Int32Array): Int32Array {
    const { source } = this.finder;
    const reaches = ints(this.automaton.stateCount);
    for (const cycle of cycles) for (const edge of cycle) reaches[source[edge]] = 1;
    for (let grew = true; grew; ) {
      spend(region.length);
      grew = false;
      for (let i = region.length - 1; i >= 0; i--) {
        if (reaches[source[region[i]]] >= reaches[this.automaton.target[region[i]]]) continue;
        reaches[source[region[i]]] = 1;
        grew = true;
      }
    }
    return reaches;
  }
}
