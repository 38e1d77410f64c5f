/** What TLC prints under `-tool`: messages with a code each, and between them the plain lines of its parser. */

export interface Message {
  /** 0 for the lines between messages. */
  readonly code: number;
  readonly isError: boolean;
  readonly text: string;
}

/** The first character of a piece of a module, as TLC and SANY count: from 1, with a tab up to the next multiple of 8. */
export interface Point {
  readonly module: string;
  readonly line: number;
  readonly column: number;
}

const CODES = {
  outOfMemory: [1001, 1002, 1003],
  nestedExpressions: [2103],
  falseAssumption: [2104],
  violatedInitially: [2107],
  violated: [2107, 2110, 2112],
  deadlock: [2114],
  state: [2216, 2217],
  initialStates: [2189],
  success: [2193],
} as const satisfies Record<string, readonly number[]>;

export function isOfKind({ code }: Message, kind: keyof typeof CODES): boolean {
  return CODES[kind].some((other) => other === code);
}

const MESSAGE: RegExp = /@!@!@STARTMSG (\d+):(\d+) @!@!@\n([\s\S]*?)\n?@!@!@ENDMSG \1 @!@!@/g;

/** The classes of a message that tell of an error, and of a fault of TLC's own. */
const ERROR_CLASSES: readonly string[] = ["1", "2"];

export function parseMessages(output: string): Message[] {
  const text = output.replaceAll("\r\n", "\n");
  const messages = [...text.matchAll(MESSAGE)].map(([, code, severity, body]) => ({
    code: Number(code),
    isError: ERROR_CLASSES.includes(severity),
    text: body.replace(/@!@!@.*?@!@!@/g, ""),
  }));
  return [...messages, { code: 0, isError: false, text: text.replace(MESSAGE, "") }];
}

/** A place, in either of the two ways that messages have to write it. */
export const PLACE: RegExp = /[Ll]ine (\d+), col(?:umn)? (\d+) to line \d+, col(?:umn)? \d+ (?:of module|in) (\w+)/g;

export function placesIn(text: string): Point[] {
  return [...text.matchAll(PLACE)].map(([, line, column, module]) => ({
    module,
    line: Number(line),
    column: Number(column),
  }));
}

export interface Statistics {
  /** The initial states and the targets of all steps, with repetitions. */
  readonly generated: number;
  readonly distinct: number;
  readonly waiting: number;
}

/** The numbers of states in a report of progress. */
export function statisticsOf(text: string): Statistics | undefined {
  const match = /([\d,]+) states generated.* ([\d,]+) distinct states found.* ([\d,]+) states left on queue/.exec(text);
  const [generated, distinct, waiting] = match?.slice(1).map((digits) => Number(digits.replaceAll(",", ""))) ?? [];
  return match ? { generated, distinct, waiting } : undefined;
}

/** How many of the generated states are initial ones, from the message that their computation has ended. */
export function initialCountOf(text: string): number | undefined {
  const digits = /^Finished computing initial states: ([\d,]+) /.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits.replaceAll(",", ""));
}

/** A state of a trace: `3: <Take(c1) line 9, col 3 ...>` or another first line, and then the variables. */
export function stateOf({ text }: Message): { action: string | undefined; variables: [string, string][] } {
  const [heading, ...lines] = text.trim().split("\n");
  const parts = `\n${lines.join("\n")}`.split(/\n(?:\/\\ )?(\S+) =\s/).slice(1);
  return {
    action: /^\d+: <(.*) line \d+, col \d+ to /.exec(heading)?.[1],
    variables: parts.flatMap((name, i) => (i % 2 === 0 ? [[name, parts[i + 1].trim()] as [string, string]] : [])),
  };
}

/** The first error that SANY has printed, if any. */
export function parserError(output: string): { message: string; place?: Point } | undefined {
  const text = output.replaceAll("\r\n", "\n");
  const syntax = /\*\*\*Parse Error\*\*\*\n([\s\S]*?)(?:\n\n|$)|(Lexical error.*)/.exec(text);
  if (syntax) {
    const message = syntax[1] ?? syntax[2];
    const [, line, column] = /at line (\d+), column (\d+)/.exec(message) ?? [];
    const module = /Could not parse module (\w+)|in file (\w+)/.exec(text.slice(syntax.index));
    const place = line && module ? { module: module[1] ?? module[2], line: +line, column: +column } : undefined;
    return { message: message.replace(/ at line \d+, column \d+/, ""), place };
  }
  const [, where, message] = /\*\*\* (?:Errors|Abort messages): \d+\n\n(.*)\n\n([\s\S]*?)(?:\n\n\n|$)/.exec(text) ?? [];
  return message === undefined ? undefined : { message, place: placesIn(where)[0] };
}
