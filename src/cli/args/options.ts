/** The options that commands share. */
import { InvalidArgumentError, Option } from "commander";
import { distance } from "fastest-levenshtein";
import { ALGORITHMS } from "../../operations/options.js";

const MAX_JOBS: number = 256;

/** An option with fixed values, which suggests the nearest one. */
export function choice(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, description).choices(values).argParser((value: string) => {
    if (values.includes(value)) return value;
    const lower = value.toLowerCase();
    const [nearest] = values.toSorted((a, b) => distance(lower, a) - distance(lower, b));
    const suggestion =
      distance(lower, nearest) <= nearest.length / 2
        ? nearest
        : values.find((other) => lower !== "" && other.startsWith(lower));
    throw new InvalidArgumentError(
      `Choose from ${values.join(", ")}.${suggestion ? `\n(Did you mean ${suggestion}?)` : ""}`,
    );
  });
}

function wholeNumber(most: number = Number.MAX_SAFE_INTEGER): (value: string) => number {
  return (value) => {
    const number = Number(value);
    if (Number.isInteger(number) && number >= 1 && number <= most) return number;
    throw new InvalidArgumentError(
      `Expected a whole number from 1${most === Number.MAX_SAFE_INTEGER ? " up" : ` to ${most}`}.`,
    );
  };
}

function seconds(value: string): number {
  if (Number(value) > 0) return Number(value);
  throw new InvalidArgumentError("Expected a positive number of seconds.");
}

export function algorithmOption(): Option {
  return choice("--algorithm <NAME>", "the complementation; auto by default", ALGORITHMS);
}

export function wordOption(): Option {
  return new Option("--word <WORD>", "a lasso word, such as 'a & !b; cycle{b; 1}'").makeOptionMandatory();
}

export function jsonOption(): Option {
  return new Option("--json", "one JSON object a line, also for errors and limits");
}

export function fileOption(): Option {
  return new Option("-o, --output <FILE>", "write to FILE, whole or not at all");
}

export function verifyOption(): Option {
  return new Option("--verify", "print an answer only after the checker has accepted its proof");
}

export function proofOptions(): Option[] {
  return [verifyOption(), new Option("--proof <FILE>", "write the proof of a yes or of a result, for 'omegac check'")];
}

export function pairsOption(): Option {
  return new Option(
    "--pairs <FILE>",
    "instead of A and B: a list with two paths a line, and a tab between them",
  ).conflicts("proof");
}

export function vacuityOption(): Option {
  return new Option(
    "--vacuity",
    "after a yes, warn of parts of the formula that do not matter, and name the fairness needed",
  );
}

export function traceOption(): Option {
  return new Option("--trace", "after a no, name the model and the property, and print the run");
}

/** Every command that gives verdicts has these. */
export function verdictOptions(isStream: boolean): Option[] {
  const keep = choice("--keep <ANSWER>", "print the automata that get this answer; exit 1 if none does", ["yes", "no"]);
  return [
    new Option("--junit <FILE>", "also write a test report, with a case for each verdict"),
    ...(isStream ? [keep.conflicts(["json", "trace"])] : []),
  ];
}

export function limitOptions(): Option[] {
  return [
    new Option("--max-states <N>", "give up (exit 3) past N states, per automaton").argParser(wholeNumber()),
    new Option("--timeout <SECONDS>", "give up (exit 3) after this long, per automaton").argParser(seconds),
    new Option(
      "--max-memory <MB>",
      "give up (exit 3) past this much memory; by default half of it, at most 4096",
    ).argParser(wholeNumber()),
    new Option("--jobs <N>", "work on N automata of a stream at once").argParser(wholeNumber(MAX_JOBS)),
  ];
}

/** These may stand before the command too. */
export function globalOptions(): Option[] {
  return [
    new Option("--strict", "a warning is an error (exit 2), with no verdict or result"),
    new Option("-q, --quiet", "no warnings, notes or progress"),
    new Option("-v, --verbose", "name the engines that run, with sizes and times"),
    new Option("--no-color", "no colour, as with NO_COLOR"),
    new Option("--no-progress", "no progress line"),
  ];
}
