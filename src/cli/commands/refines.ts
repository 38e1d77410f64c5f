import { Option } from "commander";
import type { Reason, Trace } from "../../models/trace.js";
import { refines } from "../../operations/refines.js";
import { algorithmOption, jsonOption, traceOption, vacuityOption, verifyOption } from "../args/options.js";
import { fairnessOption, systemOptions } from "../args/systems.js";
import type { Command } from "../command.js";
import { traceText } from "../report/trace.js";
import { yesRuling } from "../report/verdict.js";

function reasonText(reason: Reason): string {
  if (reason.reason === "violates the formula") return "This fair behaviour violates the formula.";
  if (reason.reason !== "cannot follow")
    return "The specification can follow every step of this fair behaviour, but not fairly.";
  const { step, round } = reason;
  if (step === 1 && round === 1)
    return "The specification cannot follow the start: none of its initial states matches state 1.";
  return `The specification cannot follow the step to state ${step}${round > 1 ? `, in round ${round} of the loop` : ""}.`;
}

/**
 * A step of an automaton is called `to state 1: working`, which programs may rely on. People who ask for a trace get
 * `to working`, so that "state" counts only the states of the trace. No action of TLA+ has such a name.
 */
function withOneNumbering({ states, loop }: Trace): Trace {
  const renamed = <Step extends { readonly actions: readonly string[] }>(step: Step): Step => ({
    ...step,
    actions: step.actions.map((action) =>
      action.replace(/^to state (?:(\d+)$|\d+: )/, (_, state) => (state ? `to #${state}` : "to ")),
    ),
  });
  return { states: states.map(renamed), loop: loop && renamed(loop) };
}

export const refinesCommand: Command = {
  name: "refines",
  summary: "print 'refines' if IMPL implements SPEC up to stuttering, or a trace (exit 1)",
  example: "omegac refines Impl.tla Spec.tla --observe sent,rcvd",
  operands: [
    ["<IMPL>", "a TLA+ module, a dump of TLC, or a stream of automata"],
    ["<SPEC>", "another module or dump, an automaton, ltl:FORMULA, or a .ltl file of formulas"],
  ],
  decides: true,
  takesFormulas: true,
  options: () => [
    ...systemOptions(),
    fairnessOption("--spec-fair <CONDITIONS>", "the same for SPEC"),
    new Option("--spec-config <FILE>", "the configuration of SPEC, if it is a module"),
    algorithmOption(),
    jsonOption(),
    traceOption(),
    vacuityOption(),
    verifyOption(),
  ],
  prepare:
    (flags, [specification]) =>
    ({ operand }) => {
      const verdict = refines(operand, specification.operand, flags);
      if (verdict.holds) return yesRuling(verdict, "refines");
      const { holds, ...details } = verdict;
      const mentioned = verdict.reason === "cannot follow" ? verdict.step : undefined;
      const trace = (isAsked: boolean): string =>
        `${reasonText(verdict)}\n${isAsked ? traceText(withOneNumbering(verdict.trace), { folds: true, mentioned }) : traceText(verdict.trace)}`;
      return { holds, verdict: "does not refine", fields: () => details, trace, alwaysTraces: true };
    },
};
