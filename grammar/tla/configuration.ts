/**
 * TLC's configuration files. They are cut into sections and no further: TLC itself reads the constants, so only the
 * names that it replaces are picked out of them.
 */
import { Fault, quoted } from "../common/fault.js";

export interface Word {
  readonly text: string;
  readonly offset: number;
}

export interface Section {
  /** In the singular. */
  readonly keyword: string;
  readonly start: number;
  readonly end: number;
  readonly words: readonly Word[];
}

/** `name <- other` or `name = value`. With `[Module]` after the sign, it is about the definition in that module. */
export interface Replacement {
  readonly name: string;
  /** Only for `name <- other`. */
  readonly by?: string;
  readonly module?: string;
}

const WITH_ONE_WORD: readonly string[] =
  "SPECIFICATION INIT NEXT VIEW SYMMETRY ALIAS CHECK_DEADLOCK _PERIODIC _RL_REWARD".split(" ");
const WITH_A_LIST: readonly string[] =
  "CONSTANT CONSTRAINT ACTION_CONSTRAINT INVARIANT PROPERTY POSTCONDITION _POSSIBLE".split(" ");

const TOKEN: RegExp = /\s+|\\\*.*|\(\*|"(?:[^"\\\r\n]|\\.)*"|\w+(?:\s*!\s*\w+)*|<-|\\[a-zA-Z]+|[\s\S]/y;

function keywordOf(word: string): string | undefined {
  if (WITH_ONE_WORD.includes(word)) return word;
  return WITH_A_LIST.find((keyword) => word === keyword || word === `${keyword}S`.replace(/YS$/, "IES"));
}

/** Comments nest. */
function endOfComment(text: string, start: number): number {
  const bracket = /\(\*|\*\)/g;
  bracket.lastIndex = start + 2;
  for (let depth = 1; depth > 0; ) {
    const match = bracket.exec(text);
    if (!match) throw new Fault("this comment is never closed", start);
    depth += match[0] === "(*" ? 1 : -1;
  }
  return bracket.lastIndex;
}

function checkWords({ keyword, start, words }: Section, earlier: readonly Section[]): void {
  if (!WITH_ONE_WORD.includes(keyword)) return;
  if (earlier.some((other) => other.keyword === keyword)) throw new Fault(`${keyword} is given twice`, start);
  if (words.length === 0) throw new Fault(`expected a name after ${keyword}`, start);
  if (words.length > 1) throw new Fault(`expected a keyword, but found ${quoted(words[1].text)}`, words[1].offset);
  if (keyword === "CHECK_DEADLOCK" && !/^(?:TRUE|FALSE)$/.test(words[0].text))
    throw new Fault("expected TRUE or FALSE", words[0].offset);
}

export function parseConfiguration(text: string): Section[] {
  const sections: { keyword: string; start: number; end: number; words: Word[] }[] = [];
  for (let offset = 0, end = 0; offset < text.length; offset = end) {
    TOKEN.lastIndex = offset;
    const token = TOKEN.exec(text)?.[0] ?? text[offset];
    end = token === "(*" ? endOfComment(text, offset) : offset + token.length;
    if (/^(?:\s|\\\*|\(\*)/.test(token)) continue;
    const [keyword, last] = [keywordOf(token), sections.at(-1)];
    if (keyword) sections.push({ keyword, start: offset, end, words: [] });
    else if (!last) throw new Fault(`expected a keyword such as SPECIFICATION, but found ${quoted(token)}`, offset);
    else {
      last.words.push({ text: token.startsWith('"') ? token : token.replace(/\s/g, ""), offset });
      last.end = end;
    }
  }
  for (const [i, section] of sections.entries()) checkWords(section, sections.slice(0, i));
  return sections;
}

export function wordsOf(sections: readonly Section[], keyword: string): Word[] {
  return sections.flatMap((section) => (section.keyword === keyword ? section.words : []));
}

export function replacementsOf(sections: readonly Section[]): Replacement[] {
  const words = wordsOf(sections, "CONSTANT").map(({ text }) => text);
  return words.flatMap((sign, i): Replacement[] => {
    if (sign !== "<-" && sign !== "=") return [];
    const name = words[words[i - 1] === ")" ? words.lastIndexOf("(", i) - 1 : i - 1];
    if (words[i + 1] === "[") return [{ name, module: words[i + 2] }];
    return [sign === "<-" ? { name, by: words[i + 1] } : { name }];
  });
}
