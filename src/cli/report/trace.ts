/** The trace of `refines`, laid out as TLC prints one. */
import { visible } from "../../formats/text.js";
import type { Reason, RefinesVerdict } from "../../operations/refines.js";

function reasonText(reason: Reason): string {
  if (reason.reason === "violates the formula") return "This fair behaviour violates the formula.";
  if (reason.reason !== "cannot follow")
    return "The specification can follow every step of this fair behaviour, but not fairly.";
  const { step, round } = reason;
  if (step === 1 && round === 1)
    return "The specification cannot follow the start: none of its initial states matches state 1.";
  return `The specification cannot follow the step to state ${step}${round > 1 ? `, in round ${round} of the loop` : ""}.`;
}

function stepText(actions: readonly string[]): string {
  return actions.length === 0 ? "Stuttering" : `<${actions.join(" and ")}>`;
}

export function traceText(verdict: RefinesVerdict & { readonly holds: false }): string {
  const { states, loop } = verdict.trace;
  const lines = states.flatMap(({ actions, variables, changed }, i) => [
    "",
    `State ${i + 1}: ${i === 0 ? "<Initial predicate>" : stepText(actions)}`,
    ...Object.entries(variables).map(
      ([name, value]) => `/\\ ${name} = ${value}${changed.includes(name) ? "  \\* changed" : ""}`,
    ),
  ]);
  const end = loop ? `Back to state ${loop.to}: ${stepText(loop.actions)}` : `State ${states.length + 1}: Stuttering`;
  return `${[reasonText(verdict), ...lines, "", end].map(visible).join("\n")}\n`;
}
