/** Errors and warnings, as `FILE:LINE:COLUMN: error: cause`, and their exit codes. */
import { LimitError, type Location, ParseError, type Remark, UnsupportedError } from "../../core/errors.js";
import { visible } from "../../formats/text.js";
import { EXIT, UsageError } from "../command.js";

type Paint = (text: string) => string;

export type Palette = Readonly<Record<"error" | "warning" | "note" | "place" | "faint", Paint>>;

export const PLAIN: Palette = { error: String, warning: String, note: String, place: String, faint: String };

export async function loadPalette(colored: boolean): Promise<Palette> {
  if (!colored) return PLAIN;
  const chalk = new (await import("chalk")).Chalk({ level: 1 });
  return { error: chalk.red.bold, warning: chalk.yellow.bold, note: chalk.bold, place: chalk.bold, faint: chalk.dim };
}

export interface Failure {
  readonly kind: "input" | "limit" | "internal";
  readonly message: string;
  readonly limit?: LimitError["limit"];
  /** The exact place of a syntax error. */
  readonly location?: Location;
}

const HINTS: Readonly<Record<LimitError["limit"], string>> = {
  states: "raise --max-states",
  time: "raise --timeout",
  memory: "raise --max-memory (for the heap, NODE_OPTIONS=--max-old-space-size=MB)",
};

export function failureOf(error: unknown): Failure {
  if (error instanceof ParseError) return { kind: "input", message: error.message, location: error.location };
  if (error instanceof UnsupportedError || error instanceof UsageError)
    return { kind: "input", message: error.message };
  if (error instanceof LimitError)
    return { kind: "limit", message: `${error.message}; the answer is unknown`, limit: error.limit };
  return {
    kind: "internal",
    message: `internal error, please report it: ${error instanceof Error ? error.message : error}`,
  };
}

export function exitCodeOf({ kind }: Failure): number {
  return EXIT[kind];
}

export function placeText({ file, line, column }: Location): string {
  return `${visible(file)}:${line}:${column}`;
}

export function diagnosticText(
  palette: Palette,
  severity: "error" | Remark["severity"],
  place: string,
  message: string,
  location?: Location,
): string {
  const head = `${palette.place(`${place}:`)} ${palette[severity](`${severity}:`)} ${visible(message)}\n`;
  if (!location || location.excerpt.trim() === "") return head;
  const show = (text: string): string => visible(text.replaceAll("\t", " "));
  const indent = " ".repeat([...show(location.excerpt.slice(0, location.caret))].length);
  return `${head}  ${show(location.excerpt)}\n  ${indent}${palette[severity]("^")}\n`;
}

/**
 * @param place where to point if the failure has no location of its own
 * @param hasAlgorithm whether `--algorithm` could avoid a limit
 */
export function failureText(
  palette: Palette,
  { message, location, limit }: Failure,
  place: string,
  hasAlgorithm: boolean = false,
): string {
  const alternative = hasAlgorithm ? ", or try another --algorithm" : "";
  const hint = limit ? `${palette.faint(`hint: ${HINTS[limit]}${alternative}`)}\n` : "";
  return diagnosticText(palette, "error", location ? placeText(location) : place, message, location) + hint;
}

function placeJson(location: Location | undefined): object {
  return { file: location?.file, line: location?.line, column: location?.column };
}

export function failureJson({ kind, message, limit, location }: Failure): object {
  return { error: { kind, message, limit, ...placeJson(location) } };
}

export function warningsJson(warnings: readonly Remark[]): object[] | undefined {
  return warnings.length === 0
    ? undefined
    : warnings.map(({ message, location }) => ({ message, ...placeJson(location) }));
}
