/** Finds a short accepting run for a trace, where any word with the same letters in the same order will do. */
import { BUCHI, isSatisfied } from "../core/acceptance/formula.js";
import { type Automaton, marksOn, sourcesOf, withMarks } from "../core/automata/automaton.js";
import { asLazy, explore } from "../core/automata/lazy.js";
import { Product } from "../core/automata/product.js";
import { firstWord, type Lasso, mapLasso, shortestSpelling } from "../core/automata/word.js";
import { wordAutomaton } from "../core/automata/word-automaton.js";
import type { Label } from "../core/labels/bdd.js";
import { acceptingLasso } from "../emptiness/emptiness.js";

/** A run enters this state on this letter, or leaves it. */
export interface Visit {
  readonly state: number;
  readonly letter: Label;
}

/** The same lasso without an item that equals the one before it. */
export function withoutRepeats<T>({ prefix, cycle }: Lasso<T>): Lasso<T> {
  const changes = cycle.filter((item, i) => item !== cycle[(i + 1) % cycle.length]);
  const loop = changes.length > 0 ? changes : cycle.slice(0, 1);
  return shortestSpelling({ prefix: prefix.filter((item, i) => item !== (prefix[i + 1] ?? loop[0])), cycle: loop });
}

/** The way to the nearest accepting self-loop. States must be numbered breadth first. */
function nearestRest(automaton: Automaton, source: Int32Array): Lasso<number> | undefined {
  const { target, acceptance } = automaton;
  const loop = target.findIndex(
    (next, edge) => next === source[edge] && isSatisfied(acceptance.formula, marksOn(automaton, edge)),
  );
  return loop < 0 ? undefined : acceptingLasso(withMarks(automaton, BUCHI, (edge) => (edge === loop ? 1n : 0n)));
}

/**
 * The automaton must accept such a word.
 *
 * @param side the end of each edge that its visit names
 */
export function shortRun(
  automaton: Automaton,
  word: Lasso<Label>,
  upToStuttering: boolean,
  side: "source" | "target",
): Lasso<Visit> {
  const pattern = wordAutomaton(automaton, upToStuttering ? withoutRepeats(word) : word, upToStuttering);
  const product = new Product(asLazy(automaton), asLazy(pattern));
  const runs = explore(product);
  const ends = { source: sourcesOf(runs), target: runs.target };
  const length = ({ prefix, cycle }: Lasso<number>): number => prefix.length + cycle.length;
  const [edges] = [nearestRest(runs, ends.source), acceptingLasso(runs)]
    .filter((lasso) => lasso !== undefined)
    .sort((a, b) => length(a) - length(b));
  if (!edges) throw new Error("the implementation has no run on its counterexample");
  const visits = new Map<string, Visit>();
  return shortestSpelling(
    mapLasso(edges, (edge) => {
      const [letter] = firstWord(runs.alphabet, { prefix: [], cycle: [runs.label[edge]] }).cycle;
      const state = product.pairs.left(ends[side][edge]);
      const visit = visits.get(`${state} ${letter}`) ?? { state, letter };
      visits.set(`${state} ${letter}`, visit);
      return visit;
    }),
  );
}
