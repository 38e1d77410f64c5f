/**
 * A shortcut for headers and labels that are well-formed. Loading Chevrotain and building its lexer and parser take
 * longer than all the rest of a small run. It reports no faults: it gives what the rules of `header.ts` would, or
 * undefined, and then the rules decide.
 */
import { Fault } from "../common/fault.js";
import { type Postfix, PostfixBuilder } from "../common/postfix.js";
import { endOfComment, endOfString } from "../common/strings-and-comments.js";
import type { ConditionOperand, HeaderItem, HeaderSyntax, LabelSyntax, Span } from "./syntax.js";

const TOKEN: RegExp = /[ \t\n\r]*([A-Za-z_][\w.-]*:?|\d+|@[\w.-]+|[!&|()"[\]]|--BODY--|\/\*)/y;
const DECLINED: Fault = new Fault("left to the rules", 0);

type Test = (image: string) => boolean;

const isInteger: Test = (image) => image >= "0" && image < ":";
const isText: Test = (image) => image[0] === '"';
const isAlias: Test = (image) => image[0] === "@";
const isConstant: Test = (image) => image === "t" || image === "f";
const isHeader: Test = (image) => image.endsWith(":");
const isWord: Test = (image) => /^[A-Za-z_]/.test(image) && !isHeader(image);
const isIdentifier: Test = (image) => isWord(image) && !isConstant(image);

class Tokens {
  /** Its image is empty at the end of the text, and before anything that is no token. */
  next: Span;

  constructor(
    private readonly text: string,
    private readonly step?: () => void,
  ) {
    this.next = this.scan(0);
  }

  take(test: Test): Span {
    const { next } = this;
    if (!test(next.image)) throw DECLINED;
    this.next = this.scan(next.startOffset + next.image.length);
    return next;
  }

  expect(image: string): Span {
    return this.take((found) => found === image);
  }

  takes(image: string): Span | undefined {
    return this.next.image === image ? this.expect(image) : undefined;
  }

  takeAll(test: Test): Span[] {
    const taken: Span[] = [];
    while (test(this.next.image)) taken.push(this.take(test));
    return taken;
  }

  private scan(at: number): Span {
    this.step?.();
    TOKEN.lastIndex = at;
    let image = TOKEN.exec(this.text)?.[1];
    while (image === "/*") {
      const end = endOfComment(this.text, TOKEN.lastIndex - image.length);
      if (end < 0) throw DECLINED;
      TOKEN.lastIndex = end;
      image = TOKEN.exec(this.text)?.[1];
    }
    if (image === undefined) return { image: "", startOffset: at };
    const startOffset = TOKEN.lastIndex - image.length;
    if (image !== '"') return { image, startOffset };
    const end = endOfString(this.text, startOffset);
    if (end < 0) throw DECLINED;
    return { image: this.text.slice(startOffset, end), startOffset };
  }
}

function formula<Operand extends object>(tokens: Tokens, hasNot: boolean, operand: () => Operand): Postfix<Operand> {
  const postfix = new PostfixBuilder<Operand>();
  for (;;) {
    for (const { image, startOffset } of tokens.takeAll((next) => next === "(" || (hasNot && next === "!"))) {
      if (image === "!") postfix.not();
      else postfix.open(startOffset);
    }
    postfix.operand(operand());
    for (const { startOffset } of tokens.takeAll((next) => next === ")")) postfix.close(startOffset);
    if (tokens.takes("&")) postfix.binary("&");
    else if (tokens.takes("|")) postfix.binary("|");
    else return postfix.finish();
  }
}

function label(tokens: Tokens): LabelSyntax {
  return formula(tokens, true, () => tokens.take((next) => isInteger(next) || isConstant(next) || isAlias(next)));
}

function conditionOperand(tokens: Tokens): ConditionOperand {
  const name = tokens.take(isWord);
  if (isConstant(name.image)) return { name };
  tokens.expect("(");
  const negated = tokens.takes("!") !== undefined;
  const set = tokens.take(isInteger);
  tokens.expect(")");
  return { name, set, negated };
}

function item(tokens: Tokens): HeaderItem {
  const header = tokens.take((next) => isHeader(next) && next !== "HOA:" && next !== "State:");
  switch (header.image) {
    case "States:":
      return { kind: "states", header, count: tokens.take(isInteger) };
    case "Start:": {
      const states = [tokens.take(isInteger)];
      while (tokens.takes("&")) states.push(tokens.take(isInteger));
      return { kind: "start", header, states };
    }
    case "AP:":
      return { kind: "propositions", header, count: tokens.take(isInteger), names: tokens.takeAll(isText) };
    case "Alias:":
      return { kind: "alias", header, name: tokens.take(isAlias), label: label(tokens) };
    case "Acceptance:": {
      const count = tokens.take(isInteger);
      return { kind: "acceptance", header, count, condition: formula(tokens, false, () => conditionOperand(tokens)) };
    }
    case "name:":
      return { kind: "name", header, name: tokens.take(isText) };
    default: {
      const values = tokens.takeAll((next) => isWord(next) || isInteger(next) || isText(next) || next === "!");
      return { kind: "other", header, values };
    }
  }
}

function whole<T>(text: string, step: (() => void) | undefined, rule: (tokens: Tokens) => T): T | undefined {
  try {
    const tokens = new Tokens(text, step);
    const result = rule(tokens);
    return tokens.next.startOffset === text.length ? result : undefined;
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** From `HOA:` to `--BODY--`. `step` is called for each token, so that the caller can stop a long parse. */
export function plainHeader(text: string, step?: () => void): HeaderSyntax | undefined {
  return whole(text, step, (tokens) => {
    tokens.expect("HOA:");
    const version = tokens.take(isIdentifier);
    const items: HeaderItem[] = [];
    while (tokens.next.image !== "--BODY--") items.push(item(tokens));
    return { version, items, body: tokens.expect("--BODY--") };
  });
}

/** A label with its brackets. */
export function plainLabel(text: string, step?: () => void): LabelSyntax | undefined {
  return whole(text, step, (tokens) => {
    tokens.expect("[");
    const syntax = label(tokens);
    tokens.expect("]");
    return syntax;
  });
}
