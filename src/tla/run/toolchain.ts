/** The real SANY and TLC. They work on a copy of the module's folder, so the user's is never written to. */
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { log, milliseconds, timeLeft } from "../../core/budget/budget.js";
import type { Limits } from "../../core/budget/limits.js";
import { defaultMaxMemory } from "../../core/budget/memory.js";
import { UnsupportedError } from "../../core/errors.js";
import type { Source } from "../../formats/source.js";
import type { TlcRun, Toolchain } from "../explore.js";
import { furtherModules, GENERATED, type ModuleText } from "../translate/modules.js";
import { ClassArchive } from "./archive.js";
import { findClassPath, findJava, namesIn } from "./find.js";
import type { Workspace } from "./keeper.js";

export interface ModuleOptions extends Pick<Limits, "maxMemory"> {
  /** TLC's configuration file. The default is the one beside the module that has its name. */
  readonly config?: string;
  /** TLC's class path. The default is `TLA2TOOLS`, or else where TLC is found. */
  readonly tla2tools?: string;
}

/** Modules, their overrides in Java, and the data that the standard and the community modules can read. */
const COPIED: RegExp = /\.(?:tla|class|json|ndjson|csv)$/;
const MAX_COPIED_BYTES: number = 1 << 26;

/** Java does not start if it cannot reserve the addresses. */
const MAX_HEAP_MEGABYTES: number = 1 << 21;
const SHORT_RUN: readonly string[] = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"];

/**
 * Twenty times Java's defaults. Its optimizing compiler competes with TLC's workers for the cores, and a run of a few
 * seconds ends before that work has paid.
 */
const LATE_OPTIMIZER: readonly string[] = [
  "-XX:Tier4InvocationThreshold=100000",
  "-XX:Tier4MinInvocationThreshold=12000",
  "-XX:Tier4CompileThreshold=300000",
  "-XX:Tier4BackEdgeThreshold=800000",
];

/** Writing the archive of classes takes a second or two, so only a run of this length, with as much to spare, does it. */
const LONG_RUN_MS: number = 4000;
const TRAINING: string = `---- MODULE ${GENERATED}training ----
EXTENDS TLC, TLCExt, Integers, Sequences, FiniteSets
VARIABLE x
Spec == x = <<>> /\\ [][\\E i \\in 1..2 : Len(x) < 2 /\\ x' = Append(x, [a |-> {i}]) /\\ PrintT(<<TLCFP(x), ENABLED (x' = x)>>)]_x
====`;

function isSmallFile(path: string): boolean {
  const stats = statSync(path);
  return stats.isFile() && stats.size <= MAX_COPIED_BYTES;
}

function readText(file: string, hint: string = ""): string {
  let text: string;
  try {
    text = readFileSync(file, "utf8");
  } catch (error) {
    const { message } = error as Error;
    throw new UnsupportedError(`cannot read ${file}: ${/^\w+: ([^,]+),/.exec(message)?.[1] ?? message}${hint}`);
  }
  if (text.slice(0, 16).includes("\0"))
    throw new UnsupportedError(`${file} is UTF-16 or binary, which TLC does not read; save it as UTF-8`);
  return text;
}

export class JavaToolchain implements Toolchain {
  readonly configuration: Source;
  private readonly root: string;
  private readonly heapMegabytes: number;
  private readonly program: string = findJava();
  private readonly archive: ClassArchive;
  private readonly classPath: readonly string[];
  /** As they were when they were copied. */
  private readonly modules: Map<string, ModuleText> = new Map();

  constructor(
    readonly file: string,
    { config, tla2tools, maxMemory = defaultMaxMemory() }: ModuleOptions,
    private readonly workspace: Workspace,
  ) {
    if (!file.endsWith(".tla")) throw new UnsupportedError(`expected a module in a .tla file, but found ${file}`);
    const [text, folder] = [readText(file), dirname(file)];
    const configuration = config ?? file.replace(/tla$/, "cfg");
    const hint = config === undefined ? "; a module needs TLC's configuration, beside it or named by an option" : "";
    this.configuration = { file: configuration, text: readText(configuration, hint), line: 1, column: 1 };
    this.root = basename(file, ".tla");
    this.heapMegabytes = Math.ceil(Math.min(maxMemory, MAX_HEAP_MEGABYTES));
    this.classPath = findClassPath(tla2tools, folder);
    this.archive = new ClassArchive(this.program, this.classPath[0] ?? "");
    for (const [name, further] of furtherModules(text)) this.modules.set(name, { file, text: further });
    for (const name of namesIn(folder).filter((other) => COPIED.test(other))) this.copy(join(folder, name));
    this.modules.set(this.root, { file, text });
    for (const [name, module] of this.modules) this.write(`${name}.tla`, module.text);
  }

  module(name: string): ModuleText | undefined {
    if (this.modules.has(name)) return this.modules.get(name);
    const file = this.classPath.map((entry) => join(entry, `${name}.tla`)).find(existsSync);
    return file === undefined ? undefined : { file, text: readText(file) };
  }

  parse(): { output: string; errors: string } {
    this.java("sany", [...SHORT_RUN, "tla2sany.xml.XMLExporter", "-o", "-t", `./${this.root}.tla`]);
    return { output: this.read("sany.out"), errors: this.read("sany.err") };
  }

  check({ modules, configuration, needsActions, onPrinted, onOutput }: TlcRun): number | null {
    for (const [name, text] of modules) this.write(`${name}.tla`, text);
    this.write(`${GENERATED}run.cfg`, configuration);
    const args = [
      "-XX:+UseParallelGC",
      ...LATE_OPTIMIZER,
      "-Dtlc2.TLC.progressInterval=1",
      `-Dtlc2.value.Values.width=${2 ** 30}`,
      "-Dtlc2.tool.impl.Tool.cdot=true",
      `-Dtlc2.tool.impl.Tool.TLCStateMutExt=${needsActions}`,
      ...["tlc2.TLC", "-tool", "-workers", "auto", "-fp", "0", "-seed", "0", "-checkpoint", "0", "-noGenerateSpecTE"],
      ...["-metadir", "states", "-userFile", "printed", "-config", `${GENERATED}run.cfg`, `./${this.root}.tla`],
    ];
    const start = milliseconds();
    const status = this.java("tlc", args, { printed: onPrinted, "tlc.out": onOutput });
    onOutput(this.read("tlc.err"));
    if (milliseconds() - start > LONG_RUN_MS && timeLeft() > 5 * LONG_RUN_MS)
      this.archive.makeIfMissing(() => this.train());
    return status;
  }

  /** A run of its own, since some builds of Java do not start if they are asked for an archive. */
  private train(): string | undefined {
    const name = `${GENERATED}training`;
    this.write(`${name}.tla`, TRAINING);
    this.write(`${name}.cfg`, "SPECIFICATION Spec CHECK_DEADLOCK FALSE");
    const args = [`-XX:ArchiveClassesAtExit=${name}.jsa`, "-XX:TieredStopAtLevel=1", "tlc2.TLC", "-tool", name];
    return this.java(name, args) === 0 ? join(this.workspace.folder, `${name}.jsa`) : undefined;
  }

  private java(name: string, own: readonly string[], followed?: Parameters<Workspace["run"]>[3]): number | null {
    const java = this.program;
    const args = [
      ...[`-Xmx${this.heapMegabytes}m`, "-Xss64m", "-XX:-UsePerfData", `-Djava.io.tmpdir=${this.workspace.folder}`],
      ...["-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-Duser.language=en", "-Duser.country=US"],
      ...this.archive.options(),
      ...["-cp", this.classPath.join(delimiter), ...own],
    ];
    log(`run ${[java, ...args].join(" ")}`);
    const { status = null, failure } = this.workspace.run(name, java, args, followed);
    if (failure)
      throw new UnsupportedError(
        `a TLA+ module needs Java, and ${java} cannot be started (${failure}); install Java 11 or later, on PATH or in JAVA_HOME`,
      );
    return status;
  }

  /** A file that cannot be read is left out, and TLC says so if it needs it. */
  private copy(path: string): void {
    let bytes: Buffer;
    try {
      if (!isSmallFile(path)) return;
      bytes = readFileSync(path);
    } catch {
      return;
    }
    if (path.endsWith(".tla")) this.modules.set(basename(path, ".tla"), { file: path, text: bytes.toString() });
    else this.write(basename(path), bytes);
  }

  private write(name: string, content: string | Uint8Array): void {
    writeFileSync(join(this.workspace.folder, name), content);
  }

  private read(name: string): string {
    return readFileSync(join(this.workspace.folder, name), "utf8");
  }
}
