import { createAutomaton } from "../../src/index.js";
import { times } from "./arbitraries.js";

/** Each client may ask at any time, which no label mentions. */
export function lock(clients) {
  const holding = (holder) => times(clients, (i) => (i === holder ? `has${i}` : `!has${i}`)).join(" & ");
  const edges = times(clients, (i) => [
    { from: 0, label: `asks${i} & ${holding(-1)}`, to: i + 1 },
    { from: i + 1, label: holding(i), to: 0 },
  ]);
  return createAutomaton({
    propositions: times(clients, (i) => [`asks${i}`, `has${i}`]).flat(),
    initial: [0],
    acceptance: "t",
    edges: edges.flat(),
  });
}

/** Client 0 gets the lock, if the lock is strongly fair to each of forty clients from `first` on. */
export const lockFormula = (first) =>
  `(${times(40 - first, (i) => `(GF asks${first + i} -> GF has${first + i})`).join(" & ")}) -> (FG asks0 -> GF has0)`;
