/** `model-check` against TLC on the configurations of tlaplus/Examples that have a PROPERTY. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseConfiguration, wordsOf } from "../../grammar/tla/configuration.js";
import { measure, scratchFile } from "../measure.js";
import { figure, geometricMean, largest, table } from "../report.js";
import { BENCHMARKS_PAGE, type Row, type Section, type Settings, UsageError } from "../section.js";
import { commandOf, type Outcome, TOOLS, type ToolName } from "../tools.js";

/** The part of a manifest.json that is used. */
interface Manifest {
  readonly modules: readonly {
    readonly path: string;
    readonly models: readonly { readonly path: string; readonly runtime: string; readonly mode: unknown }[];
  }[];
}

/** The mode of a run that has ended in an error. */
const REFUSED: string = "refused";
/** Cases that take TLC this many seconds, or omegac this many times as long, get a row of their own. */
const LONG_SECONDS: number = 5;
const SLOW_RATIO: number = 2;

/** The exit codes of TLC for a deadlock, and for a violation of safety and of liveness. */
const VIOLATIONS: readonly number[] = [11, 12, 13];

export function requireTlc(): void {
  if (TOOLS.tlc.version === undefined)
    throw new UsageError("this section needs Java, and TLC's class path in TLA2TOOLS");
}

/** TLC gets its fastest settings. */
export async function checkModule(
  tool: ToolName,
  module: string,
  config: string,
  timeout: number,
): Promise<Outcome & Pick<Row, "mode">> {
  const states = join(dirname(scratchFile("states", "")), `states-${performance.now()}`);
  const args =
    tool === "tlc"
      ? ["-workers", "auto", "-lncheck", "final", "-noGenerateSpecTE", "-metadir", states, "-config", config, module]
      : ["model-check", module, "--config", config];
  const { exitCode, seconds } = await measure(commandOf(tool, ...args), timeout);
  const solved = exitCode === 0 || (tool === "tlc" ? VIOLATIONS : [1]).some((code) => code === exitCode);
  const outcome = { solved, seconds, included: solved ? exitCode === 0 : undefined };
  return solved || seconds >= timeout ? outcome : { ...outcome, mode: REFUSED };
}

function casesIn(folder: string, maxSeconds: number): { module: string; config: string }[] {
  const root = join(folder, "specifications");
  if (!existsSync(root)) throw new UsageError(`${folder} is no checkout of tlaplus/Examples`);
  const secondsOf = (runtime: string): number => runtime.split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
  const hasProperty = (config: string): boolean =>
    wordsOf(parseConfiguration(readFileSync(join(folder, config), "utf8")), "PROPERTY").length > 0;
  return readdirSync(root)
    .sort()
    .map((name) => join(root, name, "manifest.json"))
    .filter(existsSync)
    .flatMap((file) => (JSON.parse(readFileSync(file, "utf8")) as Manifest).modules)
    .flatMap(({ path: module, models }) =>
      models
        .filter(({ mode, runtime }) => mode === "exhaustive search" && secondsOf(runtime) <= maxSeconds)
        .map(({ path: config }) => ({ module, config })),
    )
    .filter(({ config }) => hasProperty(config));
}

/** TLC runs first, and a case that it does not answer is left out. */
async function* measureSpecifications({ tools, folder, quick, timeout }: Settings): AsyncIterable<Row> {
  requireTlc();
  for (const { module, config } of casesIn(folder, timeout).slice(0, quick ? 2 : undefined))
    for (const tool of tools.toReversed()) {
      const outcome = await checkModule(tool, join(folder, module), join(folder, config), timeout);
      yield { tool, suite: "Examples", input: config.replace(/^specifications\/|\.cfg$/g, ""), ...outcome };
      if (tool === "tlc" && !outcome.solved) break;
    }
}

function specificationsText(rows: readonly Row[]): string {
  const pairs = rows
    .filter(({ tool, solved }) => tool === "tlc" && solved)
    .flatMap((tlc) =>
      rows.filter(({ tool, input }) => tool === "omegac" && input === tlc.input).map((own) => ({ tlc, own })),
    );
  const agreed = pairs.filter(({ tlc, own }) => own.included === tlc.included);
  const refused = pairs.filter(({ own }) => own.mode === REFUSED);
  const late = pairs.filter(({ own }) => !own.solved && own.mode !== REFUSED);
  const ratioOf = ({ tlc, own }: (typeof pairs)[number]): number => own.seconds / tlc.seconds;
  const ratios = [...agreed, ...late].map(ratioOf);
  const summary = table(
    ["TLC answers", "agreed", "refused", "timed out", "time over TLC's: geometric mean", "largest"],
    [[pairs.length, agreed.length, refused.length, late.length, geometricMean(ratios), largest(ratios)].map(figure)],
  );
  const isNotable = (pair: (typeof pairs)[number]): boolean =>
    pair.tlc.seconds >= LONG_SECONDS || ratioOf(pair) >= SLOW_RATIO;
  const long = [...agreed.filter(isNotable), ...refused, ...late].map(({ tlc, own }) => [
    tlc.input,
    `${figure(tlc.seconds)} s`,
    own.solved ? `${figure(own.seconds)} s` : (own.mode ?? "no answer"),
  ]);
  return `${summary}\n\n${table(["configuration", "TLC", "omegac"], long)}`;
}

export const specificationsSection: Section = {
  summary: "model-check against TLC; needs TLA2TOOLS, and tlaplus/Examples as --folder",
  tools: ["omegac", "tlc"],
  timeout: 60,
  needsFolder: true,
  page: BENCHMARKS_PAGE,
  measure: measureSpecifications,
  report: (rows) => ({ text: specificationsText(rows) }),
};
