/**
 * Unfolds a formula down to its temporal skeleton: Boolean and temporal operators, and quantifiers over constant sets.
 * Its leaves are state predicates, `<<A>>_v`, `[A]_v`, `WF` and `SF`, which TLC evaluates. Anything else becomes a part
 * that is refused, and is an error only if the question needs that part.
 */
import { quoted } from "../../../grammar/common/fault.js";
import type { Replacement } from "../../../grammar/tla/configuration.js";
import { spend } from "../../core/budget/budget.js";
import type { Connective } from "../../core/ltl/formula.js";
import { argumentOf, type Call, type Closure, isDefinedByLet, type Scope } from "./scope.js";
import { isDefinition, LEVEL, type Tree, type TreeNode } from "./tree.js";

/** The values that one variable of a quantifier takes, for each of those of the quantifiers around it. */
export interface Domain extends Closure {
  readonly outer: Domain | undefined;
  /** How many quantifiers there are, with this one. */
  readonly depth: number;
  /** `p`, or `<<p, q>>`. */
  readonly variable: string;
}

type Shape =
  | { readonly kind: "state" | "angle" | "square" | "WF" | "SF" }
  | { readonly kind: Connective | "~>" | "if"; readonly operands: readonly Skeleton[] }
  | { readonly kind: "all" | "some"; readonly range: Domain; readonly body: Skeleton }
  | { readonly kind: "refused"; readonly reason: string };

/** `domain` is that of the innermost quantifier around it. */
export type Skeleton = Shape & Closure & { readonly domain: Domain | undefined };

/** By SANY's names. */
const LEAVES = { $AngleAct: "angle", $SquareAct: "square", $WF: "WF", $SF: "SF" } as const;
const OPERATORS = {
  $ConjList: "&",
  "\\land": "&",
  $DisjList: "|",
  "\\lor": "|",
  "\\lnot": "!",
  "=>": "->",
  "\\equiv": "<->",
  "[]": "G",
  "<>": "F",
  "~>": "~>",
  $IfThenElse: "if",
} as const;
const SPELLINGS: Readonly<Record<string, string>> = {
  $TemporalExists: "\\EE (for hidden variables, use 'refines')",
  $TemporalForall: "\\AA",
  $UnboundedExists: "\\E without a set",
  $UnboundedForall: "\\A without a set",
  $Case: "CASE",
};

function isKey<T extends object>(table: T, key: string): key is string & keyof T {
  return Object.hasOwn(table, key);
}

/** SANY's level takes parameters for constants. This one counts their arguments, and may be too high. */
function levelOf({ node, scope }: Closure): number {
  const used = node.uses((definition) => isDefinedByLet(definition, scope));
  const given = [...used].flatMap((symbol) => argumentOf(symbol, scope) ?? []);
  return Math.max(node.level, ...given.map(levelOf));
}

export class Unfolder {
  constructor(
    private readonly tree: Tree,
    private readonly replacements: readonly Replacement[],
  ) {}

  /** A definition of the root module that has no parameters. */
  definition(definition: TreeNode): Skeleton {
    return this.call(definition, [], { node: definition, scope: [] }, undefined);
  }

  private unfold(place: Closure, domain: Domain | undefined): Skeleton {
    spend(16);
    const { node, scope } = place;
    const part = (shape: Shape): Skeleton => ({ ...shape, ...place, domain });
    const { operator } = node;
    const operands = node.list("operands");
    const argument = operator && operands.length === 0 ? argumentOf(operator, scope) : undefined;
    if (argument) return this.unfold(argument, domain);
    const replacement = operator && this.tree.names.get(this.replacementOf(operator)?.by ?? "");
    if (node.level < LEVEL.action && levelOf(place) < LEVEL.temporal && replacement?.level !== LEVEL.temporal)
      return part({ kind: "state" });
    if (node.tag === "LabelNode") return this.unfold({ node: node.body, scope }, domain);
    if (node.tag === "LetInNode")
      return this.unfold({ node: node.body, scope: [...scope, { kind: "let", node }] }, domain);
    if (!operator) return part({ kind: "refused", reason: "this kind of temporal formula is not supported" });
    if (isDefinition(operator) || replacement) return this.call(operator, operands, place, domain);
    const { name } = operator;
    if (isKey(LEAVES, name)) return part({ kind: LEAVES[name] });
    if (levelOf(place) < LEVEL.temporal)
      return part({ kind: "refused", reason: "an action in a temporal formula must have the form [A]_v or <<A>>_v" });
    if (isKey(OPERATORS, name))
      return part({
        kind: OPERATORS[name],
        operands: operands.map((operand) => this.unfold({ node: operand, scope }, domain)),
      });
    if (name === "$BoundedForall") return this.quantifier("all", place, domain);
    if (name === "$BoundedExists") return this.quantifier("some", place, domain);
    if (name === "$Nop") return this.subexpression(operands[0], place, domain);
    const spelling = SPELLINGS[name] ?? `the operator ${quoted(name)}`;
    return part({ kind: "refused", reason: `${spelling} is not supported in a temporal formula` });
  }

  /** `\A x, y \in S, <<a, b>> \in T` is three quantifiers. Their sets lie outside of the scope of all three. */
  private quantifier(kind: "all" | "some", place: Closure, outermost: Domain | undefined): Skeleton {
    const { node, scope } = place;
    const variables = node.list("boundSymbols").flatMap(({ children }) => {
      const names = children.filter(({ tag }) => tag === "FormalParamNodeRef").map(({ target }) => target.name);
      const [set, isTuple] = [children[children.length - 1], children.some(({ tag }) => tag === "tuple")];
      return (isTuple ? [names] : names.map((name) => [name])).map((group) => ({ names: group, isTuple, set }));
    });
    const bind = (i: number, inner: Scope, domain: Domain | undefined): Skeleton => {
      if (i === variables.length) return this.unfold({ node: node.list("operands")[0], scope: inner }, domain);
      const { names, isTuple, set } = variables[i];
      if (levelOf({ node: set, scope }) > LEVEL.constant) {
        const reason = "a quantifier around a temporal formula must range over a constant set";
        return { kind: "refused", reason, node: set, scope, domain };
      }
      const [depth, variable] = [(domain?.depth ?? 0) + 1, isTuple ? `<<${names.join(", ")}>>` : names[0]];
      const range = { node: set, scope, outer: domain, depth, variable };
      const body = bind(i + 1, [...inner, { kind: "bound", names, isTuple, position: depth }], range);
      return { kind, range, body, ...place, domain };
    };
    return bind(0, scope, outermost);
  }

  /** `Spec!2` is read as a definition beside `Spec` that has this part for its body. */
  private subexpression(node: TreeNode, place: Closure, domain: Domain | undefined): Skeleton {
    const [definition, ...inner] = this.tree.definitionsAround(node);
    if (!definition || definition.arity > 0 || inner.length > 0 || node.span.module !== place.node.span.module)
      return { kind: "refused", reason: "give this temporal subexpression a definition of its own", ...place, domain };
    const call = { definition, isInLet: false, isInstantiated: false, instances: [], operands: [] };
    return this.unfold({ node, scope: [...place.scope, { kind: "call", ...call, temporal: new Set() }] }, domain);
  }

  /** TLC replaces the one definition that the root module has under the name, wherever that is used. */
  private replacementOf(operator: TreeNode): Replacement | undefined {
    return this.replacements.find(({ name, module }) =>
      module ? `!${operator.name}`.endsWith(`!${name}`) : this.tree.names.get(name) === operator,
    );
  }

  private call(
    operator: TreeNode,
    operands: readonly TreeNode[],
    place: Closure,
    domain: Domain | undefined,
  ): Skeleton {
    const { scope } = place;
    const refused = (reason: string): Skeleton => ({ kind: "refused", reason, ...place, domain });
    const calls = scope.filter((frame) => frame.kind === "call");
    const replacement = this.replacementOf(operator);
    if (replacement) {
      // The replacement is a definition of the root module, so the way to it starts there again.
      const other = this.tree.names.get(replacement.by ?? "");
      const isPlain = operands.length === 0 && !calls.some(({ isInstantiated }) => isInstantiated);
      if (!other || !isDefinition(other) || this.replacementOf(other) || !isPlain)
        return refused(
          `the configuration replaces the temporal ${quoted(operator.name)} in a way that is not supported`,
        );
      if (other.body.uses(() => true).has(operator)) return refused(`${quoted(other.name)} uses what it replaces`);
      return this.call(other, [], { ...place, scope: [] }, domain);
    }
    let { body } = operator;
    while (body.tag === "SubstInNode") body = body.body;
    const definition = this.tree.definitionsAround(body).at(-1);
    if (!definition || operator.name === "LAMBDA")
      return refused("give this temporal subexpression a definition of its own");
    if (calls.some((call) => call.definition === definition))
      return refused(`the temporal operator ${quoted(operator.name)} is recursive, which is not supported`);
    const instances = this.instancesOf(operator, definition, operands);
    if (!instances) return refused("define the instances of this call outside of LET");
    const own = operands.slice(operands.length - definition.arity);
    const temporal = operands.filter((node) => levelOf({ node, scope }) === LEVEL.temporal);
    if (temporal.some((node) => node.tag === "OpArgNode" || !own.includes(node)))
      return refused("a temporal operator as an argument is not supported");
    const call: Call = {
      kind: "call",
      definition,
      isInLet: isDefinedByLet(definition, scope),
      isInstantiated: operator !== definition,
      instances,
      operands: own,
      temporal: new Set(temporal),
    };
    return this.unfold({ node: body, scope: [...scope, call] }, domain);
  }

  /** SANY has `I(x)!J!Op(y)` as `I!J!Op(x, y)`. */
  private instancesOf(
    operator: TreeNode,
    definition: TreeNode,
    operands: readonly TreeNode[],
  ): Call["instances"] | undefined {
    const names = operator.name.slice(0, -definition.name.length).split("!").slice(0, -1);
    const given = operands.slice(0, operands.length - definition.arity);
    const owners = given.map((_, i) => (names.length === 1 ? names[0] : this.tree.instanceOf(operator.parameters[i])));
    const instances = names.map((name) => ({ name, operands: given.filter((_, i) => owners[i] === name) }));
    return instances.flatMap((instance) => instance.operands).length === given.length ? instances : undefined;
  }
}

/** `\A x : F /\ G` counts as `(\A x : F) /\ (\A x : G)`. */
export function conjunctsOf(skeleton: Skeleton): Skeleton[] {
  if (skeleton.kind === "&") return skeleton.operands.flatMap(conjunctsOf);
  return skeleton.kind === "all" ? conjunctsOf(skeleton.body).map((body) => ({ ...skeleton, body })) : [skeleton];
}

/** The leaf of a conjunct `P`, `[]P` or `[][A]_v`, also under `\A`. TLC checks these without fairness. */
export function safetyOf(skeleton: Skeleton): { leaf: Skeleton; isAlways: boolean } | undefined {
  if (skeleton.kind === "all") return safetyOf(skeleton.body);
  if (skeleton.kind === "state") return { leaf: skeleton, isAlways: false };
  const [leaf] = skeleton.kind === "G" ? skeleton.operands : [];
  return leaf?.kind === "state" || leaf?.kind === "square" ? { leaf, isAlways: true } : undefined;
}
