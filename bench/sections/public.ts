/** The inclusion benchmark of the Kofola 1.0 artifact, from the artifact's folder `ba-compl-eval/bench`. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { measure, scratchFile } from "../measure.js";
import { cactusPlot } from "../plot.js";
import { cellLegend, figure, largest, median, sum, table, toolCells } from "../report.js";
import {
  BENCHMARKS_PAGE,
  chargedSeconds,
  distinct,
  inTurn,
  type Report,
  type Row,
  type Section,
  type Settings,
  UsageError,
} from "../section.js";
import { AUTOMATA_TOOLS, commandOf } from "../tools.js";

/** The titles of the suites, by the names of their lists. */
const SUITES: Readonly<Record<string, string>> = {
  autohyper: "AutoHyper",
  pecan: "Pecan",
  rabit: "RABIT",
  termination: "termination",
};
const ONE_PROCESS: string = "--pairs";
const BA_FILES: string = "BA";
const QUICK_STRIDE: number = 100;

interface Pair {
  readonly suite: string;
  readonly input: string;
  readonly files: readonly string[];
}

/** A line of a list has two paths with a semicolon between them. Pairs that lack a file are left out, with a note. */
function readPairs({ folder, quick }: Settings, list: string, suite: string): Pair[] {
  const file = join(folder, "inputs", "incl", `${list}.input`);
  if (!existsSync(file)) throw new UsageError(`${file} does not exist: --folder is the artifact's ba-compl-eval/bench`);
  const lines = readFileSync(file, "utf8").split(/\r?\n/);
  const listed = lines.filter(Boolean).map((line) => {
    const paths = line.split(";");
    if (paths.length !== 2) throw new UsageError(`${file} has a line that is not two paths: ${line}`);
    return { suite, input: line, files: paths.map((path) => join(folder, path)) };
  });
  const present = listed.filter(({ files }) => files.every((path) => existsSync(path)));
  if (present.length < listed.length)
    process.stderr.write(`${list}: ${listed.length - present.length} of ${listed.length} pairs lack a file\n`);
  return present.filter((_, i) => !quick || i % QUICK_STRIDE === 0);
}

/** Each pair gets a row with its own verdict, and with the time and memory of the whole process. */
async function inOneProcess(pairs: readonly Pair[], timeout: number): Promise<Row[]> {
  const list = scratchFile("pairs.tsv", pairs.map(({ files }) => `${files.join("\t")}\n`).join(""));
  const command = commandOf("omegac", "inclusion", "--json", "--timeout", String(timeout), "--pairs", list);
  const { output, seconds, megabytes } = await measure(command, timeout * (pairs.length + 1));
  const lines = output.split("\n").filter(Boolean);
  return pairs.map(({ suite, input }, i) => {
    // Without a line for every pair, the lines cannot be matched with the pairs.
    const { verdict }: { verdict?: string } = lines.length === pairs.length ? JSON.parse(lines[i]) : {};
    const solved = verdict !== undefined;
    const included = solved ? verdict === "included" : undefined;
    return { tool: "omegac", suite, input, mode: ONE_PROCESS, solved, seconds, megabytes, included };
  });
}

async function* measurePublic(settings: Settings): AsyncIterable<Row> {
  const pairs = Object.entries(SUITES).flatMap(([list, suite]) => readPairs(settings, list, suite));
  const baPairs = readPairs(settings, "rabit-ba", SUITES.rabit);
  for (const { suite, input, files } of pairs) yield* inTurn(settings, suite, input, files);
  if (!settings.tools.includes("omegac")) return;
  yield* await inOneProcess(pairs, settings.timeout);
  for (const { suite, input, files } of baPairs) {
    for await (const row of inTurn({ ...settings, tools: ["omegac"] }, suite, input, files))
      yield { ...row, mode: BA_FILES };
  }
}

function decided(rows: readonly Row[]): number {
  return rows.filter(({ solved }) => solved).length;
}

function summaryLine(title: string, rows: readonly Row[], timeout: number): string[] {
  return [
    title,
    String(rows.filter(({ tool }) => tool === rows[0].tool).length),
    toolCells(rows, decided),
    toolCells(rows, (own) => sum(chargedSeconds(own, timeout))),
    toolCells(rows, (own) => median(chargedSeconds(own, timeout).map((seconds) => 1000 * seconds))),
    toolCells(rows, (own) => largest(own.map(({ megabytes }) => megabytes))),
  ];
}

function reportPublic(rows: readonly Row[], timeout: number): Report {
  const [plain, batch, ba] = [undefined, ONE_PROCESS, BA_FILES].map((mode) => rows.filter((row) => row.mode === mode));
  const beyondKofola = new Set(plain.flatMap(({ tool, solved, input }) => (tool === "kofola" && !solved ? input : [])));
  const groups: (readonly [string, readonly Row[]])[] = [
    ...distinct(plain.map(({ suite }) => suite)).map(
      (suite) => [suite, plain.filter((row) => row.suite === suite)] as const,
    ),
    ["**all**", plain],
    ["all that Kofola decides", beyondKofola.size > 0 ? plain.filter(({ input }) => !beyondKofola.has(input)) : []],
    ["RABIT as BA files, omegac only", ba],
  ];
  const lines = groups.flatMap(([title, group]) => (group.length > 0 ? [summaryLine(title, group, timeout)] : []));
  const summary = table(["suite", "pairs", "decided", "total s", "median ms", "peak MB"], lines);
  const oneProcess = batch.slice(0, 1).map(({ seconds, megabytes }) => {
    const cost = `${figure(seconds)} s${megabytes === undefined ? "" : ` and ${figure(megabytes)} MB`}`;
    return `In one process, \`omegac inclusion --pairs\` decides ${decided(batch)} of the ${batch.length} pairs in ${cost}.`;
  });
  return {
    text: [`${cellLegend(plain)}${summary}`, ...oneProcess].join("\n\n"),
    plots: {
      "cactus.svg": cactusPlot(
        plain.filter(({ tool }) => tool !== "other-node"),
        timeout,
      ),
    },
  };
}

export const publicSection: Section = {
  summary: "the public inclusion benchmark in --folder",
  tools: AUTOMATA_TOOLS,
  timeout: 20,
  needsFolder: true,
  page: BENCHMARKS_PAGE,
  measure: measurePublic,
  report: reportPublic,
};
