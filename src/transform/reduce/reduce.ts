/**
 * Runs the reductions. The linear ones always run. The quadratic ones share an allowance of work, and are dropped when
 * it is spent, so the result depends on counts and never on the clock.
 */
import type { Automaton } from "../../core/automaton.js";
import { affords, attempt, workDone } from "../../core/budget.js";
import { range } from "../../core/ints.js";
import { isDeterministic } from "../../core/properties.js";
import { mergeBisimilar, mergeBisimilarWithOrigin } from "./bisimulation.js";
import { reduceDelayed } from "./delayed.js";
import { type Classified, carryClasses, hasTwins, keepLastOfClasses } from "./equivalent.js";
import { fuse } from "./fuse.js";
import { type Languages, tryLanguages } from "./languages.js";
import { type Meetings, tryMeetings } from "./meetings.js";
import { normalize, normalizeWithOrigin } from "./normalize.js";
import { reduceBackward, reduceForward } from "./similar.js";
import { minimizeWeak } from "./weak.js";

export interface ReduceOptions {
  /** The work that the quadratic reductions may take together. */
  readonly allowance: number;
  /** An automaton for the complement of the language, which makes exact reductions affordable. */
  readonly opposite?: Automaton;
  /** A product with the opposite that is at hand. It is used if it belongs to the automaton being reduced. */
  readonly meetings?: Meetings;
}

export type Reduced = Classified & Pick<ReduceOptions, "meetings">;

/** Keeps determinism. The result is normalized, and its classes may be as fine as one per state. */
export function reduceDeterministic(input: Classified, { allowance, opposite }: ReduceOptions): Reduced {
  // Bisimulation sees the marks as they came, then priorities that follow them, then canonical ones: each finds other
  // merges. Large automata only get the last.
  const isSmall = 200 * input.automaton.target.length <= allowance;
  let current =
    isSmall && hasTwins(input) ? carryClasses(input.classOf, mergeBisimilarWithOrigin(input.automaton)) : input;
  for (let round = isSmall ? 0 : 1, isExact = false; ; round++) {
    const normalized = normalizeWithOrigin(current.automaton, { canonical: round > 0 });
    if (normalized.isWeak) {
      const minimal =
        normalized.automaton.stateCount < 2 ? normalized.automaton : normalize(minimizeWeak(normalized.automaton));
      return { automaton: minimal, classOf: range(minimal.stateCount) };
    }
    const merged = carryClasses(
      carryClasses(current.classOf, normalized).classOf,
      mergeBisimilarWithOrigin(normalized.automaton),
    );
    const { automaton } = merged;
    // If the classes at hand have twins, the next round is needed anyway, and the exact ones are cheaper after it.
    const languages: Languages | undefined =
      isExact || (round === 0 && hasTwins(merged)) ? undefined : tryLanguages(automaton, opposite, allowance);
    isExact ||= languages !== undefined || round > 0;
    current = keepLastOfClasses({ automaton, classOf: languages?.classOf ?? merged.classOf });
    if (current.automaton === automaton && (round > 0 || !hasTwins(current)))
      return { ...current, meetings: languages?.meetings };
  }
}

export function isSmaller(candidate: Automaton, other: Automaton): boolean {
  return (candidate.stateCount - other.stateCount || candidate.target.length - other.target.length) < 0;
}

/** A step gives the automaton itself if it finds nothing. */
type Step = (automaton: Automaton, allowance: number) => Automaton;

function bySimulation(step: (automaton: Automaton) => Automaton): Step {
  return (automaton, allowance) => {
    if (isDeterministic(automaton)) return automaton;
    return (
      attempt(allowance / 2, () => (affords(4 * automaton.stateCount ** 2) ? step(automaton) : undefined)) ?? automaton
    );
  };
}

function withBestTransients(automaton: Automaton): Automaton {
  const generous = normalize(automaton, { transient: "best" });
  const reduced = reduceForward(generous);
  return reduced === generous ? automaton : reduced;
}

const SIMULATIONS: readonly Step[] = [reduceForward, reduceBackward, withBestTransients, reduceDelayed].map(
  bySimulation,
);

/** For a normalized automaton. May make a deterministic one nondeterministic. */
export function reduceFreely(normalized: Automaton, { allowance, opposite, meetings }: ReduceOptions): Automaton {
  const byFusion: Step = (automaton, left) => {
    const product =
      meetings?.automaton === automaton ? meetings : opposite && tryMeetings(automaton, opposite, left / 2);
    return product ? fuse(product, left / 2) : automaton;
  };
  // Fusion finds the merges of the other simulations too.
  const steps = opposite ? [mergeBisimilar, SIMULATIONS[0], byFusion] : [mergeBisimilar, ...SIMULATIONS];
  const end = workDone() + allowance;
  let automaton = normalized;
  for (
    let turn = 0, idle = 0;
    idle < steps.length && automaton.stateCount > 1 && (turn === 0 || workDone() < end);
    turn++
  ) {
    const reduced = steps[turn % steps.length](automaton, end - workDone());
    const next = reduced === automaton ? automaton : normalize(reduced);
    idle = isSmaller(next, automaton) ? 1 : idle + 1;
    if (!isSmaller(automaton, next)) automaton = next;
  }
  return automaton;
}

/** Keeps determinism. */
export function reduce(automaton: Automaton, options: ReduceOptions): Automaton {
  const normalized = isDeterministic(automaton)
    ? automaton
    : reduceFreely(normalize(mergeBisimilar(automaton)), options);
  if (!isDeterministic(normalized)) return normalized;
  return reduceDeterministic({ automaton: normalized, classOf: range(normalized.stateCount) }, options).automaton;
}
