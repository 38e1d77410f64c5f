/**
 * A nondeterministic form of a deterministic automaton that is often much smaller. In a component that rejects as a
 * whole, a run need only know its language, until it jumps into one of the component's accepting cycles for good.
 */

import { rejectingMarks } from "../../core/acceptance/formula.js";
import { type Automaton, AutomatonBuilder } from "../../core/automata/automaton.js";
import { groupBy, membersOf, tabulate, unset } from "../../core/collections/ints.js";
import { PairTable } from "../../core/collections/tables.js";
import { CycleFinder } from "../../core/graphs/cycles.js";
import { firstOfClass } from "../rebuild.js";
import type { Classified } from "./equivalent.js";

/** The part before any jump. The others are numbered by their cycles. */
const BASE: number = -1;

/** Gives undefined if no component is of this kind, or if the accepting cycles of one overlap. */
export function jumpForm({ automaton, classOf }: Classified): Automaton | undefined {
  const { stateCount, firstEdge, target, label, mark, acceptance } = automaton;
  const finder = new CycleFinder(automaton);
  const cycleOf = unset(target.length);
  const splitComponentOf = unset(stateCount);
  let cycleCount = 0;
  for (const [index, component] of finder.components().entries()) {
    const cycles = finder.accepting([component], acceptance.formula);
    if (cycles[0] === component) continue;
    for (const edge of component) splitComponentOf[finder.source[edge]] = index;
    for (const cycle of cycles) {
      if (cycle.some((edge) => cycleOf[edge] >= 0)) return undefined;
      for (const edge of cycle) cycleOf[edge] = cycleCount;
      cycleCount++;
    }
  }
  const rejecting = cycleCount > 0 ? rejectingMarks(acceptance.formula) : undefined;
  if (rejecting === undefined) return undefined;
  const markSets = automaton.markSets.includes(rejecting) ? automaton.markSets : [...automaton.markSets, rejecting];
  const idle = markSets.indexOf(rejecting);
  const keys = new PairTable();
  const representative = firstOfClass(
    tabulate(stateCount, (state) =>
      keys.intern(splitComponentOf[state], splitComponentOf[state] < 0 ? state : classOf[state]),
    ),
  );
  const members = groupBy(representative, stateCount);

  const builder = new AutomatonBuilder(automaton.alphabet);
  const states = new PairTable();
  const initial = automaton.initial.map((state) => states.intern(representative[state], BASE));
  for (let id = 0; id < states.size; id++) {
    const part = states.right(id);
    for (const state of part === BASE ? membersOf(members, states.left(id)) : [states.left(id)]) {
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
        const marks = part === BASE && splitComponentOf[state] >= 0 ? idle : mark[edge];
        if (part === BASE) builder.addEdge(label[edge], states.intern(representative[target[edge]], BASE), marks);
        if (cycleOf[edge] >= 0) builder.addEdge(label[edge], states.intern(target[edge], cycleOf[edge]), marks);
      }
    }
    builder.endState();
  }
  return builder.build(initial, acceptance, markSets);
}
