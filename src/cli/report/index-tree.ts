/** The output of `stats --index-tree`. */

import { pairLines } from "../../operations/explain.js";
import type { Its } from "../../operations/statistics.js";

function fromOne(indices: readonly number[]): number[] {
  return indices.map((j) => j + 1);
}

export function indexTreeLines({ pairs, mu, nodes, isCutOff, measures }: Its): string[] {
  const sizes = measures ? `height ${measures.height}, size ${measures.size}` : "too large to measure";
  return [
    `index tree (ITS): μ = ${mu}, ${sizes}`,
    ...pairLines(pairs).map((line) => `  ${line}`),
    "  ε",
    ...nodes.map(
      ({ path, fresh }) =>
        `${"  ".repeat(path.length + 1)}${fromOne(path).join("·")}  covers ${fromOne(fresh).join(", ")}`,
    ),
    ...(isCutOff ? [`  ... cut off after ${nodes.length} nodes`] : []),
  ];
}
