/** The tokens and rules of never claims: sequences of statements, with `if`, `do` and `atomic` nested in them. */

import { createToken, EmbeddedActionsParser, EOF, type IToken, Lexer, type TokenType } from "chevrotain";
import { Fault, MESSAGES, quoted, throwFirst } from "../common/fault.js";
import { lexerOf } from "../common/lexer.js";
import { type Guard, guardOf } from "./guard.js";
import { beginsNextStatement, checkExpression, isOnLaterLine } from "./lexemes.js";

type Action =
  | { readonly kind: "guard" | "assert"; readonly guard: Guard }
  | { readonly kind: "skip" | "else" | "break" }
  | { readonly kind: "goto"; readonly target: IToken }
  /** `atomic` and a block in braces have one sequence. */
  | { readonly kind: "if" | "do" | "atomic" | "block"; readonly sequences: readonly Sequence[] };

export type Statement = Action & { readonly labels: readonly IToken[]; readonly offset: number };

/** Never empty. */
export type Sequence = readonly Statement[];

/** Statements nest on the call stack. */
const MAX_NESTED_STATEMENTS: number = 100;

const KEYWORDS = ["never", "if", "fi", "do", "od", "goto", "break", "atomic", "assert"] as const;
const SIGNS = ["::", ":", "->", ";", "{", "}"] as const;

type Vocabulary = Record<(typeof KEYWORDS)[number] | (typeof SIGNS)[number] | "any" | "name", TokenType>;

/** An index, a field or a remote label belongs to its name. */
const NAME: RegExp = /[A-Za-z_\u0080-\uffff](?:[\w.@\u0080-\uffff]|\[[^[\]\r\n]*\])*/y;
const LEXEME: RegExp = new RegExp(
  `${NAME.source}|\\d+|"(?:[^"\\\\\r\n]|\\\\.)*"|::|->|/\\\\|\\\\/|&&|\\|\\||[!=<>]=|\\+\\+|--|[^]`,
  "y",
);
const BLANK: RegExp = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;

/** What ends a guard, and what does so only outside parentheses. */
const CLOSERS: ReadonlySet<string> = new Set(["::", ";", "{", "}", "goto"]);
const OUTER_CLOSERS: ReadonlySet<string> = new Set(["->", ":", "fi", "od", "break", "assert", "if", "do", "atomic"]);
const SEQUENCE_ENDS: ReadonlySet<string> = new Set(["::", "fi", "od", "}"]);

/** Printing has no effect on the verdict, and takes a step as `skip` does. */
function expressionAction(text: string, tokens: readonly IToken[], following: string): Action {
  const [{ image }, second] = tokens;
  if (!second && (image === "else" || image === "skip")) return { kind: image };
  checkExpression(tokens, following);
  if ((image === "printf" || image === "printm") && second?.image === "(") return { kind: "skip" };
  return { kind: "guard", guard: guardOf(text, tokens) };
}

class NeverParser extends EmbeddedActionsParser {
  private text: string = "";
  private step: () => void = () => undefined;
  private depth: number = 0;
  private readonly lexer: Lexer;

  constructor(private readonly token: Vocabulary) {
    super(Object.values(token), { maxLookahead: 1, errorMessageProvider: MESSAGES, skipValidations: true });
    const matching = (name: string, pattern: RegExp, group?: string): TokenType =>
      createToken({
        name,
        line_breaks: true,
        ...(group && { group }),
        pattern: (text, at) => this.match(pattern, text, at),
      });
    this.lexer = lexerOf([matching("Blank", BLANK, Lexer.SKIPPED), matching("Lexeme", LEXEME)]);
    this.performSelfAnalysis();
  }

  parse(text: string, step: () => void): Sequence {
    [this.text, this.step, this.depth] = [text, step, 0];
    const { tokens } = this.lexer.tokenize(text);
    for (const lexeme of tokens) {
      const { image } = lexeme;
      const isFixed = image !== "any" && Object.hasOwn(this.token, image);
      lexeme.tokenType = this.token[isFixed ? (image as keyof Vocabulary) : /^[A-Za-z_]/.test(image) ? "name" : "any"];
      lexeme.tokenTypeIdx = lexeme.tokenType.tokenTypeIdx ?? 0;
    }
    this.input = tokens;
    const claim = this.claim();
    const { errors } = this;
    [this.text, this.input] = ["", []];
    throwFirst(text, errors);
    return claim;
  }

  private match(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
    this.step();
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (pattern === BLANK && !match && text.startsWith("/*", at)) throw new Fault("this comment is never closed", at);
    return match;
  }

  private isAtEndOfSequence(): boolean {
    return this.LA(1).tokenType === EOF || SEQUENCE_ENDS.has(this.LA(1).image);
  }

  private isAtLabel(): boolean {
    return this.LA(1).tokenType === this.token.name && this.LA(2).image === ":";
  }

  /** `;`, `->` and a line break separate statements. None is needed after a closing bracket or before a label. */
  private requireSeparator(): void {
    const [last, next] = [this.LA(0), this.LA(1)];
    if (this.isAtEndOfSequence() || this.isAtLabel() || /^(?:;|->|fi|od|\})$/.test(last.image)) return;
    if (!isOnLaterLine(this.text, last, next))
      throw new Fault(`expected ';' or '->', found ${quoted(next.image)}`, next.startOffset);
  }

  private readonly claim: () => Sequence = this.RULE("claim", () => {
    this.CONSUME(this.token.never);
    this.OPTION(() => this.CONSUME(this.token.name));
    this.CONSUME(this.token["{"]);
    const sequence = this.SUBRULE(this.sequence);
    this.CONSUME(this.token["}"]);
    return sequence;
  });

  private readonly sequence: () => Sequence = this.RULE("sequence", () => {
    const { token } = this;
    const statements: Statement[] = [];
    this.ACTION(() => {
      if (this.depth++ > MAX_NESTED_STATEMENTS)
        throw new Fault(
          `statements are nested deeper than the limit of ${MAX_NESTED_STATEMENTS}`,
          this.LA(0).startOffset,
        );
    });
    this.AT_LEAST_ONE({
      ERR_MSG: "a statement",
      GATE: () => !this.isAtEndOfSequence(),
      DEF: () => {
        statements.push(this.SUBRULE(this.statement));
        this.MANY(() => this.OR([token[";"], token["->"]].map((type) => ({ ALT: () => this.CONSUME(type) }))));
        this.ACTION(() => this.requireSeparator());
      },
    });
    this.ACTION(() => this.depth--);
    return statements;
  });

  /** Labels at the end of a sequence stand before a `skip`. */
  private readonly statement: () => Statement = this.RULE("statement", () => {
    const labels: IToken[] = [];
    this.MANY({
      GATE: () => this.isAtLabel(),
      DEF: () => {
        labels.push(this.CONSUME(this.token.name));
        this.CONSUME(this.token[":"]);
      },
    });
    const offset = this.ACTION(() => this.LA(1).startOffset);
    const action = this.OPTION({ GATE: () => !this.isAtEndOfSequence(), DEF: () => this.SUBRULE(this.action) });
    return this.ACTION((): Statement => ({ ...(action ?? { kind: "skip" }), labels, offset }));
  });

  private readonly action: () => Action = this.RULE("action", () => {
    const { token } = this;
    const choice = (index: number, kind: "if" | "do", closer: TokenType): Action => {
      const sequences: Sequence[] = [];
      this.consume(index, token[kind]);
      this.many(index, () => {
        this.consume(index, token["::"]);
        sequences.push(this.subrule(index, this.sequence));
      });
      this.consume(index, closer);
      return { kind, sequences };
    };
    const braces = (index: number, kind: "atomic" | "block"): Action => {
      this.consume(index, token["{"]);
      const sequence = this.subrule(index, this.sequence);
      this.consume(index, token["}"]);
      return { kind, sequences: [sequence] };
    };
    const jump = (): Action => this.CONSUME(token.goto) && { kind: "goto", target: this.CONSUME(token.name) };
    const assertion = (): Action => {
      this.CONSUME(token.assert);
      const tokens = this.SUBRULE(this.expression);
      return this.ACTION(() => {
        checkExpression(tokens, this.LA(1).image);
        return { kind: "assert", guard: guardOf(this.text, tokens) };
      });
    };
    const expression = (): Action => {
      const tokens = this.SUBRULE1(this.expression);
      return this.ACTION(() => expressionAction(this.text, tokens, this.LA(1).image));
    };
    return this.OR<Action>({
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => choice(1, "if", token.fi) },
        { ALT: () => choice(2, "do", token.od) },
        { ALT: () => this.CONSUME(token.atomic) && braces(3, "atomic") },
        { ALT: () => braces(4, "block") },
        { ALT: jump },
        { ALT: () => this.CONSUME(token.break) && { kind: "break" } },
        { ALT: assertion },
        { ALT: expression },
      ],
    });
  });

  /** An expression is read as a flat list, so that its nesting never reaches the call stack. */
  private readonly expression: () => IToken[] = this.RULE("expression", () => {
    const tokens: IToken[] = [];
    let depth = 0;
    const goesOn = (next: IToken): boolean => {
      if (next.tokenType === EOF || CLOSERS.has(next.image)) return false;
      if (depth > 0) return true;
      if (OUTER_CLOSERS.has(next.image)) return false;
      const last = tokens.at(-1);
      return !last || !(this.isAtLabel() || beginsNextStatement(this.text, last, next));
    };
    this.AT_LEAST_ONE({
      ERR_MSG: "a statement",
      GATE: () => goesOn(this.LA(1)),
      DEF: () => {
        const next = this.CONSUME(this.token.any);
        depth += next.image === "(" ? 1 : next.image === ")" ? -1 : 0;
        tokens.push(next);
        this.ACTION(this.step);
      },
    });
    return tokens;
  });
}

function vocabulary(): Vocabulary {
  const any = createToken({ name: "any", label: "a statement", pattern: Lexer.NA });
  const kind = (name: string, label: string): [string, TokenType] => [
    name,
    createToken({ name, label, pattern: Lexer.NA, categories: any }),
  ];
  const fixed = [...KEYWORDS, ...SIGNS].map((text) => kind(text, `'${text}'`));
  return Object.fromEntries([["any", any], kind("name", "a label"), ...fixed]) as Vocabulary;
}

/** Built on first use: most runs read no never claim. */
let parser: NeverParser | undefined;

/** @param step called for each token, so that the caller can stop a long parse */
export function parseNever(text: string, step: () => void): Sequence {
  parser ??= new NeverParser(vocabulary());
  return parser.parse(text, step);
}
