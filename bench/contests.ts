/** Complementation and inclusion, input by input, beside Spot. */
import { type CommandLine, type Measurement, measure, OMEGAC, SPOT_VERSION, scratchFile } from "./measure.js";
import { ABSENT, figure, geometricMean, table } from "./report.js";
import { dice, randomAutomaton, SUITES } from "./workloads.js";

export interface Contest {
  readonly suite: string;
  readonly input: string;
  readonly ours: Measurement;
  /** Undefined without Spot. */
  readonly spot: Measurement | undefined;
}

async function contest(
  suite: string,
  input: string,
  ours: CommandLine,
  spot: CommandLine,
  timeout: number,
): Promise<Contest> {
  process.stderr.write(".");
  return {
    suite,
    input,
    ours: await measure([...OMEGAC, ...ours], timeout),
    spot: SPOT_VERSION ? await measure(["autfilt", ...spot], timeout) : undefined,
  };
}

export function complementContest(suite: string, input: string, file: string, timeout: number): Promise<Contest> {
  return contest(suite, input, ["complement", file], ["--complement", "--small", file], timeout);
}

async function overSuites(
  count: number,
  run: (suite: string, input: string, draw: () => string) => Promise<Contest>,
): Promise<Contest[]> {
  const contests: Contest[] = [];
  for (const [seed, [suite, shape]] of Object.entries(SUITES).entries()) {
    const roll = dice(seed);
    for (let i = 0; i < count; i++)
      contests.push(await run(suite, `${suite} ${i}`, () => randomAutomaton(roll, shape(roll))));
  }
  return contests;
}

export function seededComplements(count: number, timeout: number): Promise<Contest[]> {
  return overSuites(count, (suite, input, draw) =>
    complementContest(suite, input, scratchFile("a.hoa", draw()), timeout),
  );
}

export function seededInclusions(count: number, timeout: number): Promise<Contest[]> {
  return overSuites(count, async (suite, input, draw) => {
    const [a, b] = [scratchFile("a.hoa", draw()), scratchFile("b.hoa", draw())];
    const result = await contest(suite, input, ["inclusion", a, b], ["-q", `--included-in=${b}`, a], timeout);
    const { ours, spot } = result;
    if (ours.solved && spot?.solved && ours.exitCode !== spot.exitCode)
      throw new Error(`omegac and Spot disagree on ${input}`);
    return result;
  });
}

/** A run that gives no answer counts as the time-out. */
export function summaryTable(contests: readonly Contest[], timeout: number, withStates: boolean): string {
  const rows = [...new Set(contests.map(({ suite }) => suite))].map((suite) => {
    const group = contests.filter((other) => other.suite === suite);
    const sides = [group.map(({ ours }) => ours), group.flatMap(({ spot }) => spot ?? [])];
    const both = (value: (runs: Measurement[]) => number | undefined): string =>
      sides.map((runs) => (runs.length > 0 ? figure(value(runs)) : ABSENT)).join(" / ");
    const comparable = (run: Measurement): boolean =>
      group.some(({ ours, spot }) => (run === ours || run === spot) && ours.solved && spot?.solved !== false);
    return [
      suite,
      String(group.length),
      both((runs) => runs.filter(({ solved }) => solved).length),
      ...(withStates
        ? [both((runs) => geometricMean(runs.filter(comparable).map(({ states }) => Math.max(1, states))))]
        : []),
      both((runs) => geometricMean(runs.map(({ solved, seconds }) => (solved ? seconds : timeout)))),
      both((runs) => runs.reduce((sum, { solved, seconds }) => sum + (solved ? seconds : timeout), 0)),
      both((runs) => Math.max(...runs.map(({ megabytes }) => megabytes ?? 0)) || undefined),
    ];
  });
  return table(["suite", "inputs", "solved", ...(withStates ? ["states"] : []), "mean s", "total s", "peak MB"], rows);
}

export function inputTable(contests: readonly Contest[]): string {
  const cells = (run: Measurement | undefined): string[] =>
    run
      ? [run.solved ? figure(run.states) : "no answer", figure(run.seconds), figure(run.megabytes)]
      : [ABSENT, ABSENT, ABSENT];
  const heading = ["input", "states", "s", "MB", "Spot states", "Spot s", "Spot MB"];
  return table(
    heading,
    contests.map(({ input, ours, spot }) => [input, ...cells(ours), ...cells(spot)]),
  );
}
