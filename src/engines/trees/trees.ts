/**
 * The default engine: determinization over the paper's index tree, for any acceptance. Start here to read `trees/`;
 * docs/algorithms.md has a worked step. The trees are Safra's for Streett automata [Saf92], with Piterman's ages
 * [Pit06]. They branch by Cover and Mini [CZ11], where Safra's branch by every pair.
 *
 * A state of the result is a macrostate: the subset of the input's states that the word has reached, and a forest.
 * - Each node of the forest follows some runs that stay within a set of edges, its goal. It counts how many of the
 *   goal's obligations each run has met (`goals.ts`, `forest.ts`).
 * - A node turns green when all its runs have met all obligations, and dies when it has no run left (`growth.ts`).
 * - The input accepts a word exactly when some node lives forever and turns green infinitely often (`ages.ts`).
 *
 * This automaton is deterministic and complete, and accepts the other words. A macrostate is stored as its packed
 * forest, followed by each state of the subset with the place of each of its runs.
 */

import { type Acceptance, dual } from "../../core/acceptance/formula.js";
import type { Marks } from "../../core/acceptance/marks.js";
import type { Alphabet, Automaton } from "../../core/automata/automaton.js";
import type { EdgeSink, LazyAutomaton } from "../../core/automata/lazy.js";
import { spend, tryWithin } from "../../core/budget/budget.js";
import { IntList, ints, sortPrefix } from "../../core/collections/ints.js";
import { SequenceTable } from "../../core/collections/tables.js";
import type { Label } from "../../core/labels/bdd.js";
import { LetterSplitter } from "../../core/labels/letters.js";
import type { Subsets } from "../engine.js";
import { AgeMarks } from "./ages.js";
import { Forest, LOOSE, LOOSE_PRECEDENCE } from "./forest.js";
import { Growth } from "./growth.js";
import { Loops } from "./loops.js";
import { planFor } from "./plan.js";
import { type Pruning, tryPruning } from "./pruning.js";
import { type Roots, rootsOf } from "./roots.js";
import { type MacrostateView, ThreadViewer } from "./threads.js";
import { universalSets } from "./universal.js";

export interface TreeOptions {
  /** An age order per root and a set per loop give fewer states; one common order gives a parity condition. */
  readonly separateAges: boolean;
  /** The allowance for finding out which states can be dropped from macrostates. */
  readonly pruningWork: number;
  /** Whether `subsets` keeps the states that add no word, as a proof needs. */
  readonly wholeSubsets?: boolean;
}

export class TreeAutomaton implements LazyAutomaton, Subsets {
  readonly alphabet: Alphabet;
  readonly initial: number[];
  readonly markSets: readonly Marks[];
  /** The sets of source states that decide the languages of macrostates, without the states that add nothing. */
  readonly subsets: SequenceTable = new SequenceTable();
  readonly isSafety: boolean;
  private readonly subsetIds: IntList = new IntList();
  private readonly macrostates: SequenceTable = new SequenceTable();
  private readonly compared: Automaton;
  private readonly roots: Roots;
  private readonly loops: Loops;
  private readonly marks: AgeMarks;
  private readonly letters: LetterSplitter;
  private readonly forest: Forest;
  private readonly growth: Growth;
  private readonly pruning: Pruning | undefined;
  /** The states of the macrostate being left, where their places are, and their edges by class of letters. */
  private readonly states: Int32Array;
  private readonly placesAt: Int32Array;
  private readonly moves: Int32Array[] = [];
  /** The states reached in this step, their runs, and the best precedence of each run. */
  private readonly reached: Int32Array;
  private readonly isReached: Int32Array;
  private readonly runs: Int32Array;
  private readonly precedences: Int32Array;
  private readonly packed: IntList = new IntList();
  private viewer: ThreadViewer | undefined;
  private loopsReached: number = 0;

  constructor(
    private readonly source: Automaton,
    private readonly options: TreeOptions,
  ) {
    const plan = planFor(source, options.separateAges);
    const roots = rootsOf(plan);
    this.alphabet = source.alphabet;
    this.isSafety = plan.components.every(({ kind }) => kind === "weak" || kind === "loop");
    this.compared = plan.compared.automaton;
    this.roots = roots;
    this.loops = new Loops(plan);
    this.marks = new AgeMarks(this.loops.edges.size);
    this.markSets = this.marks.markSets;
    this.letters = new LetterSplitter(source);
    this.forest = new Forest(roots.goals);
    this.growth = new Growth(this.forest, roots, options.separateAges);
    this.pruning = tryPruning(plan, roots, options.pruningWork);
    [this.states, this.placesAt, this.reached, this.isReached] = [0, 1, 2, 3].map(() => ints(source.stateCount));
    this.runs = ints(roots.rootOfRun.length);
    this.precedences = ints(roots.rootOfRun.length).fill(LOOSE_PRECEDENCE);
    this.reached.set(source.initial);
    this.initial = [this.finishStep(source.initial.length)];
  }

  stateCount(): number {
    return this.macrostates.size;
  }

  /** An index into `subsets`. Macrostates with the same one have the same language, whatever their trees. */
  subsetOf(macrostate: number): number {
    return this.subsetIds.data[macrostate];
  }

  /** Undefined if the allowance does not suffice, or if nothing is to be pruned. */
  tryUniversalSets(allowance: number): ((states: Int32Array) => boolean) | undefined {
    return this.options.pruningWork > 0 ? tryWithin(allowance, () => universalSets(this.compared)) : undefined;
  }

  view(macrostate: number): MacrostateView {
    this.viewer ??= new ThreadViewer(this.forest, this.roots, this.loops.edges, this.isSafety);
    return this.viewer.view(this.macrostates.get(macrostate));
  }

  acceptance(): Acceptance {
    const { setCount, formula } = this.marks.acceptance();
    return { setCount, formula: dual(formula) };
  }

  successors(macrostate: number, guard: Label, sink: EdgeSink): void {
    const { states, placesAt, moves, letters } = this;
    const { firstRun } = this.roots;
    const cells = this.macrostates.cells.data;
    const end = this.macrostates.end(macrostate);
    let count = 0;
    for (let at = this.forest.unpack(cells, this.macrostates.start(macrostate)); at < end; count++) {
      states[count] = cells[at];
      placesAt[count] = at + 1;
      at += 1 + firstRun[cells[at] + 1] - firstRun[cells[at]];
    }
    const partition = letters.partition(guard, states, count);
    for (let i = 0; i < count; i++) moves[i] = letters.moves(partition, states[i]);
    for (let letter = 0; letter < partition.classes.length; letter++) {
      const next = this.finishStep(this.followEdges(cells, count, letter));
      const unbroken = this.loops.unbroken(this.loopsReached, partition.classes[letter]);
      sink.addEdge(partition.classes[letter], next, this.marks.intern(this.growth.events, unbroken));
    }
  }

  /** Fills `reached` and `precedences` for one class of letters, and returns the number of states reached. */
  private followEdges(cells: Int32Array, count: number, letter: number): number {
    const { reached, isReached, precedences, forest } = this;
    const { target } = this.source;
    const { firstRun, firstLink, linkFrom, linkTo, localEdge } = this.roots;
    let reachedCount = 0;
    let work = 4 + count + forest.nodeCount;
    for (let i = 0; i < count; i++) {
      const moves = this.moves[i];
      work += moves[letter + 1] - moves[letter];
      for (let k = moves[letter]; k < moves[letter + 1]; k++) {
        const edge = moves[k];
        const next = target[edge];
        if (isReached[next] === 0) {
          isReached[next] = 1;
          reached[reachedCount++] = next;
          for (let run = firstRun[next]; run < firstRun[next + 1]; run++) precedences[run] = LOOSE_PRECEDENCE;
        }
        for (let link = firstLink[edge]; link < firstLink[edge + 1]; link++) {
          const place = cells[this.placesAt[i] + linkFrom[link]];
          if (link > firstLink[edge]) work++;
          const precedence = place === LOOSE ? LOOSE_PRECEDENCE : forest.precedence(place, localEdge[edge]);
          if (precedence < precedences[linkTo[link]]) precedences[linkTo[link]] = precedence;
        }
      }
    }
    for (let i = 0; i < reachedCount; i++) isReached[reached[i]] = 0;
    spend(work);
    return reachedCount;
  }

  private finishStep(reachedCount: number): number {
    const { reached, runs, precedences, packed, growth, pruning } = this;
    const { firstRun } = this.roots;
    sortPrefix(reached, reachedCount);
    const count = pruning ? pruning.prune(reached, reachedCount, precedences) : reachedCount;
    this.loopsReached = this.loops.among(reached, count);
    let runCount = 0;
    for (let i = 0; i < count; i++) {
      for (let run = firstRun[reached[i]]; run < firstRun[reached[i] + 1]; run++) runs[runCount++] = run;
    }
    growth.grow(runs, runCount, precedences, packed);
    packed.makeRoom(packed.length + count + runCount);
    const cells = packed.data;
    let length = packed.length;
    for (let i = 0; i < count; i++) {
      cells[length++] = reached[i];
      for (let run = firstRun[reached[i]]; run < firstRun[reached[i] + 1]; run++) cells[length++] = growth.placeOf(run);
    }
    const macrostate = this.macrostates.intern(cells, length);
    if (macrostate === this.subsetIds.length)
      this.subsetIds.push(
        this.subsets.intern(reached, pruning && !this.options.wholeSubsets ? pruning.prune(reached, count) : count),
      );
    return macrostate;
  }
}
