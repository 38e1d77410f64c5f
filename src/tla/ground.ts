/** Expands the quantifiers of a skeleton over the values that TLC has found: into conditions of fairness, and into LTL. */
import { spend, warn } from "../core/budget/budget.js";
import { lookUp, tabulate } from "../core/collections/ints.js";
import { Bdd, type Label } from "../core/labels/bdd.js";
import { letterLabel } from "../core/labels/labels.js";
import { type Connective, type Ltl, type LtlFormula, type Origin, subformulas } from "../core/ltl/formula.js";
import type { FairnessCondition, Model } from "../core/models/model.js";
import type { Observation } from "../models/observation.js";
import type { Graph, Truth } from "./recording.js";
import type { Translation } from "./translate/generate.js";
import type { Modules } from "./translate/modules.js";
import type { Domain, Skeleton } from "./translate/skeleton.js";

/** A part of a skeleton for one element of its domain. */
interface Instance {
  readonly part: Skeleton;
  readonly index: number;
}

/** A leaf for one element. It holds in the states with these truths, or on the steps with these actions. */
interface Atom {
  readonly isOfSteps: boolean;
  readonly holders: ReadonlySet<number>;
}

const NEVER: ReadonlySet<number> = new Set();

const node = (connective: Connective, ...operands: Ltl[]): Ltl => ({ connective, operands });

/** The one operand of a part that is of this kind. */
function under(part: Skeleton | undefined, kind: "G" | "F"): Skeleton | undefined {
  return part?.kind === kind ? part.operands[0] : undefined;
}

export class Grounder {
  /** With the conjuncts of SPECIFICATION that are conditions of fairness. */
  readonly model: Model;
  private readonly assumptions: Instance[] = [];
  /** By their names as propositions. */
  private readonly atoms: Map<string, Atom & { readonly holders: Set<number> }> = new Map();

  /** @param conjuncts those of SPECIFICATION other than the initial predicate and the next-state relation */
  constructor(
    private readonly graph: Graph,
    private readonly translation: Translation,
    private readonly modules: Modules,
    conjuncts: readonly Skeleton[],
  ) {
    this.index(graph.stateTruths, false);
    this.index(graph.stepTruths, true);
    this.model = { ...graph.model, fairness: conjuncts.flatMap((part) => this.conditions({ part, index: 0 })) };
  }

  /** The model, where its fairness has to say all that SPECIFICATION does. */
  wholeModel(): Model {
    if (this.assumptions.length === 0) return this.model;
    throw this.modules.refusal(
      "only 'model-check' takes this conjunct of a specification; here it must be WF, SF, []<>P, <>[]P or []<><<A>>_v",
      this.assumptions[0].part.node.span,
    );
  }

  /** The conjuncts of SPECIFICATION that the model's fairness leaves out, and that they imply those of a property. */
  formulas(name: string, conjuncts: readonly Skeleton[]): { assumed: LtlFormula; claimed: LtlFormula } {
    const assumed = { connective: "&", operands: this.assumptions.map((instance) => this.ltl(instance)) } as const;
    const property = node("&", ...conjuncts.map((part) => this.ltl({ part, index: 0 })));
    const formula = (root: Ltl): LtlFormula => {
      const names = [...subformulas(root)].flatMap((below) => ("proposition" in below ? below.proposition : []));
      return { kind: "formula", name, notation: "tla", propositions: [...new Set(names)], root };
    };
    return {
      assumed: formula(assumed),
      claimed: formula(assumed.operands.length > 0 ? node("->", assumed, property) : property),
    };
  }

  observation({ propositions }: LtlFormula): Observation {
    const { stateTruths, truthOf } = this.graph;
    const [bdd, atoms] = [new Bdd(), propositions.map((name) => this.atom(name))];
    const letterOf = (truth: number, action: number): Label => {
      spend(4 * atoms.length);
      return letterLabel(
        bdd,
        atoms.map(({ isOfSteps, holders }) => holders.has(isOfSteps ? action : truth)),
      );
    };
    const letter = lookUp(
      truthOf,
      tabulate(stateTruths.length, (truth) => letterOf(truth, -1)),
    );
    const alphabet = { propositions, bdd };
    if (!atoms.some(({ isOfSteps }) => isOfSteps)) return { alphabet, letter };
    const known = new Map<number, Label>();
    // A leaf depends on the two states alone, so all actions of one step agree on it.
    const stepLetter = (state: number, [action]: readonly number[]): Label => {
      if (action === undefined) return letter[state];
      const key = action * stateTruths.length + truthOf[state];
      return known.get(key) ?? (known.set(key, letterOf(truthOf[state], action)).get(key) as Label);
    };
    return { alphabet, letter, stepLetter };
  }

  private index(truths: readonly Truth[], isOfSteps: boolean): void {
    for (const [holder, truth] of truths.entries())
      for (const [leaf, indices] of truth.entries()) {
        spend(1 + 4 * indices.length);
        for (const index of indices) {
          const name = `${isOfSteps ? "step" : "state"} ${leaf} ${index}`;
          if (!this.atoms.get(name)?.holders.add(holder))
            this.atoms.set(name, { isOfSteps, holders: new Set([holder]) });
        }
      }
  }

  private nameOf({ part, index }: Instance, of: "state" | "step"): string {
    return `${of} ${this.translation[`${of}Leaves`].indexOf(part)} ${index}`;
  }

  private atom(name: string): Atom {
    return this.atoms.get(name) ?? { isOfSteps: false, holders: NEVER };
  }

  private holdsIn(instance: Instance): (state: number) => boolean {
    const { holders } = this.atom(this.nameOf(instance, "state"));
    return (state) => holders.has(this.graph.truthOf[state]);
  }

  private elementsOf(domain: Domain | undefined): Graph["elements"][number] {
    return this.graph.elements[this.translation.domains.indexOf(domain)] ?? [];
  }

  private instancesOf({ range, body }: Skeleton & { kind: "all" | "some" }, index: number): Instance[] {
    const [outer, elements] = [this.elementsOf(range.outer)[index], this.elementsOf(range)];
    spend(elements.length);
    return elements.flatMap((values, i) =>
      outer.every((value, k) => value === values[k]) ? { part: body, index: i } : [],
    );
  }

  private originOf({ part, index }: Instance, prefix: string = ""): Origin | undefined {
    const values = this.elementsOf(part.domain)[index];
    const bindings: string[] = [];
    for (let domain = part.domain; domain; domain = domain.outer)
      bindings.unshift(`${domain.variable} = ${values[domain.depth - 1]}`);
    const text =
      prefix + this.modules.words(part.node.span) + (bindings.length > 0 ? ` for ${bindings.join(", ")}` : "");
    const location = this.modules.locate(part.node.span);
    return location && { text, location };
  }

  /** A guard such as `IF IsFair THEN` is about the initial state. Undefined unless all of them agree on it. */
  private initially(instance: Instance): boolean | undefined {
    if (instance.part.kind !== "state") return undefined;
    const truths = new Set(this.graph.model.initial.map(this.holdsIn(instance)));
    return truths.size === 1 ? truths.has(true) : undefined;
  }

  /** What is no condition is put among the assumptions. */
  private conditions(instance: Instance): FairnessCondition[] {
    const { part, index } = instance;
    const same = (other: Skeleton): Instance => ({ part: other, index });
    const condition = (
      isStrong: boolean,
      isEnabled: (state: number) => boolean,
      taken?: Skeleton,
    ): FairnessCondition[] => {
      const actions = taken ? this.atom(this.nameOf(same(taken), "step")).holders : NEVER;
      return [{ name: this.originOf(instance)?.text ?? "", isStrong, isEnabled, actions }];
    };
    if (part.kind === "WF" || part.kind === "SF") return condition(part.kind === "SF", this.holdsIn(instance), part);
    if (part.kind === "all") return this.instancesOf(part, index).flatMap((inner) => this.conditions(inner));
    if (part.kind === "&") return part.operands.flatMap((operand) => this.conditions(same(operand)));
    if (this.initially(instance)) return [];
    if (part.kind === "->" || part.kind === "if") {
      const guard = this.initially(same(part.operands[0]));
      const branch = part.operands[guard ? 1 : 2];
      if (guard !== undefined) return branch ? this.conditions(same(branch)) : [];
    }
    // `[]<>P` and `<>[]P` are WF and SF of an action that is enabled where P fails, and is never taken.
    const [often, lastly] = [under(under(part, "G"), "F"), under(under(part, "F"), "G")];
    if (often?.kind === "angle") return condition(false, () => true, often);
    const predicate = often ?? lastly;
    if (predicate?.kind === "state") {
      const holds = this.holdsIn(same(predicate));
      return condition(predicate === lastly, (state) => !holds(state));
    }
    this.assumptions.push(instance);
    return [];
  }

  private ltl(instance: Instance): Ltl {
    spend(64);
    const { part, index } = instance;
    const origin = this.originOf(instance);
    const leaf = (of: "state" | "step", prefix: string = ""): Ltl => ({
      proposition: this.nameOf(instance, of),
      origin: this.originOf(instance, prefix),
    });
    const operand = (i: number): Ltl => this.ltl({ part: ("operands" in part ? part.operands : [])[i], index });
    const often = (formula: Ltl): Ltl => node("G", node("F", formula));
    switch (part.kind) {
      case "state":
        return leaf("state");
      case "angle":
        return leaf("step");
      case "square":
        return { ...node("!", leaf("step", "~")), origin };
      case "WF":
      case "SF": {
        const disabled = node("!", leaf("state", "being enabled for "));
        const excused = part.kind === "WF" ? often(disabled) : node("F", node("G", disabled));
        return { ...node("|", excused, often(leaf("step", "a step for "))), origin };
      }
      case "all":
      case "some": {
        if (this.elementsOf(part.range).length === 0)
          warn(
            "this set is empty, so the formula under its quantifier says nothing",
            this.modules.locate(part.range.node.span),
          );
        const operands = this.instancesOf(part, index).map((inner) => this.ltl(inner));
        // A conjunct may be one of several that come from the same `\A`, whose text is then not its own.
        return part.kind === "all" ? { connective: "&", operands } : { connective: "|", operands, origin };
      }
      case "~>":
        return { ...node("G", node("->", operand(0), node("F", operand(1)))), origin };
      case "if": {
        const guard = operand(0);
        return { ...node("&", node("->", guard, operand(1)), node("|", guard, operand(2))), origin };
      }
      case "refused":
        throw this.modules.refusal(part.reason, part.node.span);
      default:
        return { connective: part.kind, operands: part.operands.map((_, i) => operand(i)), origin };
    }
  }
}
