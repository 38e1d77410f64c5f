/** The inclusion benchmark of the Kofola 1.0 artifact, from the artifact's folder `ba-compl-eval/bench`. */
import { type Listed, readList } from "../artifact.js";
import { measure, scratchFile } from "../measure.js";
import { cactusPlot } from "../plot.js";
import { figure, largest, median, sum, table, toolColumns } from "../report.js";
import {
  BENCHMARKS_PAGE,
  chargedSeconds,
  distinct,
  inTurn,
  type Report,
  type Row,
  type Section,
  type Settings,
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

/** Each pair gets a row with its own verdict, and with the time and memory of the whole process. */
async function inOneProcess(pairs: readonly Listed[], timeout: number): Promise<Row[]> {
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
  const pairs = Object.entries(SUITES).flatMap(([list, suite]) => readList(settings, `incl/${list}`, suite));
  const baPairs = readList(settings, "incl/rabit-ba", SUITES.rabit);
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

function reportPublic(rows: readonly Row[], timeout: number): Report {
  const [plain, batch, ba] = [undefined, ONE_PROCESS, BA_FILES].map((mode) => rows.filter((row) => row.mode === mode));
  const beyondKofola = new Set(plain.flatMap(({ tool, solved, input }) => (tool === "kofola" && !solved ? input : [])));
  const groups: (readonly [string, readonly Row[]])[] = [
    ...distinct(plain.map(({ suite }) => suite)).map(
      (suite) => [suite, plain.filter((row) => row.suite === suite)] as const,
    ),
    ["**all**", plain],
    ["all that Kofola decides", beyondKofola.size > 0 ? plain.filter(({ input }) => !beyondKofola.has(input)) : []],
    ["RABIT as BA files", ba],
  ];
  const { heading, cells } = toolColumns(plain, {
    decided,
    "total s": (own) => sum(chargedSeconds(own, timeout)),
    "median ms": (own) => median(chargedSeconds(own, timeout).map((seconds) => 1000 * seconds)),
    "peak MB": (own) => largest(own.map(({ megabytes }) => megabytes)),
  });
  const lines = groups
    .filter(([, group]) => group.length > 0)
    .map(([title, group]) => [
      title,
      String(group.filter(({ tool }) => tool === group[0].tool).length),
      ...cells(group),
    ]);
  const summary = table(["suite", "pairs", ...heading], lines);
  const oneProcess = batch.slice(0, 1).map(({ seconds, megabytes }) => {
    const cost = `${figure(seconds)} s${megabytes === undefined ? "" : ` and ${figure(megabytes)} MB`}`;
    return `In one process, \`omegac inclusion --pairs\` decides ${decided(batch)} of the ${batch.length} pairs in ${cost}.`;
  });
  return {
    text: [summary, ...oneProcess].join("\n\n"),
    plots: { "cactus.svg": cactusPlot(plain, timeout) },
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
