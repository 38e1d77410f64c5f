import { Lexer, type TokenType } from "chevrotain";

/**
 * Stops at the first error, and tracks no lines.
 *
 * @param safeMode false if every token says how it starts, so that Chevrotain can choose by the first character
 */
export function lexerOf(tokens: readonly TokenType[], safeMode: boolean = true): Lexer {
  const options = { positionTracking: "onlyOffset", recoveryEnabled: false, skipValidations: true } as const;
  return new Lexer([...tokens], { ...options, safeMode });
}
