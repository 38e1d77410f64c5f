/**
 * Any condition to Streett or Rabin pairs. A Rabin condition is the negation of a Streett condition on the same edges,
 * so all is done in terms of Streett. Keeps determinism.
 *
 * A run ends in one component, so each has pairs of its own, and all share the sets. It takes them from the formula if
 * that is a Streett condition there, and else from the alternating cycle decomposition [CCF21]. That fails only where
 * two accepting cycles unite into a rejecting one, which no Streett condition allows. Only then are states added.
 */
import { classify } from "../core/acceptance/classify.js";
import { type Acceptance, dual, restrict } from "../core/acceptance/formula.js";
import { type Marks, markOf } from "../core/acceptance/marks.js";
import { canonicalName, canonicalPairs, type PairKind } from "../core/acceptance/names.js";
import { inB, inG, type Streett } from "../core/acceptance/streett.js";
import { type Automaton, altered, isSmaller, withMarks } from "../core/automata/automaton.js";
import { isDeterministic } from "../core/automata/properties.js";
import { spend, tryWithin, workDone } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { CycleFinder } from "../core/graphs/cycles.js";
import { type CycleNode, CycleTree, SetSharing } from "./cycle-tree.js";
import { toBuchi, toGeneralizedBuchi } from "./to-buchi.js";
import { toParity } from "./to-parity.js";

function asStreett(acceptance: Acceptance, kind: PairKind): Acceptance {
  return kind === "Streett" ? acceptance : { setCount: acceptance.setCount, formula: dual(acceptance.formula) };
}

/** New marks for the edges of an automaton, given component by component. */
class PairMarks {
  readonly marks: Marks[];
  pairCount: number = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly finder: CycleFinder,
    private readonly kind: PairKind,
  ) {
    this.marks = new Array<Marks>(automaton.target.length).fill(0n);
  }

  /** Negation turns `Fin(G) | Inf(B)` into `Fin(B) & Inf(G)`. */
  private markOf(pair: number, side: "G" | "B"): Marks {
    return markOf(2 * pair + ((side === "G") === (this.kind === "Streett") ? 0 : 1));
  }

  /**
   * Leaves out the pairs that no edge of the component can violate. Edges that leave the component are marked like
   * those inside, so that marks on states stay on states.
   */
  takePairs(component: Int32Array, pairs: Streett): void {
    const { firstEdge, mark, markSets } = this.automaton;
    const inside = this.finder.markSetsOf(component);
    spend(pairs.length * inside.length);
    const needed = pairs.filter((pair) => inside.some((marks) => inG(pair, marks) && !inB(pair, marks)));
    this.pairCount = Math.max(this.pairCount, needed.length);
    const renamed = new Map<number, Marks>();
    const rename = (marks: Marks): Marks => {
      spend(needed.length);
      return needed.reduce(
        (all, pair, j) => all | (inB(pair, marks) ? this.markOf(j, "B") : inG(pair, marks) ? this.markOf(j, "G") : 0n),
        0n,
      );
    };
    for (const state of new Set(component.map((edge) => this.finder.source[edge]))) {
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
        this.marks[edge] = renamed.get(mark[edge]) ?? rename(markSets[mark[edge]]);
        renamed.set(mark[edge], this.marks[edge]);
      }
    }
  }

  /**
   * One pair for each rejecting node: G has its edges that are in no child, and B all edges outside it. An accepting
   * cycle within the node lies in a child, and so avoids G. A rejecting cycle has a node that holds it while no child
   * does, and it meets that G since the children have no state in common. Tells whether indeed they have none.
   */
  takeCycles(tree: CycleTree, root: CycleNode): boolean {
    const sharing = new SetSharing();
    const within = new Map<number, Marks>();
    const nodes = new Set([root]);
    for (const node of nodes) {
      const children = tree.childrenOf(node);
      for (const child of children) nodes.add(child);
      if (node.accepting) continue;
      const among = new SetSharing();
      if (children.some((child) => among.setFor(child) > 0)) return false;
      const pair = sharing.setFor(node);
      const below = new Set(children.flatMap(({ edges }) => [...edges]));
      for (const edge of node.edges) {
        within.set(edge, (within.get(edge) ?? 0n) | this.markOf(pair, "B"));
        if (!below.has(edge)) this.marks[edge] |= this.markOf(pair, "G");
      }
    }
    let everyB = 0n;
    for (let pair = 0; pair < sharing.setCount; pair++) everyB |= this.markOf(pair, "B");
    for (const edge of root.edges) this.marks[edge] |= everyB & ~(within.get(edge) ?? 0n);
    this.pairCount = Math.max(this.pairCount, sharing.setCount);
    return true;
  }
}

/** The same edges under the canonical formula, if there are marks that allow it. */
function remarked(automaton: Automaton, kind: PairKind): Automaton | undefined {
  const acceptance = asStreett(automaton.acceptance, kind);
  const { setCount, formula } = acceptance;
  const everywhere = classify(acceptance).pairs;
  const finder = new CycleFinder(automaton);
  const pairsIn = (component: Int32Array): Streett | undefined => {
    const always = finder.markSetsOf(component).reduce((all, marks) => all & marks);
    return classify({ setCount, formula: restrict(formula, finder.marksOf(component), always) }).pairs;
  };
  const result = new PairMarks(automaton, finder, kind);
  let tree: CycleTree | undefined;
  for (const component of finder.components()) {
    const pairs = everywhere ?? pairsIn(component);
    if (pairs) result.takePairs(component, pairs);
    else {
      tree ??= new CycleTree(altered(automaton, { acceptance }));
      if (!result.takeCycles(tree, tree.nodeOf(component))) return undefined;
    }
  }
  return withMarks(automaton, canonicalPairs(kind, result.pairCount), (edge) => result.marks[edge]);
}

/** Parity is both Rabin and Streett. So is Büchi, which is often smaller, but guesses. */
function enlarged(automaton: Automaton, kind: PairKind): Automaton {
  if (isDeterministic(automaton)) return toParity(automaton);
  const start = workDone();
  const guessing = kind === "Streett" ? toGeneralizedBuchi(automaton) : toBuchi(automaton);
  const parity = tryWithin(tuning.secondChance * (workDone() - start), () => toParity(automaton), guessing.stateCount);
  return parity && isSmaller(parity, guessing) ? parity : guessing;
}

/** Whether the formula alone gives the pairs. Then `toPairs` keeps marks on states. */
export function meansPairs({ acceptance }: Automaton, kind: PairKind): boolean {
  return classify(asStreett(acceptance, kind)).pairs !== undefined;
}

export function toPairs(automaton: Automaton, kind: PairKind): Automaton {
  const acceptance = canonicalPairs(kind, automaton.acceptance.setCount >> 1);
  if (canonicalName(automaton.acceptance) === acceptance.name)
    return altered(automaton, { acceptance, preferParity: false });
  const result = remarked(automaton, kind) ?? remarked(enlarged(automaton, kind), kind);
  if (!result) throw new Error(`a parity condition was not recognized as ${kind}`);
  return result;
}
