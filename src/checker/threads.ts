/** What a proof says of the right automaton alone: goals, sets of states with their threads, and moves between sets. */
import { spend } from "../core/budget/budget.js";
import { type Bdd, FALSE, type Label } from "../core/labels/bdd.js";
import { negated, type Plain, term } from "./automata.js";
import { findCycle } from "./cycles.js";
import { below, defined, Malformed, Refuted, type Statement } from "./statements.js";

interface Goal {
  readonly edges: ReadonlySet<number>;
  readonly obligations: readonly ReadonlySet<number>[];
}

interface Thread {
  readonly name: number;
  readonly goal: Goal;
  readonly members: readonly number[];
  readonly counters: readonly number[];
}

export interface StateSet {
  readonly states: readonly number[];
  readonly threads: readonly Thread[];
}

/** The acceptance sets of a step that keeps a thread, and of one on which it turns green. */
export const keptSet = (name: number): number => 2 * name;
export const greenSet = (name: number): number => 2 * name + 1;

function ascending(numbers: readonly number[], what: string): readonly number[] {
  if (numbers.every((number, i) => i === 0 || numbers[i - 1] < number)) return numbers;
  throw new Malformed(`${what} must be ascending`);
}

/** The index of a number among ascending ones, or -1. */
function indexIn(numbers: readonly number[], number: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle] < number) low = middle + 1;
    else high = middle;
  }
  return numbers[low] === number ? low : -1;
}

export class Threads {
  readonly sets: StateSet[] = [];
  private readonly goals: Goal[] = [];
  private readonly source: number[] = [];

  constructor(
    private readonly bdd: Bdd,
    private readonly right: Plain,
  ) {
    for (let state = 0; state < right.stateCount; state++)
      for (let edge = right.firstEdge[state]; edge < right.firstEdge[state + 1]; edge++) this.source.push(state);
  }

  addGoal({ groups }: Statement): void {
    const { target, mark, sets, condition } = this.right;
    const [edges, ...obligations] = groups.map((group) => {
      spend(1 + group.length);
      return new Set(group.map((edge) => below(edge, target.length, "edge")));
    });
    const list = [...edges];
    const vertices = new Map<number, number>();
    const vertexOf = (state: number): number => vertices.get(state) ?? vertices.set(state, vertices.size).size - 1;
    const [from, to] = [this.source, target].map((ends) => list.map((edge) => vertexOf(ends[edge])));
    const met = list.map((edge) => {
      spend(groups.length);
      return [...obligations.keys()].filter((i) => obligations[i].has(edge));
    });
    const layers = [
      { mark: list.map((edge) => mark[edge]), sets },
      { mark: [...list.keys()], sets: met },
    ];
    const bad = [...negated(condition), ...obligations.map((_, i) => term("inf", i, 1)), term("and", groups.length)];
    const cycle = findCycle({ vertexCount: vertices.size, from, to, layers }, bad);
    if (cycle)
      throw new Refuted("goal", `a cycle through edge ${list[cycle[0]]} meets all obligations and is rejecting`);
    this.goals.push({ edges, obligations });
  }

  addSet({ groups: [states, ...rest] }: Statement): void {
    for (const state of ascending(states, "the states of a set")) below(state, this.right.stateCount, "state");
    const threads = rest.map(([name, goal, ...pairs]): Thread => {
      spend(1 + pairs.length);
      if (pairs.length === 0 || pairs.length % 2 === 1)
        throw new Malformed("a thread takes a name, a goal, and at least one state with its counter");
      const members = ascending(
        pairs.filter((_, i) => i % 2 === 0),
        "the members of a thread",
      );
      if (members.some((state) => indexIn(states, state) < 0))
        throw new Malformed("a member of a thread is not in the set");
      return { name, goal: defined(this.goals, goal, "goal"), members, counters: pairs.filter((_, i) => i % 2 === 1) };
    });
    ascending(
      threads.map(({ name }) => name),
      "the names of threads",
    );
    this.sets.push({ states, threads });
  }

  /** Checks that one set may follow another on these letters, and gives the sets of the threads that are kept or green. */
  move(before: StateSet, letters: Label, after: StateSet): number[] {
    const { bdd } = this;
    const { firstEdge, target, label } = this.right;
    // For each state before, its edges that matter; for each state after, the letters on which nothing leads there yet.
    spend(after.states.length + before.threads.length + after.threads.length);
    const lacking = after.states.map(() => letters);
    const edgesFrom = before.states.map((state) => {
      const edges: number[] = [];
      spend(1 + firstEdge[state + 1] - firstEdge[state]);
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
        const at = bdd.intersects(label[edge], letters) ? indexIn(after.states, target[edge]) : -1;
        if (at < 0) continue;
        lacking[at] = bdd.without(lacking[at], label[edge]);
        edges.push(edge);
      }
      return edges;
    });
    const stray = lacking.findIndex((rest) => rest !== FALSE);
    if (stray >= 0)
      throw new Refuted("successor", `on some letter, no state of the source leads to state ${after.states[stray]}`);

    const earlier = new Map(before.threads.map((thread) => [thread.name, thread]));
    const marks: number[] = [];
    for (const { name, goal, members, counters } of after.threads) {
      const old = earlier.get(name);
      if (old?.goal !== goal) continue;
      spend(members.length);
      const [notKept, notGreen] = [members.map(() => letters), members.map(() => letters)];
      for (let i = 0; i < old.members.length; i++) {
        const edges = edgesFrom[indexIn(before.states, old.members[i])];
        spend(1 + edges.length);
        for (const edge of edges) {
          const at = indexIn(members, target[edge]);
          if (at < 0 || !goal.edges.has(edge)) continue;
          let counter = old.counters[i];
          while (goal.obligations[counter]?.has(edge)) counter++;
          spend(counter - old.counters[i]);
          if (counters[at] <= counter) notKept[at] = bdd.without(notKept[at], label[edge]);
          if (counters[at] === 0 && counter >= goal.obligations.length)
            notGreen[at] = bdd.without(notGreen[at], label[edge]);
        }
      }
      if (notKept.every((rest) => rest === FALSE)) marks.push(keptSet(name));
      if (notGreen.every((rest) => rest === FALSE)) marks.push(greenSet(name));
    }
    return marks;
  }
}
