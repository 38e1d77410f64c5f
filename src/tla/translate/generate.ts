/**
 * Writes the definitions and the configuration under which one run of TLC answers a question.
 *
 * TLC checks the conjuncts `P`, `[]P` and `[][A]_v` of properties as invariants and action properties of their own. For
 * the rest it prints the graph, in the lines of `grammar/tla/recording.ts`, with the truth of each leaf:
 *
 * - A first disjunct of the next-state relation, which is always false, prints each state that is expanded. It leaves
 *   the state's id in a register, of which each worker has its own.
 * - An action property, which is always true, prints each step, also one that a constraint cuts off.
 *
 * So TLC evaluates an action only on steps that are complete, as it does for liveness, and an error in a leaf stops it.
 * Its own dump would need an ALIAS, which fails in silence, and a further search for the steps of each action.
 */
import { wordsOf } from "../../../grammar/tla/configuration.js";
import { MARKS } from "../../../grammar/tla/recording.js";
import { GENERATED, type Modules } from "./modules.js";
import type { Check, Configuration, Expression, Question } from "./question.js";
import { BOUND, Exporter } from "./scope.js";
import { type Domain, type Skeleton, safetyOf } from "./skeleton.js";
import type { Tree } from "./tree.js";

export interface Translation {
  /** The text of TLC's configuration. The modules have got their insertions. */
  readonly configuration: string;
  /** By the name under which TLC reports a violation. */
  readonly checks: ReadonlyMap<string, Check>;
  /** In the order in which TLC numbers them. The first, undefined, has one element and stands for no quantifier. */
  readonly domains: readonly (Domain | undefined)[];
  /** In the order of their truth in a line. `WF` and `SF` are in both: for being enabled, and for being taken. */
  readonly stateLeaves: readonly Skeleton[];
  readonly stepLeaves: readonly Skeleton[];
}

/** Registers of `TLCSet`, far above the small numbers that specifications use. */
const [SOURCE, LISTS]: readonly number[] = [7301, 7302];

/** In the templates below, `$` starts a generated name. */
const tla = (parts: TemplateStringsArray, ...values: readonly (string | number)[]): string =>
  String.raw({ raw: parts.raw.map((part) => part.replaceAll("$", GENERATED)) }, ...values);

const tuple = (items: readonly string[]): string => `<<${items.join(", ")}>>`;
const marked = (values: readonly string[]): string[] => values.flatMap((value) => [MARKS.value, value]);

class Generator {
  readonly domains: (Domain | undefined)[] = [undefined];
  readonly stateLeaves: Skeleton[] = [];
  readonly stepLeaves: Skeleton[] = [];
  readonly definitions: string[] = [tla`$T == INSTANCE TLC`, tla`$set0 == {<<>>}`];
  private readonly sets: Map<Domain | undefined, string> = new Map([[undefined, tla`$set0`]]);
  private readonly exporter: Exporter;

  constructor(
    private readonly modules: Modules,
    private readonly question: Question,
  ) {
    this.exporter = new Exporter(modules);
  }

  exported(expression: Expression): string {
    if (typeof expression === "string") return expression;
    return this.exporter.export(this.modules.cut(expression.node.span), expression.scope);
  }

  /** The name of the set of all values of `BOUND` in a domain. */
  private setOf(domain: Domain | undefined): string {
    const known = this.sets.get(domain);
    if (known || !domain) return known ?? "";
    const outer = this.setOf(domain.outer);
    const name = tla`$set${this.sets.size}`;
    const longer = tuple([...Array.from({ length: domain.depth - 1 }, (_, i) => `${BOUND}[${i + 1}]`), tla`$x`]);
    this.definitions.push(
      tla`${name} == UNION {{${longer} : $x \in ${this.exported(domain)}} : ${BOUND} \in ${outer}}`,
    );
    this.sets.set(domain, name);
    return name;
  }

  /** Defines a conjunct that TLC checks, and gives the keyword for it. */
  safety(name: string, conjunct: Skeleton): "INVARIANT" | "PROPERTY" {
    const { leaf = conjunct, isAlways } = safetyOf(conjunct) ?? {};
    const holds = tla`\A ${BOUND} \in ${this.setOf(leaf.domain)} : ${this.exported(leaf)}`;
    if (leaf.kind === "square") {
      this.definitions.push(`${name} == [][${holds}]_${tuple(this.question.variables)}`);
      return "PROPERTY";
    }
    // The level also keeps TLC from taking a false constant for a mistake in the configuration.
    this.definitions.push(tla`${name} == ($T!TLCGet("level") ${isAlways ? "# 0" : "= 1"}) => ${holds}`);
    return "INVARIANT";
  }

  collect(part: Skeleton): void {
    if (part.kind === "refused") throw this.modules.refusal(part.reason, part.node.span);
    if ("operands" in part) for (const operand of part.operands) this.collect(operand);
    else if ("body" in part) {
      if (!this.domains.includes(part.range)) this.domains.push(part.range);
      this.collect(part.body);
    } else {
      if (part.kind !== "angle" && part.kind !== "square") this.stateLeaves.push(part);
      if (part.kind !== "state") this.stepLeaves.push(part);
    }
  }

  /** `[A]_v` is recorded as its negation, so that no leaf holds on a step that stutters. */
  private truth(leaves: readonly Skeleton[], ofFairness: string): string {
    const sets = leaves.map(({ kind, node, scope, domain }) => {
      const [subscript, action] = kind === "WF" || kind === "SF" ? node.list("operands") : [];
      const text = action
        ? `${ofFairness} <<(${this.modules.cut(action.span)})>>_(${this.modules.cut(subscript.span)})`
        : `${kind === "square" ? "~" : ""}(${this.modules.cut(node.span)})`;
      const [list, holds] = [tla`$lists[${this.domains.indexOf(domain) + 1}]`, this.exporter.export(text, scope)];
      return tla`{$i \in DOMAIN ${list} : LET ${BOUND} == ${list}[$i] IN ${holds}}`;
    });
    return tla`(LET $lists == $T!TLCGet(${LISTS}) IN ${tuple(sets)})`;
  }

  /** Defines `visit` and `steps`. States are told apart as TLC does it: by the fingerprint of their view. */
  graph(view: string | undefined, actionConstraints: readonly string[]): void {
    const { variables, values } = this.question;
    const lists = tuple(this.domains.map((domain) => tla`$list(${this.setOf(domain)})`));
    const state = [MARKS.state, tla`$T!TLCGet(${SOURCE})`, tla`$T!TLCGet("level") = 1`];
    const action = tla`IF "parameters" \in DOMAIN $a THEN [$i \in DOMAIN $a.parameters |-> $a.context[$a.parameters[$i]]] ELSE <<>>`;
    const step = [MARKS.step, tla`$T!TLCGet(${SOURCE})`, tla`$id'`, ["TRUE", ...actionConstraints].join(" /\\ ")];
    this.definitions.push(
      tla`$S == INSTANCE Sequences`,
      tla`$X == INSTANCE TLCExt`,
      tla`RECURSIVE $list(_)`,
      tla`$list($s) == IF $s = {} THEN <<>> ELSE LET $x == CHOOSE $y \in $s : TRUE IN $S!\o(<<$x>>, $list($s \ {$x}))`,
      tla`ASSUME $T!TLCSet(${LISTS}, ${lists})`,
      ...this.domains.map((domain, d) => {
        const list = tla`$T!TLCGet(${LISTS})[${d + 1}]`;
        const items = Array.from({ length: domain?.depth ?? 0 }, (_, i) => tla`${list}[$i][${i + 1}]`);
        return tla`ASSUME \A $i \in DOMAIN ${list} : $T!PrintT(${tuple([MARKS.domain, String(d), ...marked(items)])})`;
      }),
      // TLCFP gives the lower half of a fingerprint. Hashing more after the same value brings the upper half down.
      tla`$id == LET $v == ${view ?? tuple(variables)} IN <<$X!TLCFP($v), $X!TLCFP(<<$v, 0>>)>>`,
      tla`$visit == $T!TLCSet(${SOURCE}, $id) /\ $T!PrintT(${tuple([...state, this.truth(this.stateLeaves, "ENABLED"), ...marked(values)])}) /\ FALSE`,
      tla`$steps == [][LET $a == $T!TLCGet("action")' IN $T!PrintT(${tuple([...step, this.truth(this.stepLeaves, ""), tla`$a.name`, action])})]_${tuple(variables)}`,
    );
  }
}

/** The user's text with blanks for the other sections, so that TLC's complaints have the right line. */
function keptSections({ text, sections }: Configuration, kept: readonly string[]): string {
  return sections
    .filter(({ keyword }) => !kept.includes(keyword))
    .reduce(
      (rest, { start, end }) => rest.slice(0, start) + rest.slice(start, end).replace(/./g, " ") + rest.slice(end),
      text,
    )
    .replace(/^\ufeff/, " ");
}

export function translate(tree: Tree, modules: Modules, configuration: Configuration, question: Question): Translation {
  const { initial, next, fairness, needsGraph, kept } = question;
  const generator = new Generator(modules, question);
  const words = (keyword: string): string[] =>
    kept.includes(keyword) ? wordsOf(configuration.sections, keyword).map(({ text }) => text) : [];
  const hasDeadlock = question.checks.some(({ kind }) => kind === "deadlock");
  const lines = [tla`INIT $init`, tla`NEXT $next`, `CHECK_DEADLOCK ${hasDeadlock ? "TRUE" : "FALSE"}`];
  const checks = new Map<string, Check>();
  for (const check of question.checks) {
    if (check.kind === "invariant" || check.kind === "postcondition") {
      checks.set(check.name, check);
      lines.push(`${check.kind.toUpperCase()} ${check.name}`);
    }
    for (const conjunct of check.safety) {
      const name = tla`$safe${checks.size}`;
      checks.set(name, check);
      lines.push(`${generator.safety(name, conjunct)} ${name}`);
    }
  }
  if (needsGraph) {
    for (const part of [...fairness, ...question.checks.flatMap(({ liveness }) => liveness)]) generator.collect(part);
    generator.graph(words("VIEW")[0], words("ACTION_CONSTRAINT"));
    lines.push(tla`PROPERTY $steps`);
  }
  const { definitions, domains, stateLeaves, stepLeaves } = generator;
  const unbound = (expression: Expression): string => `(LET ${BOUND} == <<>> IN ${generator.exported(expression)})`;
  definitions.push(
    tla`$init == ${initial.map(unbound).join(" /\\ ")}`,
    tla`$next == ${needsGraph ? tla`$visit \/ ` : ""}${unbound(next)}`,
  );
  modules.append(tree.root.span, `${definitions.join("\n")}\n`);
  const text = `${keptSections(configuration, kept)}\n${lines.join("\n")}\n`;
  return { configuration: text, checks, domains, stateLeaves, stepLeaves };
}
