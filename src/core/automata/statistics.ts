/** Sizes and properties of an automaton as it is written. Takes alternating automata. */

import { classify } from "../acceptance/classify.js";
import { formulaText } from "../acceptance/formula.js";
import { spend } from "../budget/budget.js";
import { ints, range, select } from "../collections/ints.js";
import { componentsOf, reachableFrom } from "../graphs/components.js";
import { CycleFinder } from "../graphs/cycles.js";
import type { Label } from "../labels/bdd.js";
import { letterCounter } from "../labels/labels.js";
import { type Automaton, branchesOf, type Graph } from "./automaton.js";
import { branchGraph, isComplete, isDeterministic, isDeterministicState } from "./properties.js";
import { hasSymbols, symbolsOf } from "./symbols.js";

export interface Counts {
  readonly states: number;
  readonly edges: number;
  /** Edges, each counted once for every letter or symbol that it reads. */
  readonly transitions: bigint;
  /** Strongly connected components, those without a cycle included. */
  readonly components: number;
}

export interface Statistics extends Counts {
  readonly propositions: number;
  /** Only for an automaton over symbols, whose propositions are the bits of their codes. */
  readonly symbols?: number;
  readonly acceptanceSets: number;
  /** The formula in HOA syntax. */
  readonly acceptance: string;
  /** What the formula means, such as `Buchi`, `Streett 3`, `parity min even 4` or `Emerson-Lei`. */
  readonly acceptanceClass: string;
  readonly deterministic: boolean;
  readonly complete: boolean;
  /** Within each component, all edges have the same marks. */
  readonly weak: boolean;
  /** All states that an accepting cycle reaches are deterministic. */
  readonly semiDeterministic: boolean;
  readonly alternating: boolean;
}

function countsOver(automaton: Automaton, graph: Graph, states: Int32Array): Counts {
  const { firstEdge, label, alphabet } = automaton;
  const components = componentsOf(graph);
  const isCounted = ints(components.count);
  const uses = new Map<number, { count: number }>();
  let edges = 0;
  for (let i = 0; i < states.length; i++) {
    isCounted[components.of[states[i]]] = 1;
    for (let edge = firstEdge[states[i]]; edge < firstEdge[states[i] + 1]; edge++, edges++) {
      const use = uses.get(label[edge]);
      if (use) use.count++;
      else uses.set(label[edge], { count: 1 });
    }
  }
  spend(edges);
  const letters = hasSymbols(alphabet)
    ? (read: Label): bigint => BigInt(symbolsOf(alphabet, read).length)
    : letterCounter(alphabet.bdd, alphabet.propositions.length);
  const transitions = [...uses].reduce((sum, [letter, { count }]) => sum + letters(letter) * BigInt(count), 0n);
  return { states: states.length, edges, transitions, components: isCounted.reduce((sum, one) => sum + one, 0) };
}

export function reachableCounts(automaton: Automaton): Counts {
  const graph = branchGraph(automaton);
  const reached = reachableFrom(
    graph,
    automaton.initial.flatMap((start) => branchesOf(automaton, start)),
  );
  return countsOver(
    automaton,
    graph,
    select(range(automaton.stateCount), (state) => reached[state] === 1),
  );
}

export function nondeterministicStates(automaton: Automaton): Int32Array {
  return select(range(automaton.stateCount), (state) => !isDeterministicState(automaton, state));
}

export function statistics(automaton: Automaton): Statistics {
  const { acceptance, alphabet, conjunctions } = automaton;
  const graph = branchGraph(automaton);
  const finder = new CycleFinder(graph);
  const cycles = finder.components();
  const choosing = nondeterministicStates(automaton);
  const acceptingStates = (): number[] =>
    finder.acceptingComponents(acceptance.formula, cycles).map((edges) => finder.source[edges[0]]);
  const afterAccepting = choosing.length > 0 && !conjunctions ? reachableFrom(graph, acceptingStates()) : undefined;
  return {
    ...countsOver(automaton, graph, range(automaton.stateCount)),
    propositions: alphabet.propositions.length,
    ...(alphabet.symbols && { symbols: alphabet.symbols.length }),
    acceptanceSets: acceptance.setCount,
    acceptance: formulaText(acceptance.formula),
    acceptanceClass: classify(acceptance, automaton.preferParity).name,
    deterministic: isDeterministic(automaton),
    complete: isComplete(automaton),
    weak: cycles.every((edges) => finder.markSetsOf(edges).length === 1),
    semiDeterministic: !conjunctions && !choosing.some((state) => afterAccepting?.[state] === 1),
    alternating: conjunctions !== undefined,
  };
}
