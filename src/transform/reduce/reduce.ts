/**
 * Runs the reductions. The linear ones always run. The quadratic ones get an allowance of work, and are dropped when
 * it is spent, so the result depends on counts and never on the clock.
 */
import type { Automaton } from "../../core/automaton.js";
import { affords, attempt, workDone } from "../../core/budget.js";
import { range } from "../../core/ints.js";
import { isDeterministic } from "../../core/properties.js";
import { dualize } from "../complete.js";
import { mergeBisimilar, mergeBisimilarWithOrigin } from "./bisimulation.js";
import { reduceDelayed } from "./delayed.js";
import { type Classified, carryClasses, keepLastOfClasses } from "./equivalent.js";
import { fuse } from "./fuse.js";
import { Meetings } from "./meetings.js";
import { normalize, normalizeWithOrigin } from "./normalize.js";
import { reduceBackward, reduceForward } from "./similar.js";
import { minimizeWeak } from "./weak.js";

export interface ReduceOptions {
  /** The work that the quadratic reductions may take together. */
  readonly allowance: number;
  /** An automaton for the complement of the language, which makes exact reductions affordable. */
  readonly opposite?: Automaton;
}

/** Declines at once where the allowance would go into filling the table of pairs. */
function tryOnPairs<T>(allowance: number, pairs: number, work: () => T): T | undefined {
  return attempt(allowance, () => (affords(4 * pairs) ? work() : undefined));
}

function tryMeetings(automaton: Automaton, opposite: Automaton, allowance: number): Meetings | undefined {
  return tryOnPairs(allowance, 2 * automaton.stateCount * opposite.stateCount, () => new Meetings(automaton, opposite));
}

/** Keeps determinism. The classes may be as fine as one per state. */
export function reduceDeterministic(input: Classified, { allowance, opposite }: ReduceOptions): Classified {
  let { automaton, classOf } = input;
  for (let isExact = false, size = Infinity; automaton.stateCount < size; ) {
    const normalized = normalizeWithOrigin(automaton);
    if (normalized.isWeak) {
      const minimal = normalize(minimizeWeak(normalized.automaton));
      return { automaton: minimal, classOf: range(minimal.stateCount) };
    }
    size = normalized.automaton.stateCount;
    ({ automaton, classOf } = carryClasses(
      carryClasses(classOf, normalized).classOf,
      mergeBisimilarWithOrigin(normalized.automaton),
    ));
    const meetings: Meetings | undefined = isExact
      ? undefined
      : tryMeetings(automaton, opposite ?? dualize(automaton), allowance);
    isExact ||= meetings !== undefined;
    ({ automaton, classOf } = keepLastOfClasses({ automaton, classOf: meetings?.classes() ?? classOf }));
  }
  return { automaton, classOf };
}

export function isSmaller(candidate: Automaton, other: Automaton): boolean {
  return (candidate.stateCount - other.stateCount || candidate.target.length - other.target.length) < 0;
}

/** May make a deterministic automaton nondeterministic. */
export function reduceFreely(input: Automaton, { allowance, opposite }: ReduceOptions): Automaton {
  const end = workDone() + allowance;
  const left = (): number => end - workDone();
  const bySimulation = (automaton: Automaton, step: (automaton: Automaton) => Automaton): Automaton =>
    tryOnPairs(left() / 2, automaton.stateCount ** 2, () => step(automaton)) ?? automaton;
  const byFusion = (automaton: Automaton): Automaton => {
    const meetings = opposite && tryMeetings(automaton, opposite, left() / 2);
    return meetings ? fuse(meetings, (3 * left()) / 4) : automaton;
  };
  const withBestTransients = (automaton: Automaton): Automaton => {
    const generous = normalize(automaton, "best");
    const reduced = reduceForward(generous);
    return reduced === generous ? automaton : reduced;
  };
  const steps: ((automaton: Automaton) => Automaton)[] = [
    mergeBisimilar,
    (automaton) => bySimulation(automaton, reduceForward),
    (automaton) => bySimulation(automaton, reduceBackward),
    (automaton) => bySimulation(automaton, withBestTransients),
    (automaton) => bySimulation(automaton, reduceDelayed),
    byFusion,
  ];
  let automaton = normalize(input);
  for (let turn = 0, idle = 0; idle < steps.length && automaton.stateCount > 1 && (turn === 0 || left() > 0); turn++) {
    const reduced = steps[turn % steps.length](automaton);
    const next = reduced === automaton ? automaton : normalize(reduced);
    idle = isSmaller(next, automaton) ? 0 : idle + 1;
    if (!isSmaller(automaton, next)) automaton = next;
  }
  return automaton;
}

/** Keeps determinism. */
export function reduce(automaton: Automaton, options: ReduceOptions): Automaton {
  if (!isDeterministic(automaton)) return reduceFreely(automaton, options);
  return reduceDeterministic({ automaton, classOf: range(automaton.stateCount) }, options).automaton;
}
