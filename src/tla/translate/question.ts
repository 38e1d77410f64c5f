/** What a configuration asks of a module: the parts of its specification, and who decides each part of its properties. */
import { quoted } from "../../../grammar/common/fault.js";
import { replacementsOf, type Section, type Word, wordsOf } from "../../../grammar/tla/configuration.js";
import { note, warn } from "../../core/budget/budget.js";
import { type Location, ParseError, UnsupportedError } from "../../core/errors.js";
import { locate, type Source } from "../../formats/source.js";
import type { Modules } from "./modules.js";
import type { Closure } from "./scope.js";
import { conjunctsOf, type Skeleton, safetyOf, Unfolder } from "./skeleton.js";
import { isDefinition, LEVEL, type Tree, type TreeNode } from "./tree.js";

export interface Configuration extends Source {
  readonly sections: readonly Section[];
}

export type Request =
  /** What the configuration lists, or else only these properties. */
  | { readonly kind: "check"; readonly properties?: readonly string[] }
  /** The graph and its fairness, with these variables and state functions. */
  | { readonly kind: "graph"; readonly observed: readonly string[] };

export interface Check {
  readonly name: string;
  readonly kind: "invariant" | "property" | "deadlock" | "postcondition";
  /** The conjuncts of a property that TLC checks, and the others. */
  readonly safety: readonly Skeleton[];
  readonly liveness: readonly Skeleton[];
}

/** An expression with the way to it, or a name of the root module. */
export type Expression = Closure | string;

interface Behaviour {
  readonly initial: readonly Expression[];
  readonly next: Expression;
  /** The other conjuncts of SPECIFICATION. */
  readonly fairness: readonly Skeleton[];
}

export interface Question extends Behaviour {
  readonly checks: readonly Check[];
  /** Whether TLC has to print the graph. */
  readonly needsGraph: boolean;
  /** The variables, and then the state functions that are observed. */
  readonly values: readonly string[];
  readonly variables: readonly string[];
  /** The keywords whose sections TLC gets as they are. */
  readonly kept: readonly string[];
}

const DEADLOCK: Check = { name: "Deadlock freedom", kind: "deadlock", safety: [], liveness: [] };

class Reader {
  private readonly unfolder: Unfolder;

  constructor(
    private readonly tree: Tree,
    private readonly modules: Modules,
    private readonly configuration: Configuration,
  ) {
    this.unfolder = new Unfolder(tree, replacementsOf(configuration.sections));
  }

  words(keyword: string): Word[] {
    return wordsOf(this.configuration.sections, keyword);
  }

  place(keyword: string): Location | undefined {
    const section = this.configuration.sections.find((other) => other.keyword === keyword);
    return section && locate(this.configuration, section.start);
  }

  /** A word of the configuration, or a name from an option. */
  symbol(word: Word | string): TreeNode {
    const name = typeof word === "string" ? word : word.text;
    const symbol = this.tree.names.get(name);
    if (symbol?.arity === 0) return symbol;
    const message = symbol
      ? `${quoted(name)} has parameters; name a definition without any`
      : `the module ${this.tree.root.name} does not define ${quoted(name)}`;
    if (typeof word === "string") throw new UnsupportedError(message);
    throw new ParseError(message, locate(this.configuration, word.offset));
  }

  behaviour(): Behaviour {
    const [[specification], [initial], [next]] = ["SPECIFICATION", "INIT", "NEXT"].map((word) => this.words(word));
    if (specification ? initial || next : !initial || !next)
      throw new ParseError(
        "a configuration needs either SPECIFICATION, or INIT and NEXT",
        this.place("INIT") ?? this.place("NEXT") ?? locate(this.configuration, 0),
      );
    if (!specification) return { initial: [this.symbol(initial).name], next: this.symbol(next).name, fairness: [] };
    const whole = this.unfolder.definition(this.symbol(specification));
    const conjuncts = conjunctsOf(whole);
    const [step, ...more] = conjuncts.filter((part) => part.kind === "G" && safetyOf(part));
    const square = step && safetyOf(step)?.leaf;
    const predicates = conjuncts.filter(({ kind }) => kind === "state");
    if (square?.kind !== "square" || more.length > 0 || predicates.length === 0) {
      const refused = conjuncts.find((part) => part.kind === "refused");
      const culprit = refused ?? (square?.kind === "state" ? step : more[0]) ?? whole;
      const form = `${specification.text} must be a conjunction of an initial predicate, one [][Next]_vars, and fairness`;
      throw this.modules.refusal(refused?.reason ?? form, culprit.node.span);
    }
    const [action, subscript] = square.node.list("operands");
    this.checkSubscript({ node: subscript, scope: square.scope });
    const fairness = conjuncts.filter((part) => part !== step && part.kind !== "state");
    return { initial: predicates, next: { node: action, scope: square.scope }, fairness };
  }

  /** `[Next]_x` lets all other variables change as they like while `x` stays. TLC explores no such step. */
  private checkSubscript({ node, scope }: Closure): void {
    if (scope.some((frame) => frame.kind === "call" && (frame.isInstantiated || frame.operands.length > 0))) return;
    const used = node.uses(() => true);
    const missing = this.tree.variables.filter((variable) => !used.has(variable)).map(({ name }) => name);
    if (missing.length > 0)
      warn(
        `this subscript lacks ${missing.join(", ")}; as in TLC, only steps of the action and stuttering are explored`,
        this.modules.locate(node.span),
      );
  }

  invariant(word: Word | string): Check {
    return { name: this.symbol(word).name, kind: "invariant", safety: [], liveness: [] };
  }

  property(word: Word | string): Check {
    const symbol = this.symbol(word);
    const conjuncts = conjunctsOf(this.unfolder.definition(symbol));
    if (conjuncts.every((part) => safetyOf(part)?.isAlways === false))
      warn(
        `the property ${symbol.name} has no temporal operator, so it is only about the initial states; an INVARIANT is about all`,
        this.modules.locate(symbol.span),
      );
    const [safety, liveness] = [conjuncts.filter(safetyOf), conjuncts.filter((part) => !safetyOf(part))];
    return { name: symbol.name, kind: "property", safety, liveness };
  }

  checks(properties: readonly string[] | undefined): Check[] {
    const invariants = this.words("INVARIANT");
    const checks = properties?.map((name) =>
      invariants.some(({ text }) => text === name) ? this.invariant(name) : this.property(name),
    ) ?? [
      ...invariants.map((word) => this.invariant(word)),
      ...(this.words("CHECK_DEADLOCK")[0]?.text === "FALSE" ? [] : [DEADLOCK]),
      ...this.words("PROPERTY").map((word) => this.property(word)),
      ...this.words("POSTCONDITION").map((word): Check => ({ ...this.invariant(word), kind: "postcondition" })),
    ];
    if (checks.length === 0)
      throw new UnsupportedError(`${this.configuration.file} has nothing to check; add a PROPERTY or an INVARIANT`);
    return [...new Map(checks.map((check) => [`${check.kind} ${check.name}`, check])).values()];
  }

  stateFunction(name: string): string {
    const symbol = this.symbol(name);
    if (isDefinition(symbol) && symbol.level > LEVEL.state)
      throw this.modules.refusal(`${quoted(name)} is no state function, so it cannot be observed`, symbol.span);
    return name;
  }
}

export function questionOf(tree: Tree, modules: Modules, configuration: Configuration, request: Request): Question {
  const reader = new Reader(tree, modules, configuration);
  const behaviour = reader.behaviour();
  const variables = tree.variables.map(({ name }) => name);
  const kept = ["CONSTANT", "CONSTRAINT", "ACTION_CONSTRAINT"];
  if (request.kind === "graph") {
    // The question that uses the model tells of an unknown name, with the choice that there is.
    const observed = request.observed.filter((name) => tree.names.has(name));
    const values = [...new Set([...variables, ...observed.map((name) => reader.stateFunction(name))])];
    return { ...behaviour, checks: [], needsGraph: true, values, variables, kept };
  }
  const checks = reader.checks(request.properties);
  const needsGraph = checks.some(({ liveness }) => liveness.length > 0);
  const [symmetry, view] = [reader.place("SYMMETRY"), reader.place("VIEW")];
  if (needsGraph && symmetry) note("SYMMETRY is left out, since it is unsound for liveness", symmetry);
  if (needsGraph && view) warn("the verdicts on liveness are right only if no formula can see what VIEW hides", view);
  kept.push("VIEW", ...(needsGraph ? [] : ["SYMMETRY"]), ...(request.properties ? [] : ["_PERIODIC", "_POSSIBLE"]));
  return { ...behaviour, checks, needsGraph, values: variables, variables, kept };
}
