/**
 * Unfolds terms by one letter [Cou99]: `a U b` is `b`, or else `a` now and `a U b` next, which postpones it.
 *
 * A branch loses the letters of another that asks for no more terms next and postpones no more. That keeps every word:
 * where the first could be taken, what the other asks for holds too, and it postpones nothing that was fulfilled.
 */
import type { Marks } from "../core/acceptance/marks.js";
import { spend } from "../core/budget/budget.js";
import { type Bdd, FALSE, type Label } from "../core/labels/bdd.js";
import type { Term } from "./terms.js";

/** One way to satisfy a term. Sets of terms are bits, by the numbers that `Expansion` gives them. */
export interface Branch {
  readonly letters: Label;
  readonly next: Marks;
  /** The terms with `U` or `M` that it does not fulfil now. */
  readonly postponed: Marks;
}

export class Expansion {
  /** The terms that some branch has asked for, by their bits. */
  readonly terms: Term[] = [];
  private readonly bits: Map<Term, Marks> = new Map();
  private readonly known: Map<Term, Map<Label, readonly Branch[]>> = new Map();

  constructor(private readonly bdd: Bdd) {}

  bitOf(term: Term): Marks {
    const bit = this.bits.get(term) ?? 1n << BigInt(this.terms.push(term) - 1);
    this.bits.set(term, bit);
    return bit;
  }

  /** The term as a set of conjuncts. A fairness condition stays whole. */
  setOf(term: Term): Marks {
    return term.kind === "&" && !term.isFairness
      ? term.operands.reduce((set, operand) => set | this.bitOf(operand), 0n)
      : this.bitOf(term);
  }

  /** The branches of a conjunction, on the letters of `guard`. */
  ofAll(terms: readonly Term[], guard: Label): readonly Branch[] {
    let branches: readonly Branch[] = [{ letters: guard, next: 0n, postponed: 0n }];
    for (const term of terms) if (branches.length > 0) branches = this.both(branches, this.of(term, guard));
    return branches;
  }

  private of(term: Term, guard: Label): readonly Branch[] {
    const byGuard = this.known.get(term) ?? new Map<Label, readonly Branch[]>();
    const branches = byGuard.get(guard) ?? this.unfold(term, guard);
    this.known.set(term, byGuard.set(guard, branches));
    return branches;
  }

  private unfold(term: Term, guard: Label): readonly Branch[] {
    const { kind, operands } = term;
    spend(8);
    if (kind === "label") return this.pruned([{ letters: this.bdd.and(guard, term.label), next: 0n, postponed: 0n }]);
    // A fairness condition holds now exactly if it holds next.
    if (kind === "X" || term.isFairness)
      return [{ letters: guard, next: this.setOf(kind === "X" ? operands[0] : term), postponed: 0n }];
    if (kind === "&") return this.ofAll(operands, guard);
    if (kind === "|") return this.pruned(operands.flatMap((operand) => this.of(operand, guard)));
    const [left, right] = [this.of(operands[0], guard), this.of(operands[1], guard)];
    const next = this.bitOf(term);
    const again: Branch = { letters: guard, next, postponed: kind === "U" || kind === "M" ? next : 0n };
    if (kind === "U" || kind === "W") return this.pruned([...right, ...this.both(left, [again])]);
    return this.both(right, this.pruned([...left, again]));
  }

  private both(lefts: readonly Branch[], rights: readonly Branch[]): Branch[] {
    const branches: Branch[] = [];
    for (const left of lefts) {
      spend(4 * rights.length);
      for (const right of rights) {
        const letters = this.bdd.and(left.letters, right.letters);
        if (letters !== FALSE)
          branches.push({ letters, next: left.next | right.next, postponed: left.postponed | right.postponed });
      }
    }
    return this.pruned(branches);
  }

  /** Unites the branches that differ only in their letters, and takes from each the letters of better ones. */
  private pruned(branches: readonly Branch[]): Branch[] {
    const { bdd } = this;
    const distinct = new Map<string, Branch>();
    for (const branch of branches) {
      spend(8);
      const key = `${branch.next.toString(32)} ${branch.postponed.toString(32)}`;
      distinct.set(key, { ...branch, letters: bdd.or(distinct.get(key)?.letters ?? FALSE, branch.letters) });
    }
    const all = [...distinct.values()];
    const isDisjoint =
      all.reduce(
        (seen, { letters }) => (seen < 0 || bdd.intersects(seen, letters) ? -1 : bdd.or(seen, letters)),
        FALSE,
      ) >= 0;
    const rest = (branch: Branch): Label => {
      const [notNext, notPostponed] = [~branch.next, ~branch.postponed];
      let { letters } = branch;
      spend(2 * all.length);
      for (const other of all) {
        if ((other.next & notNext) === 0n && (other.postponed & notPostponed) === 0n && other !== branch)
          letters = bdd.without(letters, other.letters);
      }
      return letters;
    };
    return (isDisjoint ? all : all.map((branch) => ({ ...branch, letters: rest(branch) }))).filter(
      ({ letters }) => letters !== FALSE,
    );
  }
}
