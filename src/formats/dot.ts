/** Draws an automaton in Graphviz's DOT. Takes alternating automata too. */

import { classify } from "../core/acceptance/classify.js";
import { formulaText } from "../core/acceptance/formula.js";
import { type Marks, setsOf } from "../core/acceptance/marks.js";
import { type Automaton, marksOn, stateMarks } from "../core/automata/automaton.js";
import { isStateBased } from "../core/automata/properties.js";
import { hasSymbols } from "../core/automata/symbols.js";
import type { Label } from "../core/labels/bdd.js";
import { LabelWriter } from "./label-text.js";
import { visible } from "./text.js";
import { TextBuilder } from "./text-builder.js";
import { letterStyle, symbolWriter } from "./word.js";

/** A label of these lines. Graphviz would read backslashes and HTML entities in them. */
export function dotLabel(lines: readonly string[], alignment: "center" | "left" = "center"): string {
  const escaped = lines.map((line) =>
    visible(line)
      .replace(/["\\]/g, "\\$&")
      .replace(/&(?! )/g, "&amp;"),
  );
  return `"${alignment === "left" ? escaped.map((line) => `${line}\\l`).join("") : escaped.join("\\n")}"`;
}

export function marksLines(marks: Marks): string[] {
  return marks === 0n ? [] : [`{${setsOf(marks).join(" ")}}`];
}

export function stateText({ stateNames }: Automaton, state: number): string {
  const name = stateNames?.get(state);
  return name === undefined ? String(state) : `${state} "${name}"`;
}

const MAX_NAME_ON_ONE_LINE: number = 30;

/** A long name that is a list, as those of the rankings are, gets a line for each item. */
function wrapped(name: string): string[] {
  return name.length > MAX_NAME_ON_ONE_LINE ? name.split(/(?<=;) /) : [name];
}

/** Every monospace font has the same widths, so that text stays within its box. */
export const DOT_FONTS: string =
  '  graph [fontname="Courier"]; node [fontname="Courier"]; edge [fontname="Courier", fontsize=11];';

export const DOT_NODES: string = "  node [shape=box, style=rounded, width=0.5];";

/** The invisible node from which an arrow leads to an initial state. */
export function dotStart(number: number): string {
  return `  start${number} [shape=none, label="", width=0, height=0];`;
}

export function writeDot(automaton: Automaton): string {
  const { stateCount, firstEdge, target, label, alphabet, acceptance, name } = automaton;
  const labels = new LabelWriter(alphabet.bdd, letterStyle(alphabet.propositions));
  const labelText = hasSymbols(alphabet) ? symbolWriter(alphabet) : (letters: Label): string => labels.text(letters);
  const stateBased = isStateBased(automaton);
  const arrow = (from: string, to: number, attributes: string[]): string => {
    const all = to >= 0 ? attributes : [...attributes, "arrowhead=none"];
    return `  ${from} -> ${to >= 0 ? to : `and${~to}`}${all.length > 0 ? ` [${all.join(", ")}]` : ""};`;
  };
  const lines = new TextBuilder("\n");
  for (const [i, start] of automaton.initial.entries()) {
    lines.add(dotStart(i));
    lines.add(arrow(`start${i}`, start, []));
  }
  for (let state = 0; state < stateCount; state++) {
    const [first, end] = [firstEdge[state], firstEdge[state + 1]];
    const marks = stateBased || first === end ? stateMarks(automaton, state) : 0n;
    const nameLines = wrapped(stateText(automaton, state));
    lines.add(`  ${state} [label=${dotLabel([...nameLines, ...marksLines(marks)])}];`);
    for (let edge = first; edge < end; edge++) {
      const text = [labelText(label[edge]), ...marksLines(stateBased ? 0n : marksOn(automaton, edge))];
      lines.add(arrow(String(state), target[edge], [`label=${dotLabel(text)}`]));
    }
  }
  for (const [i, states] of automaton.conjunctions?.entries() ?? []) {
    lines.add(`  and${i} [shape=point, width=0.08];`);
    for (const state of states) lines.add(arrow(`and${i}`, state, []));
  }
  const title = [
    ...(name ? [name] : []),
    `${formulaText(acceptance.formula)}   [${classify(acceptance, automaton.preferParity).name}]`,
    ...labels.aliases.map((alias) => `${alias.name} = ${alias.text}`),
  ];
  const head = ["digraph {", DOT_FONTS, `  rankdir=LR; labelloc=t; label=${dotLabel(title)};`, DOT_NODES];
  lines.add("}");
  return lines.text(head);
}
