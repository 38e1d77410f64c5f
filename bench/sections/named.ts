/** The paper's constructions, each run by name, beside Spot on the random automata of their kind. */
import { measure, scratchAutomata } from "../measure.js";
import { figure, geometricMean, sum, table } from "../report.js";
import { BENCHMARKS_PAGE, chargedSeconds, distinct, type Row, type Section, type Settings } from "../section.js";
import { commandOf, complementOutcome, type ToolName } from "../tools.js";
import { INPUTS_PER_SUITE, seededInputs } from "../workloads.js";

const RANKINGS: Readonly<Record<string, readonly string[]>> = {
  Streett: ["mu-rank", "rabin-rank"],
  parity: ["parity-rank", "rabin-rank"],
  Büchi: ["buchi-rank"],
};
/** The rankings give Büchi automata, so Spot's Büchi complement is what their sizes are divided by. */
const BASE: string = "autfilt --complement --small --buchi";

async function* measureNamed({ tools, quick, timeout }: Settings): AsyncIterable<Row> {
  for (const { suite, input, texts } of seededInputs(quick ? 1 : INPUTS_PER_SUITE, 1)) {
    if (!(suite in RANKINGS)) continue;
    const [file] = scratchAutomata(texts);
    const runs: (readonly [ToolName, string, readonly string[]])[] = [
      ...RANKINGS[suite].map((name) => ["omegac", name, ["complement", "--algorithm", name]] as const),
      ["spot", BASE, BASE.split(" ").slice(1)],
    ];
    for (const [tool, mode, args] of runs.filter(([name]) => tools.includes(name)))
      yield { tool, suite, input, mode, ...complementOutcome(await measure(commandOf(tool, ...args, file), timeout)) };
  }
}

function namedTable(rows: readonly Row[], timeout: number): string {
  const lines = distinct(rows.map(({ suite }) => suite)).flatMap((suite) => {
    const group = rows.filter((row) => row.suite === suite);
    const base = new Map(group.filter(({ mode, solved }) => mode === BASE && solved).map((row) => [row.input, row]));
    return distinct(group.map(({ mode }) => mode)).map((mode) => {
      const own = group.filter((row) => row.mode === mode);
      const solved = own.filter((row) => row.solved);
      const ratios = solved
        .filter(({ input }) => base.has(input))
        .map(({ input, states }) => (states || 1) / (base.get(input)?.states || 1));
      const seconds = sum(chargedSeconds(own, timeout));
      return [
        suite,
        `\`${mode}\``,
        `${solved.length} of ${own.length}`,
        figure(geometricMean(ratios)),
        figure(seconds),
      ];
    });
  });
  return table(["suite", "construction", "solved", "states / Spot's", "total s"], lines);
}

export const namedSection: Section = {
  summary: "the ranking constructions by name, beside Spot's Büchi complements",
  tools: ["omegac", "spot"],
  timeout: 3,
  page: BENCHMARKS_PAGE,
  measure: measureNamed,
  report: (rows, timeout) => ({ text: namedTable(rows, timeout) }),
};
