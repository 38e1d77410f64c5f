/** The meaning of labels and lists of sets. Files repeat few of them very often, so each text is read once. */
import { Fault, offsetBy } from "../../../grammar/common/fault.js";
import { parseLabel, parseSets } from "../../../grammar/hoa/header.js";
import { isWholeSpan, plainSets, plainSum } from "../../../grammar/hoa/plain-body.js";
import { plainLabel } from "../../../grammar/hoa/plain-header.js";
import type { LabelSyntax } from "../../../grammar/hoa/syntax.js";
import { type Marks, marksOf } from "../../core/acceptance/marks.js";
import { hasSymbols, symbolLabel } from "../../core/automata/symbols.js";
import { checkLimits } from "../../core/budget/budget.js";
import { Memo } from "../../core/collections/memo.js";
import { FALSE, type Label, TRUE } from "../../core/labels/bdd.js";
import { combineAll } from "../../core/labels/labels.js";
import { cubeLabel } from "../label-formula.js";
import { affordable, setOf } from "../limits.js";
import { type Header, labelOf } from "./header.js";

const labelSyntax: Memo<LabelSyntax> = new Memo();

const MAX_KNOWN_TEXTS: number = 1 << 16;

export interface Sets {
  readonly marks: Marks;
  /** The number of these marks in the automaton, once an edge has had no others. */
  mark: number | undefined;
}

export class SpanReader {
  private readonly labels: Map<string, Label> = new Map();
  private readonly sets: Map<string, Sets> = new Map();

  constructor(private readonly header: Header) {}

  /** The label if its text has been read before, or else -1. */
  knownLabel(image: string): Label {
    return this.labels.get(image) ?? -1;
  }

  isWholeSets(image: string): boolean {
    return this.sets.has(image) || isWholeSpan(image);
  }

  label(image: string, offset: number): Label {
    let label = this.labels.get(image);
    if (label === undefined) {
      label = this.checked(this.readLabel(image, offset), offset);
      if (this.labels.size < MAX_KNOWN_TEXTS) this.labels.set(image, label);
    }
    return label;
  }

  /** The last symbol has all the unused codes, so a label must have all of them or none. */
  checked(label: Label, offset: number): Label {
    const { alphabet } = this.header;
    if (!hasSymbols(alphabet)) return label;
    const last = symbolLabel(alphabet, alphabet.symbols.length - 1);
    const shared = alphabet.bdd.and(label, last);
    if (shared === FALSE || shared === last) return label;
    throw new Fault("this edge reads only some of the letters that stand for the last of omegac-symbols:", offset);
  }

  setsOf(image: string, offset: number): Sets {
    let sets = this.sets.get(image);
    if (!sets) {
      const { declaredSets } = this.header.condition;
      const numbers =
        plainSets(image, declaredSets) ??
        offsetBy(offset, () => parseSets(affordable(image), checkLimits).map((set) => setOf(set, declaredSets)));
      sets = { marks: marksOf(numbers), mark: undefined };
      if (this.sets.size < MAX_KNOWN_TEXTS) this.sets.set(image, sets);
    }
    return sets;
  }

  private readLabel(image: string, offset: number): Label {
    if (image === "[t]") return TRUE;
    const { alphabet, aliases } = this.header;
    const { bdd, propositions } = alphabet;
    const products = plainSum(image, propositions.length, (cube) => cubeLabel(bdd, cube));
    if (products) return products.length === 1 ? products[0] : combineAll(bdd, "|", products);
    return offsetBy(offset, () =>
      labelOf(
        labelSyntax.get(affordable(image), (text) => plainLabel(text, checkLimits) ?? parseLabel(text, checkLimits)),
        alphabet,
        aliases,
      ),
    );
  }
}
