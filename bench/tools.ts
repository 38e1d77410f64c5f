/** omegac and its peers: how each is asked, and how its answer is read. */
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { type CommandLine, measure, type Run, versionOf } from "./measure.js";

/** `omegac` runs on the Node of the benchmark, and `other-node` on the one that OTHER_NODE names. */
export type ToolName = "omegac" | "other-node" | "kofola" | "ranker" | "spot" | "tlc";

interface Tool {
  readonly title: string;
  /** Undefined if the tool is not found. */
  readonly version: string | undefined;
  readonly program: CommandLine;
  /** The arguments for the two questions, if it answers them. */
  readonly complement?: (file: string) => CommandLine;
  readonly inclusion?: (sub: string, sup: string) => CommandLine;
  /** What it prints on "yes" and on "no", since a crash or a bad file can give exit code 1 too. */
  readonly verdicts?: readonly [RegExp, RegExp];
}

function omegacOn(node: string, title: (major: string) => string): Tool {
  const version = versionOf(node)?.slice(1);
  return {
    title: title(version?.split(".")[0] ?? "?"),
    version: version && `Node ${version}`,
    program: [node, resolve("bin/omegac.js")],
    complement: (file) => ["complement", file],
    inclusion: (sub, sup) => ["inclusion", sub, sup],
    verdicts: [/^(included|refines)/, /^(not included|does not refine)/],
  };
}

/** The property lets TLC evaluate action composition, as omegac has it do. */
const TLC: CommandLine = [
  "java",
  "-XX:+UseParallelGC",
  "-Dtlc2.tool.impl.Tool.cdot=true",
  "-cp",
  process.env.TLA2TOOLS ?? "",
  "tlc2.TLC",
];

export const TOOLS: Readonly<Record<ToolName, Tool>> = {
  omegac: omegacOn(process.execPath, () => "omegac"),
  "other-node": omegacOn(process.env.OTHER_NODE || "false", (major) => `omegac on Node ${major}`),
  kofola: {
    title: "Kofola",
    // It knows only the commit that it was built from, if that.
    version: versionOf("kofola")?.replace(/^kofola.*unknown$/, "Kofola"),
    program: ["kofola"],
    complement: (file) => ["--complement", file],
    inclusion: (sub, sup) => ["--inclusion", sub, sup],
    verdicts: [/^Inclusion holds/m, /^Inclusion does not hold/m],
  },
  ranker: { title: "Ranker", version: versionOf("ranker") && "Ranker", program: ["ranker"] },
  spot: {
    title: "Spot",
    version: versionOf("autfilt"),
    program: ["autfilt"],
    complement: (file) => ["--complement", "--small", file],
    inclusion: (sub, sup) => ["--count", `--included-in=${sup}`, sub],
    verdicts: [/^1$/m, /^0$/m],
  },
  tlc: {
    title: "TLC",
    version: /Version (\S+)/
      .exec(spawnSync(TLC[0], [...TLC.slice(1), "-h"], { encoding: "utf8" }).stdout ?? "")?.[1]
      .replace(/^/, "TLC "),
    program: TLC,
  },
};

export const AUTOMATA_TOOLS: readonly ToolName[] = ["omegac", "kofola", "spot"];
export const TOOL_NAMES: readonly ToolName[] = Object.keys(TOOLS) as ToolName[];

export function commandOf(tool: ToolName, ...args: string[]): CommandLine {
  return [...TOOLS[tool].program, ...args];
}

export interface Outcome {
  readonly solved: boolean;
  readonly seconds: number;
  readonly megabytes?: number | undefined;
  readonly included?: boolean | undefined;
  /** Of a complement. */
  readonly states?: number | undefined;
}

export function complementOutcome({ exitCode, output, seconds, megabytes }: Run): Outcome {
  const size = exitCode === 0 ? /^States: (\d+)/m.exec(output) : null;
  return { solved: size !== null, seconds, megabytes, states: size ? Number(size[1]) : undefined };
}

export function inclusionOutcome(tool: ToolName, { exitCode, output, seconds, megabytes }: Run): Outcome {
  const solved = (exitCode === 0 || exitCode === 1) && TOOLS[tool].verdicts?.[exitCode].test(output) === true;
  return { solved, seconds, megabytes, included: solved ? exitCode === 0 : undefined };
}

/** Complements one file, or asks whether the first of two is included in the second. */
export async function ask(tool: ToolName, [a, b]: readonly string[], timeout: number): Promise<Outcome> {
  const args = b === undefined ? TOOLS[tool].complement?.(a) : TOOLS[tool].inclusion?.(a, b);
  if (!args) throw new Error(`${tool} does not take automata`);
  const run = await measure(commandOf(tool, ...args), timeout);
  return b === undefined ? complementOutcome(run) : inclusionOutcome(tool, run);
}
