/** Writes the nodes and steps of one inclusion, from a finished search, from a simulation, or from both. */

import type { Statement } from "../checker/statements.js";
import { edgesOn } from "../core/automata/edge-index.js";
import type { Exploration } from "../core/automata/exploration.js";
import { IntList } from "../core/collections/ints.js";
import { PairTable } from "../core/collections/tables.js";
import { FALSE, type Label } from "../core/labels/bdd.js";
import type { GoalView } from "../engines/trees/threads.js";
import type { Evidence } from "../inclusion/strategies.js";
import type { Simulation } from "../simulation/state-inclusion.js";
import { type Known, type ProofWriter, statement, type Writing } from "./writer.js";

/** Nodes and sets are named by keys: a state of the search or a macrostate as it is, and ~(q + 1) for the set {q}. */
const NO_STATE: number = -1;
const single = (state: number): number => ~(state + 1);

class StepWriter {
  /** A left state with a key. */
  private readonly nodes: PairTable = new PairTable();
  private readonly sets: Map<number, number> = new Map();
  private readonly goals: Map<GoalView, number> = new Map();
  private readonly out: Statement[];

  constructor(
    private readonly writer: ProofWriter,
    private readonly sub: Known["automaton"],
    private readonly sup: Known["automaton"],
    private readonly evidence: Evidence,
  ) {
    this.out = writer.pending;
  }

  *all(): Writing {
    const { sub, sup, nodes } = this;
    const { search, strategy } = this.evidence;
    if (search) for (const state of search.product.initial) this.searched(state);
    else for (const p of sub.initial) this.node(p, single(sup.initial.find((q) => strategy?.has(p, q)) ?? NO_STATE));
    for (let node = 0; node < nodes.size; node++) {
      const key = nodes.right(node);
      if (search && key >= 0) this.replay(node, search.graph, key);
      else this.follow(node, ~key - 1, strategy);
      yield* this.out.splice(0);
    }
  }

  private setId(key: number): number {
    let id = this.sets.get(key);
    if (id !== undefined) return id;
    const view = key < 0 ? undefined : this.evidence.trees?.view(key);
    const threads = (view?.threads ?? []).map(({ name, goal, members }) => [name, this.goalId(goal), ...members]);
    this.out.push({
      keyword: "set",
      groups: [view?.states ?? (key === single(NO_STATE) ? [] : [~key - 1]), ...threads],
    });
    id = this.sets.size;
    this.sets.set(key, id);
    return id;
  }

  private goalId(goal: GoalView): number {
    if (!this.goals.has(goal)) {
      this.goals.set(goal, this.goals.size);
      this.out.push({ keyword: "goal", groups: goal });
    }
    return this.goals.get(goal) ?? 0;
  }

  private node(state: number, key: number): number {
    const count = this.nodes.size;
    const node = this.nodes.intern(state, key);
    const set = key < 0 ? key : (this.evidence.search?.product.pairs.right(key) ?? key);
    if (node === count) this.out.push(statement("node", state, this.setId(set)));
    return node;
  }

  /** The node for a state of the search, or for the one that it was settled by. */
  private searched(reached: number): number {
    const { search, strategy, trees } = this.evidence;
    if (!search?.subsumption || !trees) throw new Error("a search without its trees proves nothing");
    const { state, isSimulated } = search.subsumption.reasonFor(reached);
    const left = search.product.pairs.left(state);
    if (!isSimulated) return this.node(left, state);
    const subset = trees.subsets.get(trees.subsetOf(search.product.pairs.right(state)));
    return this.node(left, single(subset.find((q) => strategy?.has(left, q) ?? false) ?? NO_STATE));
  }

  private step(node: number, edge: number, letters: Label, next: number, followed?: number): void {
    const numbers = [node, edge, this.writer.labelId(letters), next];
    if (followed !== undefined) numbers.push(followed);
    this.out.push({ keyword: "step", groups: [numbers] });
  }

  /** The edges of a state of the search divide the letters of the left state's edges, in order. */
  private replay(node: number, graph: Exploration, state: number): void {
    const { firstEdge, label, alphabet } = this.sub;
    let edge = firstEdge[this.nodes.left(node)] - 1;
    let rest = FALSE;
    for (let at = graph.begin.data[state]; at < graph.end.data[state]; at++) {
      if (rest === FALSE) rest = label[++edge];
      rest = alphabet.bdd.without(rest, graph.label.data[at]);
      this.step(node, edge, graph.label.data[at], this.searched(graph.target.data[at]));
    }
  }

  /** Letters that the strategy has no answer to lead to the empty set, where the left must accept nothing. */
  private follow(node: number, q: number, strategy: Simulation | undefined): void {
    const { sub, sup } = this;
    const { bdd } = sub.alphabet;
    const p = this.nodes.left(node);
    const others = new IntList();
    for (let edge = sub.firstEdge[p]; edge < sub.firstEdge[p + 1]; edge++) {
      let rest = sub.label[edge];
      if (q !== NO_STATE) edgesOn(sup, q, rest, others);
      for (let i = 0; i < others.length && rest !== FALSE; i++) {
        const other = others.data[i];
        if (!strategy?.has(sub.target[edge], sup.target[other]) || !strategy.answers(edge, other)) continue;
        const letters = bdd.and(rest, sup.label[other]);
        if (letters === FALSE) continue;
        rest = bdd.without(rest, letters);
        this.step(node, edge, letters, this.node(sub.target[edge], single(sup.target[other])), other);
      }
      if (rest !== FALSE) this.step(node, edge, rest, this.node(sub.target[edge], single(NO_STATE)));
    }
  }
}

export function* writeInclusion(writer: ProofWriter, sub: Known, sup: Known, evidence: Evidence): Writing {
  yield statement("inclusion", sub.id, sup.id);
  yield* new StepWriter(writer, sub.automaton, sup.automaton, evidence).all();
  yield statement("qed");
}
