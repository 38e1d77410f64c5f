/** Gives an automaton, or a part of it, as plain data. */
import { formulaText } from "../../core/acceptance/formula.js";
import { setsOf } from "../../core/acceptance/marks.js";
import { type Automaton, branchesOf, marksOn } from "../../core/automata/automaton.js";
import { hasSymbols, symbolsOf } from "../../core/automata/symbols.js";
import { UnsupportedError } from "../../core/errors.js";
import type { Label } from "../../core/labels/bdd.js";
import { LabelWriter } from "../label-text.js";
import { letterStyle } from "../word.js";
import { type AutomatonData, type Edge, impliedSetCount, impliedStateCount, type Target } from "./shape.js";

export class DataWriter {
  private readonly labels: LabelWriter;

  /** @param usesAliases whether a label whose sum of products is long is written through aliases */
  constructor(
    private readonly automaton: Automaton,
    usesAliases: boolean,
  ) {
    const { bdd, propositions } = automaton.alphabet;
    let aliasPrefix = "_n";
    while (propositions.some((name) => name.startsWith(aliasPrefix))) aliasPrefix = `_${aliasPrefix}`;
    this.labels = new LabelWriter(bdd, { ...letterStyle(propositions), aliasPrefix }, usesAliases);
  }

  initial(): Target[] {
    return this.automaton.initial.map((start) => this.targetOf(start));
  }

  edgesFrom(from: number): Edge[] {
    const { automaton } = this;
    const { stateCount, firstEdge, label, target } = automaton;
    if (!Number.isInteger(from) || from < 0 || from >= stateCount)
      throw new UnsupportedError(`state must be a whole number below ${stateCount}`);
    const edges: Edge[] = [];
    for (let edge = firstEdge[from]; edge < firstEdge[from + 1]; edge++) {
      const marks = setsOf(marksOn(automaton, edge));
      edges.push({
        from,
        label: this.labelOf(label[edge]),
        to: this.targetOf(target[edge]),
        ...(marks.length > 0 && { marks }),
      });
    }
    return edges;
  }

  /** Optional fields are there only if the rest does not imply them. */
  all(): AutomatonData {
    const { name, alphabet, stateCount, stateNames, acceptance, preferParity, deadEndMarks } = this.automaton;
    const states = Array.from({ length: stateCount }, (_, state) => state);
    const edges = states.flatMap((state) => this.edgesFrom(state));
    const { aliases } = this.labels;
    const acceptanceName = acceptance.name ?? (preferParity ? "parity" : undefined);
    const data: AutomatonData = {
      ...(name !== undefined && { name }),
      ...(alphabet.symbols ? { symbols: [...alphabet.symbols] } : { propositions: [...alphabet.propositions] }),
      ...(alphabet.controllable && !alphabet.symbols && { controllable: [...alphabet.controllable] }),
      ...(aliases.length > 0 && { aliases: Object.fromEntries(aliases.map((alias) => [alias.name, alias.text])) }),
      ...(stateNames?.size && { stateNames: states.map((state) => stateNames.get(state) ?? null) }),
      initial: this.initial(),
      acceptance: formulaText(acceptance.formula),
      ...(acceptanceName && { acceptanceName }),
      edges,
      ...(deadEndMarks?.size && {
        deadEndMarks: Object.fromEntries([...deadEndMarks].map(([state, marks]) => [state, setsOf(marks)])),
      }),
    };
    return {
      ...data,
      ...(impliedStateCount(data) !== stateCount && { stateCount }),
      ...(impliedSetCount(data) !== acceptance.setCount && { acceptanceSets: acceptance.setCount }),
    };
  }

  private targetOf(target: number): Target {
    return target >= 0 ? target : [...branchesOf(this.automaton, target)];
  }

  private labelOf(label: Label): Edge["label"] {
    const { alphabet } = this.automaton;
    if (!hasSymbols(alphabet)) return this.labels.text(label);
    const names = symbolsOf(alphabet, label).map((symbol) => alphabet.symbols[symbol]);
    return names.length === 1 ? names[0] : names;
  }
}
