/** Delayed simulation [EWS05] on a Büchi automaton: an accepting edge may be answered later, as long as it is answered. */
import { type Automaton, marksOn } from "../core/automata/automaton.js";
import { spend } from "../core/budget/budget.js";
import { IntList, select, tabulate } from "../core/collections/ints.js";
import { FALSE } from "../core/labels/bdd.js";
import { directSimulation, Relation } from "./direct.js";

export function delayedSimulation(automaton: Automaton, acceptingMark: bigint): Relation {
  const { stateCount: n, firstEdge, target, label, markSets, alphabet } = automaton;
  const accepting = tabulate(target.length, (edge) => ((marksOn(automaton, edge) & acceptingMark) !== 0n ? 1 : 0));
  // The pairs from which the simulator wins with nothing owed, and with an accepting edge owed.
  const settled = directSimulation(
    automaton,
    automaton,
    tabulate(markSets.length ** 2, () => 1),
  );
  const owing = new Relation(n, n);
  const answers = (pair: number, owes: boolean): boolean => {
    const q = pair % n;
    const p = (pair - q) / n;
    for (let edge = firstEdge[p]; edge < firstEdge[p + 1]; edge++) {
      spend(1 + firstEdge[q + 1] - firstEdge[q]);
      let unmatched = label[edge];
      for (let other = firstEdge[q]; other < firstEdge[q + 1] && unmatched !== FALSE; other++) {
        const next = (owes || accepting[edge] === 1) && accepting[other] === 0 ? owing : settled;
        if (next.has(target[edge], target[other])) unmatched = alphabet.bdd.without(unmatched, label[other]);
      }
      if (unmatched !== FALSE) return false;
    }
    return true;
  };
  /** Sets the cell of each pair that passes, until none does, and returns the other pairs. */
  const saturate = (
    pairs: Int32Array,
    cells: Uint8Array,
    value: number,
    passes: (pair: number) => boolean,
  ): Int32Array => {
    for (let rest = pairs; ; ) {
      const remaining = select(rest, (pair) => {
        if (passes(pair)) cells[pair] = value;
        return cells[pair] !== value;
      });
      if (remaining.length === rest.length) return rest;
      rest = remaining;
    }
  };
  const candidates = new IntList();
  for (let pair = n * n - 1; pair >= 0; pair--) if (settled.cells[pair] === 1) candidates.push(pair);
  for (let pairs = candidates.view(); ; ) {
    owing.cells.fill(0);
    saturate(pairs, owing.cells, 1, (pair) => answers(pair, true));
    const surviving = saturate(pairs, settled.cells, 0, (pair) => !answers(pair, false));
    if (surviving.length === pairs.length) return settled;
    pairs = surviving;
  }
}
