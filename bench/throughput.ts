/** Start-up, long streams and large files. */
import { type CommandLine, type Measurement, measureInTurn, OMEGAC, SPOT_VERSION, scratchFile } from "./measure.js";
import { ABSENT, figure, table } from "./report.js";
import { buchi, type Condition, dice, parity, randomAutomaton, streett, times } from "./workloads.js";

function cost(run: Measurement | undefined): string {
  if (!run) return ABSENT;
  if (!run.solved) return "no answer";
  return `${figure(run.seconds)} s${run.megabytes === undefined ? "" : `, ${Math.round(run.megabytes)} MB`}`;
}

/** @param other an `autfilt` command is left out if there is no Spot */
async function row(
  work: string,
  ours: CommandLine,
  otherName: string,
  other: CommandLine,
  rounds: number,
): Promise<string[]> {
  process.stderr.write(".");
  const commands = other[0] === "autfilt" && !SPOT_VERSION ? [[...OMEGAC, ...ours]] : [[...OMEGAC, ...ours], other];
  const [mine, theirs] = await measureInTurn(commands, rounds);
  return [
    work,
    cost(mine),
    otherName,
    cost(theirs),
    figure(mine.solved && theirs?.solved ? mine.seconds / theirs.seconds : undefined),
  ];
}

function graphFile(name: string, edges: number, isDeterministic: boolean): string {
  const shape = isDeterministic ? { states: edges / 16, density: 1 } : { states: edges / 20, density: 1.25 };
  return scratchFile(name, randomAutomaton(dice(edges), { ...shape, condition: streett(2), propositions: 4 }));
}

/** @param scale 1 for the full sizes */
export async function throughputTable(scale: number): Promise<string> {
  const roll = dice(7);
  const [count, edges] = [10_000 * scale, 1_000_000 * scale];
  const streamOf = (name: string, conditions: readonly Condition[]): string => {
    const small = (): string =>
      randomAutomaton(roll, { states: 2 + roll(4), condition: conditions[roll(conditions.length)], density: 1.3 });
    return scratchFile(name, times(count, small).join(""));
  };
  const stream = streamOf("mixed.hoa", [buchi(30), streett(2), parity(4)]);
  const buchiStream = streamOf("buchi.hoa", [buchi(30)]);
  const [large, tenth] = [graphFile("large.hoa", edges, false), graphFile("tenth.hoa", edges / 10, false)];
  const [deterministic, deterministicTenth] = [
    graphFile("det.hoa", edges, true),
    graphFile("det-tenth.hoa", edges / 10, true),
  ];
  const largeName = `${figure(edges)} edges`;
  const streaming = (kind: string, file: string): Promise<string[]> =>
    row(
      `\`complement\`, ${figure(count)} small ${kind} automata`,
      ["complement", file],
      "`autfilt --complement --small`",
      ["autfilt", "--complement", "--small", file],
      3,
    );
  const scaling = (what: string, args: CommandLine, big: string, little: string): Promise<string[]> =>
    row(`${what}, ${largeName}`, [...args, big], "a tenth of the edges", [...OMEGAC, ...args, little], 3);
  const rows = [
    await row(
      "`complement`, a tiny automaton",
      ["complement", "examples/specification.hoa"],
      "`node -e 0`",
      [process.execPath, "-e", "0"],
      31,
    ),
    await streaming("Büchi", buchiStream),
    await streaming("Büchi, Streett and parity", stream),
    await row(
      "the same with `--jobs 2`",
      ["complement", "--jobs", "2", stream],
      "one job",
      [...OMEGAC, "complement", stream],
      3,
    ),
    await row(
      `\`emptiness\`, ${largeName}`,
      ["emptiness", large],
      "`autfilt --is-empty`",
      ["autfilt", "-q", "--is-empty", large],
      5,
    ),
    await row(
      `\`stats\`, ${largeName}`,
      ["stats", large],
      "`autfilt --stats`",
      ["autfilt", "--stats=%s %e %t %c %d %p", large],
      5,
    ),
    await scaling("reading", ["stats", "--format", "%a"], large, tenth),
    await scaling("`emptiness`", ["emptiness"], large, tenth),
    await scaling("`stats`", ["stats"], large, tenth),
    await scaling("`complement`, deterministic", ["complement"], deterministic, deterministicTenth),
  ];
  return table(["work", "omegac", "compared with", "which takes", "time ratio"], rows);
}
