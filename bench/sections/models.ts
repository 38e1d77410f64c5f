/** TLA+ models under fairness: TLC checks the property itself, or dumps the state graph for `omegac refines`. */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { measure, type Run, scratchFile } from "../measure.js";
import { ABSENT, cost, figure, table } from "../report.js";
import { BENCHMARKS_PAGE, distinct, type Row, type Section, type Settings, toolsOf, UsageError } from "../section.js";
import { commandOf, inclusionOutcome, OUR_TOOLS, TOOLS } from "../tools.js";
import { times } from "../workloads.js";

/** The mode of TLC's runs that only write dumps. */
const DUMP: string = "dump";

interface Series {
  readonly clients: readonly number[];
  /** The module that TLC checks. It defines `Spec` and `Goal`. */
  readonly module: string;
  /** The modules whose dumps are the first operands of `refines`. */
  readonly dumped: readonly string[];
  readonly args: readonly string[];
}

const TOKEN: string = `CONSTANT Clients
VARIABLE holder
Init == holder = "none"
Take(c) == holder = "none" /\\ holder' = c
Give == holder # "none" /\\ holder' = "none"
Next == Give \\/ \\E c \\in Clients : Take(c)`;

const SERIES: Readonly<Record<string, Series>> = {
  "token against a formula": {
    clients: [10, 16, 20, 30],
    module: `EXTENDS Token
Spec == Init /\\ [][Next]_holder /\\ WF_holder(Give) /\\ \\A c \\in Clients : SF_holder(Take(c))
Goal == []<>(holder = "c1")`,
    dumped: ["Token"],
    args: ['ltl:G F "holder = c1"', "--fair", "WF(Give) SF(Take(*))"],
  },
  "spinlock against its specification": {
    clients: [4, 6, 8, 10],
    module: `EXTENDS Spinlock
L == INSTANCE Lock
vars == <<pc, flag>>
Spec == Init /\\ [][Next]_vars /\\ WF_vars(Clear) /\\ \\A c \\in Clients : SF_vars(Acquire(c)) /\\ WF_vars(Finish(c))
Goal == L!Init /\\ [][L!Next]_pc /\\ \\A c \\in Clients : SF_pc(L!Enter(c)) /\\ WF_pc(L!Leave(c))`,
    dumped: ["Spinlock", "Lock"],
    args: ["--fair", "WF(Clear) SF(Acquire(*)) WF(Finish(*))", "--spec-fair", "SF(Enter(*)) WF(Leave(*))"],
  },
};

function writeModule(name: string, body: string): string {
  return scratchFile(`${name}.tla`, `---- MODULE ${name} ----\n${body}\n====\n`);
}

async function* measureModels({ tools, quick, timeout }: Settings): AsyncIterable<Row> {
  if (TOOLS.tlc.version === undefined) throw new UsageError("the dumps come from TLC, and `tlc` is not on PATH");
  const folder = dirname(writeModule("Token", TOKEN));
  for (const name of ["Lock.tla", "Spinlock.tla"]) scratchFile(name, readFileSync(join("examples/tla", name), "utf8"));
  for (const [suite, { clients, module, dumped, args }] of Object.entries(SERIES)) {
    writeModule("Check", module);
    let isTlcRunning = tools.includes("tlc");
    for (const count of clients.slice(0, quick ? 1 : undefined)) {
      const input = String(count);
      const tlc = (name: string, config: string, ...options: string[]): Promise<Run> => {
        scratchFile(`${name}.cfg`, `CONSTANT Clients = {${times(count, (i) => `"c${i + 1}"`)}}\n${config}\n`);
        const states = join(folder, "states", `${name}-${performance.now()}`);
        return measure(commandOf("tlc", "-deadlock", "-metadir", states, ...options, join(folder, name)), timeout);
      };
      if (isTlcRunning) {
        const row = inclusionOutcome("tlc", await tlc("Check", "SPECIFICATION Spec\nPROPERTY Goal"));
        isTlcRunning = row.solved;
        yield { tool: "tlc", suite, input, ...row };
      }
      const files = dumped.map((name) => join(folder, `${name}.dot`));
      let seconds = 0;
      for (const [i, name] of dumped.entries()) {
        const run = await tlc(name, "INIT Init\nNEXT Next", "-dump", "dot,actionlabels", files[i]);
        if (run.exitCode !== 0) throw new Error(`TLC did not dump ${name} for ${count} clients`);
        seconds += run.seconds;
      }
      if (tools.includes("tlc")) yield { tool: "tlc", suite, input, mode: DUMP, solved: true, seconds };
      for (const tool of tools.filter((name) => OUR_TOOLS.includes(name))) {
        const run = await measure(commandOf(tool, "refines", ...files, ...args), timeout);
        yield { tool, suite, input, ...inclusionOutcome(tool, run) };
      }
    }
  }
}

function modelsTable(rows: readonly Row[]): string {
  const ours = toolsOf(rows).filter((tool) => OUR_TOOLS.includes(tool));
  const lines = distinct(rows.map(({ suite }) => suite)).flatMap((suite) =>
    distinct(rows.filter((row) => row.suite === suite).map(({ input }) => input)).map((input) => {
      const group = rows.filter((row) => row.suite === suite && row.input === input);
      const check = group.find(({ tool, mode }) => tool === "tlc" && mode !== DUMP);
      const dump = group.find(({ mode }) => mode === DUMP);
      const own = ours.map((tool) => group.find((row) => row.tool === tool));
      const total = dump && own[0]?.solved ? `${figure(dump.seconds + own[0].seconds)} s` : ABSENT;
      return [suite, input, cost(check), total, cost(dump), ...own.map(cost)];
    }),
  );
  const heading = ["question", "clients", "TLC alone", "dumps and omegac", "dumps"];
  return table([...heading, ...ours.map((tool) => TOOLS[tool].title)], lines);
}

export const modelsSection: Section = {
  summary: "TLA+ models under strong fairness; needs TLC",
  tools: [...OUR_TOOLS, "tlc"],
  timeout: 60,
  page: BENCHMARKS_PAGE,
  measure: measureModels,
  report: (rows) => ({ text: modelsTable(rows) }),
};
