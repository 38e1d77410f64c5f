/**
 * The lines of the DOT that TLC writes with `-dump dot,actionlabels`. A dump has millions of lines of a few shapes, so they
 * are matched directly. A DOT library would also honour the word `strict`, and lose parallel edges.
 *
 *     ID [label="STATE",...]                a state; with `style = filled` an initial one, and in yellow no state at all
 *     ID -> ID [label="ACTION",...];        a step; a second line with a source location marks one that a constraint cut off
 *     {rank = same; ...}                    layout, as are the attributes and the legend
 */
import { Fault } from "../common/fault.js";
import { endOfString } from "../common/strings-and-comments.js";

/** Each id is given as its place in the line. Labels still have DOT's escapes. */
export interface DumpLines {
  /** The number of the node whose id is `line.slice(start, end)`. */
  node(line: string, start: number, end: number): number;
  state(node: number, label: string, isInitial: boolean): void;
  step(source: number, target: number, action: string, isCutOff: boolean): void;
}

export const DUMP_SIGNATURE: string = "strict digraph DiskGraph";

const ID: RegExp = /-?\d{1,19}(?= )/y;
const LAYOUT: RegExp = /^(?:\{rank = same;.*\}|(?:node|edge|graph) \[.*\];?|(?:nodesep|color)=.*)$/;
const SOURCE_LOCATION: RegExp = /\n[^\n]*line \d+, col \d+ to line \d+, col \d+ of module [^\n]*$/;
const LABEL: string = ' [label="';

/** Removes DOT's escapes. */
export function unescaped(label: string): string {
  return label.replace(/\\([\\"n])/g, (_, escaped: string) => (escaped === "n" ? "\n" : escaped));
}

/** The variables of a state's label, each with its value. No value holds the separator, since TLC escapes backslashes. */
export function assignmentsOf(label: string): [variable: string, value: string][] {
  const parts = label.startsWith("/\\\\ ") ? label.slice(4).split("\\n/\\\\ ") : label === "" ? [] : [label];
  return parts.map((part) => {
    const sign = part.indexOf(" =");
    if (sign < 1) throw new Fault("expected a state such as '/\\ x = 1'", 0);
    return [part.slice(0, sign), part.slice(sign + 2)];
  });
}

export class DumpScanner {
  private place: "before" | "graph" | "legend" | "after" = "before";
  private depth: number = 0;
  /** The first lines of a step whose label goes on. */
  private unfinished: string = "";

  constructor(private readonly lines: DumpLines) {}

  get isComplete(): boolean {
    return this.place === "after";
  }

  /** Throws a `Fault` with an offset into the trimmed line. */
  take(line: string): void {
    if (line === "") return;
    if (this.unfinished !== "") {
      const whole = `${this.unfinished}\n${line}`;
      this.unfinished = "";
      this.takeItem(whole);
    } else if (this.place === "graph" && /^[-\d]/.test(line)) this.takeItem(line);
    else this.takeFrame(line);
  }

  private takeFrame(line: string): void {
    if (this.place === "after") throw new Fault("the dump goes on after its last '}'", 0);
    if (this.place === "before") {
      if (!/^(?:strict )?digraph DiskGraph \{$/.test(line))
        throw new Fault(`expected '${DUMP_SIGNATURE} {', as TLC writes it`, 0);
      [this.place, this.depth] = ["graph", 1];
    } else if (/^\}+$/.test(line)) {
      this.depth -= line.length;
      if (this.depth <= 0) this.place = "after";
    } else if (/^subgraph cluster_(?:graph|legend) \{/.test(line)) {
      this.depth++;
      if (line.startsWith("subgraph cluster_legend")) this.place = "legend";
    } else if (this.place === "graph" && !LAYOUT.test(line))
      throw new Fault("expected a state or a step of TLC's dump", 0);
  }

  private endOfId(line: string, start: number): number {
    ID.lastIndex = start;
    if (!ID.test(line)) throw new Fault("expected the number of a state, and then its label or '->'", start);
    return ID.lastIndex;
  }

  private takeItem(line: string): void {
    const end = this.endOfId(line, 0);
    if (line.startsWith(" -> ", end)) {
      this.takeStep(line, end);
      return;
    }
    const close = line.startsWith(LABEL, end) ? endOfString(line, end + LABEL.length - 1) : -1;
    if (close < 0 || !/\];?$/.test(line.slice(-2))) throw new Fault("expected '[label=\"STATE\"]'", end + 1);
    const attributes = line.slice(line.lastIndexOf('"'));
    if (!attributes.includes("fillcolor"))
      this.lines.state(
        this.lines.node(line, 0, end),
        line.slice(end + LABEL.length, close - 1),
        attributes.includes("filled"),
      );
  }

  private takeStep(line: string, sourceEnd: number): void {
    const { lines } = this;
    const start = sourceEnd + " -> ".length;
    const end = this.endOfId(line, start);
    const hasLabel = line.startsWith(LABEL, end);
    if (!line.endsWith("];")) {
      if (!hasLabel || line.includes('",color=')) throw new Fault("expected '];' at the end of a step", 0);
      this.unfinished = line;
      return;
    }
    // Some versions of TLC do not escape the quotes in an action's arguments, so its label is found from the end.
    const close = hasLabel ? line.lastIndexOf('",color="') : end + LABEL.length;
    if (close < 0 || (hasLabel && /\n-?\d+ (?:->|\[)/.test(line)))
      throw new Fault("expected '[label=\"ACTION\",color=...];'", 0);
    const label = hasLabel ? line.slice(end + LABEL.length, close) : "";
    const location = label.includes("\n") ? label.search(SOURCE_LOCATION) : -1;
    lines.step(
      lines.node(line, 0, sourceEnd),
      lines.node(line, start, end),
      location < 0 ? label : label.slice(0, location),
      location >= 0,
    );
  }
}
