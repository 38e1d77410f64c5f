/**
 * A temporary folder, and programs that run in it while this thread waits.
 *
 * All of omegac is synchronous, so it can neither learn that a child has ended nor act on a signal. A small second
 * process, the keeper, starts the programs and writes down how they ended. When its standard input closes, which is also
 * what happens if omegac is interrupted or killed, it kills the program and removes the folder.
 */
import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { spend } from "../../core/budget/budget.js";
import { UnsupportedError } from "../../core/errors.js";

/** It takes a line of JSON for each program. Blank lines only show omegac that it is still there. */
const KEEPER: string = `
const [fs, { spawn }, folder] = [require("fs"), require("child_process"), process.argv[1]];
let child, isOver = false, pending = "";
const leave = () => {
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  process.stdin.destroy();
};
const stop = () => {
  if (isOver) return;
  isOver = true;
  child ? child.kill("SIGKILL") : leave();
};
const start = ({ name, command, args, env }) => {
  const path = (ending) => folder + "/" + name + ending;
  const end = (result) => {
    child = undefined;
    if (isOver) return leave();
    fs.writeFileSync(path(".new"), JSON.stringify(result));
    fs.renameSync(path(".new"), path(".end"));
  };
  const stdio = ["ignore", fs.openSync(path(".out"), "a"), fs.openSync(path(".err"), "a")];
  child = spawn(command, args, { cwd: folder, env, stdio, windowsHide: true });
  child.on("error", ({ code }) => end({ failure: code })).on("exit", (status) => end({ status }));
};
for (const event of ["SIGINT", "SIGTERM", "SIGHUP", "uncaughtException"]) process.on(event, stop);
process.stdin.setEncoding("utf8").on("end", stop).on("error", stop).on("data", (text) => {
  const lines = (pending + text).split("\\n");
  pending = lines.pop();
  for (const line of lines) if (line === "stop") stop(); else if (line && !isOver) start(JSON.parse(line));
});`;

const PAUSE_MS: number = 4;
/** Enough work for the budget to look at the clock. */
const WORK_PER_PAUSE: number = 1 << 15;
const PAUSES_BETWEEN_SIGNS: number = 100;
const MAX_CLEANING_MS: number = 10_000;
const CHUNK_BYTES: number = 1 << 20;

function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
}

/** Reads the lines of a file that is still being written. */
class Follower {
  private readonly descriptor: number;
  private readonly decoder: InstanceType<typeof TextDecoder> = new TextDecoder();
  private readonly buffer: Buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  private partial: string = "";

  constructor(
    path: string,
    private readonly onLine: (line: string) => void,
  ) {
    writeFileSync(path, "");
    this.descriptor = openSync(path, "r");
  }

  /** Whether there was anything new. */
  read(): boolean {
    const length = readSync(this.descriptor, this.buffer, 0, CHUNK_BYTES, null);
    if (length === 0) return false;
    const lines = (this.partial + this.decoder.decode(this.buffer.subarray(0, length), { stream: true })).split("\n");
    this.partial = lines.pop() ?? "";
    for (const line of lines) this.onLine(line.endsWith("\r") ? line.slice(0, -1) : line);
    return true;
  }

  finish(): void {
    while (this.read());
    if (this.partial !== "") this.onLine(this.partial);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

export interface Ending {
  /** Null after a signal. */
  readonly status?: number | null;
  /** Why the program could not be started, such as `ENOENT`. */
  readonly failure?: string;
}

export class Workspace {
  readonly folder: string;
  private readonly keeper: ChildProcess;

  constructor() {
    try {
      this.folder = mkdtempSync(join(tmpdir(), "omegac-"));
    } catch (error) {
      throw new UnsupportedError(`cannot make a temporary folder for TLC: ${(error as Error).message}`);
    }
    // In a process group of its own, it outlives whatever ends omegac's. Whoever waits for omegac's stderr waits for it.
    this.keeper = spawn(process.execPath, ["-e", KEEPER, this.folder], {
      detached: true,
      windowsHide: true,
      stdio: ["pipe", "ignore", "inherit"],
      env: {
        ELECTRON_RUN_AS_NODE: "1",
        SystemRoot: process.env.SystemRoot,
        LD_LIBRARY_PATH: process.env.LD_LIBRARY_PATH,
      },
    });
    this.keeper.on("error", () => undefined).stdin?.on("error", () => undefined);
    this.keeper.unref();
  }

  /**
   * Runs a program without a shell, within the budget. Its output goes to the files NAME.out and NAME.err.
   *
   * @param followed who gets the lines of which file, while it runs
   */
  run(
    name: string,
    command: string,
    args: readonly string[],
    followed: Readonly<Record<string, (line: string) => void>> = {},
  ): Ending {
    const followers = Object.entries(followed).map(([file, onLine]) => new Follower(join(this.folder, file), onLine));
    const end = join(this.folder, `${name}.end`);
    try {
      this.send(JSON.stringify({ name, command, args, env: process.env }));
      for (let pauses = 1; !existsSync(end); pauses++) {
        if (pauses % PAUSES_BETWEEN_SIGNS === 0 && !this.send(""))
          throw new UnsupportedError("TLC was stopped from outside");
        if (!followers.map((follower) => follower.read()).includes(true)) pause();
        spend(WORK_PER_PAUSE);
      }
      for (const follower of followers) follower.finish();
    } finally {
      for (const follower of followers) follower.close();
    }
    return JSON.parse(readFileSync(end, "utf8"));
  }

  /** Returns when the program has ended and the folder is gone. */
  close(): void {
    const isKept = this.send("stop");
    for (let ms = 0; isKept && ms < MAX_CLEANING_MS && existsSync(this.folder); ms += PAUSE_MS) pause();
    this.keeper.stdin?.destroy();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Whether the keeper is there. Node writes to a pipe at once if it has room. */
  private send(line: string): boolean {
    const { stdin, pid } = this.keeper;
    stdin?.write(`${line}\n`);
    return pid !== undefined && Boolean(stdin) && !stdin?.errored;
  }
}
