/** Runs whole processes, and measures their time and peak memory. */
import { spawn, spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export interface Measurement {
  /** False after a time-out or any exit code but 0 and 1. */
  readonly solved: boolean;
  readonly exitCode: number | null;
  readonly seconds: number;
  /** Undefined without GNU time. */
  readonly megabytes: number | undefined;
  /** Summed over the automata printed. */
  readonly states: number;
}

export type CommandLine = readonly string[];

export const OMEGAC: CommandLine = [process.execPath, resolve("bin/omegac.js")];

function versionOf(program: string): string | undefined {
  const { status, stdout } = spawnSync(program, ["--version"], { encoding: "utf8" });
  return status === 0 ? stdout.split("\n")[0] : undefined;
}

export const SPOT_VERSION: string | undefined = versionOf("autfilt");
export const HAS_GNU_TIME: boolean = /GNU/.test(versionOf("time") ?? "");

const scratch: string = mkdtempSync(join(tmpdir(), "omegac-bench-"));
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
process.on("exit", () => {
  stop();
  rmSync(scratch, { recursive: true, force: true });
});

export function scratchFile(name: string, content: string): string {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

export async function measure(command: CommandLine, timeout: number): Promise<Measurement> {
  const [outputFile, memoryFile] = [scratchFile("output", ""), scratchFile("memory", "")];
  const [program, ...args] = HAS_GNU_TIME ? ["time", "-q", "-f", "%M", "-o", memoryFile, ...command] : command;
  const output = openSync(outputFile, "w");
  const start = performance.now();
  const child = spawn(program, args, { stdio: ["ignore", output, "ignore"], detached: true });
  running = child.pid;
  const timer = setTimeout(stop, 1000 * timeout);
  const exitCode = await new Promise<number | null>((done) => child.on("exit", done));
  const seconds = (performance.now() - start) / 1000;
  running = undefined;
  clearTimeout(timer);
  closeSync(output);
  const solved = exitCode === 0 || exitCode === 1;
  const sizes = solved ? [...readFileSync(outputFile, "latin1").matchAll(/^States: (\d+)/gm)] : [];
  const megabytes = Number.parseInt(readFileSync(memoryFile, "utf8"), 10) / 1024 || undefined;
  return { solved, exitCode, seconds, megabytes, states: sizes.reduce((sum, [, count]) => sum + Number(count), 0) };
}

/** Runs the commands in turn, so that all meet the same load, and gives the run of median time of each. */
export async function measureInTurn(commands: readonly CommandLine[], rounds: number): Promise<Measurement[]> {
  const runs = commands.map((): Measurement[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, command] of commands.entries()) runs[i].push(await measure(command, 300));
  }
  return runs.map((all) => all.sort((a, b) => a.seconds - b.seconds)[rounds >> 1]);
}
