/** SANY's semantic tree of a module and of all that it uses, read from the output of its `XMLExporter`. */
import { Parser } from "htmlparser2";
import type { Point } from "../../../grammar/tla/messages.js";
import { spend } from "../../core/budget/budget.js";

/** From its first character to its last. */
export interface Span extends Point {
  readonly lastLine: number;
  readonly lastColumn: number;
}

export const LEVEL = { constant: 0, state: 1, action: 2, temporal: 3 } as const;

const CHUNK_LENGTH: number = 1 << 16;

/** An element of the XML. A reference, such as `UserDefinedOpKindRef`, stands for an entry of the table of symbols. */
export class TreeNode {
  readonly children: TreeNode[] = [];
  text: string = "";

  constructor(
    readonly tag: string,
    private readonly symbols: ReadonlyMap<string, TreeNode>,
  ) {}

  child(tag: string): TreeNode | undefined {
    return this.children.find((child) => child.tag === tag);
  }

  /** The symbol that this node refers to, or else the node itself. */
  get target(): TreeNode {
    return (this.tag.endsWith("Ref") && this.symbols.get(this.child("UID")?.text ?? "")) || this;
  }

  /** What a child holds, such as `operands`, with references resolved. */
  list(tag: string): TreeNode[] {
    return this.child(tag)?.children.map((child) => child.target) ?? [];
  }

  get name(): string {
    return this.child("uniquename")?.text ?? "";
  }

  get level(): number {
    return Number(this.child("level")?.text ?? LEVEL.constant);
  }

  get arity(): number {
    return Number(this.child("arity")?.text ?? 0);
  }

  get operator(): TreeNode | undefined {
    return this.list("operator")[0];
  }

  get body(): TreeNode {
    return this.list("body")[0];
  }

  /** Those of a definition or an instance. */
  get parameters(): TreeNode[] {
    return this.list("params").map((node) => (node.tag === "leibnizparam" ? node.children[0].target : node));
  }

  get span(): Span {
    const location = this.child("location");
    const [[line, lastLine], [column, lastColumn]] = ["line", "column"].map(
      (tag) => location?.list(tag).map(({ text }) => Number(text)) ?? [0, 0],
    );
    return { module: location?.child("filename")?.text ?? "", line, column, lastLine, lastColumn };
  }

  /** The symbols that occur in this node, and in the definitions among them that `isFollowed` picks. */
  uses(isFollowed: (definition: TreeNode) => boolean): Set<TreeNode> {
    const [found, waiting] = [new Set<TreeNode>(), [this as TreeNode]];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      spend(1);
      const { target } = node;
      if (target === node) for (const child of node.children) waiting.push(child);
      else if (found.size < found.add(target).size && isDefinition(target) && isFollowed(target))
        waiting.push(target.body);
    }
    return found;
  }
}

export function isDefinition({ tag }: TreeNode): boolean {
  return tag === "UserDefinedOpKind";
}

function contains(outer: Span, inner: Span): boolean {
  return (
    outer.module === inner.module &&
    (outer.line - inner.line || outer.column - inner.column) <= 0 &&
    (outer.lastLine - inner.lastLine || outer.lastColumn - inner.lastColumn) >= 0
  );
}

export class Tree {
  readonly root: TreeNode;
  /** The definitions, constants and variables that a configuration can name. */
  readonly names: ReadonlyMap<string, TreeNode>;
  private readonly symbols: Map<string, TreeNode> = new Map();
  /** By each parameter of an instance. */
  private readonly instances: Map<TreeNode, TreeNode> = new Map();

  constructor(xml: string) {
    const open = [new TreeNode("", this.symbols)];
    const instances: TreeNode[] = [];
    const parser = new Parser(
      {
        onopentagname: (tag) => {
          const node = new TreeNode(tag, this.symbols);
          open[open.length - 1].children.push(node);
          open.push(node);
          if (tag === "InstanceNode") instances.push(node);
        },
        ontext: (text) => {
          open[open.length - 1].text += text;
        },
        onclosetag: () => {
          const node = open.pop();
          if (node?.tag === "entry") this.symbols.set(node.children[0].text, node.children[1]);
        },
      },
      { xmlMode: true },
    );
    for (let at = 0; at < xml.length; at += CHUNK_LENGTH) {
      spend(CHUNK_LENGTH);
      parser.write(xml.slice(at, at + CHUNK_LENGTH));
    }
    parser.end();
    const name = open[0].child("modules")?.child("RootModule")?.text;
    const root = [...this.symbols.values()].find((node) => node.tag === "ModuleNode" && node.name === name);
    if (!root) throw new Error("SANY's output lacks the module");
    this.root = root;
    const members = root.children.map(({ target }) => target);
    this.names = new Map(
      members.filter((node) => isDefinition(node) || node.tag === "OpDeclNode").map((node) => [node.name, node]),
    );
    for (const node of instances) for (const parameter of node.parameters) this.instances.set(parameter, node);
  }

  get variables(): TreeNode[] {
    return [...this.names.values()].filter((node) => !isDefinition(node) && node.level === LEVEL.state);
  }

  /** The name of the instance that has this parameter, unless it is defined by a LET. */
  instanceOf(parameter: TreeNode): string | undefined {
    return this.instances.get(parameter)?.name;
  }

  /** The definitions in whose text a node stands, from the outermost in. */
  definitionsAround({ span }: TreeNode): TreeNode[] {
    spend(8 * this.symbols.size);
    return [...this.symbols.values()]
      .filter((node) => isDefinition(node) && contains(node.span, span) && contains(node.span, node.body.span))
      .filter((node) => node.name !== "LAMBDA" && node.body.tag !== "SubstInNode")
      .sort((a, b) => (contains(a.span, b.span) ? -1 : 1));
  }
}
