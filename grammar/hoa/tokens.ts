/**
 * The tokens of HOA v1 and v1.1. The body has a vocabulary of its own, in which a label or a list of sets is one
 * token: real files repeat few of them very often, so each distinct one is parsed once, with the header's tokens.
 */

import { createToken, Lexer, type TokenType } from "chevrotain";
import { lexerOf } from "../common/lexer.js";
import { spanToken } from "../common/span-token.js";
import { endOfComment, endOfString } from "../common/strings-and-comments.js";

const DIGITS: string = "0123456789";
const LETTERS: string = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";

/** Told how a token starts, Chevrotain need not analyse its pattern at each start-up. Lines are not tracked. */
function matching(name: string, label: string, starts: string, pattern: RegExp | string, group?: string): TokenType {
  return createToken({
    name,
    label,
    pattern,
    start_chars_hint: [...starts],
    line_breaks: false,
    ...(group && { group }),
  });
}

function literal(name: string, text: string): TokenType {
  return matching(name, `'${text}'`, text[0], text);
}

/** The end of a bracketed span, skipping comments. A second opener means that the first was left open. */
function endOfBrackets(closer: string): (text: string, start: number) => number {
  const closing = closer.charCodeAt(0);
  const slash = "/".charCodeAt(0);
  return (text, start) => {
    const opening = text.charCodeAt(start);
    for (let at = start + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === closing) return at + 1;
      if (code === opening) break;
      if (code !== slash || text[at + 1] !== "*") continue;
      at = endOfComment(text, at) - 1;
      if (at < 0) break;
    }
    return -1;
  };
}

export const endOfLabel: (text: string, start: number) => number = endOfBrackets("]");
export const endOfSets: (text: string, start: number) => number = endOfBrackets("}");

const Space: TokenType = matching("Space", "space", " \t\n\r\f\v\u00a0", /[ \t\n\r\f\v\u00a0]+/, Lexer.SKIPPED);
const Comment: TokenType = spanToken({ name: "Comment", group: Lexer.SKIPPED }, "/*", endOfComment);

export const Text: TokenType = spanToken({ name: "Text", label: "a string" }, '"', endOfString);
export const Int: TokenType = matching("Int", "an integer", DIGITS, /[0-9]+/);
export const Constant: TokenType = matching("Constant", "'t' or 'f'", "tf", /[tf](?![\w.:-])/);
export const Identifier: TokenType = matching("Identifier", "an identifier", LETTERS, /[a-zA-Z_][\w.-]*/);
export const AliasName: TokenType = matching("AliasName", "an alias name", "@", /@[\w.-]+/);
export const OtherHeader: TokenType = matching("OtherHeader", "a header", LETTERS, /[a-zA-Z_][\w.-]*:/);
export const Hoa: TokenType = literal("Hoa", "HOA:");
export const States: TokenType = literal("States", "States:");
export const Start: TokenType = literal("Start", "Start:");
export const Propositions: TokenType = literal("Propositions", "AP:");
export const Alias: TokenType = literal("Alias", "Alias:");
export const Acceptance: TokenType = literal("Acceptance", "Acceptance:");
export const Name: TokenType = literal("Name", "name:");
export const State: TokenType = literal("State", "State:");
export const Body: TokenType = literal("Body", "--BODY--");
export const End: TokenType = literal("End", "--END--");
export const Not: TokenType = literal("Not", "!");
export const And: TokenType = literal("And", "&");
export const Or: TokenType = literal("Or", "|");
export const Open: TokenType = literal("Open", "(");
export const Close: TokenType = literal("Close", ")");
export const OpenLabel: TokenType = literal("OpenLabel", "[");
export const CloseLabel: TokenType = literal("CloseLabel", "]");
export const OpenSets: TokenType = literal("OpenSets", "{");
export const CloseSets: TokenType = literal("CloseSets", "}");
export const WholeLabel: TokenType = spanToken({ name: "WholeLabel", label: "a label" }, "[", endOfLabel);
export const WholeSets: TokenType = spanToken({ name: "WholeSets", label: "a list of sets" }, "{", endOfSets);

export const HEADER_TOKENS: readonly TokenType[] = [
  ...[Space, Comment, Text, Int, Body, End],
  ...[Hoa, States, Start, Propositions, Alias, Acceptance, Name, State, OtherHeader],
  ...[Constant, Identifier, AliasName, Not, And, Or, Open, Close, OpenLabel, CloseLabel, OpenSets, CloseSets],
];

export const BODY_TOKENS: readonly TokenType[] = [Space, WholeLabel, Int, WholeSets, State, Text, And, Comment, End];

export function hoaLexer(tokens: readonly TokenType[]): Lexer {
  return lexerOf(tokens, false);
}

/** A token that never matches. It is tried before each operand, which is the only way to check the limits while a lexer runs. */
export function watcher(checkLimits: () => void): TokenType {
  const pattern = (): null => {
    checkLimits();
    return null;
  };
  return createToken({ name: "Watcher", pattern, start_chars_hint: [...`${DIGITS}${LETTERS}@"`], line_breaks: false });
}
