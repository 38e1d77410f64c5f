/** Runs whole processes, and measures their time and peak memory. */
import { spawn, spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Run {
  /** Null after a time-out or another signal. */
  readonly exitCode: number | null;
  readonly output: string;
  readonly errors: string;
  readonly seconds: number;
  /** Undefined without GNU time. */
  readonly megabytes: number | undefined;
}

export type CommandLine = readonly string[];

export const scratch: string = mkdtempSync(join(tmpdir(), "omegac-bench-"));

/** Undefined if the program is not on PATH. */
export function versionOf(program: string): string | undefined {
  // Ranker leaves a file wherever it runs.
  const { status, stdout } = spawnSync(program, ["--version"], { encoding: "utf8", cwd: scratch });
  return status === 0 ? stdout.split("\n")[0].trim() : undefined;
}

const HAS_GNU_TIME: boolean = /GNU/.test(versionOf("time") ?? "");

/** Node reads extra certificates at every start, which can take as long as the start itself. */
const ENVIRONMENT: NodeJS.ProcessEnv = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

let running: number | undefined;

function stop(): void {
  try {
    // The whole group, since `time` would leave its child running.
    if (running !== undefined) process.kill(-running, "SIGKILL");
  } catch {
    // It has just ended by itself.
  }
}

process.on("SIGINT", () => process.exit(130));
process.on("SIGTERM", () => process.exit(143));
process.on("exit", () => {
  stop();
  rmSync(scratch, { recursive: true, force: true });
});

export function scratchFile(name: string, content: string): string {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

export function scratchAutomata(texts: readonly string[]): string[] {
  return texts.map((text, i) => scratchFile(`${i}.hoa`, text));
}

export async function measure(command: CommandLine, timeout: number): Promise<Run> {
  const [outputFile, errorFile, memoryFile] = ["output", "errors", "memory"].map((name) => scratchFile(name, ""));
  const [program, ...args] = HAS_GNU_TIME ? ["time", "-q", "-f", "%M", "-o", memoryFile, ...command] : command;
  const outputs = [outputFile, errorFile].map((file) => openSync(file, "w"));
  const start = performance.now();
  const child = spawn(program, args, { stdio: ["ignore", ...outputs], detached: true, env: ENVIRONMENT });
  running = child.pid;
  const timer = setTimeout(stop, 1000 * timeout);
  const exitCode = await new Promise<number | null>((done) => child.on("exit", done));
  const seconds = (performance.now() - start) / 1000;
  running = undefined;
  clearTimeout(timer);
  for (const output of outputs) closeSync(output);
  const megabytes = Number.parseInt(readFileSync(memoryFile, "utf8"), 10) / 1024 || undefined;
  const [output, errors] = [outputFile, errorFile].map((file) => readFileSync(file, "utf8"));
  return { exitCode, output, errors, seconds, megabytes };
}
