/**
 * The automaton of a formula, built on demand and only for the letters that are asked for. A state is a set of terms that
 * all have to hold, and each `U` and `M` has an acceptance set of the edges that do not postpone it [Cou99].
 *
 * A fairness condition, made of `GF` and `FG` of labels, needs no states: it is an acceptance condition on the letters.
 * Once a state has it, all later states do. So a run has to satisfy it, unless it visits states without it forever.
 *
 * Exact marks for k such labels can split an edge into 2^k. So a caller may have only some of them split the edges. For
 * the others, an edge gets the best marks that any of its letters would get, and the automaton may accept too much.
 */
import { type Acceptance, and, type Formula, fin, inf, junction, or } from "../core/acceptance/formula.js";
import { type Marks, MarkTable, markOf, setsOf } from "../core/acceptance/marks.js";
import type { Alphabet } from "../core/automata/automaton.js";
import type { EdgeSink, LazyAutomaton } from "../core/automata/lazy.js";
import { spend } from "../core/budget/budget.js";
import { FALSE, type Label, TRUE } from "../core/labels/bdd.js";
import { Expansion } from "./expansion.js";
import type { Term } from "./terms.js";

/** `GF a` is `Inf` of the letters of a, and `FG a` is `Fin` of all others. */
export interface LetterSet {
  readonly kind: "inf" | "fin";
  readonly letters: Label;
  readonly mark: Marks;
}

interface State {
  readonly terms: readonly Term[];
  /** Those that its fairness conditions mention. */
  readonly letterSets: readonly LetterSet[];
  /** One for each fairness condition that it lacks. */
  readonly marks: Marks;
}

/** The terms below the root, down to the fairness conditions. */
function subterms(root: Term): Term[] {
  const found = new Set([root]);
  for (const term of found) if (!term.isFairness) for (const operand of term.operands) found.add(operand);
  return [...found];
}

export class Tableau implements LazyAutomaton {
  readonly initial: readonly number[];
  readonly markSets: readonly Marks[];
  /** By the term `GF a` or `FG a`. */
  readonly letterSets: Map<Term, LetterSet> = new Map();
  private readonly expansion: Expansion;
  private readonly marks: MarkTable = new MarkTable();
  private readonly states: State[] = [];
  private readonly numbers: Map<string, number> = new Map();
  /** Terms with `U` or `M` have the lowest bits, which are also their acceptance sets. */
  private readonly eventualities: Marks;
  private readonly conditions: Map<Term, { readonly absent: Marks; readonly letterSets: LetterSet[] }> = new Map();
  private readonly condition: Acceptance;
  private setCount: number = 0;

  /** @param isExact whether edges are split so that the mark of this term's letters is exact */
  constructor(
    root: Term,
    readonly alphabet: Alphabet,
    private readonly isExact: (set: LetterSet) => boolean = () => true,
  ) {
    this.expansion = new Expansion(alphabet.bdd);
    this.markSets = this.marks.markSets;
    const terms = subterms(root);
    const eventualities = terms.filter(({ kind }) => kind === "U" || kind === "M");
    this.eventualities = eventualities.reduce((all, term) => all | this.expansion.bitOf(term), 0n);
    const fulfilled = eventualities.map(() => inf(this.setCount++));
    const fair = terms
      .filter(({ isFairness }) => isFairness)
      .map((term) => {
        const [absent, letterSets] = [inf(this.setCount++), [] as LetterSet[]];
        this.conditions.set(term, { absent: absent.mark, letterSets });
        return or([absent, this.formulaOf(term, letterSets)]);
      });
    this.condition = { setCount: this.setCount, formula: and([...fulfilled, ...fair]) };
    this.initial = [this.stateOf(this.expansion.setOf(root))];
  }

  stateCount(): number {
    return this.states.length;
  }

  acceptance(): Acceptance {
    return this.condition;
  }

  successors(state: number, guard: Label, sink: EdgeSink): void {
    const { terms, letterSets, marks } = this.states[state];
    for (const { letters, next, postponed } of this.expansion.ofAll(terms, guard)) {
      const target = this.stateOf(next);
      for (const [part, seen] of this.split(letters, letterSets))
        sink.addEdge(part, target, this.marks.intern(marks | seen | (this.eventualities & ~postponed)));
    }
  }

  /** Adds the sets that the formula mentions to `used`. */
  private formulaOf(term: Term, used: LetterSet[]): Formula {
    spend(8);
    if (term.kind === "&" || term.kind === "|")
      return junction(
        term.kind === "&" ? "and" : "or",
        term.operands.map((operand) => this.formulaOf(operand, used)),
      );
    const [kind, letters] =
      term.kind === "GF" ? (["inf", term.label] as const) : (["fin", this.alphabet.bdd.not(term.label)] as const);
    const letterSet = this.letterSets.get(term) ?? { kind, letters, mark: markOf(this.setCount++) };
    this.letterSets.set(term, letterSet);
    used.push(letterSet);
    return (kind === "inf" ? inf : fin)(setsOf(letterSet.mark)[0]);
  }

  /** The parts of a label, each with its marks. */
  private split(label: Label, letterSets: readonly LetterSet[]): (readonly [Label, Marks])[] {
    const { bdd } = this.alphabet;
    let parts = [label];
    for (const { letters } of letterSets.filter(this.isExact)) {
      spend(4 * parts.length);
      parts = parts
        .flatMap((part) => [bdd.without(part, letters), bdd.and(part, letters)])
        .filter((part) => part !== FALSE);
    }
    return parts.map((part) => {
      spend(2 * letterSets.length);
      const has = ({ kind, letters }: LetterSet): boolean =>
        kind === "inf" ? bdd.intersects(part, letters) : bdd.without(part, letters) === FALSE;
      return [part, letterSets.reduce((marks, set) => (has(set) ? marks | set.mark : marks), 0n)];
    });
  }

  private stateOf(set: Marks): number {
    const key = set.toString(32);
    const state = this.numbers.get(key) ?? this.addState(set);
    this.numbers.set(key, state);
    return state;
  }

  /** `a R b` and `a M b` unfold b at each step, so a state need not list b, and b is postponed there as it would be anyway. */
  private addState(set: Marks): number {
    const { expansion } = this;
    const termsOf = (bits: Marks): Term[] => setsOf(bits).map((bit) => expansion.terms[bit]);
    let implied = 0n;
    for (const term of termsOf(set)) {
      spend(8);
      if (term.kind === "R" || term.kind === "M") implied |= expansion.setOf(term.operands[1]);
      if (term.kind === "label" && term.label === TRUE) implied |= expansion.bitOf(term);
    }
    for (const term of termsOf(implied)) if (term.isFairness) implied &= ~expansion.bitOf(term);
    if ((set & implied) !== 0n) return this.stateOf(set & ~implied);
    const terms = termsOf(set);
    const letterSets = [...new Set(terms.flatMap((term) => this.conditions.get(term)?.letterSets ?? []))];
    const marks = [...this.conditions].reduce(
      (all, [term, { absent }]) => (terms.includes(term) ? all : all | absent),
      0n,
    );
    return this.states.push({ terms, letterSets, marks }) - 1;
  }
}
