/** The explicit, immutable automaton. Marks are on edges; a state's marks belong to its outgoing edges. */
import type { Acceptance } from "../acceptance/formula.js";
import { type Marks, MarkTable } from "../acceptance/marks.js";
import { checkLimits, spend } from "../budget/budget.js";
import { IntList, ints, tabulate } from "../collections/ints.js";
import { type Bdd, FALSE, type Label } from "../labels/bdd.js";

/** The edges of state s are `firstEdge[s]` up to `firstEdge[s + 1] - 1`. */
export interface Graph {
  readonly stateCount: number;
  readonly firstEdge: Int32Array;
  readonly target: Int32Array;
  /** An index into `markSets`, for each edge. */
  readonly mark: Int32Array;
  readonly markSets: readonly Marks[];
}

/** Variable i of `bdd` is `propositions[i]`. */
export interface Alphabet {
  readonly propositions: readonly string[];
  readonly bdd: Bdd;
  /** If present, the letters stand for these, as `symbols.ts` says, and each label is a union of them. Never empty. */
  readonly symbols?: readonly string[];
  /** The propositions that a synthesis tool is to control. No algorithm looks at them. */
  readonly controllable?: readonly string[];
}

export interface Automaton extends Graph {
  readonly alphabet: Alphabet;
  readonly initial: readonly number[];
  /** Never FALSE. */
  readonly label: Int32Array;
  readonly acceptance: Acceptance;
  /**
   * Present only with universal branching: a negative target or initial state ~i stands for `conjunctions[i]`.
   * Algorithms do not take such automata unless they say so.
   */
  readonly conjunctions?: readonly (readonly number[])[];
  readonly name?: string;
  readonly stateNames?: ReadonlyMap<number, string>;
  /** The marks that the input gave to states without edges. They are kept for printing, and mean nothing. */
  readonly deadEndMarks?: ReadonlyMap<number, Marks>;
  /** Whether to call the condition parity where its formula also has another name. */
  readonly preferParity?: boolean;
  /** Declares that the marks are minimal priorities, with the worst one off the cycles. A copy must declare it anew. */
  readonly hasMinimalPriorities?: boolean;
}

/** The states that a target or an initial state stands for. */
export function branchesOf(automaton: Automaton, target: number): readonly number[] {
  return target >= 0 ? [target] : (automaton.conjunctions?.[~target] ?? []);
}

export function marksOn(graph: Graph, edge: number): Marks {
  return graph.markSets[graph.mark[edge]];
}

/** The marks of a state, in an automaton that has them on states. */
export function stateMarks(automaton: Automaton, state: number): Marks {
  const first = automaton.firstEdge[state];
  return first < automaton.firstEdge[state + 1]
    ? marksOn(automaton, first)
    : (automaton.deadEndMarks?.get(state) ?? 0n);
}

/** The source state of each edge. */
export function sourcesOf({ stateCount, firstEdge, target }: Graph): Int32Array {
  const source = ints(target.length);
  for (let state = 0; state < stateCount; state++) {
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) source[edge] = state;
  }
  return source;
}

/** The letters on which a state has an edge. */
export function lettersOf({ alphabet, firstEdge, label }: Automaton, state: number): Label {
  let letters = FALSE;
  for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++)
    letters = alphabet.bdd.or(letters, label[edge]);
  return letters;
}

/**
 * A copy with some fields replaced. On a small automaton an object spread would cost more than most algorithms, and it
 * would give the copy another shape in V8.
 */
export function altered(automaton: Automaton, changes: Partial<Omit<Automaton, "conjunctions">>): Automaton {
  const keepsMarks = !changes.acceptance && !changes.markSets && !changes.mark && !changes.firstEdge;
  return {
    alphabet: changes.alphabet ?? automaton.alphabet,
    stateCount: changes.stateCount ?? automaton.stateCount,
    initial: changes.initial ?? automaton.initial,
    firstEdge: changes.firstEdge ?? automaton.firstEdge,
    target: changes.target ?? automaton.target,
    label: changes.label ?? automaton.label,
    mark: changes.mark ?? automaton.mark,
    markSets: changes.markSets ?? automaton.markSets,
    acceptance: changes.acceptance ?? automaton.acceptance,
    conjunctions: automaton.conjunctions,
    name: "name" in changes ? changes.name : automaton.name,
    stateNames: "stateNames" in changes ? changes.stateNames : automaton.stateNames,
    deadEndMarks: changes.deadEndMarks ?? (keepsMarks ? automaton.deadEndMarks : undefined),
    preferParity: changes.preferParity ?? automaton.preferParity,
    hasMinimalPriorities: changes.hasMinimalPriorities ?? false,
  };
}

/** The same edges under another condition, with the marks of each edge given anew. */
export function withMarks(automaton: Automaton, acceptance: Acceptance, marksFor: (edge: number) => Marks): Automaton {
  const table = new MarkTable();
  spend(automaton.target.length);
  const mark = tabulate(automaton.target.length, (edge) => table.intern(marksFor(edge)));
  return altered(automaton, { acceptance, mark, markSets: table.markSets, preferParity: false });
}

/** By states, then by edges. */
export function isSmaller(candidate: Graph, other: Graph): boolean {
  return (candidate.stateCount - other.stateCount || candidate.target.length - other.target.length) < 0;
}

export function sizeText({ stateCount, target }: Graph): string {
  return `${stateCount} state${stateCount === 1 ? "" : "s"}, ${target.length} edge${target.length === 1 ? "" : "s"}`;
}

/** Collects edges state by state, and unites those of one state that agree on target and marks. */
export class AutomatonBuilder {
  private readonly firstEdge: IntList = new IntList();
  private readonly target: IntList;
  private readonly label: IntList;
  private readonly mark: IntList;
  /** The latest edge to each state. */
  private readonly latest: IntList = new IntList();
  /** For each edge of the current state, the edge before it with the same target. */
  private readonly earlier: IntList = new IntList();
  private start: number = 0;

  constructor(
    private readonly alphabet: Alphabet,
    expectedEdges: number = 32,
  ) {
    this.target = new IntList(expectedEdges);
    this.label = new IntList(expectedEdges);
    this.mark = new IntList(expectedEdges);
    this.firstEdge.push(0);
  }

  addEdge(label: Label, target: number, mark: number): void {
    if (label === FALSE) return;
    this.latest.padTo(target + 1, -1);
    const latest = this.latest.data[target];
    for (let edge = latest; edge >= this.start; edge = this.earlier.data[edge - this.start]) {
      checkLimits();
      if (this.mark.data[edge] !== mark) continue;
      this.label.data[edge] = this.alphabet.bdd.or(this.label.data[edge], label);
      return;
    }
    this.latest.data[target] = this.target.length;
    this.earlier.push(latest);
    this.target.push(target);
    this.label.push(label);
    this.mark.push(mark);
  }

  endState(): void {
    spend(1 + this.earlier.length);
    this.start = this.target.length;
    this.earlier.length = 0;
    this.firstEdge.push(this.start);
  }

  build(initial: readonly number[], acceptance: Acceptance, markSets: readonly Marks[]): Automaton {
    return {
      alphabet: this.alphabet,
      stateCount: this.firstEdge.length - 1,
      initial: initial.length > 1 ? [...new Set(initial)] : initial,
      firstEdge: this.firstEdge.view(),
      target: this.target.view(),
      label: this.label.view(),
      mark: this.mark.view(),
      markSets,
      acceptance,
      // Spelt out, so that all automata have one shape and the code that reads them stays monomorphic.
      conjunctions: undefined,
      name: undefined,
      stateNames: undefined,
      deadEndMarks: undefined,
      preferParity: false,
      hasMinimalPriorities: false,
    };
  }
}
