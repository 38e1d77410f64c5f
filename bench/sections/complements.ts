/** The complementation benchmark of the Kofola 1.0 artifact: the sizes of all its inputs' complements. */
import { type Listed, readList } from "../artifact.js";
import { sizesOf, statesIn, withinProcessorTime } from "../batches.js";
import { measure, scratchFile } from "../measure.js";
import { figure, geometricMean, largest, table } from "../report.js";
import { BENCHMARKS_PAGE, distinct, type Row, type Section, type Settings, toolsOf } from "../section.js";
import { commandOf, TOOLS, type ToolName } from "../tools.js";

/** The titles of the suites, by the names of their lists. */
export const SUITES: Readonly<Record<string, string>> = {
  autohyper: "AutoHyper",
  ldba4ltl: "LDBA",
  pecan: "Pecan",
  s1s: "S1S",
  seminator: "Seminator",
  state_of_buchi: "State of Büchi",
  advanced_automata_termination: "termination",
};
const [DEFAULT, BUCHI, VERIFIED] = ["default", "Büchi", "verified"];
/** Where runs often reach the limit, they get a sample: every tenth input for Büchi results, and a fifth of those for the slow peers. */
const BUCHI_STRIDE: number = 10;
const SLOW_PEER_STRIDE: number = 5 * BUCHI_STRIDE;

/** The arguments of each tool for each form of the result. Ranker's one result is a Büchi automaton. */
const ARGUMENTS: Readonly<Partial<Record<ToolName, Readonly<Record<string, string>>>>> = {
  omegac: { [DEFAULT]: "complement", [BUCHI]: "complement --to buchi", [VERIFIED]: "complement --verify" },
  kofola: { [DEFAULT]: "--complement", [BUCHI]: "--complement --tba" },
  ranker: { [BUCHI]: "--best" },
  spot: { [DEFAULT]: "--complement --small", [BUCHI]: "--complement --small --buchi" },
};

interface SizeRow extends Row {
  /** Whether Spot failed for its limit on acceptance sets. */
  readonly hasTooManySets?: boolean;
}

/** Kofola and Ranker reduce little themselves, so their result counts as it is after `autfilt --small`, if that is smaller. */
async function reducedSize(command: readonly string[], mode: string, timeout: number): Promise<number | undefined> {
  const { exitCode, output } = await withinProcessorTime(command, timeout);
  if (exitCode !== 0 || statesIn(output).length === 0) return undefined;
  const small = commandOf("spot", "--small", ...(mode === BUCHI ? ["--buchi"] : []), scratchFile("result.hoa", output));
  return Math.min(...statesIn(output), ...statesIn((await withinProcessorTime(small, timeout)).output));
}

async function* measureTool(tool: ToolName, all: readonly Listed[], timeout: number): AsyncIterable<SizeRow> {
  const takesStreams = tool === "omegac" || tool === "spot";
  for (const [mode, args] of Object.entries(ARGUMENTS[tool] ?? {})) {
    const command = commandOf(tool, ...args.split(" "));
    const stride = !takesStreams ? SLOW_PEER_STRIDE : mode === BUCHI ? BUCHI_STRIDE : 1;
    const inputs = all.filter((_, i) => i % stride === 0);
    const row = ({ suite, input }: Listed, states: number | undefined): Row => {
      return { tool, suite, input, mode, solved: states !== undefined, seconds: 0, states };
    };
    if (takesStreams) {
      const sizes = await sizesOf(
        command,
        inputs.flatMap(({ files }) => files),
        timeout,
      );
      for (const [i, { states, errors = "" }] of sizes.entries()) {
        if (/internal error/.test(errors)) throw new Error(`${inputs[i].input}: ${errors}`);
        yield { ...row(inputs[i], states), hasTooManySets: /Too many acceptance sets/.test(errors) || undefined };
      }
      continue;
    }
    for (const listed of inputs) {
      // Ranker reads only labels that are single letters.
      const split = tool === "ranker" && (await measure(commandOf("spot", "--split-edges", ...listed.files), timeout));
      const file = split ? scratchFile("split.hoa", split.output) : listed.files[0];
      yield row(listed, await reducedSize([...command, file], mode, timeout));
    }
  }
}

async function* measureComplements(settings: Settings): AsyncIterable<Row> {
  const inputs = Object.entries(SUITES).flatMap(([list, suite]) => readList(settings, `compl/${list}`, suite));
  for (const tool of settings.tools) yield* measureTool(tool, inputs, settings.timeout);
}

const HEADING: readonly string[] = [
  ...["inputs", "omegac solves", "the peer solves", "states, omegac / peer"],
  ...["omegac smaller", "omegac larger", "at most by"],
];

/** On the inputs that the peer was given. */
function comparison(ours: ReadonlyMap<string, Row>, theirs: readonly Row[]): string[] {
  const ratios = theirs.flatMap(({ input, states }) => {
    const own = ours.get(input)?.states;
    return own && states ? own / states : [];
  });
  const larger = ratios.filter((ratio) => ratio > 1);
  return [
    theirs.length,
    theirs.filter(({ input }) => ours.get(input)?.solved).length,
    theirs.filter(({ solved }) => solved).length,
    geometricMean(ratios),
    ratios.filter((ratio) => ratio < 1).length,
    larger.length,
    largest(larger),
  ].map(figure);
}

function formTable(rows: readonly Row[], form: string): string {
  const rowsOf = (wanted: ToolName): Row[] =>
    rows.filter(({ tool, mode }) => tool === wanted && (mode === form || tool === "ranker"));
  const ours = new Map(rowsOf("omegac").map((row) => [row.input, row]));
  const spot = rowsOf("spot");
  const bySuite = distinct(spot.map(({ suite }) => suite)).map((suite) => [
    ...["Spot", suite],
    ...comparison(
      ours,
      spot.filter((row) => row.suite === suite),
    ),
  ]);
  const totals = (["spot", "kofola", "ranker"] as const)
    .filter((tool) => toolsOf(rows).includes(tool))
    .map((tool) => [
      `**${TOOLS[tool].title}**`,
      tool === "spot" ? "**all**" : "every fiftieth input",
      ...comparison(ours, rowsOf(tool)),
    ]);
  return table(["peer", "suite", ...HEADING], [...bySuite, ...totals]);
}

function spotFailures(rows: readonly SizeRow[], form: string): string {
  const failures = rows.filter(({ tool, mode, solved }) => tool === "spot" && mode === form && !solved);
  const bySets = failures.filter(({ hasTooManySets }) => hasTooManySets);
  return `Of Spot's ${failures.length} failures, ${bySets.length} are its limit of 32 acceptance sets.`;
}

function complementsText(rows: readonly Row[]): string {
  const solved = (wanted: string): string =>
    figure(rows.filter(({ tool, mode, solved }) => tool === "omegac" && mode === wanted && solved).length);
  return [
    "`omegac complement` beside `autfilt --complement --small`, `kofola --complement` and `ranker --best`:",
    formTable(rows, DEFAULT),
    `${spotFailures(rows, DEFAULT)} Within the same limit, \`--verify\` confirms ${solved(VERIFIED)} of omegac's ${solved(DEFAULT)} results.`,
    "With `--to buchi` on every tenth input, beside Spot's `--buchi`, Kofola's `--tba` and the same results of Ranker:",
    formTable(rows, BUCHI),
    spotFailures(rows, BUCHI),
  ].join("\n\n");
}

export const complementsSection: Section = {
  summary: "the sizes on the public complementation benchmark in --folder",
  tools: ["omegac", "kofola", "ranker", "spot"],
  timeout: 10,
  needsFolder: true,
  page: BENCHMARKS_PAGE,
  measure: measureComplements,
  report: (rows) => ({ text: complementsText(rows) }),
};
