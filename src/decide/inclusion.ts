/** Inclusion on the fly: reduce both sides, try simulation, then search the product with the lazy complement. */
import type { Algorithm, Ranking } from "../complement/algorithm.js";
import { treesFor } from "../complement/determinize/build.js";
import { TreeAutomaton } from "../complement/determinize/trees.js";
import { chosenRanking, lazyRankComplement } from "../complement/ranking/plan.js";
import { ALWAYS } from "../core/acceptance.js";
import { type Automaton, AutomatonBuilder, sizeText } from "../core/automaton.js";
import { Bdd, TRUE } from "../core/bdd.js";
import { isStateLimit, phase } from "../core/budget.js";
import { asLazy } from "../core/lazy.js";
import type { Word } from "../core/word.js";
import { align, Product } from "../transform/product.js";
import { reduce } from "../transform/reduce/reduce.js";
import type { Relation } from "../transform/simulation.js";
import { tryCovering } from "./covering.js";
import { accepts } from "./membership.js";
import { NO_SUBSUMPTION, searchWord } from "./search.js";
import { Subsumption } from "./subsumption.js";
import { replay, shortened, type Witness } from "./witness.js";

const ALLOWANCE: number = 500_000;

function searchProduct(
  sub: Automaton,
  sup: Automaton,
  ranking: Ranking | undefined,
  covering: Relation | undefined,
): Word | undefined {
  const complement = ranking ? lazyRankComplement(sup, ranking) : treesFor(sup, { negated: true, separateAges: true });
  const product = new Product(asLazy(sub), complement);
  return phase(
    `search the product with ${ranking ?? "determinize"}`,
    () =>
      searchWord(
        product,
        complement instanceof TreeAutomaton ? new Subsumption(product, complement, covering) : NO_SUBSUMPTION,
      ),
    (word) => `${word ? "a counterexample" : "included"} after ${product.stateCount()} states`,
  );
}

/** A word of `sub` that `sup` rejects, or undefined if there is none. Neither may be alternating. */
export function counterexample(sub: Automaton, sup: Automaton, algorithm: Algorithm = "auto"): Witness | undefined {
  const [left, right] = align([sub, sup]).map((side, i) =>
    phase(`reduce the ${i === 0 ? "left" : "right"} side`, () => reduce(side, { allowance: ALLOWANCE }), sizeText),
  );
  const isProof = (relation: Relation | undefined): boolean =>
    left.initial.every((p) => right.initial.some((q) => relation?.has(p, q)));
  // A named algorithm has to run, so it gets no shortcut.
  const covering =
    algorithm !== "auto"
      ? undefined
      : phase(
          "simulation",
          () => tryCovering(left, right, ALLOWANCE),
          (found) => (isProof(found) ? "included" : "no proof"),
        );
  const word =
    algorithm === "auto" && isProof(covering)
      ? undefined
      : searchProduct(left, right, chosenRanking(algorithm, sup), covering);
  return (
    word &&
    replay(
      shortened(word, (shorter) => accepts(left, shorter) && !accepts(right, shorter)),
      sub,
      sup,
    )
  );
}

/** A word that exactly one of the two accepts, or undefined if they are equivalent. */
export function difference(
  a: Automaton,
  b: Automaton,
  algorithm?: Algorithm,
): (Witness & { readonly acceptedBy: "A" | "B" }) | undefined {
  let unknown: unknown;
  for (const [acceptedBy, sub, sup] of [
    ["A", a, b],
    ["B", b, a],
  ] as const) {
    try {
      const witness = counterexample(sub, sup, algorithm);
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

/** A word that the automaton rejects, or undefined if it is universal. */
export function rejectedWord(automaton: Automaton, algorithm?: Algorithm): Word | undefined {
  const builder = new AutomatonBuilder({ propositions: [], bdd: new Bdd() });
  builder.addEdge(TRUE, 0, 0);
  builder.endState();
  return counterexample(builder.build([0], { setCount: 0, formula: ALWAYS }, [0n]), automaton, algorithm)?.word;
}
