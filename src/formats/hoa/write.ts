/** Writes the subset of HOA v1 that Spot and Owl both read. Takes alternating automata too. */
import { quoted } from "../../../grammar/common/fault.js";
import { quote } from "../../../grammar/common/strings-and-comments.js";
import { formulaText } from "../../core/acceptance/formula.js";
import { type Marks, setsOf } from "../../core/acceptance/marks.js";
import { canonicalName } from "../../core/acceptance/names.js";
import { type Alphabet, type Automaton, branchesOf } from "../../core/automata/automaton.js";
import { isComplete, isDeterministic, isStateBased } from "../../core/automata/properties.js";
import { UnsupportedError } from "../../core/errors.js";
import { type LabelStyle, LabelWriter } from "../label-text.js";
import { checkReadable } from "../readable.js";
import { TextBuilder } from "../text-builder.js";
import { CONTROLLABLE_HEADER, SYMBOLS_HEADER } from "./alphabet.js";

export const HOA_LABELS: LabelStyle = { variable: String, and: "&", constants: ["f", "t"] };

function propertiesOf(automaton: Automaton, stateBased: boolean): string[] {
  const { mark, markSets, firstEdge, stateCount } = automaton;
  const isSingleton = markSets.map((marks) => marks !== 0n && (marks & (marks - 1n)) === 0n);
  const hasDeadEnd = (): boolean =>
    firstEdge.some((first, state) => state < stateCount && first === firstEdge[state + 1]);
  const isColored =
    mark.length > 0 && mark.every((id) => isSingleton[id]) && !((stateBased || automaton.deadEndMarks) && hasDeadEnd());
  return [
    "trans-labels",
    "explicit-labels",
    ...(stateBased ? ["state-acc"] : automaton.deadEndMarks ? [] : ["trans-acc"]),
    ...(isColored ? ["colored"] : []),
    ...(isComplete(automaton) ? ["complete"] : []),
    ...(automaton.initial.length === 1 && isDeterministic(automaton) ? ["deterministic"] : []),
    ...(automaton.conjunctions ? ["univ-branch"] : []),
  ];
}

type Quote = (name: string) => string;

/** HOA has no escape for a line break. */
function quoteOnOneLine(name: string): string {
  if (!/[\r\n]/.test(name)) return quote(name);
  throw new UnsupportedError(`the name ${quoted(name)} holds a line break, so the automaton does not fit on one line`);
}

export function alphabetLines({ propositions, symbols, controllable }: Alphabet, quote: Quote): string[] {
  const controlled = new Set(controllable);
  const numbers = controllable && [...propositions.keys()].filter((variable) => controlled.has(propositions[variable]));
  return [
    [`AP: ${propositions.length}`, ...propositions.map(quote)].join(" "),
    ...(symbols ? [[SYMBOLS_HEADER, ...symbols.map(quote)].join(" ")] : []),
    ...(numbers ? [[CONTROLLABLE_HEADER, ...numbers].join(" ")] : []),
  ];
}

function headerLines(automaton: Automaton, stateBased: boolean, labels: LabelWriter, quote: Quote): string[] {
  const { name, acceptance, alphabet } = automaton;
  const acceptanceName = canonicalName(acceptance, automaton.preferParity);
  return [
    "HOA: v1",
    ...(name === undefined ? [] : [`name: ${quote(name)}`]),
    `States: ${automaton.stateCount}`,
    ...automaton.initial.map((start) => `Start: ${branchesOf(automaton, start).join("&")}`),
    ...alphabetLines(alphabet, quote),
    ...(acceptanceName ? [`acc-name: ${acceptanceName}`] : []),
    `Acceptance: ${acceptance.setCount} ${formulaText(acceptance.formula)}`,
    `properties: ${propertiesOf(automaton, stateBased).join(" ")}`,
    ...labels.aliases.map((alias) => `Alias: ${alias.name} ${alias.text}`),
    "--BODY--",
  ];
}

function setsText(marks: Marks): string {
  return marks === 0n ? "" : ` {${setsOf(marks).join(" ")}}`;
}

function addBody(
  lines: TextBuilder,
  automaton: Automaton,
  stateBased: boolean,
  labels: LabelWriter,
  quote: Quote,
): void {
  const { stateCount, firstEdge, target, label, mark, stateNames, deadEndMarks } = automaton;
  const sets = automaton.markSets.map(setsText);
  for (let state = 0; state < stateCount; state++) {
    const first = firstEdge[state];
    const end = firstEdge[state + 1];
    const name = stateNames?.get(state);
    const marks = first === end ? setsText(deadEndMarks?.get(state) ?? 0n) : stateBased ? sets[mark[first]] : "";
    lines.add(`State: ${state}${name === undefined ? "" : ` ${quote(name)}`}${marks}`);
    for (let edge = first; edge < end; edge++) {
      const to = target[edge] >= 0 ? target[edge] : branchesOf(automaton, target[edge]).join("&");
      lines.add(`[${labels.text(label[edge])}] ${to}${stateBased ? "" : sets[mark[edge]]}`);
    }
  }
  lines.add("--END--");
}

/** @param aliases whether a label whose sum of products is long may be written through aliases */
export function writeHoa(automaton: Automaton, oneLine: boolean = false, aliases: boolean = true): string {
  checkReadable(automaton);
  const stateBased = isStateBased(automaton);
  const labels = new LabelWriter(automaton.alphabet.bdd, HOA_LABELS, aliases);
  const lines = new TextBuilder(oneLine ? " " : "\n");
  const quoting = oneLine ? quoteOnOneLine : quote;
  addBody(lines, automaton, stateBased, labels, quoting);
  return lines.text(headerLines(automaton, stateBased, labels, quoting));
}
