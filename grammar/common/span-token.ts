import { createToken, type TokenType } from "chevrotain";

/** A token that begins with `opener` and ends where `end` says. */
export function spanToken(
  names: { name: string; label?: string; group?: string },
  opener: string,
  end: (text: string, start: number) => number,
): TokenType {
  return createToken({
    ...names,
    line_breaks: true,
    start_chars_hint: [opener[0]],
    pattern: (text: string, start: number): [string] | null => {
      const stop = text.startsWith(opener, start) ? end(text, start) : -1;
      return stop < 0 ? null : [text.slice(start, stop)];
    },
  });
}
