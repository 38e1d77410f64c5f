/** Where results go: standard output, or a file that is written whole or not at all. */
import {
  closeSync,
  existsSync,
  fchmodSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  unlinkSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { visibleLines } from "../formats/text.js";
import { UsageError } from "./command.js";
import { codeOf, fileError, isTerminal, readSome, STDOUT, writeAll } from "./system.js";

export interface Output {
  readonly isTerminal: boolean;
  write(text: string): void;
  /** Called only if every automaton got its answer. */
  commit(): void;
}

/** Whoever reads the output has gone, so the work ends quietly. */
export class OutputClosed extends Error {}

function writing<T>(file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const isClosed = codeOf(error) === "EPIPE" || codeOf(error) === "ECONNRESET";
    throw isClosed ? new OutputClosed() : fileError("write", file, error);
  }
}

function copy(from: number, to: number): void {
  const chunk = Buffer.allocUnsafe(1 << 16);
  for (let at = 0, count = readSome(from, chunk, 0); count > 0; count = readSome(from, chunk, at)) {
    writeAll(to, chunk.subarray(0, count));
    at += count;
  }
}

/** Results gather in a file that has no name, so that a killed process leaves nothing behind. */
class FileOutput implements Output {
  readonly isTerminal: boolean = false;
  private readonly path: string;
  private readonly temporary: string;
  private readonly spool: number;

  constructor(private readonly file: string) {
    this.path = existsSync(file) ? realpathSync(file) : file;
    this.temporary = join(dirname(this.path), `.${basename(this.path).slice(0, 64)}.${process.pid}.tmp`);
    this.spool = openSync(this.temporary, "wx+");
    unlinkSync(this.temporary);
  }

  write(text: string): void {
    writing(this.file, () => writeAll(this.spool, text));
  }

  commit(): void {
    writing(this.file, () => {
      const descriptor = openSync(this.temporary, "wx");
      try {
        if (existsSync(this.path)) fchmodSync(descriptor, statSync(this.path).mode);
        copy(this.spool, descriptor);
        closeSync(descriptor);
        renameSync(this.temporary, this.path);
      } finally {
        rmSync(this.temporary, { force: true });
      }
    });
  }
}

async function directOutput(name: string, descriptor: number): Promise<Output> {
  const onTerminal = await isTerminal(descriptor);
  const show = onTerminal ? visibleLines : String;
  return {
    isTerminal: onTerminal,
    write: (text) => writing(name, () => writeAll(descriptor, show(text))),
    commit: () => undefined,
  };
}

export async function openOutput(file: string | undefined): Promise<Output> {
  if (file === undefined || file === "-" || file === "/dev/stdout") return directOutput("the output", STDOUT);
  if (file === "") throw new UsageError("-o needs the name of a file");
  // A device or a pipe cannot be replaced.
  const isSpecial = writing(file, () => statSync(file, { throwIfNoEntry: false })?.isFile() === false);
  return isSpecial
    ? directOutput(
        file,
        writing(file, () => openSync(file, "w")),
      )
    : writing(file, () => new FileOutput(file));
}
