/**
 * Any condition to parity, by the transform of the alternating cycle decomposition [CCF21]: a state is paired with a
 * branch of the tree of cycles through it. Keeps determinism and completeness, and adds the fewest states that a
 * transform of this kind can.
 */

import type { Acceptance } from "../core/acceptance/formula.js";
import { type Marks, markOf, setsOf } from "../core/acceptance/marks.js";
import { canonicalParity } from "../core/acceptance/names.js";
import {
  hasPriorities,
  leastPriority,
  type Profile,
  priorityAcceptance,
  profileOf,
  withPriorities,
} from "../core/acceptance/priorities.js";
import { type Alphabet, type Automaton, altered, withMarks } from "../core/automata/automaton.js";
import { type EdgeSink, explore, type LazyAutomaton } from "../core/automata/lazy.js";
import { spend } from "../core/budget/budget.js";
import { IntList } from "../core/collections/ints.js";
import { SequenceTable } from "../core/collections/tables.js";
import type { Label } from "../core/labels/bdd.js";
import { type CycleNode, CycleTree, hasEdge, hasState } from "./cycle-tree.js";

class BranchAutomaton implements LazyAutomaton {
  readonly alphabet: Alphabet;
  readonly initial: number[];
  /** Priority p is set p, and mark set p. */
  readonly markSets: Marks[] = [markOf(0), markOf(1)];
  private readonly tree: CycleTree;
  private readonly rootOf: Map<number, CycleNode> = new Map();
  /** A state, then which child the branch takes at each depth. */
  private readonly states: SequenceTable = new SequenceTable();
  private readonly key: IntList = new IntList();

  constructor(private readonly automaton: Automaton) {
    this.alphabet = automaton.alphabet;
    this.tree = new CycleTree(automaton);
    for (const root of this.tree.roots) for (const state of root.states) this.rootOf.set(state, root);
    this.initial = automaton.initial.map((state) => this.intern(state, 0, this.rootOf.get(state), 0));
  }

  /** Extends the first `depth` choices in `key` from `node` down to a leaf, trying its children in turn from number `from`. */
  private intern(state: number, depth: number, node: CycleNode | undefined, from: number): number {
    const { key } = this;
    key.length = 1 + depth;
    key.data[0] = state;
    for (let at = node, start = from; at; start = 0) {
      const children = this.tree.childrenOf(at);
      let tried = 0;
      while (tried < children.length && !hasState(children[(start + tried) % children.length], state)) tried++;
      spend(4 + tried);
      if (tried === children.length) break;
      key.push((start + tried) % children.length);
      at = children[(start + tried) % children.length];
    }
    return this.states.intern(key.data, key.length);
  }

  stateCount(): number {
    return this.states.size;
  }

  successors(id: number, guard: Label, sink: EdgeSink): void {
    const { firstEdge, target, label } = this.automaton;
    const cells = this.states.get(id);
    const state = cells[0];
    const branch = cells.subarray(1);
    this.key.makeRoom(cells.length);
    const root = this.rootOf.get(state);
    const path = root ? [root] : [];
    for (let depth = 0; depth < branch.length; depth++) path.push(this.tree.childrenOf(path[depth])[branch[depth]]);
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      const letters = this.alphabet.bdd.and(label[edge], guard);
      if (!root || !hasEdge(root, edge)) {
        sink.addEdge(letters, this.intern(target[edge], 0, this.rootOf.get(target[edge]), 0), 1);
        continue;
      }
      let depth = 0;
      for (; depth < branch.length && hasEdge(path[depth + 1], edge); depth++) this.key.data[1 + depth] = branch[depth];
      const priority = depth + (root.accepting ? 0 : 1);
      while (this.markSets.length <= priority) this.markSets.push(markOf(this.markSets.length));
      sink.addEdge(
        letters,
        this.intern(target[edge], depth, path[depth], depth < branch.length ? branch[depth] + 1 : 0),
        priority,
      );
    }
  }

  acceptance(): Acceptance {
    return priorityAcceptance(0, this.markSets.length);
  }
}

function minimal(automaton: Automaton, profile: Profile): Automaton {
  return altered(withPriorities(automaton, profile, "worst"), { hasMinimalPriorities: true });
}

/** The result may have more priorities than it needs, which is enough if it is reduced afterwards. */
export function toAnyParity(automaton: Automaton): Automaton {
  if (automaton.hasMinimalPriorities) return automaton;
  const profile = profileOf(automaton, automaton.acceptance.formula);
  return hasPriorities(profile.components) ? minimal(automaton, profile) : explore(new BranchAutomaton(automaton));
}

/** The result has minimal priorities. States keep their numbers if the automaton needs no more of them. */
export function toParity(automaton: Automaton): Automaton {
  const parity = toAnyParity(automaton);
  return parity.hasMinimalPriorities ? parity : minimal(parity, profileOf(parity, parity.acceptance.formula));
}

/** Puts every edge of a result of `toParity` in exactly one set, as tools that ask for parity expect. */
export function colored(parity: Automaton): Automaton {
  const { setCount } = parity.acceptance;
  const kind = leastPriority(parity.acceptance) === 0 ? "even" : "odd";
  const colors = parity.markSets.map((marks) => markOf(setsOf(marks)[0] ?? setCount));
  return altered(
    withMarks(parity, canonicalParity("min", kind, setCount + 1), (edge) => colors[parity.mark[edge]]),
    { preferParity: true },
  );
}
