/**
 * Writes BA. The format has one initial state, knows a symbol only from its transitions, and takes a file without
 * accepting states to mean that all accept. Up to two added states keep the language and the symbols in spite of that.
 */
import { isBaName } from "../../../grammar/ba/lines.js";
import { quoted } from "../../../grammar/common/fault.js";
import { formulaText } from "../../core/acceptance/formula.js";
import { type Automaton, stateMarks } from "../../core/automata/automaton.js";
import { isStateBased } from "../../core/automata/properties.js";
import { symbolsOf } from "../../core/automata/symbols.js";
import { spend, warn } from "../../core/budget/budget.js";
import { ints } from "../../core/collections/ints.js";
import { UnsupportedError } from "../../core/errors.js";
import type { Label } from "../../core/labels/bdd.js";
import { checkReadable } from "../readable.js";
import { TextBuilder } from "../text-builder.js";
import { symbolsFor } from "./letters.js";

/** What would make a reader that goes by content take the file for another format. */
const FOREIGN: RegExp = /HOA:|\bnever(?:\s+\w+)?\s*(?:\{|\/\*)|--(?:BODY|END)--|^(?:State:|Acceptance:|::|\/\*|\{)/;

function checked(name: string, what: string, remedy: string = ""): string {
  if (isBaName(name) && !FOREIGN.test(name)) return name;
  throw new UnsupportedError(`BA cannot hold the ${what} ${quoted(name)}${remedy}`);
}

function warnOfRabit(names: readonly string[]): void {
  const name = names.find((text) => /[->]/.test(text));
  if (name !== undefined) warn(`RABIT cuts lines at '-' and '>', so it will misread the name ${quoted(name)}`);
}

class StateNames {
  private readonly taken: Set<string> = new Set();

  constructor(private readonly given: ReadonlyMap<number, string> = new Map()) {
    const remedy = "; --reduce fast drops the names of states";
    for (const name of given.values()) {
      if (this.taken.has(name)) throw new UnsupportedError(`BA cannot hold two states named ${quoted(name)}${remedy}`);
      this.taken.add(checked(name, "state name", remedy));
      spend(8);
    }
  }

  of(state: number): string {
    return this.given.get(state) ?? this.fresh(String(state));
  }

  fresh(stem: string): string {
    let name = `[${stem}]`;
    while (this.taken.has(name)) name += "'";
    return name;
  }
}

export function fitsBa(automaton: Automaton): boolean {
  return formulaText(automaton.acceptance.formula) === "Inf(0)" && !automaton.conjunctions && isStateBased(automaton);
}

export function writeBa(automaton: Automaton): string {
  if (!fitsBa(automaton)) throw new UnsupportedError("BA holds only Büchi automata with marks on states");
  checkReadable(automaton, 2);
  const { stateCount, initial, firstEdge, target, label } = automaton;
  const alphabet = symbolsFor(automaton);
  warnOfRabit([...alphabet.symbols, ...(automaton.stateNames?.values() ?? [])]);
  const symbols = alphabet.symbols.map((name) => checked(name, "symbol"));
  const names = new StateNames(automaton.stateNames);
  const isUsed = ints(symbols.length);
  const isNamed = ints(stateCount);
  const known = new Map<Label, number[]>();
  const lines = new TextBuilder("\n");
  const writeEdges = (state: number, source: string): void => {
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      const read = known.get(label[edge]) ?? symbolsOf(alphabet, label[edge]);
      known.set(label[edge], read);
      isNamed[state] = isNamed[target[edge]] = 1;
      const rest = `,${source}->${names.of(target[edge])}`;
      for (const symbol of read) {
        isUsed[symbol] = 1;
        lines.add(symbols[symbol] + rest);
      }
    }
  };
  const start = initial.length === 1 ? names.of(initial[0]) : names.fresh("start");
  lines.add(start);
  if (initial.length === 1) isNamed[initial[0]] = 1;
  else for (const state of initial) writeEdges(state, start);
  for (let state = 0; state < stateCount; state++) writeEdges(state, names.of(state));
  const isAccepting = (state: number): boolean => isNamed[state] === 1 && (stateMarks(automaton, state) & 1n) === 1n;
  const hasAccepting = isNamed.some((_, state) => isAccepting(state));
  // Nothing leads to this state, so its loops and its acceptance add no word.
  const spare = names.fresh("unreachable");
  const unused = symbols.filter((_, symbol) => isUsed[symbol] === 0);
  const loops = hasAccepting || unused.length > 0 ? unused : symbols.slice(0, 1);
  for (const symbol of loops) lines.add(`${symbol},${spare}->${spare}`);
  for (let state = 0; state < stateCount; state++) if (isAccepting(state)) lines.add(names.of(state));
  if (!hasAccepting && loops.length > 0) lines.add(spare);
  return lines.text();
}
