/** `npm run bench`: measures, prints the tables, and writes them with the plot to bench/results or into the docs. */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join, resolve } from "node:path";
import { Command } from "commander";
import {
  type Contest,
  complementContest,
  inputTable,
  seededComplements,
  seededInclusions,
  summaryTable,
} from "./contests.js";
import { HAS_GNU_TIME, SPOT_VERSION } from "./measure.js";
import { sizePlot } from "./plot.js";
import { rankingsTable } from "./rankings.js";
import { withSections } from "./report.js";
import { throughputTable } from "./throughput.js";

const RESULTS: string = "bench/results";
const PLOT: string = "sizes.svg";

const program: Command = new Command("npm run bench --")
  .argument("[FOLDER...]", "complement the .hoa files in these, instead of the seeded workloads")
  .option("--timeout <SECONDS>", "for each input", Number, 10)
  .option("--quick", "a few small inputs, to see that it works")
  .option("--docs", "put the tables and the plot into docs/")
  .parse();
const { timeout, quick, docs }: { timeout: number; quick?: boolean; docs?: boolean } = program.opts();
const folders: readonly string[] = program.args;
if (!(timeout > 0)) program.error("error: --timeout takes a positive number");
if (docs && (quick || folders.length > 0 || !SPOT_VERSION))
  program.error("error: --docs needs the full seeded run, and autfilt on PATH");

function hoaFiles(folder: string): string[] {
  // npm runs scripts in the root of the package, and says where it was called.
  const path = resolve(process.env.INIT_CWD ?? ".", folder);
  try {
    const names = readdirSync(path, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".hoa"));
    return names.length > 0
      ? names.sort().map((name) => join(path, name))
      : program.error(`error: ${folder} has no .hoa files`);
  } catch {
    return program.error(`error: cannot read the folder ${folder}`);
  }
}

async function folderComplements(): Promise<Contest[]> {
  const contests: Contest[] = [];
  for (const folder of folders) {
    for (const file of hoaFiles(folder))
      contests.push(await complementContest(basename(folder), basename(file), file, timeout));
  }
  return contests;
}

const setting: string = [
  `${cpus().length} cores of ${cpus()[0]?.model.trim()}, Node ${process.versions.node}, ${timeout} s for each input.`,
  SPOT_VERSION ? `Beside ${SPOT_VERSION}.` : "autfilt is not on PATH, so there are no figures for Spot and no plot.",
  ...(HAS_GNU_TIME ? [] : ["GNU time is not on PATH, so there are no figures for memory."]),
].join(" ");
process.stderr.write(`${setting}\n`);

const count: number = quick ? 1 : 25;
const complements: Contest[] = folders.length > 0 ? await folderComplements() : await seededComplements(count, timeout);
const sections: Map<string, string> = new Map([
  ["setting", setting],
  ["complement", summaryTable(complements, timeout, true)],
]);
if (folders.length > 0) sections.set("inputs", inputTable(complements));
else {
  sections.set("inclusion", summaryTable(await seededInclusions(count, timeout), timeout, false));
  sections.set("throughput", await throughputTable(quick ? 0.008 : 1));
  sections.set("rankings", rankingsTable(quick ? 1 : 40));
}

const report: string = [...sections].map(([name, content]) => `## ${name}\n\n${content}\n`).join("\n");
process.stdout.write(`\n${report}`);
mkdirSync(RESULTS, { recursive: true });
writeFileSync(join(RESULTS, "report.md"), report);
rmSync(join(RESULTS, PLOT), { force: true });
if (SPOT_VERSION) writeFileSync(join(docs ? "docs" : RESULTS, PLOT), sizePlot(complements));
for (const page of docs ? ["docs/benchmarks.md", "docs/rankings.md"] : [])
  writeFileSync(page, withSections(readFileSync(page, "utf8"), sections));
