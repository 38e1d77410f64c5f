/** `npm run bench`: measures the named sections, saves their rows, and prints their tables or puts them in the docs. */
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Argument, Command } from "commander";
import { withSection } from "./report.js";
import { disagreements, type Section, type Settings, toolsOf, UsageError } from "./section.js";
import { complementsSection } from "./sections/complements.js";
import { fairnessSection } from "./sections/fairness.js";
import { formulasSection } from "./sections/formulas.js";
import { modelsSection } from "./sections/models.js";
import { namedSection } from "./sections/named.js";
import { proofsSection } from "./sections/proofs.js";
import { publicSection } from "./sections/public.js";
import { complementSection, filesSection, inclusionSection } from "./sections/random.js";
import { rankingsSection } from "./sections/rankings.js";
import { specificationsSection } from "./sections/specifications.js";
import { strategiesSection } from "./sections/strategies.js";
import { streamsSection } from "./sections/streams.js";
import { throughputSection } from "./sections/throughput.js";
import { keptResults, loadResults, type Results, saveResults, settingText } from "./store.js";
import { TOOL_NAMES, TOOLS, type ToolName } from "./tools.js";

const SEEDED: Readonly<Record<string, Section>> = {
  complement: complementSection,
  inclusion: inclusionSection,
  named: namedSection,
  fairness: fairnessSection,
  proofs: proofsSection,
  throughput: throughputSection,
};
const SECTIONS: Readonly<Record<string, Section>> = {
  ...SEEDED,
  formulas: formulasSection,
  models: modelsSection,
  specifications: specificationsSection,
  complements: complementsSection,
  streams: streamsSection,
  public: publicSection,
  files: filesSection,
  rankings: rankingsSection,
  strategies: strategiesSection,
};

interface Flags {
  readonly folder?: string;
  readonly tools?: string;
  readonly timeout?: number;
  readonly quick?: boolean;
  readonly redraw?: boolean;
  readonly docs?: boolean;
}

const sectionList: string[] = Object.entries(SECTIONS).map(([name, { summary }]) => `  ${name.padEnd(16)}${summary}`);
const program: Command = new Command("npm run bench --")
  .addArgument(new Argument("[SECTION...]", "by default the first six").choices(Object.keys(SECTIONS)))
  .option("--folder <FOLDER>", "the inputs of a section that needs some")
  .option("--tools <NAMES>", `measure only these of ${TOOL_NAMES}, and keep the saved rows of the others`)
  .option("--timeout <SECONDS>", "for each input, instead of the section's own", Number)
  .option("--quick", "a few small inputs, to see that it works")
  .option("--redraw", "measure nothing, and use the saved rows")
  .option("--docs", "put the tables and plots into docs/")
  .addHelpText("after", `\nSections:\n${sectionList.join("\n")}`)
  .parse();
const flags: Flags = program.opts();
const RESULTS: string = flags.quick ? "bench/results/quick" : "bench/results";

function chosenTools(): ToolName[] {
  const available = TOOL_NAMES.filter((name) => TOOLS[name].version !== undefined);
  const names = flags.tools?.split(",") ?? available;
  const missing = names.find((name) => !available.some((tool) => tool === name));
  if (missing !== undefined) throw new UsageError(`--tools: "${missing}" is none of the tools found: ${available}`);
  return available.filter((tool) => names.includes(tool));
}

/** Checks what can be checked before anything is measured, and gives the work to do. */
function plan(name: string): () => Promise<Results> {
  const [section, file] = [SECTIONS[name], join(RESULTS, `${name}.json`)];
  if (flags.docs && !section.page) throw new UsageError(`${name} has no place in the docs`);
  if (flags.redraw) {
    const saved = loadResults(file);
    if (!saved) throw new UsageError(`${file} does not exist, so there is nothing to redraw`);
    return async () => saved;
  }
  if (section.needsFolder && flags.folder === undefined) throw new UsageError(`${name} needs --folder`);
  const settings: Settings = {
    tools: chosenTools().filter((tool) => section.tools.includes(tool)),
    timeout: flags.timeout ?? section.timeout,
    quick: flags.quick === true,
    // npm runs scripts in the root of the package, and says where it was called.
    folder: section.needsFolder ? resolve(process.env.INIT_CWD ?? ".", flags.folder ?? ".") : "",
  };
  const kept = keptResults(file, settings);
  return async () => {
    const rows = [...kept.rows];
    for await (const row of settings.tools.length > 0 ? section.measure(settings) : []) {
      process.stderr.write(row.solved ? "." : "x");
      rows.push(row);
    }
    process.stderr.write("\n");
    saveResults(file, { ...kept, rows });
    return { ...kept, rows };
  };
}

function publish(name: string, results: Results): void {
  const { page, tools, report } = SECTIONS[name];
  if (results.rows.length === 0) return;
  const { text, plots = {} } = report(results.rows, results.timeout);
  const content = `${text}\n\n${settingText(results)}`;
  process.stdout.write(`## ${name}\n\n${content}\n\n`);
  writeFileSync(join(RESULTS, `${name}.md`), `${content}\n`);
  const missing = flags.docs ? tools.filter((tool) => !toolsOf(results.rows).includes(tool)) : [];
  const faults = [
    ...disagreements(results.rows).map((input) => `the verdicts differ on ${input}`),
    ...missing.map((tool) => `the docs need the rows of ${tool}`),
  ];
  for (const fault of faults) process.stderr.write(`error: ${name}: ${fault}\n`);
  if (faults.length > 0) process.exitCode = 1;
  const isForDocs = flags.docs && page !== undefined && faults.length === 0;
  for (const [file, svg] of Object.entries(plots)) writeFileSync(join(isForDocs ? "docs" : RESULTS, file), svg);
  if (isForDocs) writeFileSync(page, withSection(readFileSync(page, "utf8"), name, content));
}

try {
  if (flags.timeout !== undefined && !(flags.timeout > 0)) throw new UsageError("--timeout takes a positive number");
  if (flags.docs && flags.quick) throw new UsageError("--docs needs a full run, not a --quick one");
  const names = program.args.length > 0 ? program.args : Object.keys(SEEDED);
  for (const [i, work] of names.map(plan).entries()) publish(names[i], await work());
} catch (error) {
  if (error instanceof UsageError) program.error(`error: ${error.message}`);
  throw error;
}
