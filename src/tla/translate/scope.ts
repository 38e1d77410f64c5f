/**
 * Makes an expression that stands deep inside a temporal formula available to the root module.
 *
 * Nothing is substituted. Each definition on the way to the expression is copied beside its original, with its body cut
 * down to the next step of that way, and is called with the original's arguments through the original's instances. So
 * TLC resolves INSTANCE, WITH, LET and parameters just as it would for the user's formula.
 */
import { GENERATED, type Insertion, type Modules } from "./modules.js";
import type { Span, TreeNode } from "./tree.js";

/** The tuple of the values of all variables that temporal quantifiers have bound. Every copy passes it on. */
export const BOUND: string = `${GENERATED}bound`;

/** An expression, and the way to it. */
export interface Closure {
  readonly node: TreeNode;
  readonly scope: Scope;
}

export interface Call {
  readonly kind: "call";
  /** In the module or the LET that defines it. */
  readonly definition: TreeNode;
  readonly isInLet: boolean;
  /** Whether INSTANCE or WITH may give its names another meaning. */
  readonly isInstantiated: boolean;
  /** `I(x)!J!` is two of them. */
  readonly instances: readonly { readonly name: string; readonly operands: readonly TreeNode[] }[];
  /** One for each parameter of the definition. */
  readonly operands: readonly TreeNode[];
  /** Those of the operands that are temporal formulas. No expression that TLC evaluates can use them. */
  readonly temporal: ReadonlySet<TreeNode>;
}

export type Frame =
  | Call
  | { readonly kind: "let"; readonly node: TreeNode }
  /** One name, or those of a tuple `<<a, b>>`, for the value at this position of `BOUND`. */
  | { readonly kind: "bound"; readonly names: readonly string[]; readonly isTuple: boolean; readonly position: number };

/** From the root module inwards. */
export type Scope = readonly Frame[];

/** What a parameter stands for. */
export function argumentOf(parameter: TreeNode, scope: Scope): Closure | undefined {
  for (let depth = scope.length - 1; depth >= 0; depth--) {
    const frame = scope[depth];
    const node = frame.kind === "call" && frame.operands[frame.definition.parameters.indexOf(parameter)];
    if (node) return { node, scope: scope.slice(0, depth) };
  }
  return undefined;
}

export function isDefinedByLet(definition: TreeNode, scope: Scope): boolean {
  return scope.some((frame) => frame.kind === "let" && frame.node.list("opDefs").includes(definition));
}

function applied(name: string, operands: readonly string[]): string {
  return operands.length > 0 ? `${name}(${operands.join(", ")})` : name;
}

/** From the word LET to the end of its last definition. */
function definitionsOf(node: TreeNode): Span {
  const ends = node.list("opDefs").map(({ span }) => span);
  const [{ lastLine, lastColumn }] = ends.sort((a, b) => b.lastLine - a.lastLine || b.lastColumn - a.lastColumn);
  return { ...node.span, lastLine, lastColumn };
}

export class Exporter {
  private count: number = 0;

  constructor(private readonly modules: Modules) {}

  /** An expression of the root module, with `BOUND` free, that means what `expression` means in the scope. */
  export(expression: string, scope: Scope): string {
    const { modules } = this;
    /** The copies of definitions of a LET, which wait for it. */
    const waiting: (Insertion & { readonly original: TreeNode })[] = [];
    return scope.reduceRight((text, frame) => {
      if (frame.kind === "bound") {
        const value = (i: number): string => `${BOUND}[${frame.position}]${frame.isTuple ? `[${i + 1}]` : ""}`;
        return `LET ${frame.names.map((name, i) => `${name} == ${value(i)}`).join(" ")} IN ${text}`;
      }
      if (frame.kind === "let") {
        const own = waiting.filter(({ original }) => frame.node.list("opDefs").includes(original));
        return `${modules.cut(definitionsOf(frame.node), own)} IN ${text}`;
      }
      const { definition, isInLet, instances, operands, temporal } = frame;
      const name = `${GENERATED}${++this.count}`;
      const bound = isInLet ? [] : [BOUND];
      const parameters = definition.parameters.map((node) => applied(node.name, Array(node.arity).fill("_")));
      const copy = { after: definition.span, text: `${applied(name, [...bound, ...parameters])} == ${text}\n` };
      if (isInLet) waiting.push({ ...copy, original: definition });
      else modules.insert(copy);
      const cut = (node: TreeNode): string => (temporal.has(node) ? "TRUE" : modules.cut(node.span));
      const path = instances.map((instance) => `${applied(instance.name, instance.operands.map(cut))}!`);
      return path.join("") + applied(name, [...bound, ...operands.map(cut)]);
    }, `(${expression})`);
  }
}
