import { Option } from "commander";
import { csvLine, visible } from "../../formats/text.js";
import { indexTree, indexTreeData, type Statistics, stats } from "../../operations/statistics.js";
import { jsonOption } from "../args/options.js";
import { moduleOptions } from "../args/systems.js";
import { type Answerer, type Command, FILES, type Flags, type Input } from "../command.js";
import { indexTreeLines } from "../report/index-tree.js";
import { formatter } from "../report/stats-format.js";

/** Fields that only some inputs have, and that CSV leaves out. */
const OPTIONAL_TITLES = {
  symbols: "symbols",
  modelStates: "states in dump",
  modelSteps: "steps in dump",
  variables: "variables",
  actions: "actions",
} as const;

type Field = Exclude<keyof Statistics, keyof typeof OPTIONAL_TITLES>;

const TITLES: Readonly<Record<Field, string>> = {
  states: "states",
  edges: "edges",
  transitions: "transitions",
  propositions: "propositions",
  acceptanceSets: "acceptance sets",
  acceptance: "acceptance",
  acceptanceClass: "acceptance class",
  components: "components",
  deterministic: "deterministic",
  complete: "complete",
  weak: "weak",
  semiDeterministic: "semi-deterministic",
  alternating: "alternating",
};

const FIELDS: readonly Field[] = Object.keys(TITLES) as Field[];

function summary({ operand, file, index }: Input, withTree: boolean | undefined): string {
  const values = stats(operand);
  const show = (value: Statistics[keyof Statistics]): string =>
    typeof value === "boolean" ? (value ? "yes" : "no") : Array.isArray(value) ? value.join(" ") : String(value);
  const titles = Object.entries({ ...TITLES, ...OPTIONAL_TITLES }) as [keyof Statistics, string][];
  const lines = [
    `${file}, automaton ${index}${operand.name === undefined ? "" : `: ${operand.name}`}`,
    ...titles
      .filter(([field]) => values[field] !== undefined)
      .map(([field, title]) => `  ${`${title}:`.padEnd(20)}${show(values[field])}`),
    ...(withTree ? indexTreeLines(indexTree(operand)) : []),
  ];
  return `${lines.map(visible).join("\n")}\n`;
}

function prepare({ format, csv, json, indexTree: withTree }: Flags): Answerer {
  const formatted = format === undefined ? undefined : formatter(format);
  return (input) => {
    const { operand, file, index } = input;
    if (formatted) return { output: formatted(input) };
    if (!csv && !json) return { output: summary(input, withTree) };
    const values = stats(operand);
    if (csv) return { output: csvLine([file, index, operand.name ?? "", ...FIELDS.map((field) => values[field])]) };
    return { output: { ...values, indexTree: withTree && indexTreeData(indexTree(operand)) } };
  };
}

export const statsCommand: Command = {
  name: "stats",
  summary: "print the sizes and properties of each automaton",
  example: "omegac complement spec.hoa | omegac stats --format '%s states, %e edges'",
  operands: FILES,
  options: () => [
    jsonOption(),
    new Option("--csv", "a heading, then one row per automaton").conflicts("json"),
    new Option("--format <FORMAT>", "as autfilt --stats, with %s %e %t %a %c %n %d %p %g %x %m %w %F %%").conflicts([
      "json",
      "csv",
    ]),
    new Option("--index-tree", "also the index tree (ITS) of a Streett or parity automaton").conflicts([
      "csv",
      "format",
    ]),
    ...moduleOptions(),
  ],
  heading: ({ csv }) => (csv ? csvLine(["file", "index", "name", ...FIELDS]) : ""),
  prepare,
};
