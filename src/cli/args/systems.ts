/** The options that say what is observed of a system and what is fair in it. Each may be repeated. */
import { Option } from "commander";
import type { Source } from "../../formats/source.js";
import { UsageError } from "../command.js";
import { readLines } from "../io/input.js";

/** `@FILE` stands for the text of that file. */
function sourceOf(option: string, value: string): Source {
  if (!value.startsWith("@")) return { file: option, text: value, line: 1, column: 1 };
  const file = value.slice(1);
  if (file === "-") throw new UsageError(`${option} takes a named file, not standard input`);
  return { file, text: [...readLines(file)].join("\n"), line: 1, column: 1 };
}

export function fairnessOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((value: string, earlier: readonly Source[] = []) => [
    ...earlier,
    sourceOf(flags.split(" ")[0], value),
  ]);
}

export function moduleOptions(): Option[] {
  return [
    new Option("--config <FILE>", "TLC's configuration of a module; by default the .cfg file beside it"),
    new Option("--tla2tools <CLASSPATH>", "where TLC and library modules are; by default TLA2TOOLS"),
  ];
}

export function systemOptions(): Option[] {
  return [
    new Option(
      "--observe <NAMES>",
      "the variables, state functions or propositions that are not hidden: a,b or own=other",
    ).argParser((value: string, earlier?: string) => (earlier === undefined ? value : `${earlier},${value}`)),
    fairnessOption("--fair <CONDITIONS>", "further fairness for a model, as 'WF(A|B) SF(C(*,_))', or @FILE"),
    ...moduleOptions(),
  ];
}
