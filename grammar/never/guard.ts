/**
 * The Boolean structure of a guard. Promela puts `||` and `&&` below all other operators, so a guard is cut at those.
 * A part made of names, groups, `!`, `&` and `|` is Boolean too. Any other part is one proposition, named by its text.
 */
import type { IToken } from "chevrotain";
import { Fault, quoted } from "../common/fault.js";
import { MAX_PARENTHESES, type Postfix, PostfixBuilder } from "../common/postfix.js";
import { unquote } from "../common/strings-and-comments.js";
import { isOnLaterLine, OPERAND_END, OPERAND_START } from "./lexemes.js";

export type GuardOperand = { readonly constant: boolean } | { readonly proposition: string; readonly offset: number };

export type Guard = Postfix<GuardOperand>;

/** Each group takes two levels, one for itself and one for its parts. */
const MAX_DEPTH: number = MAX_PARENTHESES / 2 - 1;

const CONSTANTS: ReadonlyMap<string, boolean> = new Map([
  ["1", true],
  ["true", true],
  ["skip", true],
  ["0", false],
  ["false", false],
]);

/** Spin copies the second spellings from a formula into its guards. */
const CONNECTIVES: ReadonlyMap<string, "&" | "|"> = new Map([
  ["&&", "&"],
  ["/\\", "&"],
  ["||", "|"],
  ["\\/", "|"],
]);

const NAME: RegExp = /^[A-Za-z_\u0080-\uffff"]/;

class GuardReader {
  private readonly postfix: PostfixBuilder<GuardOperand> = new PostfixBuilder();
  /** For each token, the one after it, or after the group that it opens. */
  private readonly after: number[] = [];
  /** The groups that are conditional expressions, `(a -> b : c)`. */
  private readonly conditionals: Set<number> = new Set();

  constructor(
    private readonly text: string,
    private readonly tokens: readonly IToken[],
  ) {
    const open: number[] = [];
    const withArrow = new Set<number>();
    for (const [at, { image, startOffset }] of tokens.entries()) {
      this.after[at] = at + 1;
      if (image === "(" && open.length === MAX_DEPTH)
        throw new Fault(`parentheses are nested deeper than the limit of ${MAX_DEPTH}`, startOffset);
      if (image === "(") open.push(at);
      else if (image === "->") withArrow.add(open[open.length - 1]);
      else if (image === ":" && withArrow.has(open[open.length - 1])) this.conditionals.add(open[open.length - 1]);
      else if (image === ")") {
        const opener = open.pop();
        if (opener === undefined) throw new Fault("this ')' closes nothing", startOffset);
        this.after[opener] = at + 1;
      }
    }
    if (open.length > 0) throw new Fault("this '(' is never closed", tokens[open[open.length - 1]].startOffset);
  }

  /** Each part goes in parentheses of its own, since `|` binds tighter than `&&`. */
  read(): Guard {
    const { tokens, postfix } = this;
    for (let at = this.openPart(0); at < tokens.length; ) {
      const { image, startOffset } = tokens[at];
      const connective = CONNECTIVES.get(image);
      if (connective) {
        postfix.close(startOffset);
        postfix.binary(connective);
        at = this.openPart(at + 1);
      } else if (image === "(" && this.conditionals.has(at)) at = this.proposition(at + 1, this.after[at] - 1) + 1;
      else if (image === "(") {
        postfix.open(startOffset);
        at = this.openPart(at + 1);
      } else if (this.isName(at) || CONSTANTS.has(image)) at = this.proposition(at, this.afterOperand(at));
      else this.operator(tokens[at++]);
    }
    postfix.close(0);
    return postfix.finish();
  }

  private operator({ image, startOffset }: IToken): void {
    if (image === "!") this.postfix.not();
    else if (image !== ")") this.postfix.binary(image === "&" ? "&" : "|");
    else for (let i = 0; i < 2; i++) this.postfix.close(startOffset);
  }

  private imageAt(at: number): string {
    return this.tokens[at]?.image ?? ")";
  }

  private isName(at: number): boolean {
    return NAME.test(this.imageAt(at)) && !CONSTANTS.has(this.imageAt(at));
  }

  /** A name takes the arguments that follow it, as in `len(queue)`. */
  private afterOperand(at: number): number {
    return this.isName(at) && this.imageAt(at + 1) === "(" ? this.after[at + 1] : this.after[at];
  }

  /** Gives the token to go on with: the part's first if it is Boolean, and otherwise the one after it. */
  private openPart(start: number): number {
    let end = start;
    for (; this.imageAt(end) !== ")" && !CONNECTIVES.has(this.imageAt(end)); end = this.after[end]) {
      if (this.imageAt(end) === "->")
        throw new Fault("a guard has no '->'; write !a || b", this.tokens[end].startOffset);
    }
    const last = this.tokens[Math.max(0, end - 1)];
    if (end === start || !OPERAND_END.test(last.image))
      throw new Fault(
        `expected a proposition ${end === 0 ? "before" : "after"} ${quoted(last.image)}`,
        last.startOffset,
      );
    this.postfix.open(this.tokens[start].startOffset);
    if (this.isBoolean(start, end)) return start;
    for (let at = this.afterOperand(start); at < end; at = this.afterOperand(at)) {
      // Spot prints any name in parentheses, so words may follow each other, but only on one line, and a group
      // may not follow an operand.
      const { image, startOffset } = this.tokens[at];
      const before = this.imageAt(at - 1);
      const isApart =
        before === ")" || (OPERAND_END.test(before) && isOnLaterLine(this.text, this.tokens[at - 1], this.tokens[at]));
      if ((isApart && (image === "!" || OPERAND_START.test(image))) || (image === "(" && OPERAND_END.test(before)))
        throw new Fault(`expected an operator, found ${quoted(image)}`, startOffset);
    }
    return this.proposition(start, end);
  }

  private isBoolean(start: number, end: number): boolean {
    for (let at = start, isFirst = true; ; at++, isFirst = false) {
      while (this.imageAt(at) === "!") at++;
      // In `flags & 1` the operands are numbers.
      if (CONSTANTS.has(this.imageAt(at))) return isFirst && at + 1 === end;
      if (at >= end || !(this.isName(at) || this.imageAt(at) === "(")) return false;
      at = this.afterOperand(at);
      if (at === end) return true;
      if (this.imageAt(at) !== "&" && this.imageAt(at) !== "|") return false;
    }
  }

  private proposition(start: number, end: number): number {
    const [{ startOffset: offset, image }, last] = [this.tokens[start], this.tokens[end - 1]];
    const name = this.text.slice(offset, last.startOffset + last.image.length);
    const constant = CONSTANTS.get(name);
    const isQuoted = end === start + 1 && image.length > 1 && image[0] === '"';
    this.postfix.operand(
      constant === undefined ? { proposition: isQuoted ? unquote(name) : name, offset } : { constant },
    );
    return end;
  }
}

/** @param tokens at least one */
export function guardOf(text: string, tokens: readonly IToken[]): Guard {
  return new GuardReader(text, tokens).read();
}
