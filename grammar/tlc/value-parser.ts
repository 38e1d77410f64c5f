/** The values that TLC prints. It leaves some large sets as `SUBSET S`, `[S -> T]`, `[a: S]` or `(S \X T)`. */
import { EmbeddedActionsParser, type Lexer } from "chevrotain";
import { Fault, MESSAGES, offsetBy, throwFirst, tokensOrFault } from "../common/fault.js";
import { lexerOf } from "../common/lexer.js";
import type { Vocabulary } from "./expressions.js";
import {
  functionSet,
  functionValue,
  integerValue,
  intervalValue,
  membersOf,
  powerSet,
  type Spend,
  setValue,
  tupleValue,
  type Value,
} from "./values.js";

/** Values nest on the call stack. */
const MAX_VALUE_DEPTH: number = 100;

export abstract class ValueParser extends EmbeddedActionsParser {
  /** The names that the text has inside other values. */
  protected nestedNames: string[] = [];
  private readonly lexer: Lexer;
  private depth: number = 0;
  private spend: Spend = () => {};

  constructor(protected readonly token: Vocabulary) {
    super(Object.values(token), { maxLookahead: 1, errorMessageProvider: MESSAGES, skipValidations: true });
    this.lexer = lexerOf(Object.values(token));
  }

  parse<T>(text: string, rule: () => T, spend: Spend = () => {}): T {
    this.input = tokensOrFault(text, this.lexer.tokenize(text), ['"']);
    [this.depth, this.nestedNames, this.spend] = [0, [], spend];
    const result = rule.call(this);
    throwFirst(text, this.errors);
    return result;
  }

  protected list<T>(
    opener: keyof Vocabulary,
    separator: keyof Vocabulary,
    closer: keyof Vocabulary,
    item: () => T,
  ): T[] {
    const items: T[] = [];
    this.CONSUME8(this.token[opener]);
    this.MANY_SEP({ SEP: this.token[separator], DEF: () => items.push(item()) });
    this.CONSUME9(this.token[closer]);
    return items;
  }

  /** A set that cannot be enumerated is a fault at the token that ends it. */
  private enumerated(build: () => Value): Value {
    return this.ACTION(() => offsetBy(this.LA(0).startOffset, build));
  }

  readonly value: () => Value = this.RULE("value", () => {
    this.ACTION(() => {
      if (this.depth++ > MAX_VALUE_DEPTH)
        throw new Fault(`values are nested deeper than the limit of ${MAX_VALUE_DEPTH}`, this.LA(0).startOffset);
    });
    const rules = [this.name, this.integers, this.set, this.tuple, this.bracketed, this.parenthesized, this.subsets];
    const value = this.OR<Value>({
      ERR_MSG: "a value",
      DEF: [
        { ALT: () => ({ text: this.CONSUME(this.token.String).image }) },
        ...rules.map((rule) => ({ ALT: () => this.SUBRULE(rule) })),
      ],
    });
    this.ACTION(() => this.depth--);
    return value;
  });

  private readonly name: () => Value = this.RULE("name", () => {
    const text = this.CONSUME(this.token.Name).image;
    if (this.depth > 1) this.nestedNames.push(text);
    return { text };
  });

  private readonly integers: () => Value = this.RULE("integers", () => {
    const first = this.CONSUME(this.token.Integer);
    const last = this.OPTION(() => this.CONSUME(this.token[".."]) && this.CONSUME1(this.token.Integer));
    return this.ACTION(() =>
      last ? intervalValue(BigInt(first.image), BigInt(last.image)) : integerValue(first.image),
    );
  });

  private readonly set: () => Value = this.RULE("set", () => {
    const elements = this.list("{", ",", "}", () => this.SUBRULE(this.value));
    return this.ACTION(() => setValue(elements));
  });

  private readonly tuple: () => Value = this.RULE("tuple", () => {
    const items = this.list("<<", ",", ">>", () => this.SUBRULE(this.value));
    return this.ACTION(() => tupleValue(items));
  });

  private readonly subsets: () => Value = this.RULE("subsets", () => {
    this.CONSUME(this.token.Subset);
    const base = this.SUBRULE(this.value);
    return this.enumerated(() => powerSet(base, this.spend));
  });

  /** `[a |-> 1]`, `[a: S]` or `[S -> T]`. */
  private readonly bracketed: () => Value = this.RULE("bracketed", () => {
    const { token } = this;
    const has = (sign: keyof Vocabulary) => (): boolean => this.LA(3).tokenType === token[sign];
    return this.OR<Value>([
      { GATE: has(":"), ALT: () => this.SUBRULE(this.records) },
      { GATE: has("|->"), ALT: () => this.SUBRULE(this.record) },
      { ALT: () => this.SUBRULE(this.functions) },
    ]);
  });

  private fields(sign: keyof Vocabulary): [string, Value][] {
    return this.list("[", ",", "]", () => {
      const { image } = this.CONSUME(this.token.Name);
      this.CONSUME(this.token[sign]);
      return [`"${image}"`, this.SUBRULE(this.value)];
    });
  }

  private readonly record: () => Value = this.RULE("record", () => {
    const fields = this.fields("|->");
    return this.ACTION(() => functionValue(fields));
  });

  private readonly records: () => Value = this.RULE("records", () => {
    const fields = this.fields(":");
    return this.enumerated(() => functionSet(fields, this.spend));
  });

  private readonly functions: () => Value = this.RULE("functions", () => {
    this.CONSUME(this.token["["]);
    const domain = this.SUBRULE(this.value);
    this.CONSUME(this.token["->"]);
    const range = this.SUBRULE1(this.value);
    this.CONSUME(this.token["]"]);
    return this.enumerated(() =>
      functionSet(
        membersOf(domain, this.spend).map(({ text }) => [text, range]),
        this.spend,
      ),
    );
  });

  /** `(a :> 1 @@ b :> 2)`, `(S \X T)`, or one value. */
  private readonly parenthesized: () => Value = this.RULE("parenthesized", () => {
    const { token } = this;
    this.CONSUME(token["("]);
    const items = [this.SUBRULE(this.value)];
    const isFunction = this.OPTION(() => {
      items.push(this.CONSUME(token[":>"]) && this.SUBRULE1(this.value));
      this.MANY(() => {
        items.push(this.CONSUME(token["@@"]) && this.SUBRULE2(this.value));
        items.push(this.CONSUME1(token[":>"]) && this.SUBRULE3(this.value));
      });
      return true;
    });
    this.MANY1({
      GATE: () => !isFunction,
      DEF: () => items.push(this.CONSUME(token["\\X"]) && this.SUBRULE4(this.value)),
    });
    this.CONSUME(token[")"]);
    return this.enumerated(() => {
      if (isFunction) return functionValue(items.flatMap(({ text }, i) => (i % 2 === 0 ? [[text, items[i + 1]]] : [])));
      return items.length === 1
        ? items[0]
        : functionSet(
            items.map((set, i) => [String(i + 1), set]),
            this.spend,
          );
    });
  });
}
