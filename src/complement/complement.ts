/** Complementation by any of the algorithms. The input must not be alternating. */
import { type Automaton, altered } from "../core/automata/automaton.js";
import { isDeterministic } from "../core/automata/properties.js";
import { hasWorkLeft, log, tryWithin, warn, workDone } from "../core/budget/budget.js";
import { tuning } from "../core/budget/tuning.js";
import { UnsupportedError } from "../core/errors.js";
import { type Algorithm, ENGINES, engineFor, isDeterministicEngine } from "../engines/engines.js";
import { convertTo, finish, present } from "../transform/finish.js";
import { keepsDeterminism, type OutputOptions, type ReduceLevel } from "../transform/output.js";
import { mergeByArrivals } from "../transform/reduce/arrivals.js";
import { reducedInput, reducedResult } from "../transform/reduce/reduce.js";
import { deterministicComplements, equivalentPart } from "./deterministic-complements.js";
import { deterministicBuchi, tooManySets } from "./determinize.js";
import { dualComplement } from "./dual.js";
import { type Constructed, smallestComplement } from "./portfolio.js";
import { selfCheck } from "./self-check.js";

export interface ComplementOptions extends OutputOptions {
  /** The default is `auto`. */
  readonly algorithm?: Algorithm;
  /** Give a deterministic automaton, whatever its number of acceptance sets. */
  readonly deterministic?: boolean;
}

/** The complement by one engine, reduced, with the automaton that it was built from. */
function byOneEngine(input: Automaton, algorithm: Algorithm, level: ReduceLevel): [string, Automaton, Automaton] {
  if (algorithm === "auto" && isDeterministic(input)) {
    // Reducing the dual does all that reducing the input would, but for moving marks.
    const source = level === "none" ? input : mergeByArrivals(input);
    return ["dualize", source, dualComplement(source, level).automaton];
  }
  const whole = reducedInput(input, level);
  if (algorithm === "auto") {
    const [{ engine, source, complement }] = deterministicComplements(whole, level, false);
    return [engine, source, complement.automaton];
  }
  const source = algorithm === "refine" ? equivalentPart(whole, level) : whole;
  const name = algorithm === "refine" ? "determinize" : engineFor(algorithm, input);
  return [algorithm === "refine" ? algorithm : name, source, ENGINES[name].complement(source, level)];
}

/** The complement, converted and reduced but not finished. */
function construct(input: Automaton, options: ComplementOptions): Constructed {
  const { algorithm = "auto", reduce: level = "fast", to = "any", deterministic } = options;
  if (algorithm === "auto" && !deterministic && !isDeterministic(input))
    return smallestComplement(input, reducedInput(input, level), level, to);
  const [engine, source, complement] = byOneEngine(input, algorithm, level);
  log(`chose ${engine}`);
  const converted = (): Automaton =>
    deterministic && !keepsDeterminism(to)
      ? deterministicBuchi(complement)
      : reducedResult(convertTo(complement, to), level, source);
  return {
    automaton: to === "any" ? complement : converted(),
    deterministic: isDeterministicEngine(engine) ? complement : undefined,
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
  if (deterministic && !isDeterministicEngine(algorithm))
    throw new UnsupportedError(`${algorithm} gives no deterministic complement; use auto, determinize or refine`);
}

export function constructComplement(input: Automaton, options: ComplementOptions): Constructed {
  checkComplementOptions(options);
  const start = workDone();
  const constructed = construct(input, options);
  const { algorithm, deterministic, to = "any" } = options;
  let result = finish(constructed.automaton, options);
  const { setCount } = result.acceptance;
  const isPromised = to !== "any" || algorithm === "determinize" || algorithm === "refine";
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
  return constructComplement(input, options).automaton;
}
