/** What `--verify` costs, how large proofs are, and how long `omegac check` takes on them. */
import { statSync } from "node:fs";
import { measure, scratchAutomata, scratchFile } from "../measure.js";
import { type Instance, instanceName, instanceText, QUESTIONS } from "../protocols/instances.js";
import { MODELS } from "../protocols/models.js";
import { figure, geometricMean, largest, table } from "../report.js";
import { BENCHMARKS_PAGE, distinct, type Row, type Section, type Settings } from "../section.js";
import { commandOf, type ToolName } from "../tools.js";
import { type Drawn, seededInputs, times } from "../workloads.js";

const SERIES: string = "series";
const RANDOM_INPUTS: number = 3;
const PROCESSES: number = 4;
const SERIES_PROCESSES: readonly number[] = times(7, (i) => 4 + i);

function drawn(suite: string, operands: readonly Instance[]): Drawn {
  return { suite, input: operands.map(instanceName).join(" in "), texts: operands.map(instanceText) };
}

function inputs(quick: boolean): Drawn[] {
  const some = <T>(items: readonly T[]): readonly T[] => (quick ? items.slice(0, 1) : items);
  const protocols = some(Object.keys(MODELS)).map((model) => ({ model, processes: PROCESSES, observed: 2 }));
  return [
    ...some(seededInputs(RANDOM_INPUTS, 1)).map((one) => ({ ...one, suite: `complement, ${one.suite}` })),
    ...protocols.map((instance) => drawn("complement, protocols", [instance])),
    ...protocols.map((instance) => drawn("inclusion, protocols", QUESTIONS.smaller(instance))),
    ...some(SERIES_PROCESSES).map((processes) =>
      drawn(SERIES, QUESTIONS.smaller({ model: "semaphore", processes, observed: 2 })),
    ),
  ];
}

/** An input that has no result or no "yes" in the plain run has no proof either, and gets no rows. */
async function* prove(tool: ToolName, { suite, input, texts }: Drawn, timeout: number): AsyncIterable<Row> {
  const files = scratchAutomata(texts);
  const command = commandOf(tool, files.length === 1 ? "complement" : "inclusion", ...files);
  const run = async (mode: string, line: readonly string[]): Promise<[Row, string]> => {
    const { exitCode, output, seconds, megabytes } = await measure(line, timeout);
    if (exitCode === 4 || (exitCode === 1 && mode !== "plain"))
      throw new Error(`${suite}: ${input}: exit code ${exitCode} in the ${mode} run`);
    return [{ tool, suite, input, mode, solved: exitCode === 0, seconds, megabytes }, output];
  };
  const [plain] = await run("plain", command);
  if (!plain.solved) return;
  yield plain;
  const [verified] = await run("verify", [...command, "--verify"]);
  yield verified;
  if (!verified.solved) return;
  const proof = scratchFile("proof", "");
  const [written, output] = await run("proof", [...command, "--proof", proof]);
  yield written;
  if (!written.solved) return;
  const [checked] = await run(
    "check",
    commandOf(tool, "check", proof, files[0], files[1] ?? scratchFile("result", output)),
  );
  yield { ...checked, size: statSync(proof).size };
}

async function* measureProofs({ tools, quick, timeout }: Settings): AsyncIterable<Row> {
  for (const input of inputs(quick)) for (const tool of tools) yield* prove(tool, input, timeout);
}

function inMode(rows: readonly Row[], wanted: string): Row[] {
  return rows.filter(({ mode, solved }) => mode === wanted && solved);
}

function kilobytes({ size = 0 }: Row): number {
  return size / 1000;
}

function summaryTable(rows: readonly Row[]): string {
  const meanAndMost = (values: readonly number[]): string[] => [geometricMean(values), largest(values)].map(figure);
  const lines = distinct(rows.map(({ suite }) => suite)).map((suite) => {
    const group = rows.filter((row) => row.suite === suite);
    const [plain, verified, checked] = ["plain", "verify", "check"].map((mode) => inMode(group, mode));
    const ratios = verified.flatMap(({ input, seconds }) =>
      plain.flatMap((row) => (row.input === input ? seconds / row.seconds : [])),
    );
    return [
      suite,
      `${verified.length} of ${plain.length}`,
      `${checked.length} of ${plain.length}`,
      ...meanAndMost(ratios),
      ...meanAndMost(checked.map(kilobytes)),
      ...meanAndMost(checked.map(({ seconds }) => seconds)),
    ];
  });
  const measures = ["time with `--verify` / without", "proof kB", "`check` s"];
  const heading = measures.flatMap((title) => [`${title}<br>mean`, `${title}<br>largest`]);
  return table(["work", "verified", "checked from a file", ...heading], lines);
}

function seriesTable(rows: readonly Row[]): string {
  const lines = distinct(rows.map(({ input }) => input)).map((input) => {
    const group = rows.filter((row) => row.input === input);
    const [plain, verified, checked] = ["plain", "verify", "check"].map((mode) => inMode(group, mode).at(0));
    const size = checked && kilobytes(checked);
    const rate = checked && (1000 * checked.seconds) / kilobytes(checked);
    return [input, ...[plain?.seconds, verified?.seconds, size, checked?.seconds, rate].map(figure)];
  });
  return table(["inclusion", "s", "s with `--verify`", "proof kB", "`check` s", "`check` s per MB"], lines);
}

export const proofsSection: Section = {
  summary: "the cost of --verify, the sizes of proofs, and the time to check them",
  tools: ["omegac"],
  timeout: 30,
  page: BENCHMARKS_PAGE,
  measure: measureProofs,
  report: (rows) => ({
    text: [
      summaryTable(rows.filter(({ suite }) => suite !== SERIES)),
      seriesTable(rows.filter(({ suite }) => suite === SERIES)),
    ].join("\n\n"),
  }),
};
