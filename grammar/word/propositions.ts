/** The tokens and rules of lasso words, in Spot's syntax: `a & !b; cycle{"x > 1" | b; 1}`. */
import { createToken, EmbeddedActionsParser, type IToken, Lexer, type TokenType } from "chevrotain";
import { MESSAGES, throwFirst, tokensOrFault } from "../common/fault.js";
import { type Operator, type Postfix, PostfixBuilder } from "../common/postfix.js";
import { spanToken } from "../common/span-token.js";
import { endOfComment, endOfString, unquote } from "../common/strings-and-comments.js";

export type LetterOperand = { readonly constant: boolean } | { readonly proposition: string };

export interface LetterSyntax {
  readonly offset: number;
  readonly formula: Postfix<LetterOperand>;
}

export interface WordSyntax {
  readonly prefix: readonly LetterSyntax[];
  readonly cycle: readonly LetterSyntax[];
}

/** Spot's bare names are ASCII. Here they may hold any other character too, except for blanks and Spot's operators. */
const FOREIGN: string = String.raw`(?![\s¬∧∩∨∪⊕↔⇔→⟶⇒⟹□⬜◻◇⋄♢○◯Ⓧ↦⤇\u0304\u0305])[\u0080-\uffff]`;

function vocabulary(): Record<string, TokenType> {
  const Binary = createToken({ name: "Binary", pattern: Lexer.NA });
  const plain = (name: string, pattern: RegExp, label: string): TokenType => createToken({ name, pattern, label });
  const binary = (name: Operator, pattern: RegExp): TokenType => createToken({ name, pattern, categories: Binary });
  const Bare = plain("Bare", new RegExp(`(?:[A-Za-z_.]|${FOREIGN})(?:[\\w.]|${FOREIGN})*`), "a proposition");
  return {
    Binary,
    Space: createToken({ name: "Space", pattern: /\s+/, group: Lexer.SKIPPED }),
    Comment: spanToken({ name: "Comment", group: Lexer.SKIPPED }, "/*", endOfComment),
    Cycle: plain("Cycle", /cycle\s*\{/, "'cycle{'"),
    EndCycle: plain("EndCycle", /\}/, "';' or '}'"),
    Semicolon: plain("Semicolon", /;/, "';' and then 'cycle{...}'"),
    Open: plain("Open", /\(/, "'('"),
    Close: plain("Close", /\)/, "')'"),
    Not: plain("Not", /[!~¬]/, "'!'"),
    IsFalse: plain("IsFalse", /=0|\u0304|\u0305/, "'=0'"),
    IsTrue: plain("IsTrue", /=1/, "'=1'"),
    And: binary("&", /&&?|\/\\|[*∧∩]/),
    Or: binary("|", /\|\|?|\\\/|[+∨∪]/),
    Xor: createToken({ name: "xor", pattern: /xor|[\^⊕]/, categories: Binary, longer_alt: Bare }),
    Equivalent: binary("<->", /<--?>|<=>|[↔⇔]/),
    Implies: binary("->", /--?>|=>|[→⟶⇒⟹]/),
    True: createToken({ name: "True", pattern: /1|true/i, label: "'1'", longer_alt: Bare }),
    False: createToken({ name: "False", pattern: /0|false/i, label: "'0'", longer_alt: Bare }),
    Bare,
    Quoted: spanToken({ name: "Quoted", label: "a proposition" }, '"', endOfString),
  };
}

class WordParser extends EmbeddedActionsParser {
  private readonly lexer: Lexer;

  constructor(private readonly token: Record<string, TokenType>) {
    super(Object.values(token), { maxLookahead: 1, errorMessageProvider: MESSAGES });
    this.lexer = new Lexer(Object.values(token), { positionTracking: "onlyOffset", recoveryEnabled: false });
    this.performSelfAnalysis();
  }

  parse(text: string): WordSyntax {
    this.input = tokensOrFault(text, this.lexer.tokenize(text), ['"', "/*"]);
    const word = this.word();
    throwFirst(text, this.errors);
    return word;
  }

  private readonly word: () => WordSyntax = this.RULE("word", () => {
    const prefix: LetterSyntax[] = [];
    const cycle: LetterSyntax[] = [];
    this.MANY(() => {
      prefix.push(this.SUBRULE(this.letter));
      this.CONSUME(this.token.Semicolon);
    });
    this.CONSUME(this.token.Cycle);
    this.AT_LEAST_ONE_SEP({ SEP: this.token.Semicolon, DEF: () => cycle.push(this.SUBRULE1(this.letter)) });
    this.CONSUME(this.token.EndCycle);
    return { prefix, cycle };
  });

  private readonly letter: () => LetterSyntax = this.RULE("letter", () => {
    const postfix = new PostfixBuilder<LetterOperand>();
    const offset = this.ACTION(() => this.LA(1).startOffset);
    this.SUBRULE(this.term, { ARGS: [postfix] });
    this.MANY(() => {
      const operator: IToken = this.CONSUME(this.token.Binary);
      this.ACTION(() => postfix.binary(operator.tokenType.name as Operator));
      this.SUBRULE1(this.term, { ARGS: [postfix] });
    });
    return { offset, formula: postfix.finish() };
  });

  private readonly term: (postfix: PostfixBuilder<LetterOperand>) => void = this.RULE(
    "term",
    (postfix: PostfixBuilder<LetterOperand>) => {
      const { Open, Close, Not, True, False, Bare, Quoted, IsFalse, IsTrue } = this.token;
      this.MANY(() => {
        const prefix: IToken = this.OR([Open, Not].map((type) => ({ ALT: () => this.CONSUME(type) })));
        this.ACTION(() => (prefix.tokenType === Not ? postfix.not() : postfix.open(prefix.startOffset)));
      });
      this.OR1([
        {
          ALT: () => {
            const name: IToken = this.OR2([Bare, Quoted].map((type) => ({ ALT: () => this.CONSUME(type) })));
            const value = this.OPTION(() =>
              this.OR3([IsFalse, IsTrue].map((type) => ({ ALT: () => this.CONSUME(type) }))),
            );
            this.ACTION(() => {
              if (value?.tokenType === IsFalse) postfix.not();
              postfix.operand({ proposition: name.tokenType === Quoted ? unquote(name.image) : name.image });
            });
          },
        },
        ...[True, False].map((type) => ({
          ALT: () => {
            this.CONSUME(type);
            this.ACTION(() => postfix.operand({ constant: type === True }));
          },
        })),
      ]);
      this.MANY1(() => {
        const { startOffset } = this.CONSUME(Close);
        this.ACTION(() => postfix.close(startOffset));
      });
    },
  );
}

/** Built on first use: most commands read no word. */
let parser: WordParser | undefined;

export function parseWordSyntax(text: string): WordSyntax {
  parser ??= new WordParser(vocabulary());
  return parser.parse(text);
}
