/**
 * The proof checker: takes the statements of a proof one by one, and throws `Malformed` or `Refuted` at the first that
 * fails. docs/proofs.md gives the rules and why they are sound. Nothing here trusts the proof or knows how it was found.
 */
import { align } from "../core/automata/alphabets.js";
import type { Automaton } from "../core/automata/automaton.js";
import { reserve, spend } from "../core/budget/budget.js";
import { UnsupportedError } from "../core/errors.js";
import { type Bdd, FALSE, type Label, TRUE } from "../core/labels/bdd.js";
import { isComplete, lasso, negated, type Plain, plain, shareWord, term } from "./automata.js";
import type { Term } from "./cycles.js";
import { InclusionChecker } from "./inclusion.js";
import { below, defined, Malformed, numbersOf, Refuted, type Statement } from "./statements.js";

export const VERSION: number = 1;

/** The number of automata that each claim is about. */
export const CLAIMS = { included: 2, equivalent: 2, complement: 2, universal: 1, empty: 1 } as const;

export type Claim = keyof typeof CLAIMS;

/** As many as the readers take in a file. */
const MAX_LEMMA_STATES: number = 20_000_000;
const LARGE_LEMMA_STATES: number = 1 << 16;

export class Checker {
  /** The number of statements so far. */
  line: number = 0;
  claim: Claim | undefined;
  isDone: boolean = false;
  private readonly bdd: Bdd;
  private readonly variableCount: number;
  private readonly labels: Label[] = [FALSE, TRUE];
  /** The files, with the automaton for all words in place of a second one, and then the lemmas. */
  private readonly automata: Plain[];
  /** For each automaton, those that have been proved to be included in it. */
  private readonly included: number[][] = [[], []];
  private readonly negations: [number, number][] = [];
  private open: { readonly checker: InclusionChecker; readonly sub: number; readonly sup: number } | undefined;
  /** The lemma under way, and how many conditions its terms make. */
  private edges: (readonly number[])[] = [];
  private terms: Term[] = [];
  private depth: number = 0;

  /** @param wanted the claim that the proof has to give, if it may not choose */
  constructor(
    private readonly files: readonly Automaton[],
    private readonly wanted?: Claim,
  ) {
    if (wanted) this.checkFileCount(wanted);
    if (files.some(({ conjunctions }) => conjunctions))
      throw new UnsupportedError("proofs do not cover alternating automata");
    const aligned = align(files);
    this.bdd = aligned[0].alphabet.bdd;
    this.variableCount = aligned[0].alphabet.propositions.length;
    this.automata = [plain(aligned[0]), aligned.length > 1 ? plain(aligned[1]) : lasso()];
  }

  take(statement: Statement): void {
    const { keyword, groups } = statement;
    spend(groups.reduce((sum, group) => sum + 1 + group.length, 8));
    this.line++;
    if (this.line <= 2) this.takeHeading(statement);
    else if (this.isDone) throw new Malformed("the proof goes on after 'end'");
    else if (keyword === "label") this.addLabel(numbersOf(statement, 3));
    else if (!this.open) this.takeOutside(statement);
    else if (keyword === "step") this.open.checker.addStep(statement, this.line);
    else if (keyword === "node") this.open.checker.addNode(statement, this.line);
    else if (keyword === "set") this.open.checker.threads.addSet(statement);
    else if (keyword === "goal") this.open.checker.threads.addGoal(statement);
    else if (keyword === "qed" && numbersOf(statement, 0)) {
      this.open.checker.finish();
      this.included[this.open.sup].push(this.open.sub);
      this.open = undefined;
    } else throw new Malformed("expected label, goal, set, node, step or qed");
  }

  private takeHeading(statement: Statement): void {
    const { keyword } = statement;
    if (this.line === 1) {
      if (keyword !== "omegac-proof") throw new Malformed("expected 'omegac-proof', with which every proof starts");
      if (numbersOf(statement, 1)[0] !== VERSION) throw new Malformed(`only version ${VERSION} of the format is known`);
      return;
    }
    if (!Object.hasOwn(CLAIMS, keyword)) throw new Malformed(`expected one of ${Object.keys(CLAIMS).join(", ")}`);
    numbersOf(statement, 0);
    const { wanted = keyword } = this;
    this.claim = keyword as Claim;
    if (wanted !== keyword && !(wanted === "included" && keyword === "equivalent"))
      throw new Refuted("claim", `this is a proof of '${keyword}'`);
    this.checkFileCount(this.claim);
  }

  private checkFileCount(claim: Claim): void {
    if (CLAIMS[claim] !== this.files.length)
      throw new UnsupportedError(
        `a proof of '${claim}' speaks of ${CLAIMS[claim] === 1 ? "one automaton" : "two automata"}`,
      );
  }

  private addLabel([variable, low, high]: readonly number[]): void {
    const { bdd, labels } = this;
    const [whenFalse, whenTrue] = [defined(labels, low, "label"), defined(labels, high, "label")];
    const literal = bdd.literal(below(variable, this.variableCount, "proposition"));
    labels.push(bdd.or(bdd.and(literal, whenTrue), bdd.without(whenFalse, literal)));
  }

  private takeOutside(statement: Statement): void {
    const { keyword } = statement;
    // A line of a few bytes can name a large automaton, so each mention counts its size.
    const automaton = (index: number): Plain => {
      const named = defined(this.automata, index, "automaton");
      spend(named.stateCount + named.initial.length + named.target.length + named.sets.length + named.condition.length);
      return named;
    };
    if (keyword === "edge") {
      const edge = numbersOf(statement, 3, Infinity);
      defined(this.labels, edge[1], "label");
      this.edges.push(edge);
    } else if (keyword === "inf" || keyword === "fin" || keyword === "and" || keyword === "or") {
      const [value] = numbersOf(statement, 1);
      this.depth += keyword === "and" || keyword === "or" ? 1 - value : 1;
      if (this.depth < 1) throw new Malformed(`there are not ${value} conditions to join`);
      this.terms.push(term(keyword, value));
    } else if (keyword === "automaton") this.addAutomaton(this.lemma(numbersOf(statement, 1, Infinity)));
    else if (keyword === "negation") {
      const [index] = numbersOf(statement, 1);
      const [original, next] = [automaton(index), this.automata.length];
      if (isComplete(this.bdd, original)) this.negations.push([index, next], [next, index]);
      this.addAutomaton({ ...original, condition: negated(original.condition) });
    } else if (keyword === "inclusion") {
      const [sub, sup] = numbersOf(statement, 2);
      this.open = { checker: new InclusionChecker(this.bdd, this.labels, automaton(sub), automaton(sup)), sub, sup };
    } else if (keyword === "end" && numbersOf(statement, 0)) this.conclude();
    else throw new Malformed("expected label, edge, inf, fin, and, or, automaton, negation, inclusion or end");
  }

  private addAutomaton(automaton: Plain): void {
    this.automata.push(automaton);
    this.included.push([]);
  }

  private lemma([stateCount, ...initial]: readonly number[]): Plain {
    const { edges, terms: condition } = this;
    if (stateCount > MAX_LEMMA_STATES)
      throw new Malformed(`${stateCount} states are more than the limit of ${MAX_LEMMA_STATES}`);
    if (this.depth !== 1) throw new Malformed("an automaton needs exactly one condition");
    if (edges.some(([from], i) => i > 0 && from < edges[i - 1][0]))
      throw new Malformed("edges must be sorted by source");
    if (initial.some((state) => state >= stateCount) || edges.some(([from, , to]) => Math.max(from, to) >= stateCount))
      throw new Malformed(`this automaton has only ${stateCount} states`);
    if (stateCount > LARGE_LEMMA_STATES) reserve(4 * stateCount);
    spend(stateCount);
    const firstEdge = new Int32Array(stateCount + 1);
    for (const [from] of edges) firstEdge[from + 1]++;
    for (let state = 0; state < stateCount; state++) firstEdge[state + 1] += firstEdge[state];
    const [target, label] = [edges.map((edge) => edge[2]), edges.map((edge) => this.labels[edge[1]])];
    const sets: number[][] = [];
    const numbers = new Map<string, number>();
    const mark = edges.map((edge) => {
      spend(edge.length);
      const key = edge.slice(3).join();
      return numbers.get(key) ?? numbers.set(key, sets.push([...new Set(edge.slice(3))]) - 1).size - 1;
    });
    [this.edges, this.terms, this.depth] = [[], [], 0];
    return { stateCount, initial, firstEdge, target, label, mark, sets, condition };
  }

  private conclude(): void {
    const { claim, bdd, automata } = this;
    const [inFirst, inSecond] = [0, 1].map((top) => {
      const found = new Set([top]);
      for (const sup of found) for (const sub of this.included[sup]) found.add(sub);
      return found;
    });
    if ((claim === "empty" || claim === "complement") && shareWord(bdd, automata[0], automata[1]))
      throw new Refuted(
        "disjoint",
        claim === "empty" ? "the automaton accepts a word" : "both automata accept some word",
      );
    const follows = {
      included: inSecond.has(0),
      equivalent: inSecond.has(0) && inFirst.has(1),
      complement: this.negations.some(([one, other]) => inFirst.has(one) && inSecond.has(other)),
      universal: inFirst.has(1),
      empty: true,
    };
    if (!claim || !follows[claim]) throw new Refuted("claim", "the inclusions that were proved do not give the claim");
    this.isDone = true;
  }
}
