/**
 * Merges the states of a Büchi automaton that are equivalent under delayed simulation. Only merging is sound for this
 * relation, and only for Büchi acceptance [EWS05].
 */
import type { Automaton } from "../../core/automata/automaton.js";
import { delayedSimulation } from "../../simulation/delayed.js";
import { rebuild } from "../rebuild.js";

/** Gives the automaton itself if nothing merges, or if its condition is not Büchi. */
export function reduceDelayed(automaton: Automaton): Automaton {
  const { formula } = automaton.acceptance;
  if (formula.kind !== "inf") return automaton;
  const representative = delayedSimulation(automaton, formula.mark).representatives();
  return representative.every((other, state) => other === state)
    ? automaton
    : rebuild(automaton, { representative, unite: true });
}
