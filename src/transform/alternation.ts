/**
 * Removes universal branching by the breakpoint construction [MH84]. Each reachable component must be weak, Büchi or
 * co-Büchi, whatever the formula looks like, or else have only one state. In a co-Büchi component, states also carry
 * ranks [KV01]: they start as high as possible, and the only guess is when to lower those that the breakpoint is waiting
 * for. A macrostate is a level of a run in which all branches that meet in a state go on alike.
 *
 * Why an accepted word has an accepting run. Each infinite branch ends in one component, where its rank never rises, and
 * so settles. At an odd rank it avoids priority 1, which would lower it. At an even one it is waited for after each
 * breakpoint, and only priority 0 ends that, since a merge drops waiting only together with the rank. In a component
 * with a condition of its own, the branch takes the one loop that each level chooses, whose marks that condition sees.
 *
 * Why no word is lost. Acceptance ignores prefixes, so each component can choose among the winning moves on its own.
 * - Büchi and co-Büchi games are won without memory, so branches may merge. Such a run has an odd ranking up to twice the
 *   component's size. Ours start above it and stay so, if we lower them only when all that wait are strictly above it.
 *   That time comes, or by König's lemma a branch would keep an even rank of that ranking, or avoid priority 0, forever.
 * - Other games need memory. With one state, a branch that arrives follows the branch that is there already. Then either
 *   all leave again and again, or all follow one that stays, which accepts.
 */

import { classify } from "../core/acceptance/classify.js";
import { type Acceptance, and, inf } from "../core/acceptance/formula.js";
import { type Marks, MarkTable } from "../core/acceptance/marks.js";
import { isOneState, profileOf } from "../core/acceptance/priorities.js";
import {
  type Alphabet,
  type Automaton,
  AutomatonBuilder,
  altered,
  branchesOf,
  marksOn,
  sourcesOf,
} from "../core/automata/automaton.js";
import { type EdgeSink, explore, type LazyAutomaton } from "../core/automata/lazy.js";
import { branchGraph } from "../core/automata/properties.js";
import { spend } from "../core/budget/budget.js";
import { ints, setAll } from "../core/collections/ints.js";
import { SequenceTable } from "../core/collections/tables.js";
import { UnsupportedError } from "../core/errors.js";
import { reachableFrom } from "../core/graphs/components.js";
import { FALSE, type Label } from "../core/labels/bdd.js";
import { LoopConditions } from "./loop-conditions.js";

const BREAKPOINT: Marks = 1n;

/** For each state of a macrostate: twice its rank, plus 1 if the breakpoint is waiting for it. */
type Macrostate = Map<number, number>;

/** Where two branches merge, the lower rank wins, and at equal ranks the one that is waited for. */
function claim(macrostate: Macrostate, state: number, rank: number, waits: boolean): void {
  const known = macrostate.get(state) ?? 2 * rank;
  const keepsWaiting = known >> 1 <= rank && (known & 1) === 1;
  macrostate.set(state, 2 * Math.min(known >> 1, rank) + (keepsWaiting || (waits && rank <= known >> 1) ? 1 : 0));
}

function unsupported({ acceptance }: Automaton, [first, second]: Iterable<number>): UnsupportedError {
  return new UnsupportedError(
    "universal branching needs each component to be weak, Büchi, co-Büchi or a single state, and the one with " +
      `states ${first} and ${second} is ${classify(acceptance).name} and not weak`,
  );
}

class Breakpoints implements LazyAutomaton {
  readonly alphabet: Alphabet;
  readonly initial: number[];
  private readonly marks: MarkTable = new MarkTable();
  readonly markSets: Marks[] = this.marks.markSets;
  private readonly loops: LoopConditions = new LoopConditions();
  private readonly macrostates: SequenceTable = new SequenceTable();
  /** The priority of each branch of each edge, and where the branches of an edge begin. */
  private readonly priority: Int32Array;
  private readonly firstBranch: Int32Array;
  /** The rank on entering the component of each state: 0 unless that is co-Büchi. */
  private readonly topRank: Int32Array;

  constructor(
    private readonly automaton: Automaton,
    reached: Int32Array,
  ) {
    this.alphabet = automaton.alphabet;
    const graph = branchGraph(automaton);
    const { formula } = automaton.acceptance;
    const { finder, components, priority } = profileOf(graph, formula);
    this.priority = priority;
    this.topRank = ints(automaton.stateCount);
    for (const component of components) {
      const { edges, least, greatest } = component;
      const states = new Set(edges.map((edge) => finder.source[edge]));
      if (reached[finder.source[edges[0]]] === 0) continue;
      if (greatest <= least + 1) {
        if (greatest === 2) for (const state of states) this.topRank[state] = 2 * states.size;
      } else if (isOneState(component, finder)) {
        this.loops.add(new Map(Array.from(edges, (loop) => [loop, marksOn(graph, loop)])), formula);
        // The breakpoint does not wait for these.
        setAll(priority, edges, 0);
      } else throw unsupported(automaton, states);
    }
    this.firstBranch = ints(automaton.target.length + 1);
    for (const [edge, target] of automaton.target.entries()) {
      this.firstBranch[edge + 1] = this.firstBranch[edge] + branchesOf(automaton, target).length;
    }
    const starts = automaton.initial.map(
      (start) => new Map(branchesOf(automaton, start).map((state) => [state, 2 * this.topRank[state]])),
    );
    this.initial = starts.map((macrostate) => this.intern(macrostate));
  }

  private intern(macrostate: Macrostate): number {
    spend(8 + 4 * macrostate.size);
    return this.macrostates.intern(Int32Array.from([...macrostate].sort(([p], [q]) => p - q).flat()));
  }

  /** The macrostate after a state with this entry takes the edge. */
  private follow(before: Macrostate, edge: number, entry: number): Macrostate {
    const after = new Map(before);
    const rank = entry >> 1;
    for (const [branch, state] of branchesOf(this.automaton, this.automaton.target[edge]).entries()) {
      const priority = this.priority[this.firstBranch[edge] + branch];
      // An odd rank promises to avoid priority 1, and an even one to be left in the end.
      if (priority < 0) claim(after, state, this.topRank[state], false);
      else if (rank % 2 === 1) claim(after, state, priority === 1 ? rank - 1 : rank, false);
      else claim(after, state, rank, (entry & 1) === 1 && priority !== 0);
    }
    return after;
  }

  /** The marks that the loops among the branches of the edge toggle. */
  private toggledBy(edge: number): Marks {
    let marks = 0n;
    for (let branch = this.firstBranch[edge]; branch < this.firstBranch[edge + 1]; branch++)
      marks |= this.loops.toggled.get(branch) ?? 0n;
    return marks;
  }

  stateCount(): number {
    return this.macrostates.size;
  }

  successors(id: number, guard: Label, sink: EdgeSink): void {
    const { firstEdge, label } = this.automaton;
    const { bdd } = this.alphabet;
    const cells = this.macrostates.get(id);
    const restarts = cells.every((entry, i) => i % 2 === 0 || (entry & 1) === 0);
    const pending: [at: number, letters: Label, chosen: Macrostate, marks: Marks][] = [
      [0, guard, new Map(), this.loops.interrupted],
    ];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [at, letters, chosen, marks] = next;
      if (at === cells.length) {
        this.emit(letters, chosen, marks, sink);
        continue;
      }
      for (let edge = firstEdge[cells[at]]; edge < firstEdge[cells[at] + 1]; edge++) {
        spend(4 + chosen.size);
        const common = bdd.and(letters, label[edge]);
        if (common === FALSE) continue;
        const after = this.follow(chosen, edge, cells[at + 1] | (restarts ? 1 : 0));
        pending.push([at + 2, common, after, marks ^ this.toggledBy(edge)]);
      }
    }
  }

  private emit(letters: Label, macrostate: Macrostate, marks: Marks, sink: EdgeSink): void {
    const waiting = [...macrostate].filter(([, entry]) => (entry & 1) === 1);
    sink.addEdge(
      letters,
      this.intern(macrostate),
      this.marks.intern(waiting.length === 0 ? marks | BREAKPOINT : marks),
    );
    if (waiting.length === 0 || waiting.some(([, entry]) => entry === 1)) return;
    for (const [state, entry] of waiting) macrostate.set(state, entry - 3);
    sink.addEdge(letters, this.intern(macrostate), this.marks.intern(marks | BREAKPOINT));
  }

  acceptance(): Acceptance {
    return { setCount: this.loops.setCount, formula: and([inf(0), ...this.loops.formulas]) };
  }
}

/** The same states without the universal edges. */
function existentialPart(automaton: Automaton): Automaton {
  const { stateCount, firstEdge, target, label, mark, name, stateNames, preferParity } = automaton;
  const builder = new AutomatonBuilder(automaton.alphabet);
  for (let state = 0; state < stateCount; state++) {
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++)
      if (target[edge] >= 0) builder.addEdge(label[edge], target[edge], mark[edge]);
    builder.endState();
  }
  const built = builder.build(automaton.initial, automaton.acceptance, automaton.markSets);
  return altered(built, { name, stateNames, preferParity });
}

/** Gives the automaton itself if it has no universal branching, and keeps its states if no run gets to any. */
export function removeAlternation(automaton: Automaton): Automaton {
  const { conjunctions, initial, target, name } = automaton;
  if (!conjunctions) return automaton;
  const starts = initial.flatMap((start) => branchesOf(automaton, start));
  const reached = reachableFrom(branchGraph(automaton), starts);
  const source = sourcesOf(automaton);
  const branches =
    initial.some((start) => start < 0) || target.some((to, edge) => to < 0 && reached[source[edge]] === 1);
  return branches ? altered(explore(new Breakpoints(automaton, reached)), { name }) : existentialPart(automaton);
}
