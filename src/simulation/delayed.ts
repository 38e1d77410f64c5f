/**
 * Delayed simulation [EWS05] on a Büchi automaton: an accepting edge may be answered later, as long as it is answered.
 *
 * Row p of the table has the states that simulate p with nothing owed, and row n + p those that do with an accepting edge
 * owed. A debt must be paid in finitely many steps, so the second kind is a least fixed point, within the greatest one.
 */
import type { Automaton } from "../core/automata/automaton.js";
import { tabulate } from "../core/collections/ints.js";
import { Game, Relation, type Rule } from "./direct.js";

/** The first state that is equivalent to each. */
export function delayedRepresentatives(automaton: Automaton, acceptingMark: bigint): Int32Array {
  const { stateCount: n, firstEdge, target, mark, markSets } = automaton;
  const accepts = tabulate(markSets.length, (id) => ((markSets[id] & acceptingMark) !== 0n ? 1 : 0));
  const whileOwing: Rule = (edge, answer) => (accepts[answer] === 1 ? target[edge] : n + target[edge]);
  const owingNothing: Rule = (edge, answer) => (accepts[mark[edge]] === 1 ? whileOwing(edge, answer) : target[edge]);
  const relation = new Relation(2 * n, n);
  const { cells } = relation;
  const game = new Game(automaton, automaton, cells);
  const { candidates } = game;
  const addPayers = (p: number): boolean => {
    for (let q = 0; q < n; q++) if (cells[p * n + q] > cells[(n + p) * n + q]) candidates.push(q);
    for (let edge = firstEdge[p]; edge < firstEdge[p + 1]; edge++) game.challenge(edge, whileOwing);
    for (let i = 0; i < candidates.length; i++) cells[(n + p) * n + candidates.data[i]] = 1;
    return candidates.length > 0;
  };
  game.shrink((edge) => target[edge]);
  for (;;) {
    // The relation only shrinks, so once no two states are equivalent, none will be.
    const representative = relation.representatives();
    if (representative.every((other, state) => other === state)) return representative;
    cells.fill(0, n * n);
    game.untilStable(addPayers);
    if (!game.shrink(owingNothing)) return representative;
  }
}
