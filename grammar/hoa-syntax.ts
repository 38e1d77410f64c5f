/** What the rules of HOA return. */
import type { IToken } from "chevrotain";
import type { Postfix } from "./postfix.js";

/** Operands are `t`, `f`, the number of a proposition or the name of an alias. */
export type LabelSyntax = Postfix<IToken>;

/** `t` or `f`, or a name applied to a set. */
export interface ConditionOperand {
  readonly name: IToken;
  readonly set?: IToken;
  readonly negated?: boolean;
}

export type HeaderItem = { readonly header: IToken } & (
  | { readonly kind: "states"; readonly count: IToken }
  | { readonly kind: "start"; readonly states: readonly IToken[] }
  | { readonly kind: "propositions"; readonly count: IToken; readonly names: readonly IToken[] }
  | { readonly kind: "alias"; readonly name: IToken; readonly label: LabelSyntax }
  | { readonly kind: "acceptance"; readonly count: IToken; readonly condition: Postfix<ConditionOperand> }
  | { readonly kind: "name"; readonly name: IToken }
  | { readonly kind: "other"; readonly values: readonly IToken[] }
);

export interface HeaderSyntax {
  readonly version: IToken;
  readonly items: readonly HeaderItem[];
  readonly body: IToken;
}

/** A token, or a part of one. */
export type Span = Pick<IToken, "image" | "startOffset">;

/** A `State:` line or an edge. */
export interface BodyItem {
  isState: boolean;
  readonly label: Span | undefined;
  /** The state that is defined, or the first one that the edge leads to. */
  readonly state: Span;
  readonly conjuncts: readonly Span[] | undefined;
  readonly name: Span | undefined;
  readonly sets: Span | undefined;
}
