/**
 * From a module and its configuration to a state graph or a violation. omegac evaluates no TLA+ itself: SANY parses,
 * `translate/` picks out the leaves of the temporal formulas, and one run of TLC evaluates them.
 */
import { parseConfiguration } from "../../grammar/tla/configuration.js";
import { parseMessages, statisticsOf } from "../../grammar/tla/messages.js";
import { countStates, phase } from "../core/budget/budget.js";
import { UnsupportedError } from "../core/errors.js";
import { locating, type Source } from "../formats/source.js";
import { Grounder } from "./ground.js";
import { Outcome, type Violation, xmlOf } from "./outcome.js";
import { type Graph, Recording } from "./recording.js";
import { type Translation, translate } from "./translate/generate.js";
import { Modules, type ModuleText } from "./translate/modules.js";
import { type Question, questionOf, type Request } from "./translate/question.js";
import { Tree } from "./translate/tree.js";

export interface TlcRun {
  /** The texts of the modules that replace the user's, by name. */
  readonly modules: ReadonlyMap<string, string>;
  readonly configuration: string;
  /** Whether states have to know the action that led to them. */
  readonly needsActions: boolean;
  /** Given each line that the specification prints. */
  onPrinted(line: string): void;
  /** Given each line of TLC's own. */
  onOutput(line: string): void;
}

/** SANY and TLC, set up for one root module. */
export interface Toolchain {
  readonly file: string;
  readonly configuration: Source;
  module(name: string): ModuleText | undefined;
  parse(): { output: string; errors: string };
  /** Gives the exit code, or null after a signal. */
  check(run: TlcRun): number | null;
}

export interface Exploration {
  readonly question: Question;
  readonly violation?: Violation;
  /** If the question needs the graph, and there is no violation. */
  readonly grounder?: Grounder;
}

/** An element finds its place under the quantifiers by the texts of its values. One that found none would be left out. */
function checkDomains({ elements }: Graph, { domains }: Translation): void {
  for (const [i, domain] of domains.entries()) {
    const outer = new Set(elements[domains.indexOf(domain?.outer)]?.map((values) => values.join("\n")));
    if (
      elements[i]?.some(
        (values) => values.length !== (domain?.depth ?? 0) || !outer.has(values.slice(0, -1).join("\n")),
      )
    )
      throw new UnsupportedError("TLC has printed the values of a quantifier in a way that omegac cannot read");
  }
}

export function explore(tools: Toolchain, request: Request): Exploration {
  const source = tools.configuration;
  const configuration = { ...source, sections: locating(source, () => parseConfiguration(source.text)) };
  const modules = new Modules((name) => tools.module(name));
  const tree = phase(
    "parse with SANY",
    () => new Tree(xmlOf(tools.parse(), modules)),
    ({ names }) => `${names.size} names`,
  );
  const question = questionOf(tree, modules, configuration, request);
  const translation = translate(tree, modules, configuration, question);
  const [recording, output] = [new Recording(question.values), [] as string[]];
  const onOutput = (line: string): void => {
    output.push(line);
    const statistics = statisticsOf(line);
    if (statistics) countStates(statistics.distinct, statistics.waiting);
  };
  const run: TlcRun = {
    modules: modules.copies(),
    configuration: translation.configuration,
    needsActions: question.needsGraph,
    onPrinted: (line) => recording.take(line),
    onOutput,
  };
  const status = phase(
    "explore with TLC",
    () => tools.check(run),
    (code) => `exit code ${code}`,
  );
  const outcome = new Outcome(parseMessages(output.join("\n")), modules, configuration);
  const violation = outcome.violation(question, translation);
  if (violation) return { question, violation };
  const size = outcome.size(status);
  if (size.states === 0)
    throw new UnsupportedError(
      `${tools.file} has no initial state within its constraints, so there is nothing to check`,
    );
  if (!question.needsGraph) return { question };
  const composes = [...tree.root.uses(() => true)].some(({ name }) => name === "\\cdot");
  const graph = recording.finish(tools.file, size, composes);
  checkDomains(graph, translation);
  return { question, grounder: new Grounder(graph, translation, modules, question.fairness) };
}
