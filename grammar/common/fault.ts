import type { ILexingResult, IParserErrorMessageProvider, IRecognitionException, IToken, TokenType } from "chevrotain";

/** A fault at an offset of the text being parsed. The caller turns the offset into a file, line and column. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** Runs `work` on a part of a text that begins at `base`, so that its faults point into the whole. */
export function offsetBy<T>(base: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Fault ? new Fault(error.message, base + error.offset) : error;
  }
}

export function quoted(text: string): string {
  return `'${text.length > 40 ? `${text.slice(0, 40)}...` : text}'`;
}

/** An error message quotes only the first line of a token. */
function shown({ image }: IToken): string {
  return quoted(image.split(/[\r\n]/, 1)[0]);
}

function labelOf(type: TokenType): string {
  return type.LABEL ?? type.name;
}

function expectation(expected: string, actual: IToken): string {
  return `expected ${expected}, found ${Number.isNaN(actual.startOffset) ? "the end of the text" : shown(actual)}`;
}

function oneOf(paths: readonly TokenType[][]): string {
  return [...new Set(paths.map(([first]) => labelOf(first)))].join(" or ");
}

export const MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, actual }) => expectation(labelOf(expected), actual),
  buildNotAllInputParsedMessage: ({ firstRedundant }) => `unexpected ${shown(firstRedundant)}`,
  buildNoViableAltMessage: ({ expectedPathsPerAlt, actual, customUserDescription }) =>
    expectation(customUserDescription ?? oneOf(expectedPathsPerAlt.flat()), actual[0]),
  buildEarlyExitMessage: ({ expectedIterationPaths, actual, customUserDescription }) =>
    expectation(customUserDescription ?? oneOf(expectedIterationPaths), actual[0]),
};

const OPENERS: readonly (readonly [opener: string, what: string])[] = [
  ['"', "string"],
  ["/*", "comment"],
  ["[", "label"],
  ["{", "list of sets"],
];

/** The tokens, or a fault at the first character that starts none. `openers` are the ones this lexer knows. */
export function tokensOrFault(text: string, { tokens, errors }: ILexingResult, openers: readonly string[]): IToken[] {
  if (errors.length === 0) return tokens;
  const { offset } = errors[0];
  const unclosed = OPENERS.find(([opener]) => openers.includes(opener) && text.startsWith(opener, offset));
  if (unclosed) throw new Fault(`this ${unclosed[1]} is never closed`, offset);
  throw new Fault(`unexpected ${quoted(/^\S*/.exec(text.slice(offset, offset + 41))?.[0] || text[offset])}`, offset);
}

export function throwFirst(text: string, errors: readonly IRecognitionException[]): void {
  if (errors.length === 0) return;
  const { message, token } = errors[0];
  throw new Fault(message, Number.isNaN(token.startOffset) ? text.trimEnd().length : token.startOffset);
}
