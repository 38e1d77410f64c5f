/** Gives each part of a formula its tokens. */
import type { IToken } from "chevrotain";
import type { Atom } from "../common/boolean.js";
import type { Postfix, TemporalOperator } from "../common/postfix.js";

/** The operand has to hold at some, or at every, position from `least` to `most` steps ahead. */
export interface Modality {
  readonly quantifier: "some" | "every";
  readonly least: number;
  readonly most: number;
}

type Items = Postfix<Atom | Modality, TemporalOperator>;

export interface Part {
  readonly item: Items[number];
  /** That of its operator, or the atom itself. */
  readonly token: IToken;
  readonly operands: readonly Part[];
  /** Its offsets, without the parentheses around it. */
  readonly start: number;
  readonly end: number;
  readonly isInParentheses: boolean;
}

export const ATOMS: readonly string[] = ["Bare", "Quoted", "True", "False"];

/** The parts in postfix order, so the whole is last. Atoms come in the same order in `items` as among the tokens. */
export function partsOf(items: Items, tokens: readonly IToken[]): Part[] {
  const typeAt = (at: number): string => tokens[at]?.tokenType.name;
  /** The parts that are no operands yet, each with its first and last token, parentheses included. */
  const stack: { readonly part: Part; readonly first: number; readonly last: number }[] = [];
  let atom = -1;
  return items.map((item): Part => {
    const arity = typeof item === "string" ? (item === "!" ? 1 : 2) : "quantifier" in item ? 1 : 0;
    const operands = stack.splice(stack.length - arity);
    if (arity === 0) for (atom++; !ATOMS.includes(typeAt(atom)); ) atom++;
    let [first, last] = [operands[0]?.first ?? atom, operands.at(-1)?.last ?? atom];
    if (arity === 1 && typeAt(last + 1) !== "IsFalse") first--;
    else if (arity === 1 || typeAt(last + 1) === "IsTrue") last++;
    const token = tokens[arity === 2 ? operands[0].last + 1 : first];
    const [start, end] = [tokens[first].startOffset, tokens[last].startOffset + tokens[last].image.length];
    let pairs = 0;
    while (typeAt(first - pairs - 1) === "Open" && typeAt(last + pairs + 1) === "Close") pairs++;
    const part = { item, token, operands: operands.map(({ part }) => part), start, end, isInParentheses: pairs > 0 };
    stack.push({ part, first: first - pairs, last: last + pairs });
    return part;
  });
}
