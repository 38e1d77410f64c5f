/**
 * Formulas in negation normal form, each stored once, with all Boolean parts as labels. The constructors apply
 * equivalences that make the tableau smaller, mostly those of [EH00] and [SB00].
 */
import { spend } from "../core/budget/budget.js";
import { type Bdd, FALSE, type Label, TRUE } from "../core/labels/bdd.js";
import { combineAll } from "../core/labels/labels.js";

export type Junction = "&" | "|";
export type Temporal = "U" | "R" | "W" | "M";

/** `F a` is `true U a`, and `G a` is `false R a`. `GF` and `FG` are only for labels. */
export interface Term {
  readonly id: number;
  readonly kind: "label" | "GF" | "FG" | "X" | Junction | Temporal;
  readonly label: Label;
  readonly operands: readonly Term[];
  /** Whether `F` of it means the same, and whether `G` of it does. With both, its truth is the same at all positions. */
  readonly isEventual: boolean;
  readonly isUniversal: boolean;
  /** Whether it is made of `GF` and `FG` of labels alone, and so can be an acceptance condition. */
  readonly isFairness: boolean;
}

const OTHER: Readonly<Record<Junction, Junction>> = { "&": "|", "|": "&" };

function isConstantInTime({ isEventual, isUniversal }: Term): boolean {
  return isEventual && isUniversal;
}

/** `F` and `G` with what belongs to each, so that one rule serves both. */
interface Modality {
  readonly kind: "U" | "R";
  /** The operator that unfolds alike and has the other fixed point. */
  readonly twin: "W" | "M";
  /** The constant on its left. */
  readonly left: Label;
  /** The junction that it distributes over. */
  readonly junction: Junction;
  /** What it makes of a label under the other modality. */
  readonly limit: "FG" | "GF";
  readonly isClosed: (term: Term) => boolean;
}

const EVENTUALLY: Modality = {
  kind: "U",
  twin: "W",
  left: TRUE,
  junction: "|",
  limit: "FG",
  isClosed: (term) => term.isEventual,
};
const ALWAYS: Modality = {
  kind: "R",
  twin: "M",
  left: FALSE,
  junction: "&",
  limit: "GF",
  isClosed: (term) => term.isUniversal,
};

function dualOf(modality: Modality): Modality {
  return modality === ALWAYS ? EVENTUALLY : ALWAYS;
}

function isLabel(term: Term, label: Label): boolean {
  return term.kind === "label" && term.label === label;
}

function isUnder(modality: Modality, term: Term): boolean {
  return term.kind === modality.kind && isLabel(term.operands[0], modality.left);
}

export class Terms {
  private readonly byKey: Map<string, Term> = new Map();
  private readonly limits: Map<string, Term> = new Map();

  constructor(readonly bdd: Bdd) {}

  label(label: Label): Term {
    return this.intern("label", [], label, label <= TRUE, label <= TRUE);
  }

  /** The labels among the operands become one, and so do the fairness conditions. */
  junction(kind: Junction, parts: readonly Term[]): Term {
    const neutral = kind === "&" ? TRUE : FALSE;
    const flat = (terms: readonly Term[]): Term[] =>
      terms.flatMap((term) => (term.kind === kind ? flat(term.operands) : [term]));
    const operands = [...new Set(flat(parts))].sort((a, b) => a.id - b.id);
    const labels = operands.filter((term) => term.kind === "label").map((term) => term.label);
    const label = combineAll(this.bdd, kind, [neutral, ...labels]);
    if (label === TRUE - neutral) return this.label(label);
    const join = (terms: Term[]): Term[] => {
      const all = (flag: "isEventual" | "isUniversal" | "isFairness"): boolean => terms.every((term) => term[flag]);
      return terms.length < 2
        ? terms
        : [this.intern(kind, terms, FALSE, all("isEventual"), all("isUniversal"), all("isFairness"))];
    };
    const rest = operands.filter((term) => term.kind !== "label" && !term.isFairness);
    const fairness = join(operands.filter((term) => term.isFairness));
    return join([...(label === neutral ? [] : [this.label(label)]), ...rest, ...fairness])[0] ?? this.label(neutral);
  }

  next(operand: Term): Term {
    return isConstantInTime(operand)
      ? operand
      : this.intern("X", [operand], FALSE, operand.isEventual, operand.isUniversal);
  }

  /** `U` and `W` are to `F` as `R` and `M` are to `G`. */
  temporal(kind: Temporal, left: Term, right: Term): Term {
    const modality = kind === "U" || kind === "W" ? EVENTUALLY : ALWAYS;
    const isOwn = kind === modality.kind;
    // a U a = a, false U a = a, and a U Fb = Fb.
    if (left === right || isLabel(left, TRUE - modality.left) || (isOwn && modality.isClosed(right))) return right;
    if (isLabel(left, modality.left)) return isOwn ? this.apply(modality, right) : left;
    // a W true = true, and a W false = Ga.
    if (isLabel(right, modality.left)) return right;
    if (isLabel(right, TRUE - modality.left)) return this.apply(dualOf(modality), left);
    if (left.kind === "X" && right.kind === "X")
      return this.next(this.temporal(kind, left.operands[0], right.operands[0]));
    return this.intern(kind, [left, right], FALSE, false, false);
  }

  /** The comments give each rule for `F`. */
  private apply(modality: Modality, operand: Term): Term {
    const dual = dualOf(modality);
    const { kind, operands } = operand;
    if (modality.isClosed(operand)) return operand;
    // FXa = XFa, F(a U b) = Fb, and F(a M b) = F(a & b).
    if (kind === "X") return this.next(this.apply(modality, operands[0]));
    if (kind === modality.kind) return this.apply(modality, operands[1]);
    if (kind === dual.twin) return this.apply(modality, this.junction(dual.junction, operands));
    if (isUnder(dual, operand)) return this.limit(modality, operands[1]);
    // F(a | Fb) = Fa | Fb, F(a | Gb) = Fa | FGb, and F(a & GFb) = Fa & GFb.
    const isApart = (term: Term): boolean =>
      kind === modality.junction ? term.isEventual || term.isUniversal : isConstantInTime(term);
    if ((kind === "&" || kind === "|") && operands.some(isApart))
      return this.distribute(kind, operands, isApart, (term) => this.apply(modality, term));
    // F(Ga & Gb) = FGa & FGb.
    if (kind === dual.junction && operands.every(dual.isClosed))
      return this.junction(
        kind,
        operands.map((term) => this.apply(modality, term)),
      );
    return this.plain(modality, operand);
  }

  private plain(modality: Modality, operand: Term): Term {
    const [isEventual, isUniversal] = [
      modality === EVENTUALLY || operand.isEventual,
      modality === ALWAYS || operand.isUniversal,
    ];
    return this.intern(modality.kind, [this.label(modality.left), operand], FALSE, isEventual, isUniversal);
  }

  /** Applies `map` to each operand that `isApart`, and to the junction of the others. */
  private distribute(
    kind: Junction,
    operands: readonly Term[],
    isApart: (term: Term) => boolean,
    map: (term: Term) => Term,
  ): Term {
    const others = operands.filter((term) => !isApart(term));
    return this.junction(
      kind,
      [...operands.filter(isApart), ...(others.length > 0 ? [this.junction(kind, others)] : [])].map(map),
    );
  }

  /** `FG` of the operand if the modality is `F`, and otherwise `GF`. */
  private limit(modality: Modality, operand: Term): Term {
    const key = `${modality.limit} ${operand.id}`;
    const term = this.limits.get(key) ?? this.rewriteLimit(modality, operand);
    this.limits.set(key, term);
    return term;
  }

  /** Moves the limit down to labels where it can. The comments give each rule for `FG`. */
  private rewriteLimit(modality: Modality, operand: Term): Term {
    const dual = dualOf(modality);
    const { kind, operands } = operand;
    const limit = (term: Term): Term => this.limit(modality, term);
    if (isConstantInTime(operand)) return operand;
    if (kind === "label") return this.intern(modality.limit, [], operand.label, true, true, true);
    // FGXa = FGa, FG(a & b) = FGa & FGb, FG(a R b) = FGb, and FG(a W b) = FG(a | b).
    if (kind === "X") return limit(operands[0]);
    if (kind === dual.junction) return this.junction(kind, operands.map(limit));
    if (kind === dual.kind) return limit(operands[1]);
    if (kind === modality.twin) return limit(this.junction(modality.junction, operands));
    // FG(a U b) = FG(a | b) & GFb, and FG(a M b) = FGb & GFa.
    if (kind === modality.kind)
      return this.junction(dual.junction, [
        limit(this.junction(modality.junction, operands)),
        this.limit(dual, operands[1]),
      ]);
    if (kind === dual.twin) return this.junction(dual.junction, [limit(operands[1]), this.limit(dual, operands[0])]);
    // FG(a | Fb) = FGa | FGFb, and the same for Gb: the truth of either changes at most once along a word.
    const settles = (term: Term): boolean => term.isEventual || term.isUniversal;
    if (operands.some(settles)) return this.distribute(OTHER[dual.junction], operands, settles, limit);
    return this.plain(modality, this.plain(dual, operand));
  }

  private intern(
    kind: Term["kind"],
    operands: readonly Term[],
    label: Label,
    isEventual: boolean,
    isUniversal: boolean,
    isFairness: boolean = false,
  ): Term {
    spend(8 + operands.length);
    const key = `${kind} ${label} ${operands.map(({ id }) => id)}`;
    let term = this.byKey.get(key);
    if (!term) {
      term = { id: this.byKey.size, kind, label, operands, isEventual, isUniversal, isFairness };
      this.byKey.set(key, term);
    }
    return term;
  }
}
