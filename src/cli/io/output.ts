/** Where results go: a descriptor, a device or a pipe as they come, or a file that is written whole or not at all. */
import {
  existsSync,
  fstatSync,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  statSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { visibleLines } from "../../formats/text.js";
import { UsageError } from "../command.js";
import { codeOf, copyBytes, fileError, isTerminal, STDERR, STDOUT, writeText } from "./system.js";
import { commitSpool, openSpool, spoolFor } from "./whole-file.js";

export interface Output {
  readonly isTerminal: boolean;
  /** The real path, if it is a regular file. */
  readonly path?: string;
  write(text: string): void;
  /** Called only if every automaton got its answer. */
  commit(): void;
}

/** The reader has closed the output. */
export class OutputClosed extends UsageError {}

function writing<T>(file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const failure = fileError("write", file, error);
    throw codeOf(error) === "EPIPE" || codeOf(error) === "ECONNRESET" ? new OutputClosed(failure.message) : failure;
  }
}

/** Follows symbolic links, dangling ones too, to a real path or to a descriptor of this process. */
function follow(file: string): string | number {
  // This throws for a loop of links.
  statSync(file, { throwIfNoEntry: false });
  for (let path = file; ; ) {
    const folder = realpathSync.native(dirname(path));
    const name = basename(path);
    if ((folder === "/dev/fd" || folder === `/proc/${process.pid}/fd`) && /^\d+$/.test(name)) return Number(name);
    const real = join(folder, name);
    if (!lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()) return real;
    const target = readlinkSync(real);
    path = isAbsolute(target) ? target : `${folder}${sep}${target}`;
  }
}

/** The path of a regular file, or else an open descriptor. */
function destinationOf(file: string): string | number {
  if (file.endsWith("/")) throw new Error("that is the name of a folder");
  const found = follow(file);
  if (typeof found === "string")
    return statSync(file, { throwIfNoEntry: false })?.isFile() === false ? openSync(file, "w") : found;
  // The descriptor is used as it is: reopening would truncate what others have written to it, and fails for a socket.
  const kind = fstatSync(found);
  return found <= STDERR || kind.isFile() || kind.isSocket() ? found : openSync(file, "w");
}

function directOutput(name: string, descriptor: number): Output {
  const onTerminal = isTerminal(descriptor);
  return {
    isTerminal: onTerminal,
    write: (text) => writing(name, () => writeText(descriptor, text, onTerminal ? visibleLines : String)),
    commit: () => undefined,
  };
}

function spooledOutput(name: string, destination: string | number): Output {
  const isFile = typeof destination === "string";
  const spool = writing(name, () => (isFile ? spoolFor(destination) : openSpool()));
  return {
    isTerminal: false,
    path: isFile ? destination : undefined,
    write: (text) => writing(name, () => writeText(spool, text)),
    commit: () =>
      writing(name, () =>
        isFile ? commitSpool(destination, spool) : copyBytes(spool, destination, 0, fstatSync(spool).size, false),
      ),
  };
}

/** For `-o`. */
export function openOutput(file: string | undefined): Output {
  if (file === undefined || file === "-") return directOutput("the output", STDOUT);
  if (file === "") throw new UsageError("-o needs the name of a file");
  const destination = writing(file, () => destinationOf(file));
  return typeof destination === "number" ? directOutput(file, destination) : spooledOutput(file, destination);
}

/** For `--proof` and `--junit`. Half of either is of no use, so even a pipe gets nothing before the commit. */
export function openReport(option: string, file: string, others: Readonly<Record<string, Output | undefined>>): Output {
  if (file === "" || file === "-") throw new UsageError(`${option} needs the name of a file`);
  const destination = writing(file, () => destinationOf(file));
  const other = Object.keys(others).find((name) => others[name]?.path === destination);
  if (other) throw new UsageError(`${option} and ${other} name the same file`);
  return spooledOutput(file, destination);
}

/** In `--junit *.hoa`, the first model stands where the report's name was forgotten. It must not be overwritten. */
export function openJunit(file: string): Output {
  const output = openReport("--junit", file, {});
  if (output.path === undefined || !existsSync(output.path) || /\.xml$/i.test(file)) return output;
  if (/^\s*(?:<\?xml|$)/.test(writing(file, () => readFileSync(file, "latin1")))) return output;
  throw new UsageError(`--junit would overwrite ${file}, which is no test report`);
}
