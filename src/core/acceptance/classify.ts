/**
 * Recognizes acceptance conditions by meaning. The formula becomes a BDD over "set i is visited infinitely often".
 * A parity condition is a decision list; a Streett condition is a function whose prime clauses have one `Fin` at most.
 * Where the BDD is too large, the shape of the formula decides, as it does for a decision list that is written as one.
 */

import { tryWithin, uncounted } from "../budget/budget.js";
import { tuning } from "../budget/tuning.js";
import { Memo } from "../collections/memo.js";
import { Bdd, FALSE, type Label, TRUE } from "../labels/bdd.js";
import { possiblyTrue, sumOfProducts } from "../labels/labels.js";
import {
  type Acceptance,
  dual,
  type Formula,
  foldFormula,
  formulaText,
  isAtom,
  operandsOf,
  substitute,
} from "./formula.js";
import { type Marks, marksOf, setsOf } from "./marks.js";
import { className } from "./names.js";
import { isGeneralizedBuchi, type Streett, type StreettPair, streettUnion } from "./streett.js";

export type AcceptanceKind =
  | "all"
  | "none"
  | "Buchi"
  | "co-Buchi"
  | "generalized-Buchi"
  | "generalized-co-Buchi"
  | "parity"
  | "Streett"
  | "Rabin"
  | "Emerson-Lei";

export interface AcceptanceClass {
  readonly kind: AcceptanceKind;
  /** The kind with its parameters, such as `Streett 3`. */
  readonly name: string;
  /** The condition as Streett pairs, if it is one. */
  readonly pairs?: Streett;
  /** The condition as pairs with B(1) ⊆ G(1) ⊆ B(2) ⊆ ..., if it is a parity condition. */
  readonly chain?: Streett;
}

/** Sets that decide a run unless an earlier level does. The last level has none, and decides all that are left. */
interface Level {
  readonly sets: Marks;
  readonly accepting: boolean;
}

class Meaning {
  private readonly bdd: Bdd = new Bdd(true);
  /** Variables are numbered by first occurrence, which keeps the two sets of a pair together. */
  private readonly variables: Map<number, number> = new Map();
  private readonly sets: number[];
  private readonly root: Label | undefined;

  constructor(formula: Formula) {
    substitute(formula, (atom) => {
      if (!this.variables.has(atom.set)) this.variables.set(atom.set, this.variables.size);
      return atom;
    });
    this.sets = [...this.variables.keys()];
    this.root =
      this.sets.length > tuning.classifySets ? undefined : tryWithin(tuning.classifyWork, () => this.build(formula));
  }

  private build(formula: Formula): Label {
    const { bdd } = this;
    return foldFormula(
      formula,
      ({ kind, set }) => bdd.literal(this.variables.get(set) ?? 0, kind === "inf"),
      ({ kind }, parts) =>
        kind === "and"
          ? parts.reduceRight((rest, part) => bdd.and(part, rest), TRUE)
          : parts.reduceRight((rest, part) => bdd.or(part, rest), FALSE),
    );
  }

  /** The pairs of the condition or of its negation, if that is a Streett condition. */
  pairs(negated: boolean): Streett | undefined {
    const { bdd, root, sets } = this;
    if (root === undefined) return undefined;
    const violations = tryWithin(tuning.classifyWork, () =>
      sumOfProducts(bdd, negated ? root : bdd.not(root), tuning.classifyClauses),
    );
    if (!violations || violations.some((cube) => cube.filter((literal) => literal >= 0).length > 1)) return undefined;
    return violations.map((cube) => ({
      g: marksOf(cube.filter((literal) => literal >= 0).map((literal) => sets[literal])) || undefined,
      b: marksOf(cube.filter((literal) => literal < 0).map((literal) => sets[~literal])),
    }));
  }

  /** The decision list, if the condition is one. */
  levels(): Level[] | undefined {
    const { bdd, root, sets } = this;
    if (root === undefined) return undefined;
    const levels: Level[] = [];
    let [accepted, rejected] = [root, bdd.not(root)];
    let open = sets.map((_, variable) => variable);
    while (accepted !== FALSE && rejected !== FALSE) {
      const rulingOut = (runs: Label): number[] => {
        const possible = possiblyTrue(bdd, runs, sets.length);
        return open.filter((variable) => possible[variable] === 0);
      };
      const winning = rulingOut(rejected);
      const decisive = winning.length > 0 ? winning : rulingOut(accepted);
      if (decisive.length === 0) return undefined;
      levels.push({ sets: marksOf(decisive.map((variable) => sets[variable])), accepting: winning.length > 0 });
      const undecided = decisive.reduceRight((rest: Label, variable) => bdd.node(variable, rest, FALSE), TRUE);
      [accepted, rejected] = [bdd.and(accepted, undecided), bdd.and(rejected, undecided)];
      open = open.filter((variable) => !decisive.includes(variable));
    }
    return [...levels, { sets: 0n, accepting: rejected === FALSE }];
  }
}

/** The decision list, if the formula is written as one. */
function writtenLevels(formula: Formula): Level[] | undefined {
  const levels: Level[] = [];
  const decide = (sets: Marks, accepting: boolean): void => {
    const same = levels.at(-1)?.accepting === accepting ? levels.pop() : undefined;
    levels.push({ sets: sets === 0n ? 0n : sets | (same?.sets ?? 0n), accepting });
  };
  let seen = 0n;
  for (let rest = formula; ; ) {
    const accepting = rest.kind === "or" || rest.kind === "inf";
    const others: Formula[] = [];
    for (const operand of operandsOf(accepting ? "or" : "and", rest)) {
      if (!isAtom(operand) || (operand.kind === "inf") !== accepting) others.push(operand);
      else if ((seen & operand.mark) === 0n) {
        decide(operand.mark, accepting);
        seen |= operand.mark;
      }
    }
    if (others.length > 1) return undefined;
    if (others.length === 0) {
      decide(0n, !accepting);
      return levels;
    }
    rest = others[0];
  }
}

function chainOf(levels: readonly Level[]): Streett {
  const pairs: StreettPair[] = [];
  let seen = 0n;
  for (const { sets, accepting } of levels) {
    if (!accepting) pairs.push({ g: sets === 0n ? undefined : seen | sets, b: seen });
    seen |= sets;
  }
  return pairs;
}

/** One of the four HOA parities where the numbers of the sets follow it, and plain `parity` otherwise. */
function parityName(levels: readonly Level[]): string {
  const ranked = levels.flatMap(({ sets, accepting }) => setsOf(sets).map((set) => ({ set, accepting })));
  const step = ranked[1].set - ranked[0].set;
  const isRegular =
    Math.abs(step) === 1 &&
    ranked.length === levels.length - 1 &&
    ranked.every(({ set }, i) => set === ranked[0].set + i * step);
  if (!isRegular) return `parity ${levels.length - 1}`;
  const accepting = (ranked[0].set % 2 === 0) === ranked[0].accepting ? "even" : "odd";
  return `parity ${step > 0 ? "min" : "max"} ${accepting} ${ranked.length}`;
}

/** The pairs as written, if the formula is written as a Streett condition. */
function writtenPairs(formula: Formula): Streett | undefined {
  const union = tryWithin(tuning.classifyWork, () => streettUnion(formula));
  return union?.length === 1 ? union[0] : undefined;
}

function nameByMeaning(
  formula: Formula,
  meaning: Meaning,
  levels: Level[] | undefined,
  written: Streett | undefined,
): string {
  if (levels?.length === 1) return levels[0].accepting ? "all" : "none";
  if (levels?.length === 2) return levels[0].accepting ? "Buchi" : "co-Buchi";
  if (levels) return parityName(levels);
  const streett = meaning.pairs(false) ?? written;
  if (streett) return `${isGeneralizedBuchi(streett) ? "generalized-Buchi" : "Streett"} ${streett.length}`;
  const rabin = meaning.pairs(true) ?? writtenPairs(dual(formula));
  if (rabin) return `${isGeneralizedBuchi(rabin) ? "generalized-co-Buchi" : "Rabin"} ${rabin.length}`;
  return "Emerson-Lei";
}

function classOf(acceptance: Acceptance, preferParity: boolean): AcceptanceClass {
  const { formula } = acceptance;
  const meaning = new Meaning(formula);
  const levels = writtenLevels(formula) ?? tryWithin(50 * tuning.classifyWork, () => meaning.levels());
  const written = writtenPairs(formula);
  const name = className(acceptance, preferParity) ?? nameByMeaning(formula, meaning, levels, written);
  const kind = name.split(" ")[0] as AcceptanceKind;
  const chain = levels && chainOf(levels);
  if (kind === "Streett") return { kind, name, chain, pairs: written ?? meaning.pairs(false) };
  const isWrittenSo = kind === "generalized-Buchi" && written && isGeneralizedBuchi(written);
  return { kind, name, chain, pairs: isWrittenSo ? written : (chain ?? meaning.pairs(false)) };
}

const classes: Memo<AcceptanceClass> = new Memo();

export function classify(acceptance: Acceptance, preferParity: boolean = false): AcceptanceClass {
  const key = `${preferParity} ${acceptance.setCount} ${formulaText(acceptance.formula)}`;
  return classes.get(key, () => uncounted(() => classOf(acceptance, preferParity)));
}
