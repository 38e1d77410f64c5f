/** What the splitter has to know of a format whose automata may stand between other text. */

export interface Region {
  /** The tokens that matter in it, besides the opening of an automaton. */
  readonly tokens: RegExp;
  /**
   * By the token that starts a string or a comment, the tokens within that. One that starts with a backslash is an
   * escape, one in the first group nests, and any other ends it.
   */
  readonly opaque: Readonly<Record<string, RegExp>>;
  /** Any other token ends the automaton, unless it closes a block. */
  readonly blockStart?: string;
  readonly abort?: string;
}

export interface Delimiters extends Region {
  /** The first and the last token of an automaton. */
  readonly opening: string;
  readonly closing: string;
  /** Whether the opening cannot occur within an automaton, so that it alone starts the next. */
  readonly isReserved?: boolean;
  /**
   * An opening starts an automaton if the text matches there: the first at the start of a line, the second
   * elsewhere. Once a text matches, so does every longer one.
   */
  readonly opensLine: RegExp;
  readonly opensAnywhere: RegExp;
  /** The last line of an input that stops within the opening. */
  readonly cutShort: RegExp;
  /** What only an automaton has that lost its opening. */
  readonly remains: RegExp;
}

const NESTED_COMMENT: RegExp = /(\/\*)|\*\//g;

/** Between automata a comment has to stand apart, as `dir/*` opens none. */
export const COMMENT_START: RegExp = /(?<![\w./*-])\/\*|(?<=\*\/)\/\*/g;

export const PROSE: Region = {
  tokens: new RegExp(`--END--|${COMMENT_START.source}`),
  opaque: { "/*": NESTED_COMMENT },
};

export const HOA_DELIMITERS: Delimiters = {
  opening: "HOA:",
  closing: "--END--",
  isReserved: true,
  opensLine: /HOA:\s*(?:v\d|\/\*)/,
  opensAnywhere: /HOA:\s*(?:\/\*|v\d[\w.-]*\s*(?:\/\*|\s(?!HOA:)[\w.-]+:))/,
  cutShort: /(?<=^|[\r\n])(?:HOA?|HOA:\s*v?)$/,
  remains: /--BODY--|^[ \t]*(?:State: *[\d[]|Acceptance: *\d+ +(?:[tf]\b|[(IF])|--END--)|[\d}"] +--END--/m,
  tokens: /"|\/\*|--END--|--ABORT--/,
  opaque: { '"': /\\.|"/gs, "/*": NESTED_COMMENT },
  abort: "--ABORT--",
};

export const NEVER_DELIMITERS: Delimiters = {
  opening: "never",
  closing: "}",
  opensLine: /never(?:\s*(?:\/\*|\{)|[ \t]+\w+\s*\{)/,
  opensAnywhere: /never\s*\{\s*(?:\/\*|\w+:)/,
  cutShort: /(?<=^|[\r\n])never\s*$/,
  remains: /^[ \t]*::.*(?:goto|assert)/m,
  tokens: /[{}]|\/[*/]/,
  opaque: { "/*": /\*\//g, "//": /[\r\n]/g },
  blockStart: "{",
};
