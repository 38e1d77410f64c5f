/** Turns the flat token sequence of a formula into postfix order, so that nesting never reaches the call stack. */
import { Fault, quoted } from "./fault.js";

export type Operator = "!" | "&" | "|" | "xor" | "->" | "<->";

/** The binary operators that only LTL has. */
export type TemporalOperator = "U" | "R" | "W" | "M" | "~>";

export type Postfix<Item, Binary = never> = readonly (Item | Operator | Binary)[];

export const MAX_PARENTHESES: number = 10_000;

/** Spot's. It has no `~>`, which stands where TLA+ has it. */
const PRECEDENCE: Readonly<Record<Operator | TemporalOperator | "(", number>> = {
  "(": 0,
  "->": 1,
  "<->": 1,
  "~>": 2,
  "|": 3,
  xor: 4,
  "&": 5,
  U: 6,
  R: 6,
  W: 6,
  M: 6,
  "!": 7,
};

const GROUPS_LEFT: ReadonlySet<string> = new Set(["|", "xor", "&"]);

/** The end of the text, of a letter or of a label, or the next item of a header. */
const ENDS_FORMULA: RegExp = /^(?:|[;}\]]|[\w.-]+:|--\w+--)$/;

/** An item is an operand, or a prefix operator other than `!`. */
export class PostfixBuilder<Item extends object, Binary extends TemporalOperator = never> {
  private readonly output: (Item | Operator | Binary)[] = [];
  private readonly waiting: (Item | Operator | Binary | "(")[] = [];
  /** The offsets of the open parentheses. */
  private readonly opened: number[] = [];

  operand(operand: Item): void {
    this.output.push(operand);
  }

  not(): void {
    this.waiting.push("!");
  }

  /** Binds as tightly as `!`. */
  prefix(operator: Item): void {
    this.waiting.push(operator);
  }

  binary(operator: Operator | Binary): void {
    this.release(PRECEDENCE[operator] + (GROUPS_LEFT.has(operator) ? 0 : 1));
    this.waiting.push(operator);
  }

  open(offset: number): void {
    if (this.opened.push(offset) > MAX_PARENTHESES) {
      throw new Fault(`parentheses are nested deeper than the limit of ${MAX_PARENTHESES}`, offset);
    }
    this.waiting.push("(");
  }

  close(offset: number): void {
    if (this.opened.pop() === undefined) throw new Fault("this ')' closes nothing", offset);
    this.release(1);
    this.waiting.pop();
  }

  /** @param next the token at which the formula has stopped, if it is part of a longer text */
  finish(next?: { readonly image: string; readonly startOffset: number }): Postfix<Item, Binary> {
    if (this.opened.length > 0) {
      if (next && !ENDS_FORMULA.test(next.image))
        throw new Fault(`expected an operator or ')', found ${quoted(next.image)}`, next.startOffset);
      throw new Fault("this '(' is never closed", this.opened[this.opened.length - 1]);
    }
    this.release(1);
    return this.output;
  }

  private release(precedence: number): void {
    for (
      let top = this.waiting.at(-1);
      top && top !== "(" && PRECEDENCE[typeof top === "object" ? "!" : top] >= precedence;
      top = this.waiting.at(-1)
    ) {
      this.output.push(top);
      this.waiting.pop();
    }
  }
}

export function evaluate<Operand extends object, Value>(
  postfix: Postfix<Operand>,
  operand: (operand: Operand) => Value,
  not: (value: Value) => Value,
  binary: (operator: Exclude<Operator, "!">, left: Value, right: Value) => Value,
): Value {
  const stack: Value[] = [];
  let size = 0;
  for (const item of postfix) {
    if (typeof item !== "string") stack[size++] = operand(item);
    else if (item === "!") stack[size - 1] = not(stack[size - 1]);
    else {
      size--;
      stack[size - 1] = binary(item, stack[size - 1], stack[size]);
    }
  }
  return stack[0];
}
