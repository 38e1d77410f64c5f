/** Collects the states and steps of a dump. Values stay text until a question needs them. */

import { Fault, quoted } from "../../../grammar/common/fault.js";
import { assignmentsOf, type DumpLines, unescaped } from "../../../grammar/tlc/dump.js";
import { spend } from "../../core/budget/budget.js";
import { groupBy, IntList, lookUp } from "../../core/collections/ints.js";
import { copyOf } from "../../core/collections/memo.js";
import { PairTable } from "../../core/collections/tables.js";
import { type ActionLabel, CUT_OFF, type Model } from "../../core/models/model.js";
import { MAX_STATES } from "../limits.js";

const ZERO: number = "0".charCodeAt(0);

class VariableTexts {
  readonly numbers: Map<string, number> = new Map();
  readonly lines: IntList = new IntList();
  /** By state. */
  readonly textOf: IntList = new IntList();
}

export class DumpReader implements DumpLines {
  /** The line that is being read. */
  line: number = 0;
  /** TLC's ids, each as its lower and its upper 32 bits. */
  private readonly nodes: PairTable = new PairTable();
  /** By node: its number as a state, or -1 while it has no label. */
  private readonly stateOf: IntList = new IntList();
  private stateCount: number = 0;
  private stepCount: number = 0;
  private readonly initial: Set<number> = new Set();
  private readonly variables: Map<string, VariableTexts> = new Map();
  private readonly actionNumbers: Map<string, number> = new Map();
  private readonly actions: ActionLabel[] = [];
  /** By edge. The target of one that is cut off is stored as its complement. */
  private readonly source: IntList = new IntList();
  private readonly target: IntList = new IntList();
  private readonly action: IntList = new IntList();

  node(line: string, start: number, end: number): number {
    const isNegative = line[start] === "-";
    let [low, high] = [0, 0];
    for (let at = isNegative ? start + 1 : start; at < end; at++) {
      const sum = 10 * low + line.charCodeAt(at) - ZERO;
      const carry = Math.floor(sum / 2 ** 32);
      low = sum - carry * 2 ** 32;
      high = 10 * high + carry;
    }
    return this.nodes.intern(low | 0, isNegative ? ~high : high | 0);
  }

  state(node: number, label: string, isInitial: boolean): void {
    this.stateOf.padTo(node + 1, -1);
    spend(8 + (label.length >> 3));
    if (this.stateOf.data[node] < 0) {
      if (this.stateCount === MAX_STATES) throw new Fault(`there are more than the limit of ${MAX_STATES} states`, 0);
      this.stateOf.data[node] = this.stateCount;
      for (const [name, text] of assignmentsOf(label)) this.assign(name, text);
      this.stateCount++;
    }
    if (isInitial) this.initial.add(this.stateOf.data[node]);
  }

  step(source: number, target: number, label: string, isCutOff: boolean): void {
    spend(8);
    let action = this.actionNumbers.get(label);
    if (action === undefined) {
      action = this.actions.push({ text: unescaped(copyOf(label)), line: this.line }) - 1;
      this.actionNumbers.set(copyOf(label), action);
    }
    if (!isCutOff) this.stepCount++;
    if (source === target) return;
    this.source.push(source);
    this.target.push(isCutOff ? ~target : target);
    this.action.push(action);
  }

  /** A step that is cut off though its target is a state failed a guard or an ACTION_CONSTRAINT, and is dropped. */
  finish(file: string): Model {
    const { stateCount, stepCount, actions } = this;
    if (this.initial.size === 0) throw new Fault("the dump has no initial state", 0);
    this.stateOf.padTo(this.nodes.size, -1);
    const [stateOf, source, target] = [this.stateOf.data, this.source.view(), this.target.view()];
    for (let edge = 0; edge < source.length; edge++) {
      const [isCutOff, to] = target[edge] < 0 ? [true, stateOf[~target[edge]]] : [false, stateOf[target[edge]]];
      if (stateOf[source[edge]] < 0 || (to < 0 && !isCutOff))
        throw new Fault("a step names a state that the dump lacks, so the dump is incomplete", 0);
      source[edge] = isCutOff && to >= 0 ? -1 : stateOf[source[edge]];
      target[edge] = isCutOff ? CUT_OFF : to;
    }
    const { first: firstEdge, members } = groupBy(source, stateCount);
    const variables = [...this.variables].map(([name, { numbers, lines, textOf }]) => {
      textOf.padTo(stateCount, -1);
      return {
        name,
        texts: [...numbers.keys()].map((text) => unescaped(text).trim()),
        lines: lines.view(),
        textOf: textOf.view(),
      };
    });
    const edges = { firstEdge, target: lookUp(members, target), action: lookUp(members, this.action.data) };
    return {
      kind: "model",
      name: undefined,
      file,
      stateCount,
      stepCount,
      initial: [...this.initial],
      variables,
      actions,
      ...edges,
    };
  }

  private assign(name: string, text: string): void {
    let variable = this.variables.get(name);
    if (!variable) {
      variable = new VariableTexts();
      this.variables.set(copyOf(name), variable);
    }
    const { numbers, lines, textOf } = variable;
    if (textOf.length > this.stateCount) throw new Fault(`this state has the variable ${quoted(name)} twice`, 0);
    if (!numbers.has(text)) {
      numbers.set(copyOf(text), numbers.size);
      lines.push(this.line);
    }
    textOf.padTo(this.stateCount, -1);
    textOf.push(numbers.get(text) ?? -1);
  }
}
