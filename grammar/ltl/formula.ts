/** The tokens of LTL: Spot's syntax, with the spellings of Spin and TLA+. The rules are those of Boolean formulas. */
import { createToken, type IToken, type TokenType } from "chevrotain";
import { booleanVocabulary, FormulaParser, type Vocabulary } from "../common/boolean.js";
import { Fault, quoted, tokensOrFault } from "../common/fault.js";
import { nameAt } from "../common/names.js";
import type { TemporalOperator } from "../common/postfix.js";
import { comparisonFault, OPERAND_ENDS, refuseForeign } from "./foreign.js";
import { type Modality, type Part, partsOf } from "./tree.js";

/** As in Spot, `Fb` is `F b`, and `F1` is a name. */
const PREFIX: RegExp = /[FGX]\s*\[(?!\s*\])[^\]]*\]|[FGX](?!\d)|<>|\[\]|\(\)|[□⬜◻☐◇⋄♢◊○◯Ⓧ]/;
const BOUNDS: RegExp = /^\s*(\d*)\s*(?:(\.\.|:|,|to)\s*(\d*|\$|inf))?\s*!?\s*$/;
const PSL: RegExp = /[{}]|(?:\[\]|<>|\|)[-=]>|[□◇]?[↦⤇]|\[[*+=]/;

function ltlVocabulary(): Vocabulary {
  const { Binary, Space, Comment, False, ...rest } = booleanVocabulary();
  // After an operand, `Ub` is `U b`. Elsewhere it is a name.
  const letter = (name: TemporalOperator, spellings: string): TokenType =>
    createToken({
      name,
      categories: Binary,
      line_breaks: false,
      pattern: (text, at, tokens): [string] | null => {
        if (!spellings.includes(text[at])) return null;
        return OPERAND_ENDS.has(tokens.at(-1)?.tokenType.name ?? "") || nameAt(text, at) === text[at]
          ? [text[at]]
          : null;
      },
    });
  return {
    Binary,
    Space,
    Comment,
    // Before the prefixes, so that `FALSE` is not `F ALSE`.
    False,
    Psl: createToken({ name: "Psl", pattern: PSL }),
    Prefix: createToken({ name: "Prefix", pattern: PREFIX, label: "a temporal operator" }),
    LeadsTo: createToken({ name: "~>", pattern: /[~∼]>|[↝⇝⤳]/, categories: Binary }),
    Until: letter("U", "U"),
    Release: letter("R", "RV"),
    WeakUntil: letter("W", "W"),
    StrongRelease: letter("M", "M"),
    ...rest,
  };
}

function modalityOf({ image, startOffset }: IToken): Modality {
  const quantifier = /^[G[□⬜◻☐]/.test(image) ? "every" : "some";
  const isNext = /^[X(○◯Ⓧ]/.test(image);
  const inside = /^[FGX]\s*\[(.*)\]$/s.exec(image)?.[1];
  if (inside === undefined || (isNext && inside.trim() === "!"))
    return { quantifier, least: isNext ? 1 : 0, most: isNext ? 1 : Infinity };
  const [, first, separator, last = first] = BOUNDS.exec(inside) ?? [];
  const [least, most] = [Number(first), /^\d/.test(last ?? "") ? Number(last) : Infinity];
  if (first === undefined || (isNext && separator) || (first === "" && !separator))
    throw new Fault(`expected ${isNext ? "X[n]" : `${image[0]}[n..m]`}, found ${quoted(image)}`, startOffset);
  if (least > most) throw new Fault(`the range of ${quoted(image)} is empty`, startOffset);
  return { quantifier, least, most };
}

class LtlParser extends FormulaParser<Modality, TemporalOperator> {
  constructor() {
    super(ltlVocabulary(), modalityOf);
    this.performSelfAnalysis();
  }

  parse(text: string, comment: string): Part[] {
    const lexed = this.lexer.tokenize(text);
    refuseForeign(text, lexed.tokens, lexed.errors[0]?.offset);
    const tokens = tokensOrFault(text, lexed, ['"', "/*"]);
    const count = (image: string): number => tokens.filter((token) => token.image === image).length;
    if (comment.includes(")") && count("(") > count(")")) throw comparisonFault("#", text.length);
    return partsOf(
      this.parseWith(text, tokens, () => this.formula()),
      tokens,
    );
  }
}

/** Built on first use: most runs read no formula. */
let parser: LtlParser | undefined;

/** @param comment what follows the `#` at which the text was cut */
export function parseLtlSyntax(text: string, comment: string = ""): Part[] {
  parser ??= new LtlParser();
  return parser.parse(text, comment);
}
