/** The tokens and rules of lasso words, in Spot's syntax: `a & !b; cycle{"x > 1" | b; 1}`. */
import { createToken, type IToken } from "chevrotain";
import { type Atom, booleanVocabulary, FormulaParser } from "../common/boolean.js";
import { tokensOrFault } from "../common/fault.js";
import type { Postfix } from "../common/postfix.js";

export type LetterSyntax = Postfix<Atom>;

export interface WordSyntax {
  readonly prefix: readonly LetterSyntax[];
  readonly cycle: readonly LetterSyntax[];
}

class WordParser extends FormulaParser {
  constructor() {
    super({
      Cycle: createToken({ name: "Cycle", pattern: /cycle\s*\{/, label: "'cycle{'" }),
      EndCycle: createToken({ name: "EndCycle", pattern: /\}/, label: "';' or '}'" }),
      Semicolon: createToken({ name: "Semicolon", pattern: /;/, label: "';' and then 'cycle{...}'" }),
      ...booleanVocabulary(),
    });
    this.performSelfAnalysis();
  }

  parseWord(text: string): WordSyntax {
    return this.parseWith(text, this.tokensOf(text), () => this.word());
  }

  parseLetter(text: string): LetterSyntax {
    return this.parseWith(text, this.tokensOf(text), () => this.formula());
  }

  private tokensOf(text: string): IToken[] {
    return tokensOrFault(text, this.lexer.tokenize(text), ['"', "/*"]);
  }

  private readonly word: () => WordSyntax = this.RULE("word", () => {
    const prefix: LetterSyntax[] = [];
    const cycle: LetterSyntax[] = [];
    this.MANY(() => {
      prefix.push(this.SUBRULE(this.formula));
      this.CONSUME(this.token.Semicolon);
    });
    this.CONSUME(this.token.Cycle);
    this.AT_LEAST_ONE_SEP({ SEP: this.token.Semicolon, DEF: () => cycle.push(this.SUBRULE1(this.formula)) });
    this.CONSUME(this.token.EndCycle);
    return { prefix, cycle };
  });
}

/** Built on first use: most commands read no word. */
let parser: WordParser | undefined;

export function parseWordSyntax(text: string): WordSyntax {
  parser ??= new WordParser();
  return parser.parseWord(text);
}

export function parseLetterSyntax(text: string): LetterSyntax {
  parser ??= new WordParser();
  return parser.parseLetter(text);
}
