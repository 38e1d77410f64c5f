/**
 * Inclusion, equivalence and universality. The cheap checks come first: a brief search for a counterexample runs before
 * either side is reduced.
 */
import { ALWAYS } from "../core/acceptance/formula.js";
import { align } from "../core/automata/alphabets.js";
import { type Automaton, AutomatonBuilder, sizeText } from "../core/automata/automaton.js";
import type { Word } from "../core/automata/word.js";
import { isStateLimit, phase, tryWithin, workDone } from "../core/budget/budget.js";
import { finished, type Strategy, schedule } from "../core/budget/scheduler.js";
import { tuning } from "../core/budget/tuning.js";
import { TRUE } from "../core/labels/bdd.js";
import { acceptingLasso, wordAlong } from "../emptiness/emptiness.js";
import { accepts } from "../emptiness/membership.js";
import { replay, shortened, type Witness } from "../emptiness/witness.js";
import { type Algorithm, strategyFor } from "../engines/engines.js";
import { lazyTrees } from "../engines/trees/build.js";
import { reduce } from "../transform/reduce/reduce.js";
import { readingOnEntry } from "../transform/state-labels.js";
import type { Outcome } from "./growing-part.js";
import { ProductSearch } from "./search.js";
import { decide, outcomeText } from "./strategies.js";

/** By input, so that one that is compared many times is reduced once. */
const reductions: WeakMap<Automaton, Automaton> = new WeakMap();

function reduced(input: Automaton, side: string): Automaton {
  const work = (): Automaton =>
    reductions.get(input) ?? reduce(readingOnEntry(input), { allowance: tuning.inclusionPreparationWork });
  const small = phase(`reduce the ${side} side`, work, sizeText);
  reductions.set(input, small);
  return small;
}

/** By input. The search for one word of a left side finds this out anyway. */
const emptyOnes: WeakMap<Automaton, boolean> = new WeakMap();

/** Mostly free for an automaton that has been the left side of `counterexample`. */
export function isEmpty(input: Automaton): boolean {
  if (!emptyOnes.has(input)) emptyOnes.set(input, !acceptingLasso(input));
  return emptyOnes.get(input) === true;
}

interface Sides {
  readonly sub: Automaton;
  readonly sup: Automaton;
  /** `sub` over its own alphabet. */
  readonly subInput: Automaton;
}

function briefly({ sub, sup }: Sides, work: () => Outcome | undefined): Outcome | undefined {
  const size = sub.target.length + sup.target.length;
  return tryWithin(tuning.briefSearchBaseWork + tuning.briefSearchWorkPerEdge * size, work);
}

function byOneWord({ sub, sup, subInput }: Sides): Outcome | undefined {
  const lasso = acceptingLasso(sub);
  emptyOnes.set(subInput, !lasso);
  const word = lasso && wordAlong(sub, lasso);
  return word && accepts(sup, word) ? undefined : { counterexample: word };
}

function byProduct({ sub, sup }: Sides): Outcome {
  return { counterexample: finished(new ProductSearch(sub, lazyTrees(sup, "none")).word()) };
}

/** These take the two sides as they are. */
const BRIEF_STRATEGIES: readonly Strategy<Sides, Outcome>[] = [
  { name: "one word", run: (sides) => briefly(sides, () => byOneWord(sides)) },
  {
    name: "start of the product",
    applies: ({ sup }) => sup.stateCount <= tuning.briefSearchMaxStates,
    run: (sides) => briefly(sides, () => byProduct(sides)),
  },
];

function searchBriefly(sides: Sides): Outcome | undefined {
  return phase(
    "brief search",
    () => schedule(BRIEF_STRATEGIES, sides).answers.at(0)?.answer,
    (outcome) => (outcome ? outcomeText(outcome) : "no answer"),
  );
}

/** @param inputs the two sides as they were given, `sub` first if `isForward` */
function witnessFor(inputs: readonly Automaton[], isForward: boolean, algorithm: Algorithm): Witness | undefined {
  const ordered = (sides: readonly Automaton[]): readonly Automaton[] => (isForward ? sides : sides.toReversed());
  const [subInput, supInput] = ordered(inputs);
  let [sub, sup] = algorithm === "auto" ? ordered(align(inputs)) : [subInput, supInput];
  let start = workDone();
  let outcome = algorithm === "auto" ? searchBriefly({ sub, sup, subInput }) : undefined;
  if (!outcome) {
    [sub, sup] = ordered(align([reduced(inputs[0], "left"), reduced(inputs[1], "right")]));
    // A reduction may have been kept from an earlier call, so its work must not count.
    start = workDone();
    outcome = decide(sub, sup, { only: strategyFor(algorithm, supInput) });
  }
  const checks = [(word: Word): boolean => accepts(sub, word), (word: Word): boolean => !accepts(sup, word)];
  if (sub.stateCount > sup.stateCount) checks.reverse();
  const separates = (shorter: Word): boolean => checks.every((holds) => holds(shorter));
  return (
    outcome.counterexample &&
    replay(shortened(outcome.counterexample, separates, workDone() - start), subInput, supInput)
  );
}

/** A word of `sub` that `sup` rejects, or undefined if there is none. Neither may be alternating. */
export function counterexample(sub: Automaton, sup: Automaton, algorithm: Algorithm = "auto"): Witness | undefined {
  return witnessFor([sub, sup], true, algorithm);
}

/** A word that exactly one of the two accepts, or undefined if they are equivalent. */
export function difference(
  a: Automaton,
  b: Automaton,
  algorithm: Algorithm = "auto",
): (Witness & { readonly acceptedBy: "A" | "B" }) | undefined {
  let unknown: unknown;
  for (const acceptedBy of ["A", "B"] as const) {
    try {
      const witness = witnessFor([a, b], acceptedBy === "A", algorithm);
      if (witness) return { ...witness, acceptedBy };
    } catch (error) {
      // One direction may have a counterexample even though the other is out of reach.
      if (!isStateLimit(error)) throw error;
      unknown = error;
    }
  }
  if (unknown) throw unknown;
  return undefined;
}

/** Accepts every word over the alphabet of the other. */
export function everything({ alphabet }: Pick<Automaton, "alphabet">): Automaton {
  const builder = new AutomatonBuilder(alphabet);
  builder.addEdge(TRUE, 0, 0);
  builder.endState();
  return builder.build([0], { setCount: 0, formula: ALWAYS }, [0n]);
}

/** A word that the automaton rejects, or undefined if it is universal. */
export function rejectedWord(automaton: Automaton, algorithm?: Algorithm): Word | undefined {
  return counterexample(everything(automaton), automaton, algorithm)?.word;
}
