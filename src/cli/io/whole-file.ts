/**
 * Writes a regular file whole or not at all, and otherwise as the shell's `>` does: the file keeps its other names, its
 * owner and its mode, and one that may not be written is refused.
 */
import {
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  ftruncateSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  unlinkSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { builtin } from "../../core/budget/host.js";
import { codeOf, copyBytes } from "./system.js";

const SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

function temporaryIn(folder: string): string {
  return join(folder, `.omegac-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/** Opens a file that has no name, so that a killed process leaves nothing behind. */
export function openSpool(folder: string = builtin("node:os").tmpdir()): number {
  const path = temporaryIn(folder);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}

/** Undefined if there is no such file. */
function openExisting(path: string): number | undefined {
  try {
    return openSync(path, constants.O_WRONLY);
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}

/** The temporary file that collects the content for `path`. Throws if `path` cannot be written. */
export function spoolFor(path: string): number {
  const existing = openExisting(path);
  if (existing !== undefined) closeSync(existing);
  try {
    return openSpool(dirname(path));
  } catch (error) {
    // A file may be writable in a folder that is not.
    if (existing === undefined) throw error;
    return openSpool();
  }
}

/** One atomic step, which even a kill cannot divide. */
function replace(path: string, spool: number, old?: Stats): void {
  const temporary = temporaryIn(dirname(path));
  const descriptor = openSync(temporary, "wx", old ? 0o600 : 0o666);
  try {
    try {
      if (old) fchownSync(descriptor, old.uid, old.gid);
      if (old) fchmodSync(descriptor, old.mode);
      copyBytes(spool, descriptor, 0, fstatSync(spool).size, false);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** What makes the file longer is written first, so that a full disk shows while the old content is still there. */
function overwrite(descriptor: number, spool: number, oldSize: number): void {
  const { size } = fstatSync(spool);
  try {
    copyBytes(spool, descriptor, oldSize, size, true);
  } catch (error) {
    ftruncateSync(descriptor, oldSize);
    throw error;
  }
  copyBytes(spool, descriptor, 0, Math.min(size, oldSize), true);
  ftruncateSync(descriptor, size);
}

function update(path: string, descriptor: number, spool: number): void {
  const old = fstatSync(descriptor);
  try {
    if (old.nlink === 1) {
      replace(path, spool, old);
      return;
    }
  } catch (error) {
    // Otherwise the owner cannot be given, the folder cannot be written, or the file is a mount point.
    if (codeOf(error) === "ENOSPC" || codeOf(error) === "EDQUOT" || codeOf(error) === "EIO") throw error;
  }
  overwrite(descriptor, spool, old.size);
}

/** Gives `path`, which is no symbolic link, the content of the spool. */
export function commitSpool(path: string, spool: number): void {
  // With a handler, a signal is deferred to the event loop, so it cannot interrupt the copy. The run is nearly over
  // anyway.
  const hold = (): void => undefined;
  for (const signal of SIGNALS) process.on(signal, hold);
  let descriptor: number | undefined;
  try {
    descriptor = openExisting(path);
    if (descriptor === undefined) replace(path, spool);
    else update(path, descriptor, spool);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
    for (const signal of SIGNALS) process.off(signal, hold);
  }
}
