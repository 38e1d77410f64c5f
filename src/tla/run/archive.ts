/**
 * An archive of TLC's classes in the user's cache folder, from which Java 13 and later start TLC about a third sooner.
 * Java ignores an archive that does not fit it, so nothing but time depends on this.
 */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, type Stats, statSync, writeFileSync } from "node:fs";
import { delimiter, dirname, isAbsolute, join } from "node:path";

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export class ClassArchive {
  /** Undefined where there can be none. Its name changes with the files of Java and of TLC. */
  private readonly path: string | undefined;

  constructor(java: string, jar: string) {
    const { XDG_CACHE_HOME, LOCALAPPDATA, HOME, PATH = "" } = process.env;
    const folder = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && join(HOME, ".cache")].find(
      (path) => path && isAbsolute(path),
    );
    const programs = isAbsolute(java) ? [java] : PATH.split(delimiter).map((entry) => join(entry, java));
    const [tools, program] = [statOf(jar), programs.map(statOf).find(Boolean)];
    const stamp = JSON.stringify([jar, tools?.size, tools?.mtimeMs, program?.ino, program?.mtimeMs]);
    const name = `tlc-${createHash("sha256").update(stamp).digest("hex").slice(0, 16)}.jsa`;
    this.path = folder && tools?.isFile() && program ? join(folder, "omegac", name) : undefined;
  }

  /** For Java. An archive is code, so it is used only if nobody but this user could have written it. */
  options(): string[] {
    const { size = 0, uid, mode = 0 } = (this.path && statOf(this.path)) || {};
    const isTrusted = !process.geteuid || (uid === process.geteuid() && (mode & 0o022) === 0);
    return size > 0 && isTrusted ? [`-XX:SharedArchiveFile=${this.path}`, "-Xlog:cds*=off"] : [];
  }

  /** @param write gives the file that Java has written, if it has. A failure leaves an empty archive, and is not repeated. */
  makeIfMissing(write: () => string | undefined): void {
    const { path } = this;
    if (!path || existsSync(path)) return;
    try {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      writeFileSync(path, "", { flag: "wx", mode: 0o600 });
    } catch {
      return;
    }
    const written = write();
    try {
      if (written) writeFileSync(`${path}.new`, readFileSync(written), { mode: 0o600, flush: true });
      if (written) renameSync(`${path}.new`, path);
    } catch {
      // The empty one stays.
    }
  }
}
