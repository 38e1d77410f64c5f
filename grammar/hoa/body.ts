/** The rules of a HOA body. It is read as a flat list in pieces, since Chevrotain holds all its tokens at once. */
import { EmbeddedActionsParser, type IToken, type Lexer } from "chevrotain";
import { MESSAGES, throwFirst, tokensOrFault } from "../common/fault.js";
import { endOfComment, endOfString } from "../common/strings-and-comments.js";
import type { ItemTokens } from "./syntax.js";
import * as token from "./tokens.js";

const PIECE_TOKENS: number = 1000;
const TOKEN_START: RegExp = /["[{&]|\/\*|State:|\d+/g;

const SPAN_ENDS: Readonly<Record<string, (text: string, start: number) => number>> = {
  '"': endOfString,
  "/*": endOfComment,
  "[": token.endOfLabel,
  "{": token.endOfSets,
};

/** Where to cut a piece that begins with an item at `start`: before a later item. */
export function endOfPiece(text: string, start: number, step: () => void): number {
  const pattern = new RegExp(TOKEN_START);
  pattern.lastIndex = start;
  let previous = "";
  for (let count = 1, match = pattern.exec(text); match; count++, match = pattern.exec(text)) {
    const { 0: image, index } = match;
    const mayBegin = (image === "[" || /\d/.test(image)) && !["State:", "[", "&"].includes(previous);
    if (count > PIECE_TOKENS && (mayBegin || image === "State:")) return index;
    const end = SPAN_ENDS[image]?.(text, index) ?? pattern.lastIndex;
    // The lexer stops at a span that is never closed.
    if (end < 0) break;
    pattern.lastIndex = end;
    if (image !== "/*") previous = image;
    step();
  }
  return text.length;
}

class BodyParser extends EmbeddedActionsParser {
  readonly lexer: Lexer = token.hoaLexer(token.BODY_TOKENS);

  constructor() {
    super([...token.BODY_TOKENS], { maxLookahead: 1, errorMessageProvider: MESSAGES, skipValidations: true });
    this.performSelfAnalysis();
  }

  private readonly conjuncts: () => IToken[] = () => {
    const states: IToken[] = [];
    this.AT_LEAST_ONE(() => {
      this.CONSUME(token.And);
      states.push(this.CONSUME1(token.Int));
    });
    return states;
  };

  private readonly item: (isState: boolean) => ItemTokens = (isState) => ({
    isState,
    label: this.OPTION1(() => this.CONSUME(token.WholeLabel)),
    state: this.CONSUME(token.Int),
    conjuncts: this.OPTION2(this.conjuncts),
    name: this.OPTION3(() => this.CONSUME(token.Text)),
    sets: this.OPTION4(() => this.CONSUME(token.WholeSets)),
  });

  readonly piece: () => ItemTokens[] = this.RULE("piece", () => {
    const items: ItemTokens[] = [];
    this.MANY(() => {
      const isState = this.OPTION(() => this.CONSUME(token.State)) !== undefined;
      items.push(this.OR({ DEF: [{ ALT: () => this.item(isState) }], ERR_MSG: "a label or a state number" }));
    });
    this.OPTION5(() => this.CONSUME(token.End));
    return items;
  });
}

/** Built on first use: most bodies are plain throughout. */
let parser: BodyParser | undefined;

export function parseBodyPiece(text: string): ItemTokens[] {
  parser ??= new BodyParser();
  parser.input = tokensOrFault(text, parser.lexer.tokenize(text), ['"', "/*", "[", "{"]);
  const items = parser.piece();
  throwFirst(text, parser.errors);
  return items;
}
