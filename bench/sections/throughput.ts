/** Start-up, long streams and large files. */
import { type CommandLine, measure, scratchFile } from "../measure.js";
import { ABSENT, cost, figure, table } from "../report.js";
import { BENCHMARKS_PAGE, distinct, type Row, type Section, type Settings } from "../section.js";
import { commandOf, type ToolName } from "../tools.js";
import { buchi, type Condition, dice, parity, randomAutomaton, streett, times } from "../workloads.js";

/** The mode of the run that the others of its work are compared with. */
const OURS: string = "ours";
const ON_OTHER_NODE: string = "on the other Node";

interface Entry {
  readonly tool: ToolName;
  readonly mode: string;
  readonly command: CommandLine;
}

interface Work {
  readonly title: string;
  readonly rounds: number;
  readonly entries: readonly Entry[];
}

function omegac(mode: string, ...args: string[]): Entry {
  return { tool: "omegac", mode, command: commandOf("omegac", ...args) };
}

/** The run that the others are compared with, and the same on the other Node. */
function ours(...args: string[]): Entry[] {
  const other: Entry = { tool: "other-node", mode: ON_OTHER_NODE, command: commandOf("other-node", ...args) };
  return [omegac(OURS, ...args), other];
}

function graphFile(edges: number, isDeterministic: boolean): string {
  const shape = isDeterministic ? { states: edges / 16, density: 1 } : { states: edges / 20, density: 1.25 };
  const text = randomAutomaton(dice(edges), { ...shape, condition: streett(2), propositions: 4 });
  return scratchFile(`${edges}-${isDeterministic}.hoa`, text);
}

/** @param scale 1 for the full sizes */
function works(scale: number): Work[] {
  const roll = dice(7);
  const edges = 1_000_000 * scale;
  const stream = (kind: string, count: number, conditions: readonly Condition[], withJobs: boolean): Work => {
    const small = (): string =>
      randomAutomaton(roll, { states: 2 + roll(4), condition: conditions[roll(conditions.length)], density: 1.3 });
    const file = scratchFile(`${count}.hoa`, times(count, small).join(""));
    const entries: Entry[] = [
      ...ours("complement", file),
      {
        tool: "spot",
        mode: "`autfilt --complement --small`",
        command: commandOf("spot", "--complement", "--small", file),
      },
      ...(withJobs ? [omegac("`--jobs 2`", "complement", "--jobs", "2", file)] : []),
    ];
    return { title: `\`complement\`, ${figure(count)} small ${kind} automata`, rounds: 3, entries };
  };
  const [general, deterministic] = [false, true].map((is) => [graphFile(edges, is), graphFile(edges / 10, is)]);
  const large = (what: string, args: CommandLine, [whole, tenth]: readonly string[], ...spot: Entry[]): Work => ({
    title: `${what}, ${figure(edges)} edges`,
    rounds: 3,
    entries: [...ours(...args, whole), ...spot, omegac("a tenth of the edges", ...args, tenth)],
  });
  const autfilt = (shown: string, ...args: string[]): Entry => ({
    tool: "spot",
    mode: `\`autfilt ${shown}\``,
    command: ["autfilt", ...args, general[0]],
  });
  const tiny: Entry[] = [
    ...ours("inclusion", "examples/system.hoa", "examples/specification.hoa"),
    { tool: "omegac", mode: "`node -e 0`", command: [process.execPath, "-e", "0"] },
  ];
  return [
    { title: "`inclusion`, two tiny automata", rounds: 31, entries: tiny },
    stream("Büchi", 10_000 * scale, [buchi(30)], true),
    stream("Büchi, Streett and parity", 2000 * scale, [buchi(30), streett(2), parity(4)], false),
    large("reading", ["stats", "--format", "%a"], general),
    large("`emptiness`", ["emptiness"], general, autfilt("--is-empty", "-q", "--is-empty")),
    large("`stats`", ["stats"], general, autfilt("--stats", "--stats=%s %e %t %c %d %p")),
    large("`complement`, deterministic", ["complement"], deterministic),
  ];
}

/** The commands of a work run in turn, so that all meet the same load. */
async function* measureThroughput({ tools, quick, timeout }: Settings): AsyncIterable<Row> {
  for (const { title, rounds, entries } of works(quick ? 0.008 : 1)) {
    for (let round = 0; round < (quick ? 1 : rounds); round++) {
      for (const { tool, mode, command } of entries.filter((entry) => tools.includes(entry.tool))) {
        const { exitCode, seconds, megabytes } = await measure(command, timeout);
        const solved = exitCode === 0 || exitCode === 1;
        yield { tool, suite: title, input: String(round), mode, solved, seconds, megabytes };
      }
    }
  }
}

function throughputTable(rows: readonly Row[]): string {
  // omegac has a row in every work, so its rows give the order, whichever tool was measured last.
  const sorted = rows.toSorted((a, b) => Number(b.tool === "omegac") - Number(a.tool === "omegac"));
  const otherNode: number[] = [];
  const lines = distinct(sorted.map(({ suite }) => suite)).flatMap((work) => {
    const group = sorted.filter(({ suite }) => suite === work);
    const medianRun = (wanted: string): Row | undefined => {
      const runs = group.filter(({ mode }) => mode === wanted).sort((a, b) => a.seconds - b.seconds);
      return runs[runs.length >> 1];
    };
    const own = medianRun(OURS);
    const again = medianRun(ON_OTHER_NODE);
    if (own?.solved && again?.solved) otherNode.push(again.seconds / own.seconds);
    const others = distinct(group.flatMap(({ mode = OURS }) => (mode === OURS || mode === ON_OTHER_NODE ? [] : mode)));
    return (others.length > 0 ? others : [ABSENT]).map((mode, i) => {
      const other = medianRun(mode);
      const ratio = own?.solved && other?.solved ? own.seconds / other.seconds : undefined;
      return [...(i === 0 ? [work, cost(own)] : ["", ""]), mode, cost(other), figure(ratio)];
    });
  });
  const text = table(["work", "omegac", "compared with", "which takes", "time ratio"], lines);
  const range = `${figure(Math.min(...otherNode))} to ${figure(Math.max(...otherNode))}`;
  return otherNode.length === 0 ? text : `${text}\n\nOn the second Node, omegac takes ${range} times as long.`;
}

export const throughputSection: Section = {
  summary: "start-up, long streams and large files",
  tools: ["omegac", "other-node", "spot"],
  timeout: 60,
  page: BENCHMARKS_PAGE,
  measure: measureThroughput,
  report: (rows) => ({ text: throughputTable(rows) }),
};
