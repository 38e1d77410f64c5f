/** Complementation by any of the algorithms. The input must not be alternating. */
import { type Automaton, altered, sizeText } from "../core/automata/automaton.js";
import { isDeterministic } from "../core/automata/properties.js";
import { hasWorkLeft, log, phase, tryWithin, warn, workDone } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { UnsupportedError } from "../core/errors.js";
import { type Algorithm, isRanking, strategyFor } from "../engines/engines.js";
import { rankComplement } from "../engines/rankings/build.js";
import { convertTo, finish, present } from "../transform/finish.js";
import { keepsDeterminism, type OutputOptions } from "../transform/output.js";
import { mergeByArrivals } from "../transform/reduce/arrivals.js";
import { reducedInput, reducedResult } from "../transform/reduce/reduce.js";
import { deterministicComplements } from "./deterministic-complements.js";
import { deterministicBuchi, tooManySets } from "./determinize.js";
import { selfCheck } from "./self-check.js";
import { type Constructed, smallestComplement } from "./strategies.js";

export interface ComplementOptions extends OutputOptions {
  /** The default is `auto`. */
  readonly algorithm?: Algorithm;
  /** Give a deterministic automaton, whatever its number of acceptance sets. */
  readonly deterministic?: boolean;
}

/** The complement by one construction, reduced, with the automaton that it was built from. */
function byOne(
  input: Automaton,
  options: ComplementOptions,
  isDual: boolean,
  start: number,
): [string, Automaton, Automaton] {
  const { algorithm = "auto", reduce: level = "fast" } = options;
  // Reducing the dual does all that reducing the input would, but for moving marks.
  const whole = isDual && level !== "none" ? mergeByArrivals(input) : reducedInput(input, level);
  const only = strategyFor(algorithm, input);
  if (isRanking(only)) {
    const built = phase(only, () => rankComplement(whole, only, level), sizeText);
    return [only, whole, reducedResult(built, level, { negation: whole, start })];
  }
  const [{ name, answer }] = deterministicComplements(whole, level, false, only);
  return [name, answer.source, answer.complement.automaton];
}

/** The complement, converted and reduced but not finished. */
function construct(input: Automaton, options: ComplementOptions, isProved: boolean): Constructed {
  const { algorithm = "auto", reduce: level = "fast", to = "any", deterministic } = options;
  const isDual = algorithm === "auto" && isDeterministic(input);
  if (algorithm === "auto" && !deterministic && !isDual) return smallestComplement(input, level, to, isProved);
  const start = workDone();
  const [name, source, complement] = byOne(input, options, isDual, start);
  log(`chose ${name}`);
  const converted = (): Automaton =>
    deterministic && !keepsDeterminism(to)
      ? deterministicBuchi(complement)
      : reducedResult(convertTo(complement, to), level, { negation: source, start });
  return {
    automaton: to === "any" ? complement : converted(),
    deterministic: isRanking(name) ? undefined : complement,
  };
}

/** Each acceptance set can cost a copy of the automaton. Undefined if that is too much, and no form was asked for. */
function buchiFallback(automaton: Automaton, options: ComplementOptions): Automaton | undefined {
  const { target, acceptance, stateCount } = automaton;
  const convert = (): Automaton => finish(present(automaton, { to: "buchi", reduce: options.reduce }), options);
  if ((options.to ?? "any") !== "any") return convert();
  return tryWithin(
    tuning.buchiFallbackWork + tuning.buchiFallbackWorkPerEdge * target.length,
    () => (hasWorkLeft(tuning.copyWorkPerEdge * acceptance.setCount * target.length) ? convert() : undefined),
    tuning.buchiFallbackStates + tuning.portableSets * stateCount,
  );
}

export function checkComplementOptions({ algorithm = "auto", deterministic }: ComplementOptions): void {
  if (deterministic && (algorithm === "rank" || isRanking(algorithm)))
    throw new UnsupportedError(`${algorithm} gives no deterministic complement; use auto, determinize or refine`);
}

/** @param isProved whether a proof has to follow the result */
export function constructComplement(input: Automaton, options: ComplementOptions, isProved: boolean): Constructed {
  checkComplementOptions(options);
  const start = workDone();
  const constructed = construct(input, options, isProved);
  const { algorithm = "auto", deterministic, to = "any" } = options;
  let result = finish(constructed.automaton, options);
  const { setCount } = result.acceptance;
  const isPromised = to !== "any" || (algorithm !== "auto" && constructed.deterministic !== undefined);
  if (setCount > tuning.portableSets && !deterministic && !(isPromised && keepsDeterminism(to))) {
    const buchi = buchiFallback(constructed.automaton, options);
    const remedy = to === "any" ? "; --deterministic gives a deterministic one with all its sets" : "";
    warn(
      buchi
        ? `the complement has ${setCount} acceptance sets, which stock Spot refuses, so it is converted to Büchi${remedy}`
        : `${tooManySets(result)}; converting it to Büchi costs too much and was given up, but --to buchi insists`,
    );
    result = buchi ?? result;
  } else if (setCount > tuning.portableSets) warn(tooManySets(result));
  selfCheck(input, result, true, workDone() - start);
  return {
    automaton: altered(result, { name: undefined, stateNames: undefined }),
    deterministic: constructed.deterministic,
  };
}

export function complement(input: Automaton, options: ComplementOptions): Automaton {
  return constructComplement(input, options, false).automaton;
}
