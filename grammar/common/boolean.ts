/** The tokens and rules of Boolean formulas in Spot's syntax, which the letters of words and LTL share. */

import { createToken, EmbeddedActionsParser, type IToken, Lexer, type TokenType } from "chevrotain";
import { MESSAGES, throwFirst } from "./fault.js";
import { lexerOf } from "./lexer.js";
import { nameAt } from "./names.js";
import { type Operator, type Postfix, PostfixBuilder, type TemporalOperator } from "./postfix.js";
import { spanToken } from "./span-token.js";
import { endOfComment, endOfString, unquote } from "./strings-and-comments.js";

export type Atom = { readonly constant: boolean } | { readonly proposition: string; readonly offset: number };

export type Vocabulary = Record<string, TokenType>;

/** A binary operator is in the category `Binary`, and has the name that `PostfixBuilder` knows it by. */
export function booleanVocabulary(): Vocabulary {
  const Binary = createToken({ name: "Binary", pattern: Lexer.NA });
  const plain = (name: string, pattern: RegExp, label: string): TokenType => createToken({ name, pattern, label });
  const binary = (name: Operator, pattern: RegExp): TokenType => createToken({ name, pattern, categories: Binary });
  const Bare = createToken({
    name: "Bare",
    label: "a proposition",
    line_breaks: false,
    pattern: (text, at): [string] | null => {
      const name = nameAt(text, at);
      return name === "" ? null : [name];
    },
  });
  return {
    Binary,
    Space: createToken({ name: "Space", pattern: /\s+/, group: Lexer.SKIPPED }),
    Comment: spanToken({ name: "Comment", group: Lexer.SKIPPED }, "/*", endOfComment),
    Open: plain("Open", /\(/, "'('"),
    Close: plain("Close", /\)/, "')'"),
    Not: plain("Not", /[!~¬∼]/, "'!'"),
    IsFalse: plain("IsFalse", /=0(?![\d.])|\u0304|\u0305/, "'=0'"),
    IsTrue: plain("IsTrue", /=1(?![\d.])/, "'=1'"),
    And: binary("&", /&&?|\/\\|[*∧∩]/),
    Or: binary("|", /\|\|?|\\\/|[+∨∪]/),
    Xor: createToken({ name: "xor", pattern: /xor|[\^⊕⊻]/, categories: Binary, longer_alt: Bare }),
    Equivalent: binary("<->", /<--?>|<=>|[↔⇔⟷⟺≡]/),
    Implies: binary("->", /--?>|=>|[→⟶⇒⟹]/),
    True: createToken({ name: "True", pattern: /[1⊤]|true/i, label: "'1'", longer_alt: Bare }),
    False: createToken({ name: "False", pattern: /[0⊥]|false/i, label: "'0'", longer_alt: Bare }),
    Bare,
    Quoted: spanToken({ name: "Quoted", label: "a proposition" }, '"', endOfString),
  };
}

/** A formula is read flat, as terms with operators between them. `PostfixBuilder` sees to precedence and nesting. */
export class FormulaParser<
  Prefix extends object = never,
  Binary extends TemporalOperator = never,
> extends EmbeddedActionsParser {
  protected readonly lexer: Lexer;

  /**
   * @param token in the order in which the lexer tries them. A further prefix operator is called `Prefix`
   * @param prefixOf what such a token stands for
   */
  constructor(
    protected readonly token: Vocabulary,
    private readonly prefixOf?: (token: IToken) => Prefix,
  ) {
    super(Object.values(token), { maxLookahead: 1, errorMessageProvider: MESSAGES, skipValidations: true });
    this.lexer = lexerOf(Object.values(token));
  }

  protected parseWith<T>(text: string, tokens: IToken[], rule: () => T): T {
    this.input = tokens;
    const result = rule();
    const { errors } = this;
    this.input = [];
    throwFirst(text, errors);
    return result;
  }

  protected readonly formula: () => Postfix<Atom | Prefix, Binary> = this.RULE("formula", () => {
    const postfix = new PostfixBuilder<Atom | Prefix, Binary>();
    this.SUBRULE(this.term, { ARGS: [postfix] });
    this.MANY(() => {
      const operator: IToken = this.CONSUME(this.token.Binary);
      this.ACTION(() => postfix.binary(operator.tokenType.name as Operator | Binary));
      this.SUBRULE1(this.term, { ARGS: [postfix] });
    });
    return this.ACTION(() => postfix.finish(this.LA(1)));
  });

  private readonly term: (postfix: PostfixBuilder<Atom | Prefix, Binary>) => void = this.RULE(
    "term",
    (postfix: PostfixBuilder<Atom | Prefix, Binary>) => {
      const { Open, Close, Not, Prefix, True, False, Bare, Quoted, IsFalse, IsTrue } = this.token;
      const oneOf = (index: number, types: readonly TokenType[]): IToken =>
        this.or(
          index,
          types.map((type) => ({ ALT: () => this.CONSUME(type) })),
        );
      this.MANY(() => {
        const prefix = oneOf(0, Prefix ? [Open, Not, Prefix] : [Open, Not]);
        this.ACTION(() => {
          if (prefix.tokenType === Open) postfix.open(prefix.startOffset);
          else if (prefix.tokenType === Not || !this.prefixOf) postfix.not();
          else postfix.prefix(this.prefixOf(prefix));
        });
      });
      const proposition = (): void => {
        const { tokenType, image, startOffset } = oneOf(2, [Bare, Quoted]);
        const value = this.OPTION(() => oneOf(3, [IsFalse, IsTrue]));
        this.ACTION(() => {
          if (value?.tokenType === IsFalse) postfix.not();
          postfix.operand({ proposition: tokenType === Quoted ? unquote(image) : image, offset: startOffset });
        });
      };
      const constant = (): void => {
        const { tokenType } = oneOf(4, [True, False]);
        this.ACTION(() => postfix.operand({ constant: tokenType === True }));
      };
      this.OR1([{ ALT: proposition }, { ALT: constant }]);
      this.MANY1(() => {
        const { startOffset } = this.CONSUME(Close);
        this.ACTION(() => postfix.close(startOffset));
      });
    },
  );
}
