/** Proves an inclusion that is known to hold, by deciding it again in ways that leave evidence. */
import { dual } from "../core/acceptance/formula.js";
import { type Automaton, marksOn, withMarks } from "../core/automata/automaton.js";
import { conjoin } from "../core/automata/product.js";
import { isDeterministic } from "../core/automata/properties.js";
import { WrongResult } from "../core/automata/wrong-result.js";
import { CycleFinder } from "../core/graphs/cycles.js";
import { decide } from "../inclusion/strategies.js";
import { restriction, shrink, useQuotient } from "./shrink.js";
import { writeInclusion } from "./steps.js";
import type { Known, ProofWriter, Writing } from "./writer.js";

/** Whether the two have the same edges, and every cycle that the first accepts the second accepts too. */
function isCopy(sub: Automaton, sup: Automaton): boolean {
  const isEqual = (field: "firstEdge" | "target" | "label"): boolean =>
    sub[field].length === sup[field].length && sub[field].every((value, i) => value === sup[field][i]);
  if (sub.initial.join() !== sup.initial.join() || !(isEqual("firstEdge") && isEqual("target") && isEqual("label")))
    return false;
  const shift = BigInt(sub.acceptance.setCount);
  const differing = conjoin(sub.acceptance, {
    setCount: sup.acceptance.setCount,
    formula: dual(sup.acceptance.formula),
  });
  const finder = new CycleFinder(
    withMarks(sub, differing, (edge) => marksOn(sub, edge) | (marksOn(sup, edge) << shift)),
  );
  return !finder.hasAcceptingCycle(differing.formula);
}

export function* proveInclusion(writer: ProofWriter, sub: Known, sup: Known, mayRefine: boolean = true): Writing {
  if (isCopy(sub.automaton, sup.automaton)) {
    yield* writeInclusion(writer, sub, sup, { strategy: { has: (p, q) => p === q, answers: (e, f) => e === f } });
    return;
  }
  const right = isDeterministic(sup.automaton) ? sup : yield* shrink(writer, sup, "right");
  if (isDeterministic(right.automaton)) {
    // There is one run to follow, and the checker finds out for itself that it accepts.
    yield* writeInclusion(writer, sub, right, { strategy: { has: () => true, answers: () => true } });
    return;
  }
  const left = mayRefine ? yield* shrink(writer, sub, "left") : sub;
  const { counterexample, evidence = {} } = decide(left.automaton, right.automaton, { proof: { mayRefine } });
  if (counterexample) throw new WrongResult("the answer is wrong on", counterexample);
  if (!evidence.part) yield* writeInclusion(writer, left, right, evidence);
  else {
    const part = yield* useQuotient(writer, right, restriction(right.automaton, evidence.part), "right");
    yield* proveInclusion(writer, left, part, false);
  }
}
