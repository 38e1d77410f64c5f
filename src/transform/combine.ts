/** Conversion, intersection and union as whole operations. They take alternating automata where those can be removed. */

import { align } from "../core/automata/alphabets.js";
import { type Automaton, altered } from "../core/automata/automaton.js";
import { asLazy, explore } from "../core/automata/lazy.js";
import { disjointUnion, Product } from "../core/automata/product.js";
import { isStateBased } from "../core/automata/properties.js";
import { removeAlternation } from "./alternation.js";
import { present } from "./finish.js";
import type { OutputOptions } from "./output.js";
import { reducedInput } from "./reduce/reduce.js";

/** Without options nothing changes, not even universal branching or the names of states. */
export function convert(automaton: Automaton, options: OutputOptions): Automaton {
  const { to = "any", reduce = "none", complete, stateBased } = options;
  if (to === "any" && reduce === "none" && !complete && (!stateBased || isStateBased(automaton))) return automaton;
  return altered(present(removeAlternation(automaton), { ...options, reduce }), { name: automaton.name });
}

function combine(
  automata: readonly Automaton[],
  options: OutputOptions,
  join: (left: Automaton, right: Automaton) => Automaton,
): Automaton {
  const small = (automaton: Automaton): Automaton => reducedInput(automaton, options.reduce ?? "fast");
  return present(
    align(automata.map(removeAlternation)).reduce((left, right) => join(small(left), small(right))),
    options,
  );
}

export function intersection(automata: readonly Automaton[], options: OutputOptions): Automaton {
  return combine(automata, options, (left, right) => explore(new Product(asLazy(left), asLazy(right))));
}

export function union(automata: readonly Automaton[], options: OutputOptions): Automaton {
  return combine(automata, options, disjointUnion);
}
