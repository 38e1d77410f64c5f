/** Complementation and inclusion of random automata, and complementation of a folder of files, beside Spot. */
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { scratchAutomata } from "../measure.js";
import { sizePlot } from "../plot.js";
import { geometricMean, largest, sum, table, toolColumns } from "../report.js";
import {
  BENCHMARKS_PAGE,
  chargedSeconds,
  distinct,
  inTurn,
  type Row,
  type Section,
  type Settings,
  toolsOf,
  UsageError,
} from "../section.js";
import { INPUTS_PER_SUITE, seededInputs } from "../workloads.js";

async function* measureSeeded(settings: Settings, automata: number): AsyncIterable<Row> {
  for (const { suite, input, texts } of seededInputs(settings.quick ? 1 : INPUTS_PER_SUITE, automata))
    yield* inTurn(settings, suite, input, scratchAutomata(texts));
}

function hoaFiles(folder: string): string[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".hoa"));
  } catch {
    throw new UsageError(`cannot read the folder ${folder}`);
  }
}

async function* measureFiles(settings: Settings): AsyncIterable<Row> {
  const { folder, quick } = settings;
  const names = hoaFiles(folder).sort();
  if (names.length === 0) throw new UsageError(`${folder} has no .hoa files`);
  for (const name of quick ? names.slice(0, 2) : names)
    yield* inTurn(settings, basename(folder), name, [join(folder, name)]);
}

export function summaryTable(rows: readonly Row[], timeout: number, withStates: boolean): string {
  const solvedByAll = ({ suite, input }: Row): boolean =>
    rows.every((row) => row.suite !== suite || row.input !== input || row.solved);
  const { heading, cells } = toolColumns(rows, {
    solved: (own) => own.filter(({ solved }) => solved).length,
    ...(withStates && { states: (own) => geometricMean(own.filter(solvedByAll).map(({ states }) => states || 1)) }),
    "mean s": (own) => geometricMean(chargedSeconds(own, timeout)),
    "total s": (own) => sum(chargedSeconds(own, timeout)),
    "peak MB": (own) => largest(own.map(({ megabytes }) => megabytes)),
  });
  const lines = distinct(rows.map(({ suite }) => suite)).map((suite) => {
    const group = rows.filter((row) => row.suite === suite);
    return [suite, String(distinct(group.map(({ input }) => input)).length), ...cells(group)];
  });
  return table(["suite", "inputs", ...heading], lines);
}

function inputTable(rows: readonly Row[]): string {
  const { heading, cells } = toolColumns(rows, {
    states: ([{ states }]) => states,
    s: ([{ seconds }]) => seconds,
    MB: ([{ megabytes }]) => megabytes,
  });
  const inputs = distinct(rows.map(({ input }) => input));
  return table(
    ["input", ...heading],
    inputs.map((input) => [input, ...cells(rows.filter((row) => row.input === input))]),
  );
}

export const complementSection: Section = {
  summary: "complements of seeded random automata",
  tools: ["omegac", "spot"],
  timeout: 3,
  page: BENCHMARKS_PAGE,
  measure: (settings) => measureSeeded(settings, 1),
  report: (rows, timeout) => ({
    text: summaryTable(rows, timeout, true),
    plots:
      toolsOf(rows).includes("omegac") && toolsOf(rows).includes("spot") ? { "sizes.svg": sizePlot(rows) } : undefined,
  }),
};

export const inclusionSection: Section = {
  ...complementSection,
  summary: "inclusion between seeded random automata",
  measure: (settings) => measureSeeded(settings, 2),
  report: (rows, timeout) => ({ text: summaryTable(rows, timeout, false) }),
};

export const filesSection: Section = {
  summary: "complements of the .hoa files in --folder",
  tools: ["omegac", "spot"],
  timeout: 10,
  needsFolder: true,
  measure: measureFiles,
  report: (rows, timeout) => ({ text: `${summaryTable(rows, timeout, true)}\n\n${inputTable(rows)}` }),
};
