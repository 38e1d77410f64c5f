/** The tokens of LTL: Spot's syntax, with the spellings of Spin and TLA+. The rules are those of Boolean formulas. */
import { createToken, type IToken, type TokenType } from "chevrotain";
import { type Atom, booleanVocabulary, FormulaParser, type Vocabulary } from "../common/boolean.js";
import { Fault, quoted, tokensOrFault } from "../common/fault.js";
import type { Postfix, TemporalOperator } from "../common/postfix.js";

/** The operand has to hold at some, or at every, position from `least` to `most` steps ahead. */
export interface Modality {
  readonly quantifier: "some" | "every";
  readonly least: number;
  readonly most: number;
  readonly offset: number;
}

export type LtlSyntax = Postfix<Atom | Modality, TemporalOperator>;

/** As in Spot, `Fb` is `F b`, and `F1` is a name. */
const PREFIX: RegExp = /[FGX]\[(?!\s*\])[^\]]*\]|[FGX](?!\d)|<>|\[\]|\(\)|[□⬜◻◇⋄♢◊○◯Ⓧ]/;
const BOUNDS: RegExp = /^\s*(\d*)\s*(?:(\.\.|:|,|to)\s*(\d*|\$|inf))?\s*!?\s*$/;
const PSL: RegExp = /[{}]|(?:\[\]|<>|\|)[-=]>|[□◇]?[↦⤇]|\[[*+=]/;
const PAST_PREFIX: RegExp = /^[YZHO]+$/;
const PAST_BINARY: RegExp = /^[ST]$/;

const OPERAND_ENDS: ReadonlySet<string> = new Set(["Bare", "Quoted", "True", "False", "Close", "IsTrue", "IsFalse"]);
const OPERAND_STARTS: ReadonlySet<string> = new Set(["Bare", "Quoted", "True", "False", "Open", "Not", "Prefix"]);

function ltlVocabulary(): Vocabulary {
  const { Binary, Space, Comment, ...rest } = booleanVocabulary("◊↝⇝⤳");
  const continuesName = new RegExp(`\\d|${(rest.Bare.PATTERN as RegExp).source}`, "y");
  // After an operand, `Ub` is `U b`. Elsewhere it is a name.
  const letter = (name: TemporalOperator, spellings: string): TokenType =>
    createToken({
      name,
      categories: Binary,
      line_breaks: false,
      pattern: (text, at, tokens): [string] | null => {
        if (!spellings.includes(text[at])) return null;
        continuesName.lastIndex = at + 1;
        return OPERAND_ENDS.has(tokens.at(-1)?.tokenType.name ?? "") || !continuesName.test(text) ? [text[at]] : null;
      },
    });
  return {
    Binary,
    Space,
    Comment,
    Psl: createToken({ name: "Psl", pattern: PSL }),
    Prefix: createToken({ name: "Prefix", pattern: PREFIX, label: "a temporal operator" }),
    LeadsTo: createToken({ name: "~>", pattern: /~>|[↝⇝⤳]/, categories: Binary }),
    Until: letter("U", "U"),
    Release: letter("R", "RV"),
    WeakUntil: letter("W", "W"),
    StrongRelease: letter("M", "M"),
    ...rest,
  };
}

function modalityOf({ image, startOffset: offset }: IToken): Modality {
  const quantifier = /^[G[□⬜◻]/.test(image) ? "every" : "some";
  const isNext = /^[X(○◯Ⓧ]/.test(image);
  const inside = /^[FGX]\[(.*)\]$/s.exec(image)?.[1];
  if (inside === undefined || (isNext && inside.trim() === "!"))
    return { quantifier, least: isNext ? 1 : 0, most: isNext ? 1 : Infinity, offset };
  const [, first, separator, last = first] = BOUNDS.exec(inside) ?? [];
  const [least, most] = [Number(first), /^\d/.test(last ?? "") ? Number(last) : Infinity];
  if (first === undefined || (isNext && separator) || (first === "" && !separator))
    throw new Fault(`expected ${isNext ? "X[n]" : `${image[0]}[n..m]`}, found ${quoted(image)}`, offset);
  if (least > most) throw new Fault(`the range of ${quoted(image)} is empty`, offset);
  return { quantifier, least, most, offset };
}

/** Names what other logics have, where a syntax error would only say that a token is unexpected. */
function refuseOtherLogics(tokens: readonly IToken[]): void {
  for (const [i, { image, tokenType, startOffset }] of tokens.entries()) {
    if (tokenType.name === "Psl")
      throw new Fault(`${quoted(image)} belongs to PSL, and omegac reads only LTL`, startOffset);
    if (tokenType.name !== "Bare" || !OPERAND_STARTS.has(tokens[i + 1]?.tokenType.name)) continue;
    const followsOperand = OPERAND_ENDS.has(tokens[i - 1]?.tokenType.name);
    if ((followsOperand ? PAST_BINARY : PAST_PREFIX).test(image))
      throw new Fault(`${quoted(image)} is a past operator, and omegac reads only future LTL`, startOffset);
  }
}

class LtlParser extends FormulaParser<Modality, TemporalOperator> {
  constructor() {
    super(ltlVocabulary(), modalityOf);
    this.performSelfAnalysis();
  }

  parse(text: string): LtlSyntax {
    const lexed = this.lexer.tokenize(text);
    refuseOtherLogics(lexed.tokens);
    const offset = lexed.errors[0]?.offset;
    if (/[=#<>[]/.test(text[offset] ?? ""))
      throw new Fault(`unexpected ${quoted(text[offset])}; put a comparison in double quotes, as in "x = 3"`, offset);
    return this.parseWith(text, tokensOrFault(text, lexed, ['"', "/*"]), () => this.formula());
  }
}

/** Built on first use: most runs read no formula. */
let parser: LtlParser | undefined;

export function parseLtlSyntax(text: string): LtlSyntax {
  parser ??= new LtlParser();
  return parser.parse(text);
}
