/** The contract between a command and the code that runs it over a stream. */

import type { Option } from "commander";
import type { Limits } from "../core/budget/limits.js";
import type { Operand } from "../core/operand.js";
import type { InputFormat } from "../formats/formats.js";
import type { ModelCheckOptions } from "../operations/modules.js";
import type { Claim } from "../operations/proofs.js";
import type { RefinesOptions } from "../operations/refines.js";

export const EXIT = { yes: 0, no: 1, input: 2, limit: 3, internal: 4 } as const;

/** All options of all commands, as commander parses them. */
export interface Flags extends Limits, RefinesOptions, ModelCheckOptions {
  readonly specConfig?: string;
  /** Whether `inputFormat` is only for inputs whose format nothing else tells. */
  readonly isFallbackFormat?: boolean;
  readonly inputFormat?: InputFormat;
  readonly claim?: Claim;
  readonly proof?: string;
  readonly pairs?: string;
  readonly strict?: boolean;
  readonly trace?: boolean;
  readonly junit?: string;
  readonly keep?: "yes" | "no";
  readonly output?: string;
  readonly word?: string;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly format?: string;
  readonly indexTree?: boolean;
  readonly svg?: boolean;
  readonly jobs?: number;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
  readonly color?: boolean;
  readonly progress?: boolean;
}

/** An automaton and where it came from. */
export interface Input {
  readonly operand: Operand;
  readonly file: string;
  /** Its position in the file, from 0. */
  readonly index: number;
}

export interface Result {
  /** What goes to stdout: text with its final newline, or the fields of a JSON line. */
  readonly output: string | object;
}

/** A yes or a no. The runner gives it the form that `--json`, `--trace`, `--junit` and `--keep` ask for. */
export interface Ruling {
  readonly holds: boolean;
  /** Such as `not included`. */
  readonly verdict: string;
  /** Its line of text, if that says more than the verdict. */
  readonly line?: string;
  /** The further fields of its JSON line. */
  fields?(): object;
  /** The lines that explain a no. `isAsked` is false where they are printed only by `alwaysTraces`. */
  trace?(isAsked: boolean): string;
  readonly alwaysTraces?: boolean;
  /** Whether another program has decided it, so that `--verify` has nothing to check. */
  readonly isUnchecked?: boolean;
  /** Whether it is no yes only because the question was never reached. */
  readonly isSkipped?: boolean;
}

export type Answer = Result | Ruling;

export type Answerer = (input: Input) => Answer;

/** How a command that runs by itself reads its operands, and answers. `-` is standard input. */
export interface Tools {
  /** The one automaton of a file. */
  input(file: string): Input;
  /** The lines of a file, without their ends, read as they are drawn. */
  lines(file: string): Iterable<string>;
  /** Runs work that all later answers rest on, under the limits. Its warnings count for each of them. */
  prepare<T>(work: () => T): T;
  /** Runs the work under limits of its own, and prints its answer or its failure. `property` tells several answers apart. */
  answer(work: () => Answer, property?: string): void;
}

interface Description {
  readonly name: string;
  readonly summary: string;
  readonly example: string;
  /** In commander's notation. Operands after the first that are required name files of one automaton each. */
  readonly operands: readonly (readonly [name: string, description: string])[];
  /** Whether its answers are rulings, so that its exit code is a verdict. */
  readonly decides?: boolean;
  options(): Option[];
}

/** Answers each automaton of a stream. */
export interface StreamCommand extends Description {
  /** Whether `--pairs` may stand for its operands A and B. Then `prepare` runs for each pair, and gives no promise. */
  readonly takesPairs?: boolean;
  /** Whether B may be a file of formulas, each of which then gets an answer. `prepare` runs for each, and gives no promise. */
  readonly takesFormulas?: boolean;
  /** Printed once, before the first answer. */
  heading?(flags: Flags): string;
  /** Runs once per thread, and refuses what is wrong with the options. `others` are the single-automaton operands. */
  prepare(flags: Flags, others: readonly Input[]): Answerer | Promise<Answerer>;
}

/** Answers about all its operands together. */
export interface SingleCommand extends Description {
  once(flags: Flags, operands: readonly string[], tools: Tools): void | Promise<void>;
}

export type Command = StreamCommand | SingleCommand;

export const FILES: Command["operands"] = [["[FILE...]", "streams of automata; standard input if none or -"]];

export const STREAM_A: Command["operands"][number] = ["<A>", "a stream of automata, or - for standard input"];

/** A mistake in the command line, or a file that cannot be read or written. */
export class UsageError extends Error {}
