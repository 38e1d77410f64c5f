/**
 * Collects the graph that TLC prints, while it is printed. TLC's workers print in any order, so the states are numbered
 * anew at the end, breadth first. The same specification then always gives the same model.
 */
import { parseLabel, parseLine, parseTruth } from "../../grammar/tla/recording.js";
import { countStates, log, spend } from "../core/budget/budget.js";
import { groupBy, IntList, ints, lookUp, membersOf, unset } from "../core/collections/ints.js";
import { copyOf } from "../core/collections/memo.js";
import { PairTable } from "../core/collections/tables.js";
import { UnsupportedError } from "../core/errors.js";
import { CUT_OFF, type Model } from "../core/models/model.js";
import { GENERATED } from "./translate/modules.js";

/** For each leaf, the indices of its domain at which it holds. */
export type Truth = readonly (readonly number[])[];

export interface Size {
  readonly states: number;
  /** With those that stutter, and those that are cut off. */
  readonly steps: number;
}

export interface Graph {
  readonly model: Model;
  /** For each domain, the values of the bound variables in each of its elements. */
  readonly elements: readonly (readonly (readonly string[])[])[];
  /** The distinct truths of states, and by state the index of its own. */
  readonly stateTruths: readonly Truth[];
  readonly truthOf: Int32Array;
  /** By the model's actions. Those of one name differ in this. */
  readonly stepTruths: readonly Truth[];
}

/** A list of texts that holds each distinct one once. */
class TextList {
  private readonly numbers: Map<string, number> = new Map();
  private readonly items: IntList = new IntList();

  push(text: string): void {
    const known = this.numbers.get(text);
    this.items.push(known ?? this.numbers.size);
    if (known === undefined) this.numbers.set(copyOf(text), this.numbers.size);
  }

  /** The items at these positions, as indices into their texts in the order of first use. */
  select(positions: Int32Array): { texts: string[]; textOf: Int32Array } {
    const [all, texts, renumbered] = [[...this.numbers.keys()], [] as string[], unset(this.numbers.size)];
    const textOf = lookUp(positions, this.items.data).map((old) => {
      if (renumbered[old] < 0) renumbered[old] = texts.push(all[old]) - 1;
      return renumbered[old];
    });
    return { texts, textOf };
  }
}

/** An action that has no name of its own is named after a copy of the definition around it. */
export function actionText(name: string, operands: string = ""): string {
  return name.includes(GENERATED) ? "Next" : operands === "" ? name : `${name}(${operands})`;
}

export class Recording {
  private readonly elements: (readonly string[])[][] = [];
  private readonly ids: PairTable = new PairTable();
  /** By state, in the order of the lines. */
  private readonly idOf: IntList = new IntList();
  private readonly truths: TextList = new TextList();
  private readonly values: readonly TextList[];
  private readonly initial: number[] = [];
  /** By step. The target of one that is not allowed is -1. */
  private readonly source: IntList = new IntList();
  private readonly target: IntList = new IntList();
  private readonly labels: TextList = new TextList();

  /** @param names those of the values in the line of a state */
  constructor(private readonly names: readonly string[]) {
    this.values = names.map(() => new TextList());
  }

  take(text: string): void {
    spend(16 + (text.length >> 3));
    const line = parseLine(text);
    if (line?.kind === "step") {
      this.source.push(this.ids.intern(...line.source));
      this.target.push(line.isAllowed ? this.ids.intern(...line.target) : -1);
      this.labels.push(line.label);
    } else if (line?.kind === "state" && line.values.length === this.names.length) {
      if (line.isInitial) this.initial.push(this.idOf.length);
      this.idOf.push(this.ids.intern(...line.id));
      this.truths.push(line.truth);
      for (const [i, value] of line.values.entries()) this.values[i].push(value);
      countStates(this.idOf.length, Math.max(0, this.ids.size - this.idOf.length));
    } else if (line?.kind === "domain") {
      this.elements[line.domain] ??= [];
      this.elements[line.domain].push(line.values.map(copyOf));
    } else log(`printed: ${text}`);
  }

  /**
   * @param expected what TLC has counted. The graph must have as much, with all states reachable and distinct, which
   * shows that no line is missing and that no two states share an id.
   * @param composes whether an action may be `A \cdot B`. TLC then also counts the steps of `A`, which are not in the graph.
   */
  finish(file: string, expected: Size, composes: boolean): Graph {
    const { ids, idOf, target } = this;
    const [lineOf, stateOf] = [unset(ids.size), unset(ids.size)];
    for (let line = 0; line < idOf.length; line++) lineOf[idOf.data[line]] = line;
    const stepsFrom = groupBy(this.source.view(), ids.size);
    const [lines, steps, targets, firstEdge] = [new IntList(), new IntList(), new IntList(), new IntList()];
    const reach = (id: number): number => {
      if (id < 0 || lineOf[id] < 0) return CUT_OFF;
      if (stateOf[id] < 0) {
        stateOf[id] = lines.length;
        lines.push(lineOf[id]);
      }
      return stateOf[id];
    };
    const starts = this.initial.map((line) => idOf.data[line]);
    const initial = starts.sort((a, b) => ids.left(a) - ids.left(b) || ids.right(a) - ids.right(b)).map(reach);
    const loops = new IntList();
    for (let state = 0; state < lines.length; state++) {
      firstEdge.push(steps.length);
      for (const step of membersOf(stepsFrom, idOf.data[lines.data[state]])) {
        spend(4);
        const next = reach(target.data[step]);
        (next === state ? loops : steps).push(step);
        if (next !== state) targets.push(next);
      }
    }
    firstEdge.push(steps.length);
    const printed = steps.length + loops.length;
    const hasAllSteps = composes ? printed <= expected.steps : printed === expected.steps;
    if (lines.length !== expected.states || idOf.length !== expected.states || !hasAllSteps)
      throw new UnsupportedError(
        `TLC has found ${expected.states} states and ${expected.steps} steps, but has printed ${lines.length} and ${printed}; the specification must not depend on chance, on time, or on TLC's registers`,
      );
    if (this.labels.select(loops.view()).texts.some((label) => /\d/.test(parseLabel(label).truth)))
      throw new UnsupportedError("a step that a formula speaks of changes only what VIEW hides; leave out the VIEW");
    const [labels, truths] = [this.labels.select(steps.view()), this.truths.select(lines.view())];
    const parsed = labels.texts.map(parseLabel);
    const variables = this.names.map((name, i) => {
      const { texts, textOf } = this.values[i].select(lines.view());
      return { name, texts, textOf, lines: ints(texts.length).fill(1) };
    });
    const model: Model = {
      kind: "model",
      name: undefined,
      file,
      stateCount: lines.length,
      stepCount: loops.length + targets.view().filter((next) => next !== CUT_OFF).length,
      initial,
      variables,
      actions: parsed.map(({ name, operands }) => ({ text: actionText(name, operands), line: 1 })),
      firstEdge: firstEdge.view(),
      target: targets.view(),
      action: labels.textOf,
    };
    const [stateTruths, stepTruths] = [truths.texts.map(parseTruth), parsed.map(({ truth }) => parseTruth(truth))];
    return { model, elements: this.elements, stateTruths, truthOf: truths.textOf, stepTruths };
  }
}
