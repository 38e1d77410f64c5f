/** Draws the state graph of a model in DOT: the values in the nodes, and the actions on the edges. */
import { CUT_OFF, type Model } from "../core/models/model.js";
import { DOT_FONTS, DOT_NODES, dotLabel, dotStart } from "../formats/dot.js";
import { TextBuilder } from "../formats/text-builder.js";
import { actionTexts } from "./actions.js";
import { stateShower } from "./variables.js";

const LINE_WIDTH: number = 60;

/** Breaks a long text at blanks, and indents the further lines. */
function wrapped(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < LINE_WIDTH) lines[last] += ` ${word}`;
    else lines.push(last < 0 ? word : `  ${word}`);
  }
  return lines;
}

/** Stuttering is left out, as every state has it. A step that is cut off is dashed, and ends in a point. */
export function modelDot(model: Model): string {
  const { stateCount, firstEdge, target, action } = model;
  const show = stateShower(model);
  const lines = new TextBuilder("\n");
  for (const [i, state] of model.initial.entries()) {
    lines.add(dotStart(i));
    lines.add(`  start${i} -> ${state};`);
  }
  for (let state = 0; state < stateCount; state++) {
    const values = show(state).flatMap(([name, value]) => wrapped(`${name} = ${value}`));
    lines.add(`  ${state} [label=${dotLabel(values, "left")}];`);
    const steps = new Map<number, number[]>();
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++)
      if (!steps.get(target[edge])?.push(action[edge])) steps.set(target[edge], [action[edge]]);
    for (const [next, actions] of steps) {
      const label = `label=${dotLabel(
        actionTexts(model, actions)
          .flatMap(wrapped)
          .map((line) => ` ${line} `),
        "left",
      )}`;
      if (next !== CUT_OFF) lines.add(`  ${state} -> ${next} [${label}];`);
      else lines.add(`  cut${state} [shape=point, width=0.08]; ${state} -> cut${state} [${label}, style=dashed];`);
    }
  }
  lines.add("}");
  return lines.text(["digraph {", DOT_FONTS, DOT_NODES]);
}
