/** What the rules of HOA return. */
import type { IToken } from "chevrotain";
import type { Postfix } from "../common/postfix.js";

/** Operands are `t`, `f`, the number of a proposition or the name of an alias. */
export type LabelSyntax = Postfix<Span>;

/** `t` or `f`, or a name applied to a set. */
export interface ConditionOperand {
  readonly name: Span;
  readonly set?: Span;
  readonly negated?: boolean;
}

export type HeaderItem = { readonly header: Span } & (
  | { readonly kind: "states"; readonly count: Span }
  | { readonly kind: "start"; readonly states: readonly Span[] }
  | { readonly kind: "propositions"; readonly count: Span; readonly names: readonly Span[] }
  | { readonly kind: "alias"; readonly name: Span; readonly label: LabelSyntax }
  | { readonly kind: "acceptance"; readonly count: Span; readonly condition: Postfix<ConditionOperand> }
  | { readonly kind: "name"; readonly name: Span }
  | { readonly kind: "other"; readonly values: readonly Span[] }
);

export type ItemOf<Kind> = Extract<HeaderItem, { kind: Kind }>;

export interface HeaderSyntax {
  readonly version: Span;
  readonly items: readonly HeaderItem[];
  readonly body: Span;
}

/** A token, or a part of one. */
export type Span = Pick<IToken, "image" | "startOffset">;

/** A `State:` line or an edge. */
export interface ItemTokens {
  readonly isState: boolean;
  readonly label: IToken | undefined;
  /** The state that is defined, or the first one that the edge leads to. */
  readonly state: IToken;
  readonly conjuncts: readonly IToken[] | undefined;
  readonly name: IToken | undefined;
  readonly sets: IToken | undefined;
}

/** The same without an object for each part. Offsets are in the whole text. */
export interface BodyItem {
  isState: boolean;
  label: string | undefined;
  labelAt: number;
  state: number;
  stateAt: number;
  conjuncts: readonly Span[] | undefined;
  name: string | undefined;
  nameAt: number;
  sets: string | undefined;
  setsAt: number;
}
