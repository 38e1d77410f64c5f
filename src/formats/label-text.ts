/** Writes labels as irredundant sums of products, or through aliases where those would blow up. */
import { spend } from "../core/budget/budget.js";
import { UnsupportedError } from "../core/errors.js";
import { type Bdd, FALSE, type Label, TRUE } from "../core/labels/bdd.js";
import { foldLabels, sumOfProducts } from "../core/labels/labels.js";

const MAX_CUBES: number = 128;
const MAX_CUBES_WITHOUT_ALIASES: number = 100_000;

export interface LabelStyle {
  readonly variable: (variable: number) => string;
  readonly and: string;
  /** What the names of aliases begin with; `@n` by default. */
  readonly aliasPrefix?: string;
  readonly constants: readonly [whenFalse: string, whenTrue: string];
}

export class LabelWriter {
  /** The aliases that the labels written so far use, each after those it uses itself. */
  readonly aliases: { readonly name: string; readonly text: string }[] = [];
  private readonly known: Map<Label, string> = new Map();
  private aliasOf: ((label: Label) => string) | undefined;

  constructor(
    private readonly bdd: Bdd,
    private readonly style: LabelStyle,
    private readonly usesAliases: boolean = true,
  ) {}

  text(label: Label): string {
    let text = this.known.get(label);
    if (text === undefined) {
      text = this.write(label);
      this.known.set(label, text);
      spend(text.length >> 2);
    }
    return text;
  }

  private write(label: Label): string {
    const { variable, and, constants } = this.style;
    if (label === FALSE || label === TRUE) return constants[label];
    const cubes = sumOfProducts(this.bdd, label, this.usesAliases ? MAX_CUBES : MAX_CUBES_WITHOUT_ALIASES);
    if (cubes)
      return cubes.map((cube) => cube.map((v) => (v < 0 ? `!${variable(~v)}` : variable(v))).join(and)).join(" | ");
    if (!this.usesAliases)
      throw new UnsupportedError(
        `without aliases, a label needs more than the limit of ${MAX_CUBES_WITHOUT_ALIASES} products`,
      );
    this.aliasOf ??= foldLabels(this.bdd, constants, (v, low, high) => this.define(variable(v), low, high));
    return this.aliasOf(label);
  }

  /** One alias per BDD node. */
  private define(variable: string, low: string, high: string): string {
    const { and, constants, aliasPrefix = "@n" } = this.style;
    const branch = (literal: string, rest: string): string[] =>
      rest === constants[0] ? [] : [rest === constants[1] ? literal : literal + and + rest];
    const name = `${aliasPrefix}${this.aliases.length}`;
    this.aliases.push({ name, text: [...branch(`!${variable}`, low), ...branch(variable, high)].join(" | ") });
    return name;
  }
}
