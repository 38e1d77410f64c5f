/** What an answer is about, and what a line, a trace and a test case call that. */
import type { Location } from "../../core/errors.js";
import { visible } from "../../formats/text.js";

/** The first fields of a JSON line. */
export interface Fields {
  readonly file: string | null;
  readonly index: number | null;
  /** The names are filled in when the operands have been read. */
  name: string | null;
  readonly fileB?: string | null;
  nameB?: string | null;
  /** For a formula of a file. */
  readonly lineB?: number;
  readonly formula?: string;
  /** For one of several verdicts about one input. */
  readonly property?: string;
}

export interface Subject {
  /** For diagnostics without a place of their own. */
  readonly place: string;
  readonly fields: Fields;
  /** Said about the place, after an error that lies elsewhere. */
  readonly context?: string;
}

/** The position of a verdict among those about the same model, and their number. */
export type Part = readonly [position: number, count: number];

/** A formula of a file is named in a comment at the end of its verdict's line, so that what follows the colon is still a word. */
export function commentOn({ fileB, lineB, formula }: Fields): string {
  if (formula === undefined) return "";
  return `  /* ${visible(`${fileB}:${lineB}: ${formula}`).replaceAll("*/", "* /").replaceAll("/*", "/ *")} */`;
}

/** Has no line number, so that a test case keeps its history when the file grows. */
export function modelTitle({ place, fields: { file, index, name, nameB } }: Subject): string {
  if (file === null) return place;
  // The index of a pair counts the pairs.
  const position = index && nameB === undefined ? `, automaton ${index}` : "";
  return name ? `${name} (${file})` : `${file}${position}`;
}

/** Whether a diagnostic with this location, or without one, points into the file of the model. */
export function pointsAtModel({ file, formula }: Fields, location?: Location): boolean {
  return location ? location.file === file : formula === undefined;
}

/** @param otherwise what is asked of every model of the run */
export function propertyTitle({ property, formula, nameB, fileB }: Fields, otherwise: string): string {
  return property ?? formula ?? (nameB || fileB) ?? otherwise;
}
