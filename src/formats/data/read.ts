/** Builds an automaton from plain data. It goes through HOA, so that both have one meaning and one set of limits. */
import { Fault, quoted } from "../../../grammar/common/fault.js";
import { quote } from "../../../grammar/common/strings-and-comments.js";
import { parseLetterSyntax } from "../../../grammar/word/propositions.js";
import type { Alphabet, Automaton } from "../../core/automata/automaton.js";
import { bitNames, hasSymbols, symbolLabels } from "../../core/automata/symbols.js";
import { groupBy, membersOf, tabulate } from "../../core/collections/ints.js";
import { Bdd, FALSE, type Label } from "../../core/labels/bdd.js";
import { readHoa } from "../hoa/read.js";
import { alphabetLines, HOA_LABELS } from "../hoa/write.js";
import { LabelWriter } from "../label-text.js";
import { readable } from "../record.js";
import { TextBuilder } from "../text-builder.js";
import { letterLabel } from "../word.js";
import { type AutomatonData, type Edge, impliedSetCount, impliedStateCount, type Target } from "./shape.js";
import { fieldError, validate } from "./validate.js";

function inField<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Fault ? fieldError(path, error.message) : error;
  }
}

function labelReader(alphabet: Alphabet, aliases: AutomatonData["aliases"] = {}): (label: Edge["label"]) => Label {
  const { bdd } = alphabet;
  const named = hasSymbols(alphabet)
    ? symbolLabels(alphabet)
    : new Map(alphabet.propositions.map((name, variable) => [name, bdd.literal(variable)]));
  const lookUp = (name: string): Label => {
    const label = named.get(name);
    if (label !== undefined) return label;
    throw new Fault(`${quoted(name)} is not among the ${alphabet.symbols ? "symbols" : "propositions"}`, 0);
  };
  if (alphabet.symbols) return (label) => [label].flat().reduce((all, name) => bdd.or(all, lookUp(name)), FALSE);
  const known = new Map<Edge["label"], Label>();
  const read = (text: Edge["label"]): Label => {
    const label = known.get(text) ?? letterLabel(bdd, parseLetterSyntax(String(text)), lookUp);
    known.set(text, label);
    return label;
  };
  for (const [name, text] of Object.entries(aliases)) {
    if (named.has(name)) throw fieldError(`aliases.${name}`, "a proposition has this name");
    named.set(
      name,
      inField(`aliases.${name}`, () => read(text)),
    );
  }
  return read;
}

function hoaText(data: AutomatonData): string {
  const { name, symbols, propositions = symbols ? bitNames(symbols.length) : [], controllable, edges } = data;
  const { stateCount = impliedStateCount(data), acceptanceSets = impliedSetCount(data), acceptanceName } = data;
  const alphabet: Alphabet = { propositions, symbols, controllable, bdd: new Bdd() };
  const readLabel = labelReader(alphabet, data.aliases);
  const labels = new LabelWriter(alphabet.bdd, HOA_LABELS);
  const targetText = (target: Target): string => [target].flat().join("&");
  const setsText = (sets: readonly number[] = []): string => (sets.length > 0 ? ` {${sets.join(" ")}}` : "");
  const bySource = groupBy(
    tabulate(edges.length, (i) => edges[i].from),
    stateCount,
  );
  const lines = new TextBuilder("\n");
  for (let state = 0; state < stateCount; state++) {
    const [stateName, own, idleMarks] = [
      data.stateNames?.[state],
      membersOf(bySource, state),
      data.deadEndMarks?.[state],
    ];
    if (idleMarks && own.length > 0) throw fieldError(`deadEndMarks.${state}`, "this state has edges");
    lines.add(`State: ${state}${typeof stateName === "string" ? ` ${quote(stateName)}` : ""}${setsText(idleMarks)}`);
    for (const i of own) {
      const label = inField(`edges[${i}].label`, () => readLabel(edges[i].label));
      lines.add(`[${labels.text(label)}] ${targetText(edges[i].to)}${setsText(edges[i].marks)}`);
    }
  }
  lines.add("--END--");
  return lines.text([
    "HOA: v1",
    ...(name === undefined ? [] : [`name: ${quote(name)}`]),
    `States: ${stateCount}`,
    ...data.initial.map((start) => `Start: ${targetText(start)}`),
    ...alphabetLines(alphabet, quote),
    ...(acceptanceName ? [`acc-name: ${acceptanceName}`] : []),
    ...labels.aliases.map((alias) => `Alias: ${alias.name} ${alias.text}`),
    `Acceptance: ${acceptanceSets} ${data.acceptance}`,
    "--BODY--",
  ]);
}

export function readData(data: AutomatonData): Automaton {
  validate(data);
  const text = hoaText(data).trimEnd();
  const record = { file: "", text, line: 1, column: 1, content: readable("hoa"), start: 0, ended: true };
  // The condition is the only part that has not been checked yet.
  return inField("acceptance", () => readHoa(record, () => undefined));
}
