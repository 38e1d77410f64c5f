/**
 * Builds the next forest, once each run has taken its edge and has a place in the old one (`forest.ts`). These are
 * Safra's rules:
 * 1. A node without runs dies.
 * 2. A node whose runs are all done turns green. Its descendants are dropped, and its runs start again at counter 0.
 * 3. A run whose place can have a child gets a new one, and so on downwards, as long as its state lies in the child's
 *    goal.
 *
 * Two kinds of goal need fewer nodes. In a goal without obligations every infinite run accepts. So one node is enough,
 * and runs that come later wait until it dies, as in the breakpoint construction [MH84]. In a deterministic goal each
 * run gets a node of its own, which never branches, so the trees there are a list ordered by age.
 */
import { IntList, ints } from "../../core/collections/ints.js";
import { type Forest, LOOSE } from "./forest.js";
import type { Goal } from "./goals.js";
import type { Roots } from "./roots.js";

const DEAD: number = 0;
const DONE: number = 1;
const WAITING: number = 2;

export class Growth {
  /** Pairs of an age order and its priority in this step, for the orders in which something happened. */
  readonly events: IntList = new IntList();
  /** By old node: DEAD, DONE or WAITING; the new node that takes its runs; and whether that one is green. */
  private readonly status: IntList = new IntList();
  private readonly heir: IntList = new IntList();
  private readonly merged: IntList = new IntList();
  /** By old place and by root: the last step in which a living node hung there. */
  private readonly placeTaken: IntList = new IntList();
  private readonly rootTaken: Int32Array;
  private step: number = 0;
  /** By new node; a top node has parent -1 and its root as counter. */
  private readonly goal: Goal[] = [];
  private readonly parent: IntList = new IntList();
  private readonly counter: IntList = new IntList();
  private readonly root: IntList = new IntList();
  private readonly firstPlace: IntList = new IntList();
  private readonly byAge: IntList = new IntList();
  /** By run: its new node and its counter there. */
  private readonly runNode: Int32Array;
  private readonly runCounter: Int32Array;
  private readonly expecting: Int32Array;

  /** @param separateAges whether each root has an age order of its own */
  constructor(
    private readonly forest: Forest,
    private readonly roots: Roots,
    private readonly separateAges: boolean,
  ) {
    this.rootTaken = ints(roots.goals.length);
    [this.runNode, this.runCounter, this.expecting] = [0, 1, 2].map(() => ints(roots.rootOfRun.length));
  }

  /** Packs the next forest into `packed`, for the runs in the first `count` of `runs`. */
  grow(runs: Int32Array, count: number, precedences: Int32Array, packed: IntList): void {
    this.step++;
    this.findStatus(runs, count, precedences);
    this.inherit();
    const survivors = this.parent.length;
    const expecting = this.seatRuns(runs, count, precedences);
    for (let i = 0; i < expecting; i++) this.giveBirth(this.expecting[i], survivors);
    this.pack(packed);
  }

  /** The place of a run in the packed forest. */
  placeOf(run: number): number {
    return this.runNode[run] < 0 ? LOOSE : this.firstPlace.data[this.runNode[run]] + this.runCounter[run];
  }

  private findStatus(runs: Int32Array, count: number, precedences: Int32Array): void {
    const { forest, status } = this;
    status.length = 0;
    status.padTo(forest.nodeCount, DEAD);
    this.placeTaken.padTo(forest.placeCount, 0);
    for (let i = 0; i < count; i++) this.occupy(forest.placeOf(precedences[runs[i]]));
    for (let node = forest.nodeCount - 1; node >= 0; node--) {
      if (status.data[node] === DEAD) continue;
      const hook = forest.hook.data[node];
      if (hook < 0) this.rootTaken[~hook] = this.step;
      else this.placeTaken.data[hook] = this.step;
      this.occupy(hook);
    }
  }

  private occupy(place: number): void {
    if (place < 0) return;
    const node = this.forest.nodeAt.data[place];
    if (this.status.data[node] !== WAITING) this.status.data[node] = this.forest.obligation[place] ? WAITING : DONE;
  }

  /** Carries the living nodes over, and finds the priorities: 2·age − 1 for a death, 2·age for green, the least wins. */
  private inherit(): void {
    const { forest, events, heir, merged } = this;
    events.length = this.parent.length = this.counter.length = this.root.length = 0;
    heir.makeRoom(forest.nodeCount);
    merged.makeRoom(forest.nodeCount);
    for (let node = 0, age = 0, order = -1; node < forest.nodeCount; node++) {
      const root = forest.root.data[node];
      age = order === (this.separateAges ? root : 0) ? age + 1 : 1;
      order = this.separateAges ? root : 0;
      const status = this.status.data[node];
      if (status !== WAITING && (events.length === 0 || events.data[events.length - 2] !== order)) {
        events.push(order);
        events.push(2 * age - (status === DEAD ? 1 : 0));
      }
      if (status === DEAD) continue;
      const hook = forest.hook.data[node];
      const parent = hook < 0 ? -1 : forest.nodeAt.data[hook];
      const isSwallowed = parent >= 0 && merged.data[parent] === 1;
      merged.data[node] = isSwallowed || status === DONE ? 1 : 0;
      if (isSwallowed) heir.data[node] = heir.data[parent];
      else if (parent < 0) heir.data[node] = this.addNode(-1, root, forest.goal[node]);
      else heir.data[node] = this.addNode(heir.data[parent], hook - forest.firstPlace.data[parent], forest.goal[node]);
    }
  }

  private addNode(parent: number, counter: number, goal: Goal): number {
    this.goal[this.parent.length] = goal;
    this.root.push(parent < 0 ? counter : this.root.data[parent]);
    this.parent.push(parent);
    this.counter.push(counter);
    return this.parent.length - 1;
  }

  /**
   * Puts each run at the place of its best precedence, and lists those for which nodes are born, in the order of their
   * precedences.
   */
  private seatRuns(runs: Int32Array, count: number, precedences: Int32Array): number {
    const { forest, runNode, runCounter, expecting } = this;
    let expectingCount = 0;
    for (let i = 0; i < count; i++) {
      const run = runs[i];
      const place = forest.placeOf(precedences[run]);
      const node = place === LOOSE ? -1 : forest.nodeAt.data[place];
      const isMerged = node >= 0 && this.merged.data[node] === 1;
      runNode[run] = node < 0 ? -1 : this.heir.data[node];
      runCounter[run] = node < 0 ? this.roots.rootOfRun[run] : isMerged ? 0 : place - forest.firstPlace.data[node];
      const goal = this.goalFor(run);
      if (!goal) continue;
      const isTaken =
        !isMerged && (node < 0 ? this.rootTaken[runCounter[run]] : this.placeTaken.data[place]) === this.step;
      if (isTaken && goal.obligationCount === 0) continue;
      let k = expectingCount++;
      for (; k > 0 && precedences[expecting[k - 1]] > precedences[run]; k--) expecting[k] = expecting[k - 1];
      expecting[k] = run;
    }
    return expectingCount;
  }

  /** The goal of a child at the run's place, if the run belongs in one. */
  private goalFor(run: number): Goal | undefined {
    const node = this.runNode[run];
    const counter = this.runCounter[run];
    if (node < 0) return this.roots.goals[counter];
    const goal = this.goal[node];
    if (counter === goal.obligationCount) return counter > 0 ? goal : undefined;
    const { subgoal } = goal.obligations[counter];
    return subgoal.holds[this.roots.localStateOfRun[run]] === 1 ? subgoal : undefined;
  }

  private giveBirth(run: number, firstNewborn: number): void {
    const { parent, counter, runNode, runCounter } = this;
    for (let goal = this.goalFor(run); goal; goal = this.goalFor(run)) {
      let node = goal.obligationCount > 0 && goal.isDeterministic ? -1 : parent.length - 1;
      while (node >= firstNewborn && (parent.data[node] !== runNode[run] || counter.data[node] !== runCounter[run]))
        node--;
      runNode[run] = node >= firstNewborn ? node : this.addNode(runNode[run], runCounter[run], goal);
      runCounter[run] = 0;
    }
  }

  private pack(packed: IntList): void {
    const count = this.parent.length;
    this.byAge.makeRoom(count);
    this.firstPlace.makeRoom(count);
    const byAge = this.byAge.data;
    const root = this.root.data;
    const firstPlace = this.firstPlace.data;
    for (let node = 0; node < count; node++) {
      let k = node;
      for (; this.separateAges && k > 0 && root[byAge[k - 1]] > root[node]; k--) byAge[k] = byAge[k - 1];
      byAge[k] = node;
    }
    packed.length = 0;
    packed.push(count);
    for (let k = 0, places = 0; k < count; k++) {
      const node = byAge[k];
      const parent = this.parent.data[node];
      packed.push(parent < 0 ? ~this.counter.data[node] : firstPlace[parent] + this.counter.data[node]);
      firstPlace[node] = places;
      places += this.goal[node].obligationCount + 1;
    }
  }
}
