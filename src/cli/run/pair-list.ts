/** `--pairs`: each line of a list names two files of one automaton, and gets one answer. */
import { statSync } from "node:fs";
import { sizeText } from "../../core/automata/automaton.js";
import { log, phase, uncounted } from "../../core/budget/budget.js";
import { ParseError } from "../../core/errors.js";
import { readRecord } from "../../formats/read.js";
import { locate, type Source, type Warning } from "../../formats/source.js";
import { type Answer, type Input, type StreamCommand, UsageError } from "../command.js";
import { readSingle } from "../io/input.js";
import { LineSplitter } from "../io/lines.js";
import type { Splitter } from "../io/stream-reader.js";
import { fileError } from "../io/system.js";
import { placeText } from "../report/diagnostic.js";
import type { Subject, TaskRunner } from "./task-runner.js";

/** The files that are kept may have this many bytes in all, each counted with what even the smallest takes. */
const KEPT_BYTES: number = 1 << 25;
const BYTES_PER_FILE: number = 1 << 16;

export interface PairTask {
  readonly line: Source;
  /** Its position among the pairs, from 0. */
  readonly index: number;
}

/** Skips blank lines. A list without any pair is an error, so that a failed producer cannot pass for a yes. */
export function pairSplitter(file: string): Splitter<PairTask> {
  const lines = new LineSplitter(file);
  let [line, index] = [0, 0];
  const tasksOf = (texts: readonly string[]): PairTask[] =>
    texts
      .map((text) => ({ file, text, line: ++line, column: 1 }))
      .filter(({ text }) => text.trim() !== "")
      .map((source) => ({ line: source, index: index++ }));
  return {
    push: (bytes) => tasksOf(lines.push(bytes)),
    end(): PairTask[] {
      const tasks = tasksOf(lines.end());
      if (index > 0) return tasks;
      throw new ParseError("the list holds no pair", locate({ file, text: "", line: 1, column: 1 }, 0));
    },
  };
}

function pathsOf(line: Source): string[] {
  const paths = line.text.split("\t");
  if (paths.length === 2 && !paths.includes("")) return paths;
  const offset = /^(?:[^\t]+(?:\t[^\t]*)?)?/.exec(line.text)?.[0].length ?? 0;
  throw new ParseError("expected two paths with one tab between them", locate(line, offset));
}

interface Kept {
  readonly input: Input;
  readonly warnings: readonly Warning[];
  /** Changes when the file does. */
  readonly stamp: string;
  readonly bytes: number;
}

/**
 * The automata of the files that were used last. Commands cache by the identity of an automaton, so a file that is used
 * again is neither read nor prepared again. Nothing shows whether it was kept: its warnings are repeated, and reading
 * is not counted as work.
 */
class AutomatonCache {
  /** In the order of their last use. */
  private readonly kept: Map<string, Kept> = new Map();
  private bytes: number = 0;

  constructor(private readonly runner: TaskRunner) {}

  readonly clear = (): void => {
    this.kept.clear();
    this.bytes = 0;
  };

  get(file: string): Input {
    const { stamp, bytes } = inspect(file);
    const old = this.kept.get(file);
    this.drop(file);
    if (old?.stamp === stamp) old.warnings.forEach(this.runner.onWarning);
    const entry = old?.stamp === stamp ? old : { ...uncounted(() => this.read(file)), stamp, bytes };
    this.kept.set(file, entry);
    this.bytes += entry.bytes;
    for (const oldest of this.kept.keys()) {
      // The last two stay however large they are, for one large file that is on every line.
      if (this.bytes <= KEPT_BYTES || this.kept.size <= 2) break;
      this.drop(oldest);
    }
    return entry.input;
  }

  private read(file: string): Pick<Kept, "input" | "warnings"> {
    const warnings: Warning[] = [];
    const automaton = readRecord(readSingle(file, this.runner.flags), (warning) => {
      warnings.push(warning);
      this.runner.onWarning(warning);
    });
    return { input: { automaton, file, index: 0 }, warnings };
  }

  private drop(file: string): void {
    this.bytes -= this.kept.get(file)?.bytes ?? 0;
    this.kept.delete(file);
  }
}

/** A pipe could be read only once, by one thread, and could keep it waiting past any time limit. */
function inspect(file: string): Pick<Kept, "stamp" | "bytes"> {
  if (file === "-") throw new UsageError("standard input (-) cannot be part of a pair");
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new Error("it is no regular file");
    return { stamp: `${stats.ino} ${stats.size} ${stats.ctimeMs}`, bytes: stats.size + BYTES_PER_FILE };
  } catch (error) {
    throw fileError("read", file, error);
  }
}

export function pairHandler(command: StreamCommand, runner: TaskRunner): (task: PairTask) => Promise<number> {
  const cache = new AutomatonCache(runner);
  const answerPair = ({ line, index }: PairTask, subject: Subject): Answer => {
    const { place, fields } = subject;
    log(`${place}: pair ${index}`);
    const paths = pathsOf(line);
    [fields.file, fields.fileB] = paths;
    subject.context = "this pair has no answer";
    const [a, b] = paths.map((file, side) => {
      const input = phase(
        "read",
        () => cache.get(file),
        ({ automaton }) => sizeText(automaton),
      );
      fields[side === 0 ? "name" : "nameB"] = input.automaton.name ?? null;
      return input;
    });
    const answer = command.prepare(runner.flags, [b]);
    if (answer instanceof Promise) throw new Error(`${command.name} cannot be prepared for each pair`);
    return answer(a);
  };
  return async (task) => {
    const subject: Subject = {
      place: placeText(locate(task.line, 0)),
      fields: { file: null, index: task.index, name: null, fileB: null, nameB: null },
    };
    return runner.answer(subject, () => answerPair(task, subject), { release: cache.clear });
  };
}
