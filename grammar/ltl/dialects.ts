/** Where TLA+ or Spin, whose spellings we take, would read a formula otherwise than we do. */
import type { Part } from "./tree.js";

interface Dialect {
  readonly name: string;
  /** The spellings that show a formula to be in this dialect. */
  readonly signs: readonly string[];
  /** Its binary operators, loosest first. */
  readonly levels: readonly (readonly string[])[];
  /** Whether two operators of one level group to the left. Otherwise they need parentheses. */
  readonly groupsLeft: boolean;
}

const words = (text: string): string[] => text.split(" ");

const TLA: Dialect = {
  name: "TLA+",
  signs: words("[] <> ~ /\\ \\/ => <=> ~> ∼ ⇒ ⟹ ⇔ ⟺ ≡ ∼> ↝ ⇝ ⤳"),
  // With Spot's arrows, which those who mix spellings put beside `~>`.
  levels: ["=> ⇒ ⟹ ->", "<=> ⇔ ⟺ ≡ ~> ∼> ↝ ⇝ ⤳ <->", "/\\ \\/ ∧ ∨"].map(words),
  groupsLeft: false,
};

const SPIN: Dialect = {
  name: "spin -f",
  signs: words("[] <> && || /\\ \\/ V"),
  levels: ["-> <-> && || /\\ \\/", "U V W R M"].map(words),
  groupsLeft: true,
};

/** Two operators in a row that need no warning: both groupings mean the same, or all who take them agree. */
const HARMLESS: ReadonlySet<string> = new Set(["& &", "| |", "& |", "-> |"]);

/** Two binary operators with no parenthesis to say which applies first. We apply `inner` first. */
export interface Conflict {
  readonly dialect: string;
  readonly outer: Part;
  readonly inner: Part;
}

export function isOpenInfix({ operands, isInParentheses }: Part): boolean {
  return operands.length === 2 && !isInParentheses;
}

function disagrees({ levels, groupsLeft }: Dialect, outer: Part, inner: Part): boolean {
  const isLeft = inner.start < outer.token.startOffset;
  if (HARMLESS.has(isLeft ? `${inner.item} ${outer.item}` : `${outer.item} ${inner.item}`)) return false;
  const [loose, tight] = [outer, inner].map(({ token }) => levels.findIndex((level) => level.includes(token.image)));
  return loose >= 0 && tight >= 0 && (tight < loose || (tight === loose && !(groupsLeft && isLeft)));
}

/** The first place at which a dialect that the formula is spelled in does not group as we do. */
export function firstConflict(parts: readonly Part[]): Conflict | undefined {
  const spellings = new Set(parts.map(({ token }) => token.image));
  const dialects = [SPIN, TLA].filter(({ signs }) => signs.some((sign) => spellings.has(sign)));
  for (const outer of parts.filter(({ operands }) => operands.length === 2)) {
    // An operator competes with those on the near edge of each operand.
    for (const [side, operand] of outer.operands.entries()) {
      for (let inner = operand; isOpenInfix(inner); inner = inner.operands[1 - side]) {
        const dialect = dialects.find((candidate) => disagrees(candidate, outer, inner));
        if (dialect) return { dialect: dialect.name, outer, inner };
      }
    }
  }
  return undefined;
}

const TLA_SPELLINGS: ReadonlySet<string> = new Set([...TLA.signs, ...words("¬ ∧ ∨ □ ◇ ☐")]);

/** Whether all operators are spelled as in TLA+. */
export function isTla(parts: readonly Part[]): boolean {
  return parts.every(({ operands, token }) => operands.length === 0 || TLA_SPELLINGS.has(token.image));
}
