/** The tokens and rules of the TLA+ that goes with a dump: values, actions, comparisons, and conditions of fairness. */

import { createToken, EmbeddedActionsParser, type IToken, Lexer, type TokenType } from "chevrotain";
import { Fault, MESSAGES, throwFirst, tokensOrFault } from "../common/fault.js";
import { lexerOf } from "../common/lexer.js";
import { spanToken } from "../common/span-token.js";
import { endOfString } from "../common/strings-and-comments.js";
import { functionValue, integerValue, intervalValue, setValue, tupleValue, type Value } from "./values.js";

/** An action such as `Take(c1, *, _)`. Each argument is the text of a value, or one of these two signs. */
export interface ActionPattern {
  /** `_` stands for every action. */
  readonly name: string;
  readonly parameters: readonly string[] | undefined;
  readonly offset: number;
}

export interface FairnessSyntax {
  readonly isStrong: boolean;
  readonly alternatives: readonly ActionPattern[];
}

/** `pc[1].next # 3`, or without a sign and a value, a Boolean. */
export interface Comparison {
  readonly variable: string;
  /** The texts of the arguments that lead to the part. */
  readonly path: readonly string[];
  readonly expected: { readonly isEqual: boolean; readonly value: Value } | undefined;
}

/** Values nest on the call stack. */
const MAX_VALUE_DEPTH: number = 100;

const SIGNS = ["<<", ">>", "|->", ":>", "@@", "..", "{", "}", "[", "]", "(", ")", ",", ".", "*", "="] as const;

type Vocabulary = Record<
  (typeof SIGNS)[number] | "Blank" | "Name" | "Integer" | "String" | "Or" | "And" | "Differs",
  TokenType
>;

function vocabulary(): Vocabulary {
  const token = (name: string, pattern: RegExp | string, label: string): TokenType =>
    createToken({ name, pattern, label });
  const signs = Object.fromEntries(SIGNS.map((sign) => [sign, token(sign, sign, `'${sign}'`)]));
  return {
    Blank: createToken({ name: "Blank", pattern: /\s+|\\\*.*/, group: Lexer.SKIPPED }),
    ...signs,
    Or: token("Or", /\||\\\//, "'|'"),
    And: token("And", "/\\", "'/\\'"),
    Differs: token("Differs", /#|\/=|!=/, "'#'"),
    String: spanToken({ name: "String", label: "a string" }, '"', endOfString),
    Name: token("Name", /\d*[A-Za-z_\u0080-\uffff](?:[\w\u0080-\uffff]|!(?!=))*/, "a name"),
    Integer: token("Integer", /-?\d+/, "a number"),
  } as Vocabulary;
}

class TlaParser extends EmbeddedActionsParser {
  private readonly lexer: Lexer;
  private depth: number = 0;

  constructor(private readonly token: Vocabulary) {
    super(Object.values(token), { maxLookahead: 1, errorMessageProvider: MESSAGES, skipValidations: true });
    this.lexer = lexerOf(Object.values(token));
    this.performSelfAnalysis();
  }

  parse<T>(text: string, rule: () => T): T {
    [this.input, this.depth] = [tokensOrFault(text, this.lexer.tokenize(text), ['"']), 0];
    const result = rule.call(this);
    throwFirst(text, this.errors);
    return result;
  }

  readonly value: () => Value = this.RULE("value", () => {
    this.ACTION(() => {
      if (this.depth++ > MAX_VALUE_DEPTH)
        throw new Fault(`values are nested deeper than the limit of ${MAX_VALUE_DEPTH}`, this.LA(0).startOffset);
    });
    const value = this.OR<Value>({
      ERR_MSG: "a value",
      DEF: [
        { ALT: () => ({ text: this.CONSUME(this.token.Name).image }) },
        { ALT: () => ({ text: this.CONSUME(this.token.String).image }) },
        ...[this.integers, this.set, this.tuple, this.record, this.function].map((rule) => ({
          ALT: () => this.SUBRULE(rule),
        })),
      ],
    });
    this.ACTION(() => this.depth--);
    return value;
  });

  private readonly integers: () => Value = this.RULE("integers", () => {
    const first = this.CONSUME(this.token.Integer);
    const last = this.OPTION(() => this.CONSUME(this.token[".."]) && this.CONSUME1(this.token.Integer));
    return this.ACTION(() =>
      last ? intervalValue(BigInt(first.image), BigInt(last.image)) : integerValue(first.image),
    );
  });

  private list<T>(opener: keyof Vocabulary, separator: keyof Vocabulary, closer: keyof Vocabulary, item: () => T): T[] {
    const items: T[] = [];
    this.CONSUME8(this.token[opener]);
    this.MANY_SEP({ SEP: this.token[separator], DEF: () => items.push(item()) });
    this.CONSUME9(this.token[closer]);
    return items;
  }

  private readonly set: () => Value = this.RULE("set", () => {
    const elements = this.list("{", ",", "}", () => this.SUBRULE(this.value));
    return this.ACTION(() => setValue(elements));
  });

  private readonly tuple: () => Value = this.RULE("tuple", () => {
    const items = this.list("<<", ",", ">>", () => this.SUBRULE(this.value));
    return this.ACTION(() => tupleValue(items));
  });

  private readonly record: () => Value = this.RULE("record", () => {
    const fields = this.list("[", ",", "]", (): [string, Value] => {
      const { image } = this.CONSUME(this.token.Name);
      this.CONSUME(this.token["|->"]);
      return [`"${image}"`, this.SUBRULE(this.value)];
    });
    return this.ACTION(() => functionValue(fields));
  });

  private readonly function: () => Value = this.RULE("function", () => {
    const pairs = this.list("(", "@@", ")", (): [string, Value] => {
      const argument = this.SUBRULE(this.value);
      this.CONSUME(this.token[":>"]);
      return [this.ACTION(() => argument.text), this.SUBRULE1(this.value)];
    });
    return this.ACTION(() => functionValue(pairs));
  });

  readonly action: () => ActionPattern = this.RULE("action", () => {
    const { image: name, startOffset: offset } = this.CONSUME(this.token.Name);
    const value = (): string => {
      const given = this.SUBRULE(this.value);
      return this.ACTION(() => given.text);
    };
    const parameter = (): string => this.OR([{ ALT: () => this.CONSUME(this.token["*"]).image }, { ALT: value }]);
    return { name, offset, parameters: this.OPTION(() => this.list("(", ",", ")", parameter)) };
  });

  readonly comparison: () => Comparison = this.RULE("comparison", () => {
    const { token } = this;
    const variable = this.CONSUME(token.Name).image;
    const path: string[] = [];
    const index = (): void => {
      const values = this.list("[", ",", "]", () => this.SUBRULE(this.value));
      // `f[a, b]` is `f[<<a, b>>]`.
      this.ACTION(() => path.push((values.length === 1 ? values[0] : tupleValue(values)).text));
    };
    const field = (): void => void (this.CONSUME(token["."]) && path.push(`"${this.CONSUME1(token.Name).image}"`));
    this.MANY(() => this.OR([{ ALT: index }, { ALT: field }]));
    const expected = this.OPTION(() => {
      const sign: IToken = this.OR1([token["="], token.Differs].map((type) => ({ ALT: () => this.CONSUME(type) })));
      return { isEqual: sign.image === "=", value: this.SUBRULE1(this.value) };
    });
    return { variable, path, expected };
  });

  /** Blanks, commas or `/\` separate the conditions. */
  readonly fairness: () => FairnessSyntax[] = this.RULE("fairness", () => {
    const { token } = this;
    const conditions: FairnessSyntax[] = [];
    const condition = (): void => {
      const { image, startOffset } = this.CONSUME(token.Name);
      this.ACTION(() => {
        if (!/^[WS]F(?:_vars)?$/.test(image)) throw new Fault("expected WF(ACTION) or SF(ACTION)", startOffset);
      });
      const alternatives: ActionPattern[] = [];
      this.CONSUME(token["("]);
      this.AT_LEAST_ONE_SEP({
        SEP: token.Or,
        ERR_MSG: "an action",
        DEF: () => alternatives.push(this.SUBRULE(this.action)),
      });
      this.CONSUME(token[")"]);
      conditions.push({ isStrong: image[0] === "S", alternatives });
    };
    this.MANY(() =>
      this.OR([{ ALT: condition }, ...[token.And, token[","]].map((type) => ({ ALT: () => void this.CONSUME(type) }))]),
    );
    return conditions;
  });
}

/** Built on first use: most runs read no model. */
let parser: TlaParser | undefined;

function parseAs<T>(text: string, ruleOf: (given: TlaParser) => () => T): T {
  parser ??= new TlaParser(vocabulary());
  return parser.parse(text, ruleOf(parser));
}

export function parseValue(text: string): Value {
  return parseAs(text, ({ value }) => value);
}

export function parseAction(text: string): ActionPattern {
  return parseAs(text, ({ action }) => action);
}

export function parseComparison(text: string): Comparison {
  return parseAs(text, ({ comparison }) => comparison);
}

export function parseFairness(text: string): FairnessSyntax[] {
  return parseAs(text, ({ fairness }) => fairness);
}
