/**
 * The closure of a language under stuttering: all words that differ from one of its words only in how often a letter is
 * repeated. Two such words have a common lengthening, so letters are first let to repeat, and then to be skipped [MD15].
 */
import { and, inf, isSatisfied, setsIn } from "../core/acceptance/formula.js";
import { type Marks, MarkTable, markOf } from "../core/acceptance/marks.js";
import { type Alphabet, type Automaton, AutomatonBuilder, marksOn } from "../core/automata/automaton.js";
import { edgesOn } from "../core/automata/edge-index.js";
import { firstWord } from "../core/automata/word.js";
import { countStates, spend } from "../core/budget/budget.js";
import { IntList, tabulate } from "../core/collections/ints.js";
import { PairTable } from "../core/collections/tables.js";
import { FALSE, type Label } from "../core/labels/bdd.js";
import { dominates, lazyMarkOrder } from "../simulation/dominance.js";

function* lettersIn(alphabet: Alphabet, label: Label): Generator<Label> {
  for (let rest = label; rest !== FALSE; ) {
    const [letter] = firstWord(alphabet, { prefix: [], cycle: [rest] }).cycle;
    spend(8 + alphabet.propositions.length);
    rest = alphabet.bdd.without(rest, letter);
    yield letter;
  }
}

/** The letters of the loops that a run can add at a state without harm: every way on has their `Fin` marks anyway. */
function harmlessLoops(automaton: Automaton, state: number, finSets: Marks): Label {
  const { firstEdge, target, label, alphabet } = automaton;
  let [common, letters] = [-1n, FALSE];
  for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) common &= marksOn(automaton, edge);
  for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++)
    if (target[edge] === state && (marksOn(automaton, edge) & finSets & ~common) === 0n)
      letters = alphabet.bdd.or(letters, label[edge]);
  spend(2 * (firstEdge[state + 1] - firstEdge[state]));
  return letters;
}

/**
 * Lets every letter repeat. Where its target has no harmless loop for that, an edge gets a waiting state for each letter.
 * No run may accept by waiting forever, and none needs to: a word that ends in one letter comes from one that does too.
 */
export function withRepetitions(automaton: Automaton): Automaton {
  const { stateCount, firstEdge, target, label, mark, alphabet, acceptance } = automaton;
  const finSets = setsIn(acceptance.formula, "fin");
  const loops = tabulate(stateCount, (state) => harmlessLoops(automaton, state, finSets));
  const lacking = (edge: number): Label => alphabet.bdd.without(label[edge], loops[target[edge]]);
  if (target.every((_, edge) => lacking(edge) === FALSE)) return automaton;

  const builder = new AutomatonBuilder(alphabet);
  const waiting = new PairTable();
  for (let state = 0; state < stateCount; state++) {
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      builder.addEdge(label[edge], target[edge], 1 + mark[edge]);
      for (const letter of lettersIn(alphabet, lacking(edge))) {
        builder.addEdge(letter, stateCount + waiting.intern(target[edge], letter), 1 + mark[edge]);
        countStates(stateCount + waiting.size);
      }
    }
    builder.endState();
  }
  for (let id = 0; id < waiting.size; id++) {
    for (const next of [stateCount + id, waiting.left(id)]) builder.addEdge(waiting.right(id), next, 0);
    builder.endState();
  }
  const { setCount, formula } = acceptance;
  if (!isSatisfied(formula, 0n)) return builder.build(automaton.initial, acceptance, [0n, ...automaton.markSets]);
  const moving = automaton.markSets.map((marks) => marks | markOf(setCount));
  return builder.build(automaton.initial, { setCount: setCount + 1, formula: and([formula, inf(setCount)]) }, [
    0n,
    ...moving,
  ]);
}

interface Path {
  /** The letters that all its edges read. */
  letters: Label;
  readonly target: number;
  readonly mark: number;
}

/**
 * Lets repetitions be skipped: each path on one letter becomes an edge, with all its marks. Of the paths to one target,
 * only those stay whose marks no other's dominate. Adding the same marks to both keeps that order, so no better path is lost.
 */
export function withShortcuts(automaton: Automaton): Automaton {
  const { stateCount, firstEdge, target, label, alphabet, acceptance } = automaton;
  const { bdd } = alphabet;
  const marks = new MarkTable();
  const markIds = automaton.markSets.map((set) => marks.intern(set));
  const isAtMost = lazyMarkOrder(marks.markSets, marks.markSets, (worse, better) =>
    dominates(acceptance.formula, worse, better),
  );
  const builder = new AutomatonBuilder(alphabet, target.length);
  const edges = new IntList();
  for (let state = 0; state < stateCount; state++) {
    const paths: Path[] = [];
    const byTarget = new Map<number, Path[]>();
    const add = (letters: Label, edge: number, before: number): void => {
      const path: Path = { letters, target: target[edge], mark: marks.unite(before, markIds[automaton.mark[edge]]) };
      const rivals = byTarget.get(path.target) ?? [];
      spend(4 + 2 * rivals.length);
      for (const rival of rivals)
        if (isAtMost(path.mark, rival.mark)) path.letters = bdd.without(path.letters, rival.letters);
      if (path.letters === FALSE) return;
      for (const rival of rivals)
        if (isAtMost(rival.mark, path.mark)) rival.letters = bdd.without(rival.letters, path.letters);
      byTarget.set(path.target, [...rivals.filter((rival) => rival.letters !== FALSE), path]);
      paths.push(path);
    };
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) add(label[edge], edge, 0);
    for (const { letters, target: reached, mark } of paths) {
      if (letters === FALSE) continue;
      edgesOn(automaton, reached, letters, edges);
      for (const edge of edges.view()) add(bdd.and(letters, label[edge]), edge, mark);
    }
    for (const path of paths) builder.addEdge(path.letters, path.target, path.mark);
    builder.endState();
  }
  return builder.build(automaton.initial, acceptance, marks.markSets);
}

/** States keep their numbers, and waiting states follow them. */
export function stutterClosure(automaton: Automaton): Automaton {
  return withShortcuts(withRepetitions(automaton));
}
