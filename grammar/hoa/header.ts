/** The rules of HOA headers and labels. They return tokens and formulas in postfix order, and give them no meaning. */
import { EmbeddedActionsParser, type IOrAlt, type IToken, type Lexer } from "chevrotain";
import { MESSAGES, throwFirst, tokensOrFault } from "../common/fault.js";
import { type Postfix, PostfixBuilder } from "../common/postfix.js";
import type { ConditionOperand, HeaderItem, HeaderSyntax, LabelSyntax } from "./syntax.js";
import * as token from "./tokens.js";

/** Called for each operand, so that the caller can stop a long parse. */
type Step = () => void;

class HoaParser extends EmbeddedActionsParser {
  step: Step | undefined;
  readonly lexer: Lexer = token.hoaLexer([token.watcher(() => this.step?.()), ...token.HEADER_TOKENS]);

  constructor() {
    super([...token.HEADER_TOKENS], {
      maxLookahead: 1,
      errorMessageProvider: MESSAGES,
      skipValidations: true,
    });
    this.performSelfAnalysis();
  }

  readonly header: () => HeaderSyntax = this.RULE("header", () => {
    this.CONSUME(token.Hoa);
    const version = this.CONSUME(token.Identifier);
    const items: HeaderItem[] = [];
    this.MANY(() => items.push(this.OR(this.headerItems)));
    return { version, items, body: this.CONSUME(token.Body) };
  });

  private readonly headerItems: IOrAlt<HeaderItem>[] = [
    { ALT: () => ({ kind: "states", header: this.CONSUME(token.States), count: this.CONSUME(token.Int) }) },
    {
      ALT: () => {
        const header = this.CONSUME(token.Start);
        const states: IToken[] = [];
        this.AT_LEAST_ONE_SEP({ SEP: token.And, DEF: () => states.push(this.CONSUME1(token.Int)) });
        return { kind: "start", header, states };
      },
    },
    {
      ALT: () => {
        const header = this.CONSUME(token.Propositions);
        const count = this.CONSUME2(token.Int);
        const names: IToken[] = [];
        this.MANY1(() => names.push(this.CONSUME(token.Text)));
        return { kind: "propositions", header, count, names };
      },
    },
    {
      ALT: () => ({
        kind: "alias",
        header: this.CONSUME(token.Alias),
        name: this.CONSUME(token.AliasName),
        label: this.SUBRULE(this.labelFormula),
      }),
    },
    {
      ALT: () => ({
        kind: "acceptance",
        header: this.CONSUME(token.Acceptance),
        count: this.CONSUME3(token.Int),
        condition: this.SUBRULE(this.condition),
      }),
    },
    { ALT: () => ({ kind: "name", header: this.CONSUME(token.Name), name: this.CONSUME1(token.Text) }) },
    {
      ALT: () => {
        const header = this.CONSUME(token.OtherHeader);
        const values: IToken[] = [];
        this.MANY2(() => values.push(this.OR1(this.headerValues)));
        return { kind: "other", header, values };
      },
    },
  ];

  private readonly headerValues: IOrAlt<IToken>[] = [
    token.Identifier,
    token.Int,
    token.Text,
    token.Constant,
    token.Not,
  ].map((type) => ({ ALT: () => this.CONSUME4(type) }));

  private readonly labelOperands: IOrAlt<IToken>[] = [token.Int, token.Constant, token.AliasName].map((type) => ({
    ALT: () => this.CONSUME(type),
  }));

  private readonly prefixes: IOrAlt<IToken>[] = [token.Open, token.Not].map((type) => ({
    ALT: () => this.CONSUME(type),
  }));

  private readonly connectives: IOrAlt<IToken>[] = [token.And, token.Or].map((type) => ({
    ALT: () => this.CONSUME(type),
  }));

  /** `term (('&' | '|') term)*`, where a term is an operand between any number of prefixes and of `)`. */
  private infix<Operand extends object>(prefix: () => IToken, operand: () => Operand): Postfix<Operand> {
    const postfix = new PostfixBuilder<Operand>();
    const term = (): void => {
      this.MANY(() => {
        const { tokenType, startOffset } = prefix();
        this.ACTION(() => (tokenType === token.Not ? postfix.not() : postfix.open(startOffset)));
      });
      postfix.operand(operand());
      this.step?.();
      this.MANY1(() => {
        const { startOffset } = this.CONSUME(token.Close);
        this.ACTION(() => postfix.close(startOffset));
      });
    };
    term();
    this.MANY2(() => {
      postfix.binary(this.OR2(this.connectives).tokenType === token.And ? "&" : "|");
      term();
    });
    return this.ACTION(() => postfix.finish(this.LA(1)));
  }

  private readonly labelFormula: () => LabelSyntax = this.RULE("labelFormula", () =>
    this.infix(
      () => this.OR(this.prefixes),
      () => this.OR1({ DEF: this.labelOperands, ERR_MSG: "a proposition number, an alias, 't' or 'f'" }),
    ),
  );

  private readonly conditionOperands: IOrAlt<ConditionOperand>[] = [
    { ALT: () => ({ name: this.CONSUME(token.Constant) }) },
    {
      ALT: () => {
        const name = this.CONSUME(token.Identifier);
        this.CONSUME1(token.Open);
        const negated = this.OPTION(() => this.CONSUME(token.Not)) !== undefined;
        const set = this.CONSUME(token.Int);
        this.CONSUME1(token.Close);
        return { name, set, negated };
      },
    },
  ];

  private readonly condition: () => Postfix<ConditionOperand> = this.RULE("condition", () =>
    this.infix(
      () => this.CONSUME(token.Open),
      () => this.OR({ DEF: this.conditionOperands, ERR_MSG: "Inf(...), Fin(...), 't' or 'f'" }),
    ),
  );

  readonly label: () => LabelSyntax = this.RULE("label", () => {
    this.CONSUME(token.OpenLabel);
    const label = this.SUBRULE(this.labelFormula);
    this.CONSUME(token.CloseLabel);
    return label;
  });

  readonly sets: () => IToken[] = this.RULE("sets", () => {
    const sets: IToken[] = [];
    this.CONSUME(token.OpenSets);
    this.MANY(() => sets.push(this.CONSUME(token.Int)));
    this.CONSUME(token.CloseSets);
    return sets;
  });
}

/** Built on first use, which a run on other formats never reaches. */
let parser: HoaParser | undefined;

function parse<T>(text: string, step: Step | undefined, rule: (parser: HoaParser) => T): T {
  parser ??= new HoaParser();
  parser.step = step;
  parser.input = tokensOrFault(text, parser.lexer.tokenize(text), ['"', "/*"]);
  const result = rule(parser);
  throwFirst(text, parser.errors);
  return result;
}

/** From `HOA:` to `--BODY--`. */
export function parseHeader(text: string, step?: Step): HeaderSyntax {
  return parse(text, step, (rules) => rules.header());
}

/** A label with its brackets. */
export function parseLabel(text: string, step?: Step): LabelSyntax {
  return parse(text, step, (rules) => rules.label());
}

/** A list of sets with its braces. */
export function parseSets(text: string, step?: Step): IToken[] {
  return parse(text, step, (rules) => rules.sets());
}
