/** The tokens and rules of never claims: the part of Promela that translators from LTL print. */
import { createToken, EmbeddedActionsParser, EOF, type IToken, Lexer, type TokenType } from "chevrotain";
import { Fault, MESSAGES, throwFirst } from "../common/fault.js";
import { type Guard, guardOf } from "./guard.js";

export interface OptionSyntax {
  /** Undefined for `else`. */
  readonly guard: Guard | undefined;
  /** The label after `goto`, or the token `break`. */
  readonly jump?: IToken;
  readonly assertion?: Guard;
}

type Action = Omit<OptionSyntax, "guard">;

export interface StateSyntax {
  readonly labels: readonly IToken[];
  /** `if`, `do`, `skip` or `false`. */
  readonly keyword: IToken;
  readonly options: readonly OptionSyntax[];
}

const KEYWORDS = ["never", "if", "fi", "do", "od", "skip", "false", "goto", "break", "atomic", "assert"] as const;
const SIGNS = ["::", ":", "->", ";", "{", "}", "(", ")"] as const;

type Vocabulary = Record<(typeof KEYWORDS)[number] | (typeof SIGNS)[number] | "any" | "name", TokenType>;

/** An index, a field or a remote label belongs to its name. */
const NAME: RegExp = /[A-Za-z_\u0080-\uffff](?:[\w.@\u0080-\uffff]|\[[^[\]\r\n]*\])*/y;
const LEXEME: RegExp = new RegExp(
  `${NAME.source}|\\d+|"(?:[^"\\\\\r\n]|\\\\.)*"|::|->|/\\\\|\\\\/|&&|\\|\\||!=|[^]`,
  "y",
);
const BLANK: RegExp = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;

/** What ends a guard, and what does so only outside parentheses. */
const CLOSERS: ReadonlySet<string> = new Set(["::", ";", "{", "}", "goto"]);
const OUTER_CLOSERS: ReadonlySet<string> = new Set(["->", ":", "fi", "od", "break", "assert", "if", "do"]);

class NeverParser extends EmbeddedActionsParser {
  private text: string = "";
  private step: () => void = () => undefined;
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
    this.lexer = new Lexer([matching("Blank", BLANK, Lexer.SKIPPED), matching("Lexeme", LEXEME)], {
      positionTracking: "onlyOffset",
      safeMode: true,
      skipValidations: true,
    });
    this.performSelfAnalysis();
  }

  parse(text: string, step: () => void): StateSyntax[] {
    [this.text, this.step] = [text, step];
    const { tokens } = this.lexer.tokenize(text);
    for (const lexeme of tokens) {
      const { image } = lexeme;
      const isFixed = image !== "any" && Object.hasOwn(this.token, image);
      lexeme.tokenType = this.token[isFixed ? (image as keyof Vocabulary) : /^[A-Za-z_]/.test(image) ? "name" : "any"];
      lexeme.tokenTypeIdx = lexeme.tokenType.tokenTypeIdx ?? 0;
    }
    this.input = tokens;
    const states = this.claim();
    const { errors } = this;
    [this.text, this.input] = ["", []];
    throwFirst(text, errors);
    return states;
  }

  private match(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
    this.step();
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (pattern === BLANK && !match && text.startsWith("/*", at)) throw new Fault("this comment is never closed", at);
    return match;
  }

  private readonly claim: () => StateSyntax[] = this.RULE("claim", () => {
    const states: StateSyntax[] = [];
    this.CONSUME(this.token.never);
    this.OPTION(() => this.CONSUME(this.token.name));
    this.CONSUME(this.token["{"]);
    this.AT_LEAST_ONE({ DEF: () => states.push(this.SUBRULE(this.state)) });
    this.CONSUME(this.token["}"]);
    return states;
  });

  private readonly state: () => StateSyntax = this.RULE("state", () => {
    const { token } = this;
    const labels: IToken[] = [];
    const options: OptionSyntax[] = [];
    this.MANY(() => {
      labels.push(this.CONSUME(token.name));
      this.CONSUME(token[":"]);
    });
    const block = (index: number, opener: TokenType, closer: TokenType): IToken => {
      const keyword = this.consume(0, opener);
      this.many(index, () => options.push(this.subrule(index, this.choice)));
      this.consume(0, closer);
      return keyword;
    };
    const keyword = this.OR([
      { ALT: () => block(1, token.if, token.fi) },
      { ALT: () => block(2, token.do, token.od) },
      { ALT: () => this.CONSUME(token.skip) },
      { ALT: () => this.CONSUME(token.false) },
    ]);
    this.MANY3(() => this.CONSUME(token[";"]));
    return { labels, keyword, options };
  });

  private readonly choice: () => OptionSyntax = this.RULE("choice", () => {
    const { token } = this;
    this.CONSUME(token["::"]);
    const atomic = (): OptionSyntax => {
      this.CONSUME(token.atomic);
      this.CONSUME(token["{"]);
      const option = this.SUBRULE(this.steps);
      this.CONSUME(token["}"]);
      this.OPTION(() => this.CONSUME(token[";"]));
      return option;
    };
    return this.OR({
      DEF: [{ ALT: atomic }, { ALT: () => this.SUBRULE1(this.steps) }],
      IGNORE_AMBIGUITIES: true,
      ERR_MSG: "a guard",
    });
  });

  /** Promela takes `;` for `->`. */
  private readonly steps: () => OptionSyntax = this.RULE("steps", () => {
    const { token } = this;
    const guard = this.SUBRULE(this.guard);
    const afterArrow = (): Action => this.CONSUME(token["->"]) && this.SUBRULE(this.action);
    const afterSemicolon = (): Action | undefined =>
      this.CONSUME(token[";"]) && this.OPTION1(() => this.SUBRULE1(this.action));
    const action = this.OPTION(() => this.OR([{ ALT: afterArrow }, { ALT: afterSemicolon }]));
    this.OPTION2(() => this.CONSUME1(token[";"]));
    return this.ACTION(() => ({
      guard: guard.length === 1 && guard[0].image === "else" ? undefined : guardOf(this.text, guard),
      ...action,
    }));
  });

  private readonly action: () => Action = this.RULE("action", () =>
    this.OR([
      { ALT: () => ({ jump: [this.CONSUME(this.token.goto), this.CONSUME(this.token.name)][1] }) },
      { ALT: () => ({ jump: this.CONSUME(this.token.break) }) },
      {
        ALT: () => {
          this.CONSUME(this.token.assert);
          const tokens = this.SUBRULE(this.guard);
          return this.ACTION(() => ({ assertion: guardOf(this.text, tokens) }));
        },
      },
    ]),
  );

  /** A guard is read as a flat list, so that nesting never reaches the call stack. */
  private readonly guard: () => IToken[] = this.RULE("guard", () => {
    const tokens: IToken[] = [];
    let depth = 0;
    const goesOn = ({ image, tokenType }: IToken): boolean =>
      tokenType !== EOF && !CLOSERS.has(image) && (depth > 0 || !OUTER_CLOSERS.has(image));
    this.AT_LEAST_ONE({
      ERR_MSG: "a guard",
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
  const any = createToken({ name: "any", label: "a guard", pattern: Lexer.NA });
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
export function parseNever(text: string, step: () => void): StateSyntax[] {
  parser ??= new NeverParser(vocabulary());
  return parser.parse(text, step);
}
