/** The tokens of the TLA+ that goes with a dump, and its rules for actions, comparisons, and conditions of fairness. */
import { createToken, type IToken, Lexer, type TokenType } from "chevrotain";
import { Fault } from "../common/fault.js";
import { spanToken } from "../common/span-token.js";
import { endOfString } from "../common/strings-and-comments.js";
import { ValueParser } from "./value-parser.js";
import type { Spend, Value } from "./values.js";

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

/** `pc[1].next`. Its base and its arguments are the texts of values, of which a name may stand for a variable. */
export interface Term {
  readonly base: string;
  /** The arguments of each application. `f[a, b]` has two, and `r.f` is `r["f"]`. */
  readonly path: readonly (readonly string[])[];
}

/** `pc[1].next # 3`, or without a sign and a right side, a Boolean. */
export interface Comparison {
  readonly left: Term;
  readonly isEqual: boolean;
  readonly right: Term | undefined;
  /** The names inside sets, tuples and functions. */
  readonly nestedNames: readonly string[];
}

const SIGNS = [
  "<<",
  ">>",
  "|->",
  "->",
  ":>",
  ":",
  "\\X",
  "@@",
  "..",
  "{",
  "}",
  "[",
  "]",
  "(",
  ")",
  ",",
  ".",
  "*",
  "=",
] as const;

export type Vocabulary = Record<
  (typeof SIGNS)[number] | "Blank" | "Name" | "Integer" | "String" | "Or" | "And" | "Differs" | "Subset",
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
    Subset: token("Subset", /SUBSET(?=\s*[({[]|\s+[\w-])/, "'SUBSET'"),
    Name: token("Name", /\d*[A-Za-z_\u0080-\uffff](?:[\w\u0080-\uffff]|!(?!=))*/, "a name"),
    Integer: token("Integer", /-?\d+/, "a number"),
  } as Vocabulary;
}

/** A string, or a comment. `(*)` and `(*,` are the arguments of an action. */
const STRING_OR_COMMENT: RegExp = /"(?:\\.|[^"\\\n])*"|(?:#|\\\*).*|\(\*(?!\s*[,)])[\s\S]*?(?:\*\)|$)/g;

/** Conditions of fairness with blanks for their comments, so that offsets stay. One that is never closed is left. */
function withoutComments(text: string): string {
  const isKept = (part: string): boolean => part[0] === '"' || (part[0] === "(" && !part.endsWith("*)"));
  return text.replace(STRING_OR_COMMENT, (part) => (isKept(part) ? part : " ".repeat(part.length)));
}

class TlaParser extends ValueParser {
  constructor(token: Vocabulary) {
    super(token);
    this.performSelfAnalysis();
  }

  private text(): string {
    const given = this.SUBRULE(this.value);
    return this.ACTION(() => given.text);
  }

  readonly action: () => ActionPattern = this.RULE("action", () => {
    const { image: name, startOffset: offset } = this.CONSUME(this.token.Name);
    const star = (): string => this.CONSUME(this.token["*"]).image;
    const parameter = (): string => this.OR([{ ALT: star }, { ALT: () => this.text() }]);
    return { name, offset, parameters: this.OPTION(() => this.list("(", ",", ")", parameter)) };
  });

  private readonly path: () => Term["path"] = this.RULE("path", () => {
    const path: string[][] = [];
    const index = (): string[] => this.list("[", ",", "]", () => this.text());
    const field = (): string[] => this.CONSUME(this.token["."]) && [`"${this.CONSUME(this.token.Name).image}"`];
    this.MANY(() => path.push(this.OR([{ ALT: index }, { ALT: field }])));
    return path;
  });

  readonly comparison: () => Comparison = this.RULE("comparison", () => {
    const { token, nestedNames } = this;
    const left = { base: this.CONSUME(token.Name).image, path: this.SUBRULE(this.path) };
    const rest = this.OPTION(() => {
      const sign: IToken = this.OR([token["="], token.Differs].map((type) => ({ ALT: () => this.CONSUME(type) })));
      return { isEqual: sign.image === "=", right: { base: this.text(), path: this.SUBRULE1(this.path) } };
    });
    return { left, isEqual: true, right: undefined, nestedNames, ...rest };
  });

  /** Blanks, commas or `/\` separate the conditions. */
  readonly fairness: () => FairnessSyntax[] = this.RULE("fairness", () => {
    const { token } = this;
    const conditions: FairnessSyntax[] = [];
    const condition = (): void => {
      const { image, startOffset } = this.CONSUME(token.Name);
      this.ACTION(() => {
        if (/^[WS]F(?:_vars)?$/.test(image)) return;
        const why = /^[WS]F_/.test(image)
          ? "; on a dump, a subscript other than all variables cannot be expressed"
          : "";
        throw new Fault(`expected WF(ACTION) or SF(ACTION)${why}`, startOffset);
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

function parseAs<T>(text: string, ruleOf: (given: TlaParser) => () => T, spend?: Spend): T {
  parser ??= new TlaParser(vocabulary());
  return parser.parse(text, ruleOf(parser), spend);
}

export function parseValue(text: string, spend?: Spend): Value {
  return parseAs(text, ({ value }) => value, spend);
}

export function parseAction(text: string, spend?: Spend): ActionPattern {
  return parseAs(text, ({ action }) => action, spend);
}

export function parseComparison(text: string, spend?: Spend): Comparison {
  return parseAs(text, ({ comparison }) => comparison, spend);
}

export function parseFairness(text: string, spend?: Spend): FairnessSyntax[] {
  return parseAs(withoutComments(text), ({ fairness }) => fairness, spend);
}
