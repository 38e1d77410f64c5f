/** Automata and conditions as the checker sees them, and whether two automata share a word. */
import { setsOf } from "../core/acceptance/marks.js";
import type { Automaton } from "../core/automata/automaton.js";
import { countStates, spend } from "../core/budget/budget.js";
import { type Bdd, FALSE, TRUE } from "../core/labels/bdd.js";
import { type Condition, findCycle, type Term } from "./cycles.js";

/** The edges of state s are `firstEdge[s]` up to `firstEdge[s + 1] - 1`, and edge e is in the sets `sets[mark[e]]`. */
export interface Plain {
  readonly stateCount: number;
  readonly initial: readonly number[];
  readonly firstEdge: ArrayLike<number>;
  readonly target: ArrayLike<number>;
  readonly label: ArrayLike<number>;
  readonly mark: ArrayLike<number>;
  readonly sets: readonly (readonly number[])[];
  /** Its terms refer to the marks of layer 0. */
  readonly condition: Condition;
}

export function term(kind: Term["kind"], value: number, layer: number = 0): Term {
  return { kind, value, layer };
}

export function plain({ stateCount, initial, firstEdge, target, label, mark, markSets, acceptance }: Automaton): Plain {
  const condition: Term[] = [];
  const pending = [acceptance.formula];
  for (let next = pending.pop(); next; next = pending.pop()) {
    condition.push(term(next.kind, "set" in next ? next.set : next.operands.length));
    if ("operands" in next) for (const operand of next.operands) pending.push(operand);
  }
  return {
    stateCount,
    initial,
    firstEdge,
    target,
    label,
    mark,
    sets: markSets.map(setsOf),
    condition: condition.reverse(),
  };
}

/** Accepts exactly the words that match these labels, with the last followed by number `loop` again. */
export function lasso(label: readonly number[] = [TRUE], loop: number = 0): Plain {
  const target = label.map((_, i) => (i + 1 < label.length ? i + 1 : loop));
  const edges = { firstEdge: [...label.keys(), label.length], target, label, mark: label.map(() => 0) };
  return { stateCount: label.length, initial: [0], ...edges, sets: [[]], condition: [term("and", 0)] };
}

export function negated(condition: Condition): Condition {
  const DUAL = { inf: "fin", fin: "inf", and: "or", or: "and" } as const;
  return condition.map(({ kind, value, layer }) => term(DUAL[kind as keyof typeof DUAL], value, layer));
}

export function onLayer(condition: Condition, layer: number): Condition {
  return condition.map(({ kind, value }) => term(kind, value, layer));
}

/** Whether every word has a run. */
export function isComplete(bdd: Bdd, { stateCount, initial, firstEdge, label }: Plain): boolean {
  for (let state = 0; state < stateCount; state++) {
    let missing = TRUE;
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) missing = bdd.without(missing, label[edge]);
    if (missing !== FALSE) return false;
  }
  return initial.length > 0;
}

export function shareWord(bdd: Bdd, a: Plain, b: Plain): boolean {
  const [from, to, left, right]: number[][] = [[], [], [], []];
  const numbers = new Map<number, number>();
  const numberOf = (p: number, q: number): number => {
    spend(1);
    const pair = p * b.stateCount + q;
    return numbers.get(pair) ?? numbers.set(pair, numbers.size).size - 1;
  };
  for (const p of a.initial) for (const q of b.initial) numberOf(p, q);
  for (const [pair, number] of numbers) {
    countStates(numbers.size, numbers.size - number);
    const [p, q] = [Math.floor(pair / b.stateCount), pair % b.stateCount];
    for (let e = a.firstEdge[p]; e < a.firstEdge[p + 1]; e++) {
      spend(b.firstEdge[q + 1] - b.firstEdge[q]);
      for (let f = b.firstEdge[q]; f < b.firstEdge[q + 1]; f++) {
        if (!bdd.intersects(a.label[e], b.label[f])) continue;
        from.push(number);
        to.push(numberOf(a.target[e], b.target[f]));
        left.push(a.mark[e]);
        right.push(b.mark[f]);
      }
    }
  }
  const layers = [
    { mark: left, sets: a.sets },
    { mark: right, sets: b.sets },
  ];
  const condition = [...a.condition, ...onLayer(b.condition, 1), term("and", 2)];
  return findCycle({ vertexCount: numbers.size, from, to, layers }, condition) !== undefined;
}
