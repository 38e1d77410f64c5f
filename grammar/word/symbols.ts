/** The tokens and rules of lasso words over symbols: `req; "go on"; cycle{0; 1}`. Each letter is one symbol. */

import { createToken, EmbeddedActionsParser, Lexer, type TokenType } from "chevrotain";
import { Fault, MESSAGES, throwFirst, tokensOrFault } from "../common/fault.js";
import { lexerOf } from "../common/lexer.js";
import { spanToken } from "../common/span-token.js";
import { endOfString, unquote } from "../common/strings-and-comments.js";

export interface SymbolWordSyntax {
  readonly prefix: readonly string[];
  readonly cycle: readonly string[];
}

/** The operators of formulas are left out, so that no formula passes for a symbol. */
const BARE: RegExp = /[^\s;{}"!&|()]+/;
const OPERATOR: RegExp = /[!&|()]/;

function vocabulary(): Record<string, TokenType> {
  const plain = (name: string, pattern: RegExp, label: string): TokenType => createToken({ name, pattern, label });
  return {
    Space: createToken({ name: "Space", pattern: /\s+/, group: Lexer.SKIPPED }),
    Cycle: plain("Cycle", /cycle\s*\{/, "'cycle{'"),
    EndCycle: plain("EndCycle", /\}/, "';' or '}'"),
    Semicolon: plain("Semicolon", /;/, "';' and then 'cycle{...}'"),
    Quoted: spanToken({ name: "Quoted", label: "a symbol" }, '"', endOfString),
    Bare: plain("Bare", BARE, "a symbol"),
  };
}

class SymbolWordParser extends EmbeddedActionsParser {
  private readonly lexer: Lexer;

  constructor(private readonly token: Record<string, TokenType>) {
    super(Object.values(token), { maxLookahead: 1, errorMessageProvider: MESSAGES, skipValidations: true });
    this.lexer = lexerOf(Object.values(token));
    this.performSelfAnalysis();
  }

  parse(text: string): SymbolWordSyntax {
    const lexed = this.lexer.tokenize(text);
    const offset = lexed.errors[0]?.offset;
    if (OPERATOR.test(text[offset] ?? ""))
      throw new Fault(
        "the automaton reads symbols, so a letter is one symbol; quote a symbol that holds ! & | ( )",
        offset,
      );
    this.input = tokensOrFault(text, lexed, ['"']);
    const word = this.word();
    throwFirst(text, this.errors);
    return word;
  }

  private readonly word: () => SymbolWordSyntax = this.RULE("word", () => {
    const prefix: string[] = [];
    const cycle: string[] = [];
    this.MANY(() => {
      prefix.push(this.SUBRULE(this.symbol));
      this.CONSUME(this.token.Semicolon);
    });
    this.CONSUME(this.token.Cycle);
    this.AT_LEAST_ONE_SEP({ SEP: this.token.Semicolon, DEF: () => cycle.push(this.SUBRULE1(this.symbol)) });
    this.CONSUME(this.token.EndCycle);
    return { prefix, cycle };
  });

  private readonly symbol: () => string = this.RULE("symbol", () =>
    this.OR([
      { ALT: () => this.CONSUME(this.token.Bare).image },
      { ALT: () => unquote(this.CONSUME(this.token.Quoted).image) },
    ]),
  );
}

/** Built on first use: most commands read no word. */
let parser: SymbolWordParser | undefined;

export function parseSymbolWord(text: string): SymbolWordSyntax {
  parser ??= new SymbolWordParser(vocabulary());
  return parser.parse(text);
}
