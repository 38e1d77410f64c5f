/** The picture of `explain --svg`: the run graph, a column for each position, with its ranks or an accepting run. */
import { type Automaton, marksOn } from "../../core/automata/automaton.js";
import { itemAt, type Lasso } from "../../core/automata/word.js";
import type { Explanation } from "../../explain/explain.js";
import { DOT_FONTS, dotLabel, marksLines, stateText } from "../../formats/dot.js";
import { RANKING_TITLES, rankText } from "../../operations/explain.js";

/** The vertices that the accepting run passes. */
function verticesOfRun(explanation: Explanation, firstVertex: readonly number[]): Set<number> {
  const vertices = new Set<number>();
  if (!explanation.accepted) return vertices;
  const { graph, run } = explanation;
  const seen = new Set<string>();
  for (let [level, step] = [0, 0]; !seen.has(`${level} ${step}`); ) {
    seen.add(`${level} ${step}`);
    vertices.add(firstVertex[level] + graph.levels[level].indexOf(itemAt(run, step).state));
    level = level + 1 < graph.levels.length ? level + 1 : graph.loopStart;
    step = step + 1 < run.prefix.length + run.cycle.length ? step + 1 : run.prefix.length;
  }
  return vertices;
}

export function runGraphDot(automaton: Automaton, letters: Lasso<string>, explanation: Explanation): string {
  const { graph } = explanation;
  const { levels, loopStart, firstEdge, target } = graph;
  const assignments = explanation.accepted ? [] : explanation.assignments;
  const firstVertex = [0];
  for (const states of levels) firstVertex.push(firstVertex[firstVertex.length - 1] + states.length);
  const onRun = verticesOfRun(explanation, firstVertex);
  // The level that repeats is drawn once more at the end, so that all edges point one way.
  const columns = [...levels.keys(), loopStart].flatMap((level, column) => {
    const isRepeat = column === levels.length;
    const nodes = levels[level].flatMap((state, i) => {
      const vertex = firstVertex[level] + i;
      const ranks = assignments.map(({ certificate, ranks }) =>
        rankText(certificate.ranking, ranks[vertex].odd, ranks[vertex].even),
      );
      const isMarked = onRun.has(vertex) || assignments.some(({ oddVertices }) => oddVertices.has(vertex));
      const style = `style="rounded,filled${isRepeat ? ",dashed" : ""}", fillcolor="${isMarked ? "#ffe2a8" : "white"}"`;
      const edges = Array.from(
        { length: isRepeat ? 0 : firstEdge[vertex + 1] - firstEdge[vertex] },
        (_, k) => firstEdge[vertex] + k,
      );
      return [
        `  v${column}_${vertex} [label=${dotLabel([stateText(automaton, state), ...ranks])}, ${style}];`,
        ...edges.map(
          (edge) =>
            `  v${column}_${vertex} -> v${column + 1}_${target[edge]} [label=${dotLabel(marksLines(marksOn(graph, edge)))}];`,
        ),
      ];
    });
    return [
      `  p${column} [shape=plaintext, label=${dotLabel([`position ${level}${isRepeat ? " again" : ""}`])}];`,
      ...(isRepeat
        ? []
        : [`  p${column} -> p${column + 1} [label=${dotLabel([itemAt(letters, level)])}, color=gray];`]),
      ...nodes,
      `  { rank=same; p${column}; ${levels[level].map((_, i) => `v${column}_${firstVertex[level] + i};`).join(" ")} }`,
    ];
  });
  const title = explanation.accepted
    ? "accepted: an accepting run is shaded"
    : `rejected: an odd ${RANKING_TITLES[explanation.ranking]} ranking, with the odd vertices shaded`;
  return [
    "digraph {",
    DOT_FONTS,
    `  rankdir=LR; labelloc=t; label=${dotLabel([title])}; node [shape=box];`,
    ...columns,
    "}\n",
  ].join("\n");
}
