/** The meaning of a BA file: a Büchi automaton over its own symbols, with marks on states. */
import { type BaLines, parseBa } from "../../../grammar/ba/lines.js";
import { Fault, quoted } from "../../../grammar/common/fault.js";
import { BUCHI } from "../../core/acceptance/formula.js";
import { type Alphabet, type Automaton, AutomatonBuilder, altered } from "../../core/automata/automaton.js";
import { symbolAlphabet, symbolLabel } from "../../core/automata/symbols.js";
import { spend } from "../../core/budget/budget.js";
import { groupBy, IntList, ints, setAll } from "../../core/collections/ints.js";
import { Bdd } from "../../core/labels/bdd.js";
import { MAX_STATES, MAX_SYMBOLS } from "../limits.js";
import type { Warn } from "../source.js";

function numberOf(numbers: Map<string, number>, name: string, limit: number, what: string, offset: number): number {
  const known = numbers.get(name);
  if (known !== undefined) return known;
  if (numbers.size === limit) throw new Fault(`there are more than the limit of ${limit} ${what}`, offset);
  numbers.set(name, numbers.size);
  return numbers.size - 1;
}

/** A line that holds only a state. */
interface StateLine {
  readonly name: string;
  readonly offset: number;
  readonly state: number;
}

/** States are numbered as they are first named. */
class BaReader implements BaLines {
  private readonly states: Map<string, number> = new Map();
  private readonly symbols: Map<string, number> = new Map();
  private readonly symbol: IntList = new IntList();
  private readonly source: IntList = new IntList();
  private readonly target: IntList = new IntList();
  /** The states before the first transition, and those after it. */
  private readonly leading: StateLine[] = [];
  private readonly trailing: StateLine[] = [];
  /** Most files list the transitions of a state in a row. */
  private lastSource: string = "";
  private isInterleaved: boolean = false;

  constructor(private readonly warn: Warn) {}

  state(name: string, offset: number): void {
    const state = numberOf(this.states, name, MAX_STATES, "states", offset);
    (this.source.length === 0 ? this.leading : this.trailing).push({ name, offset, state });
    spend(8);
  }

  transition(symbol: string, source: string, target: string, offset: number): void {
    if (this.trailing.length > 0 && !this.isInterleaved) {
      this.isInterleaved = true;
      this.warn("a transition follows an accepting state; this is read as one automaton", offset);
    }
    this.symbol.push(numberOf(this.symbols, symbol, MAX_SYMBOLS, "symbols", offset));
    const isSameSource = source === this.lastSource;
    this.lastSource = source;
    this.source.push(
      isSameSource
        ? this.source.data[this.source.length - 1]
        : numberOf(this.states, source, MAX_STATES, "states", offset),
    );
    this.target.push(numberOf(this.states, target, MAX_STATES, "states", offset));
    spend(8);
  }

  finish(): Automaton {
    const { states } = this;
    if (states.size === 0) throw new Fault("expected a state or a transition, but the input holds no automaton", 0);
    const { initial, accepting } = this.roles();
    const { alphabet, labels } = this.letters();
    const mark = ints(states.size).fill(accepting.length === 0 ? 1 : 0);
    for (const { state } of accepting) mark[state] = 1;
    const { first, members } = groupBy(this.source.view(), states.size);
    const builder = new AutomatonBuilder(alphabet, members.length);
    const stateNames = new Map<number, string>();
    const deadEndMarks = new Map<number, bigint>();
    states.forEach((state, name) => {
      for (let i = first[state]; i < first[state + 1]; i++)
        builder.addEdge(labels[this.symbol.data[members[i]]], this.target.data[members[i]], mark[state]);
      builder.endState();
      stateNames.set(state, name);
      if (mark[state] === 1 && first[state] === first[state + 1]) deadEndMarks.set(state, 1n);
    });
    const starts = initial.length > 0 ? initial.map(({ state }) => state) : [0];
    return altered(builder.build(starts, BUCHI, [0n, 1n]), { stateNames, deadEndMarks });
  }

  /** Warns where the lines may not mean what their author thinks. */
  private roles(): Record<"initial" | "accepting", readonly StateLine[]> {
    const { leading, trailing } = this;
    const [initial, accepting] = trailing.length > 0 ? [leading, trailing] : [leading.slice(0, 1), leading.slice(1)];
    const hasTransitions = this.source.length > 0;
    if (hasTransitions && initial.length < leading.length)
      this.warn(
        "no state follows the transitions, so only the first before them is initial, and the others accept",
        leading[1].offset,
      );
    const isUsed = ints(this.states.size);
    setAll(isUsed, this.source.view(), 1);
    setAll(isUsed, this.target.view(), 1);
    for (const { name, offset, state } of initial) {
      if (hasTransitions && isUsed[state] === 0)
        this.warn(`the initial state ${quoted(name)} is in no transition`, offset);
      isUsed[state] = 1;
    }
    const stray = accepting.find(({ state }) => isUsed[state] === 0);
    if (stray) this.warn(`the accepting state ${quoted(stray.name)} is in no transition`, stray.offset);
    return { initial, accepting };
  }

  /** The label of each symbol, by the number it has here. */
  private letters(): { alphabet: Alphabet; labels: Int32Array } {
    const labels = ints(this.symbols.size);
    if (labels.length === 0) return { alphabet: { propositions: [], bdd: new Bdd() }, labels };
    const alphabet = symbolAlphabet(this.symbols.keys());
    alphabet.symbols.forEach((name, symbol) => {
      labels[this.symbols.get(name) ?? 0] = symbolLabel(alphabet, symbol);
      spend(8);
    });
    return { alphabet, labels };
  }
}

export function readBa(text: string, warn: Warn): Automaton {
  const reader = new BaReader(warn);
  parseBa(text, reader);
  return reader.finish();
}
