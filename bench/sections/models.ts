/** TLA+ modules under strong fairness, with more and more clients: TLC against `model-check` and `refines`. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { measure, scratchFile } from "../measure.js";
import { cost, table } from "../report.js";
import { BENCHMARKS_PAGE, distinct, type Row, type Section, type Settings, toolsOf } from "../section.js";
import { commandOf, inclusionOutcome, TOOLS } from "../tools.js";
import { times } from "../workloads.js";
import { checkModule, requireTlc } from "./specifications.js";

interface Series {
  readonly clients: readonly number[];
  /** The module `Check`. It defines `Fair` and `Goal`. */
  readonly module: string;
  /** If omegac is given this module in place of the mapping to it. */
  readonly refines?: string;
}

const SERIES: Readonly<Record<string, Series>> = {
  "token against a formula": {
    clients: [10, 16, 20, 30],
    module: `CONSTANT Clients
VARIABLE holder
Take(c) == holder = "none" /\\ holder' = c
Give == holder # "none" /\\ holder' = "none"
Next == Give \\/ \\E c \\in Clients : Take(c)
Fair == holder = "none" /\\ [][Next]_holder /\\ WF_holder(Give) /\\ \\A c \\in Clients : SF_holder(Take(c))
Goal == \\A c \\in Clients : []<>(holder = c)`,
  },
  "spinlock against its specification": {
    clients: [4, 6, 8, 10],
    module: "EXTENDS Spinlock\nL == INSTANCE Lock\nFair == StrongSpec\nGoal == L!Spec",
    refines: "Lock",
  },
};

async function* measureModels({ tools, quick, timeout }: Settings): AsyncIterable<Row> {
  requireTlc();
  const copy = (name: string): string => scratchFile(name, readFileSync(join("examples/tla", name), "utf8"));
  for (const [suite, { clients, module, refines }] of Object.entries(SERIES)) {
    copy("Spinlock.tla");
    const file = scratchFile("Check.tla", `---- MODULE Check ----\n${module}\n====\n`);
    const specification = refines && copy(`${refines}.tla`);
    for (const tool of tools)
      for (const count of clients.slice(0, quick ? 1 : undefined)) {
        const constants = `CONSTANT Clients = {${times(count, (i) => `"c${i + 1}"`)}}\n`;
        const config = scratchFile("Check.cfg", `${constants}SPECIFICATION Fair\nPROPERTY Goal\n`);
        if (refines) scratchFile(`${refines}.cfg`, `${constants}SPECIFICATION Spec\n`);
        const outcome =
          specification && tool !== "tlc"
            ? inclusionOutcome(tool, await measure(commandOf(tool, "refines", file, specification), timeout))
            : await checkModule(tool, file, config, timeout);
        yield { tool, suite, input: String(count), ...outcome, megabytes: undefined };
        if (!outcome.solved) break;
      }
  }
}

function modelsTable(rows: readonly Row[]): string {
  const tools = toolsOf(rows);
  const lines = distinct(rows.map(({ suite }) => suite)).flatMap((suite) => {
    const own = rows.filter((row) => row.suite === suite);
    return distinct(own.map(({ input }) => input)).map((input) => [
      suite,
      input,
      ...tools.map((tool) => cost(own.find((row) => row.tool === tool && row.input === input))),
    ]);
  });
  return table(["question", "clients", ...tools.map((tool) => TOOLS[tool].title)], lines);
}

export const modelsSection: Section = {
  summary: "TLA+ modules under strong fairness; needs TLA2TOOLS",
  tools: ["omegac", "tlc"],
  timeout: 60,
  page: BENCHMARKS_PAGE,
  measure: measureModels,
  report: (rows) => ({ text: modelsTable(rows) }),
};
