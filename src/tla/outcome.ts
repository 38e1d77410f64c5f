/** What the output of SANY and of TLC comes to: success, a violation with its trace, or an error in the user's terms. */
import {
  initialCountOf,
  isOfKind,
  type Message,
  PLACE,
  type Point,
  parserError,
  placesIn,
  stateOf,
  statisticsOf,
} from "../../grammar/tla/messages.js";
import { LimitError, ParseError, UnsupportedError } from "../core/errors.js";
import { locate } from "../formats/source.js";
import { type Trace, traceOf } from "../models/trace.js";
import { actionText, type Size } from "./recording.js";
import type { Translation } from "./translate/generate.js";
import { GENERATED, type Modules } from "./translate/modules.js";
import type { Check, Configuration, Question } from "./translate/question.js";

export const INSTALL_TLC: string =
  "get tla2tools.jar from https://github.com/tlaplus/tlaplus/releases (1.8.0 or later), and name it in TLA2TOOLS or --tla2tools";

export interface Violation {
  readonly check: Check;
  /** A postcondition has none. */
  readonly trace?: Pick<Trace, "states">;
}

const MAX_MESSAGE_LENGTH: number = 600;

/** Signs of a tool that cannot do its work, whatever the specification. */
const BROKEN_TOOLS: readonly (readonly [sign: RegExp, message: string])[] = [
  [/Could not find or load main class/, `the class path does not hold TLC; ${INSTALL_TLC}`],
  [/UnsupportedClassVersionError|Unrecognized (?:VM )?option/, "this Java is too old; install Java 11 or later"],
  [
    /Illegal switch|Unrecognized (?:argument|flag)|unrecognized option|source file for module TLCExt|Unknown operator: `\w*!?TLCFP/i,
    `this TLC is too old; ${INSTALL_TLC}`,
  ],
];

function onOneLine(text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  return line.length > MAX_MESSAGE_LENGTH ? `${line.slice(0, MAX_MESSAGE_LENGTH)}...` : line;
}

function refuseBrokenTool(output: string): void {
  if (/java\.lang\.OutOfMemoryError|Too small maximum heap|Could not reserve enough space/.test(output))
    throw new LimitError("TLC has reached the memory limit", "memory");
  const [, message] = BROKEN_TOOLS.find(([sign]) => sign.test(output)) ?? [];
  if (message) throw new UnsupportedError(message);
}

/** The XML of a run of SANY. It may write that in spite of errors. */
export function xmlOf({ output, errors }: { output: string; errors: string }, modules: Modules): string {
  const [start, end] = [output.indexOf("<modules"), output.lastIndexOf("</modules>")];
  const said = errors + (start < 0 ? output : output.slice(0, start));
  const error = parserError(said);
  if (error) throw modules.refusal(onOneLine(error.message), error.place);
  if (start >= 0 && end > start && output.includes("<RootModule>")) return output.slice(start);
  refuseBrokenTool(said);
  if (end > start || /^usage/im.test(said)) throw new UnsupportedError(`this TLC is too old; ${INSTALL_TLC}`);
  throw new UnsupportedError(`SANY has failed: ${onOneLine(said)}`);
}

/** The values are in TLC's own words. */
function finiteTrace(messages: readonly Message[], order: readonly string[]): Violation["trace"] {
  if (messages.length === 0) return undefined;
  const path = messages.map(stateOf);
  const { states } = traceOf(
    { prefix: path.slice(0, -1), cycle: path.slice(-1) },
    ({ variables }) => Object.fromEntries(variables.toSorted(([a], [b]) => order.indexOf(a) - order.indexOf(b))),
    (_, { action = "Next" }) => [actionText(action)],
  );
  return { states };
}

export class Outcome {
  constructor(
    private readonly messages: readonly Message[],
    private readonly modules: Modules,
    private readonly configuration: Configuration,
  ) {}

  /** TLC stops at the first violation. Undefined if it has met none, or an error before it. */
  violation({ checks, variables }: Question, translation: Translation): Violation | undefined {
    const first = this.messages.find(({ isError }) => isError);
    if (!first) return undefined;
    const states = isOfKind(first, "violatedInitially") ? [first] : this.messages.filter((m) => isOfKind(m, "state"));
    const check = isOfKind(first, "deadlock")
      ? checks.find(({ kind }) => kind === "deadlock")
      : isOfKind(first, "violated") && translation.checks.get(/(\S+) is violated/.exec(first.text)?.[1] ?? "");
    if (check) return { check, trace: finiteTrace(states, variables) };
    // TLC reports a postcondition as a false assumption, after the search.
    const [last, ...others] = checks.filter(({ kind }) => kind === "postcondition");
    const isLate = this.messages.slice(0, this.messages.indexOf(first)).some((m) => isOfKind(m, "initialStates"));
    return last && others.length === 0 && isLate && isOfKind(first, "falseAssumption") ? { check: last } : undefined;
  }

  /** The size of a search that has run to its end without an error. Throws after any other. */
  size(status: number | null): Size {
    const { messages } = this;
    if (messages.some((message) => isOfKind(message, "outOfMemory")))
      throw new LimitError("TLC has reached the memory limit", "memory");
    const errors = messages.filter(({ isError }) => isError);
    const last = messages.flatMap(({ text }) => statisticsOf(text) ?? []).at(-1);
    const [initial = 0] = messages.flatMap(({ text }) => initialCountOf(text) ?? []);
    const isDone = status === 0 && messages.some((message) => isOfKind(message, "success"));
    if (isDone && errors.length === 0 && last?.waiting === 0)
      return { states: last.distinct, steps: last.generated - initial };
    const plain = messages[messages.length - 1].text;
    refuseBrokenTool([...errors.map(({ text }) => text), plain].join("\n"));
    const generated = parserError([plain, ...errors.map(({ text }) => text)].join("\n"));
    if (generated)
      throw this.error(
        `omegac cannot translate this formula: ${generated.message}`,
        generated.place ? [generated.place] : [],
      );
    if (errors.length === 0) throw new UnsupportedError("TLC has stopped before it had explored all states");
    const nested = errors.filter((message) => isOfKind(message, "nestedExpressions"));
    const places = [...placesIn(errors[0].text), ...nested.flatMap(({ text }) => placesIn(text).reverse())];
    throw this.error(errors[0].text, places);
  }

  /** @param places the best first */
  private error(said: string, places: readonly Point[]): Error {
    const { modules, configuration } = this;
    const text = said
      .replace(/^TLC threw an unexpected exception\.[\s\S]*?The exception was a \S+\s*:?/, "")
      .replace(PLACE, (match) => {
        const place = modules.original(placesIn(match)[0]);
        return place ? `line ${place.line} of module ${place.module}` : "a formula";
      })
      .replace(new RegExp(`${GENERATED}\\w+\\.cfg`, "g"), () => configuration.file)
      .replace(new RegExp(`${GENERATED}\\w+`, "g"), "(a part of a formula)");
    const message = `TLC: ${onOneLine(text)}`;
    const line = /configuration file at line (\d+)/.exec(text)?.[1];
    if (line) {
      const own = configuration.text.split(/\r\n?|\n/)[+line - 1] ?? "";
      return new ParseError(message, locate({ ...configuration, text: own, line: +line }, 0));
    }
    const own = places.flatMap((place) => modules.original(place) ?? []).find((place) => modules.locate(place));
    return modules.refusal(message, own);
  }
}
