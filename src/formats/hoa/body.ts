/** The meaning of a body: resolves state labels, implicit labels and state marks into plain edges. */
import { Fault, offsetBy } from "../../../grammar/common/fault.js";
import { unquote } from "../../../grammar/common/strings-and-comments.js";
import { isWholeSpan } from "../../../grammar/hoa/plain-body.js";
import type { BodyItem, ItemTokens } from "../../../grammar/hoa/syntax.js";
import { type Marks, MarkTable } from "../../core/acceptance/marks.js";
import type { Automaton } from "../../core/automata/automaton.js";
import { spend } from "../../core/budget/budget.js";
import { FALSE, type Label } from "../../core/labels/bdd.js";
import { letterLabel } from "../../core/labels/labels.js";
import { checkedState, integerOf, MAX_IMPLICIT_PROPOSITIONS, stateOf } from "../limits.js";
import type { Warn } from "../source.js";
import { EdgeTable } from "./edges.js";
import type { Header } from "./header.js";
import { type Sets, SpanReader } from "./spans.js";

/** The state whose edges are being read. */
interface OpenState {
  readonly state: number;
  readonly offset: number;
  readonly label: Label | undefined;
  readonly marks: Marks | undefined;
  /** The marks of an edge that has none of its own. */
  readonly bareMark: number;
  labelledEdges: number;
  unlabelledEdges: number;
}

export class BodyReader {
  private readonly edges: EdgeTable = new EdgeTable();
  private highest: number = -1;
  private open: OpenState | undefined;
  private readonly marks: MarkTable = new MarkTable();
  private readonly conjunctions: number[][] = [];
  private readonly stateNames: Map<number, string> = new Map();
  private readonly deadEndMarks: Map<number, Marks> = new Map();
  private readonly implicitLabels: Label[] = [];
  private readonly spans: SpanReader;
  /** The marks of an edge where neither it nor its state has any. */
  private unmarked: number = -1;

  constructor(private readonly header: Header) {
    this.spans = new SpanReader(header);
  }

  /** Declines an item whose label or sets are not what the lexer would find. */
  takePlain(item: BodyItem): boolean {
    const { label, sets } = item;
    const known = label === undefined ? -1 : this.spans.knownLabel(label);
    if (label !== undefined && known < 0 && !isWholeSpan(label)) return false;
    if (sets !== undefined && !this.spans.isWholeSets(sets)) return false;
    this.take(item, known);
    return true;
  }

  /** Takes an item of a piece that begins at `base`. */
  takeTokens({ isState, label, state, conjuncts, name, sets }: ItemTokens, base: number): void {
    const item: BodyItem = {
      isState,
      label: label?.image,
      labelAt: base + (label ?? state).startOffset,
      state: offsetBy(base, () => integerOf(state)),
      stateAt: base + state.startOffset,
      conjuncts: conjuncts?.map(({ image, startOffset }) => ({ image, startOffset: base + startOffset })),
      name: name?.image,
      nameAt: base + (name ?? state).startOffset,
      sets: sets?.image,
      setsAt: base + (sets ?? state).startOffset,
    };
    this.take(item, -1);
  }

  finish(warn: Warn, endOffset: number): Automaton {
    this.closeState();
    const { alphabet, declaredStates, starts, condition, name, preferParity } = this.header;
    const initial = [...new Set(starts.map((states) => this.destination(states)))];
    const stateCount = declaredStates ?? this.highest + 1;
    const unlisted = stateCount - this.edges.listed;
    if (unlisted > 0) {
      const others = unlisted > 1 ? ` (and ${unlisted - 1} more)` : "";
      warn(`state ${this.edges.firstUnlisted()}${others} is not listed, and is taken to have no edges`, endOffset);
    }
    const { firstEdge, target, label, mark } = this.edges.byState(stateCount);
    return {
      alphabet,
      stateCount,
      initial,
      firstEdge,
      target,
      label,
      mark,
      markSets: this.marks.markSets,
      acceptance: condition.acceptance,
      conjunctions: this.conjunctions.length > 0 ? this.conjunctions : undefined,
      name,
      stateNames: this.stateNames,
      deadEndMarks: this.deadEndMarks.size > 0 ? this.deadEndMarks : undefined,
      preferParity,
      hasMinimalPriorities: false,
    };
  }

  /** @param known the item's label if that has been looked up, or else -1 */
  private take(item: BodyItem, known: Label): void {
    spend(8);
    if (item.isState) this.openState(item);
    else this.addEdge(item, known);
  }

  private openState(item: BodyItem): void {
    const { label, conjuncts, name, sets, stateAt } = item;
    this.closeState();
    if (conjuncts) throw new Fault("State: takes one state, not a conjunction", conjuncts[0].startOffset);
    const state = checkedState(item.state, stateAt, this.header.declaredStates);
    if (!this.edges.open(state)) throw new Fault(`state ${state} is defined twice`, stateAt);
    this.highest = Math.max(this.highest, state);
    if (name) this.stateNames.set(state, unquote(name));
    const written = sets ? this.spans.setsOf(sets, item.setsAt) : undefined;
    if (!written && this.unmarked < 0) this.unmarked = this.internMarks(0n);
    this.open = {
      state,
      offset: stateAt,
      label: label ? this.spans.label(label, item.labelAt) : undefined,
      marks: written?.marks || undefined,
      bareMark: written ? this.markOf(written) : this.unmarked,
      labelledEdges: 0,
      unlabelledEdges: 0,
    };
  }

  private closeState(): void {
    const { open } = this;
    if (!open) return;
    if (!this.edges.close(open.state) && open.marks)
      this.deadEndMarks.set(open.state, this.marks.markSets[open.bareMark]);
    if (open.unlabelledEdges === 0) return;
    const letters = 2 ** this.header.alphabet.propositions.length;
    if (open.unlabelledEdges !== letters) {
      const message = `implicit labels need ${letters} edges, and state ${open.state} has ${open.unlabelledEdges}`;
      throw new Fault(message, open.offset);
    }
  }

  private addEdge(item: BodyItem, known: Label): void {
    const { open } = this;
    const { conjuncts, sets } = item;
    const { declaredStates } = this.header;
    if (!open) throw new Fault("expected 'State:' before the first edge", item.labelAt);
    if (item.name) throw new Fault("only a state can have a name, not an edge", item.nameAt);
    const label = this.edgeLabel(open, item, known);
    const first = checkedState(item.state, item.stateAt, declaredStates);
    if (first > this.highest) this.highest = first;
    const branches = conjuncts && [first, ...conjuncts.map((token) => stateOf(token, declaredStates))];
    if (branches) this.mention(branches);
    const mark = sets ? this.edgeMark(open, this.spans.setsOf(sets, item.setsAt)) : open.bareMark;
    if (label !== FALSE) this.edges.add(label, branches ? this.destination(branches) : first, mark);
  }

  private edgeLabel(open: OpenState, { label, labelAt }: BodyItem, known: Label): Label {
    if (label && open.label !== undefined) throw new Fault("this edge has a label, and so has its state", labelAt);
    if (label ? open.unlabelledEdges > 0 : open.labelledEdges > 0)
      throw new Fault("either all edges of a state have a label, or none", labelAt);
    if (!label) return open.label ?? this.implicitLabel(open.unlabelledEdges++, labelAt);
    open.labelledEdges++;
    return known >= 0 ? known : this.spans.label(label, labelAt);
  }

  private implicitLabel(index: number, startOffset: number): Label {
    const { bdd, propositions } = this.header.alphabet;
    if (propositions.length > MAX_IMPLICIT_PROPOSITIONS) {
      throw new Fault(
        `this edge has no label, and implicit labels have a limit of ${MAX_IMPLICIT_PROPOSITIONS} propositions`,
        startOffset,
      );
    }
    if (index >> propositions.length > 0)
      throw new Fault(`implicit labels need ${index} edges, and this is one more`, startOffset);
    this.implicitLabels[index] ??= this.spans.checked(
      letterLabel(
        bdd,
        propositions.map((_, variable) => ((index >> variable) & 1) === 1),
      ),
      startOffset,
    );
    return this.implicitLabels[index];
  }

  private edgeMark(open: OpenState, sets: Sets): number {
    return open.marks ? this.internMarks(open.marks | sets.marks) : this.markOf(sets);
  }

  private markOf(sets: Sets): number {
    sets.mark ??= this.internMarks(sets.marks);
    return sets.mark;
  }

  private internMarks(written: Marks): number {
    return this.marks.intern(this.header.condition.translate(written));
  }

  private mention(states: readonly number[]): void {
    for (const state of states) this.highest = Math.max(this.highest, state);
  }

  private destination(states: readonly number[]): number {
    this.mention(states);
    const distinct = [...new Set(states)];
    return distinct.length === 1 ? distinct[0] : ~(this.conjunctions.push(distinct) - 1);
  }
}
