/** The meaning of a BA file: a Büchi automaton over its own symbols, with marks on states. */
import { type BaLines, parseBa } from "../../../grammar/ba/lines.js";
import { Fault, quoted } from "../../../grammar/common/fault.js";
import { BUCHI } from "../../core/acceptance/formula.js";
import { type Alphabet, type Automaton, AutomatonBuilder, altered } from "../../core/automata/automaton.js";
import { symbolAlphabet, symbolLabel } from "../../core/automata/symbols.js";
import { spend } from "../../core/budget/budget.js";
import { groupBy, IntList, ints } from "../../core/collections/ints.js";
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

/** States are numbered as they are first named, so the initial one is 0. */
class BaReader implements BaLines {
  private readonly states: Map<string, number> = new Map();
  private readonly symbols: Map<string, number> = new Map();
  private readonly symbol: IntList = new IntList();
  private readonly source: IntList = new IntList();
  private readonly target: IntList = new IntList();
  private readonly accepting: IntList = new IntList();
  /** The first accepting state that was named nowhere before. */
  private stray: { readonly name: string; readonly offset: number } | undefined;
  /** Most files list the transitions of a state in a row. */
  private lastSource: string = "";
  private isInterleaved: boolean = false;

  constructor(private readonly warn: Warn) {}

  state(name: string, offset: number): void {
    const isFirstLine = this.states.size === 0;
    if (!isFirstLine && !this.states.has(name)) this.stray ??= { name, offset };
    const state = numberOf(this.states, name, MAX_STATES, "states", offset);
    if (!isFirstLine) this.accepting.push(state);
    spend(8);
  }

  transition(symbol: string, source: string, target: string, offset: number): void {
    if (this.accepting.length > 0 && !this.isInterleaved) {
      this.isInterleaved = true;
      this.warn(
        "a transition follows an accepting state; this is read as one automaton with one initial state",
        offset,
      );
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
    const { states, stray } = this;
    if (states.size === 0) throw new Fault("expected a state or a transition, but the input holds no automaton", 0);
    if (stray && !this.isInterleaved)
      this.warn(`the accepting state ${quoted(stray.name)} is in no transition`, stray.offset);
    const { alphabet, labels } = this.letters();
    const mark = ints(states.size).fill(this.accepting.length === 0 ? 1 : 0);
    for (const state of this.accepting.view()) mark[state] = 1;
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
    return altered(builder.build([0], BUCHI, [0n, 1n]), { stateNames, deadEndMarks });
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
