/**
 * The complement of a part, for the product with a left side. Each state that is saved counts once for every left state,
 * so where the left is large, it pays to build the whole complement and reduce it first.
 */
import { type Automaton, isSmaller } from "../core/automata/automaton.js";
import { asLazy } from "../core/automata/lazy.js";
import { tryWithin } from "../core/budget/budget.js";
import { finished } from "../core/budget/scheduler.js";
import { tuning } from "../core/budget/tuning.js";
import type { LazyComplement } from "../engines/engine.js";
import { buildTrees, lazyTrees, treesFor } from "../engines/trees/build.js";
import { reduceDeterministic } from "../transform/reduce/deterministic.js";
import { reduceFreely } from "../transform/reduce/free.js";
import { jumpForm } from "../transform/reduce/jump-form.js";
import { normalize } from "../transform/reduce/normalize.js";

export function partComplement(part: Automaton, leftEdges: number): LazyComplement {
  const allowance = Math.min(tuning.partComplementMaxWork, tuning.partComplementWorkPerEdge * leftEdges);
  const built = tryWithin(allowance, () => finished(buildTrees(treesFor(part, "fast", true))));
  if (!built) return lazyTrees(part, "fast");
  const options = { allowance, negation: part };
  const reduced = reduceDeterministic(built, options);
  const jumping = jumpForm(reduced);
  const other = jumping && reduceFreely(normalize(jumping), options);
  return { automaton: asLazy(other && isSmaller(other, reduced.automaton) ? other : reduced.automaton) };
}
