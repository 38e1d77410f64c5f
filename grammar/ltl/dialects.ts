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

const SHARED_WITH_TLA: readonly string[] = words("[] <> ¬ ∧ ∨ □ ◇ ☐");

/** Whether the formula has a spelling that shows TLA+ and not just Spin, or none that TLA+ lacks. */
export function mayBeTla(parts: readonly Part[]): boolean {
  const spellings = parts.filter(({ operands }) => operands.length > 0).map(({ token }) => token.image);
  const own = spellings.filter((spelling) => !SHARED_WITH_TLA.includes(spelling));
  return own.length === 0 || own.some((spelling) => TLA.signs.includes(spelling));
}

/** Whether TLA+'s `#` could follow. It would take the last name or group, which must not be temporal. */
export function endsInPredicate(parts: readonly Part[]): boolean {
  let last = parts[parts.length - 1];
  while (!last.isInParentheses && last.operands.length > 0) last = last.operands[last.operands.length - 1];
  const isTemporal = ({ item }: Part): boolean =>
    typeof item === "string" ? /[URWM~]/.test(item) : "quantifier" in item;
  return !parts.some((part) => part.start >= last.start && isTemporal(part));
}
