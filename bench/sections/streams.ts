/** The time on the three large suites of the public complementation benchmark, each as one stream of its small inputs. */
import { readFileSync } from "node:fs";
import { readList } from "../artifact.js";
import { statesIn, streamOf } from "../batches.js";
import { figure, median, table, toolColumns } from "../report.js";
import { BENCHMARKS_PAGE, distinct, inTurn, type Row, type Section, type Settings } from "../section.js";
import { SUITES } from "./complements.js";

const LISTS: readonly string[] = ["pecan", "seminator", "state_of_buchi"];
const MAX_STATES: number = 99;
const ROUNDS: number = 3;

async function* measureStreams(settings: Settings): AsyncIterable<Row> {
  for (const list of LISTS) {
    const listed = readList(settings, `compl/${list}`, SUITES[list]).flatMap(({ files }) => files);
    const small = listed.filter((file) => statesIn(readFileSync(file, "utf8"))[0] <= MAX_STATES);
    const stream = streamOf(small);
    for (let round = 0; round < (settings.quick ? 1 : ROUNDS); round++)
      for await (const row of inTurn(settings, SUITES[list], String(round), [stream]))
        yield { ...row, size: small.length };
  }
}

function medianSeconds(rows: readonly Row[]): number | undefined {
  return rows.every(({ solved }) => solved) ? median(rows.map(({ seconds }) => seconds)) : undefined;
}

function streamsTable(rows: readonly Row[]): string {
  const { heading, cells } = toolColumns(rows, { s: medianSeconds });
  const lines = distinct(rows.map(({ suite }) => suite)).map((suite) => {
    const group = rows.filter((row) => row.suite === suite);
    const [ours, spot] = ["omegac", "spot"].map((name) => medianSeconds(group.filter(({ tool }) => tool === name)));
    return [suite, figure(group[0].size), ...cells(group), figure(ours && spot && ours / spot)];
  });
  return table(["suite", "inputs", ...heading, "time, omegac / Spot"], lines);
}

export const streamsSection: Section = {
  summary: "the time on the public complementation benchmark in --folder, as streams",
  tools: ["omegac", "spot"],
  timeout: 600,
  needsFolder: true,
  page: BENCHMARKS_PAGE,
  measure: measureStreams,
  report: (rows) => ({ text: streamsTable(rows) }),
};
