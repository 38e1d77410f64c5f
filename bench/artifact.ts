/** The lists of inputs in the Kofola 1.0 artifact, whose folder `ba-compl-eval/bench` is given as `--folder`. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Settings, UsageError } from "./section.js";

const QUICK_STRIDE: number = 100;

export interface Listed {
  readonly suite: string;
  /** The line of the list. */
  readonly input: string;
  readonly files: readonly string[];
}

/** A line has one path, or two with a semicolon between them. Lines that lack a file are left out, with a note. */
export function readList({ folder, quick }: Settings, list: string, suite: string): Listed[] {
  const file = join(folder, "inputs", `${list}.input`);
  if (!existsSync(file)) throw new UsageError(`${file} does not exist: --folder is the artifact's ba-compl-eval/bench`);
  const lines = readFileSync(file, "utf8").split(/\r?\n/).filter(Boolean);
  const listed = lines.map((input) => ({ suite, input, files: input.split(";").map((path) => join(folder, path)) }));
  const present = listed.filter(({ files }) => files.every((path) => existsSync(path)));
  if (present.length < listed.length)
    process.stderr.write(`${list}: ${listed.length - present.length} of ${listed.length} lines lack a file\n`);
  return present.filter((_, i) => !quick || i % QUICK_STRIDE === 0);
}
