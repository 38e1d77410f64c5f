/** How many processes of each fair protocol a tool handles. A tool's series ends at its first failure. */
import { scratchAutomata } from "../measure.js";
import { type Instance, instanceName, instanceText, QUESTIONS } from "../protocols/instances.js";
import { MODELS } from "../protocols/models.js";
import { figure, largest, table, toolColumns } from "../report.js";
import { BENCHMARKS_PAGE, distinct, inTurn, type Row, type Section, type Settings } from "../section.js";
import { AUTOMATA_TOOLS } from "../tools.js";

const OBSERVED: number = 2;
/** The smallest size that has a hidden process. */
const FIRST_SIZE: number = OBSERVED + 1;
/** A series also ends after its first automaton of this many states. */
const ENOUGH_STATES: number = 10_000;

/** What has to be answered at each size. */
const TASKS: Readonly<Record<string, (instance: Instance) => readonly (readonly Instance[])[]>> = {
  complement: (instance) => [[instance]],
  inclusion: (instance) => Object.values(QUESTIONS).map((question) => question(instance)),
};

interface SeriesRow extends Row {
  readonly processes?: number;
}

async function* series(settings: Settings, model: string, mode: string): AsyncIterable<SeriesRow> {
  const running = new Set(settings.tools);
  // Kofola's inclusion is for Büchi automata. It gives a verdict on these too, and denies that one is included in itself.
  if (mode === "inclusion") running.delete("kofola");
  for (let processes = FIRST_SIZE, size = 0; running.size > 0 && size < ENOUGH_STATES; processes++) {
    for (const operands of TASKS[mode]({ model, processes, observed: OBSERVED })) {
      if (running.size === 0) return;
      const texts = operands.map(instanceText);
      const input = operands.map(instanceName).join(" in ");
      size = Number(/^States: (\d+)/m.exec(texts[0])?.[1]);
      for await (const row of inTurn({ ...settings, tools: [...running] }, model, input, scratchAutomata(texts))) {
        if (!row.solved) running.delete(row.tool);
        yield { ...row, mode, size, processes };
      }
    }
    if (settings.quick) return;
  }
}

async function* measureFairness(settings: Settings): AsyncIterable<Row> {
  for (const model of Object.keys(MODELS).slice(0, settings.quick ? 2 : undefined)) {
    for (const mode of Object.keys(TASKS)) yield* series(settings, model, mode);
  }
}

/** One tool's rows at the sizes where it has answered everything. */
function reached(own: readonly SeriesRow[]): SeriesRow[] {
  const failure = own.find(({ solved }) => !solved);
  return own.filter(({ processes }) => processes !== failure?.processes);
}

function fairnessTable(rows: readonly SeriesRow[]): string {
  const models = distinct(rows.map(({ suite }) => suite));
  const parts = Object.keys(TASKS).map((task) => {
    const ofTask = rows.filter(({ mode }) => mode === task);
    const { heading, cells } = toolColumns(ofTask, {
      [task]: (own) => largest(reached(own).map(({ processes }) => processes)),
    });
    const lines = models.map((model) => {
      const group = ofTask.filter(({ suite }) => suite === model);
      const ours = reached(group.filter(({ tool }) => tool === "omegac")).at(-1);
      const sizes = [ours?.size, ...(ours?.states === undefined ? [] : [ours.states])];
      return [...cells(group), sizes.map(figure).join(" → ")];
    });
    return { heading: [...heading, "omegac's states"], lines };
  });
  return table(
    ["model", ...parts.flatMap(({ heading }) => heading)],
    models.map((model, i) => [model, ...parts.flatMap(({ lines }) => lines[i])]),
  );
}

export const fairnessSection: Section = {
  summary: "protocols under strong fairness, with more and more processes",
  tools: AUTOMATA_TOOLS,
  timeout: 2,
  page: BENCHMARKS_PAGE,
  measure: measureFairness,
  report: (rows) => ({ text: fairnessTable(rows) }),
};
