/** Numbers and tables in Markdown. */
import { type Row, toolsOf } from "./section.js";
import { TOOLS } from "./tools.js";

export const ABSENT: string = "–";

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function median(values: readonly number[]): number | undefined {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function largest(values: readonly (number | undefined)[]): number | undefined {
  const known = values.filter((value) => value !== undefined);
  return known.length === 0 ? undefined : Math.max(...known);
}

export function geometricMean(values: readonly number[]): number | undefined {
  return values.length === 0 ? undefined : Math.exp(sum(values.map(Math.log)) / values.length);
}

/** Whole from 100 up, and to three digits below. */
export function figure(value: number | undefined): string {
  if (value === undefined) return ABSENT;
  return value >= 100 ? Math.round(value).toLocaleString("en") : String(Number(value.toPrecision(3)));
}

export function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  return [heading, heading.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
}

/** Replaces what stands between `<!-- name -->` and `<!-- end -->`. */
export function withSection(page: string, name: string, content: string): string {
  const section = new RegExp(`<!-- ${name} -->\n.*?<!-- end -->`, "s");
  if (!section.test(page)) throw new Error(`the page has no markers for ${name}`);
  return page.replace(section, () => `<!-- ${name} -->\n${content}\n<!-- end -->`);
}

/** Figures by their titles, each from one tool's rows. */
export type Measures = Readonly<Record<string, (own: readonly Row[]) => number | undefined>>;

export interface Columns {
  readonly heading: readonly string[];
  readonly cells: (group: readonly Row[]) => string[];
}

/** A column for each measure and each tool that has rows. */
export function toolColumns(rows: readonly Row[], measures: Measures): Columns {
  const columns = Object.keys(measures).flatMap((title) => toolsOf(rows).map((tool) => ({ title, tool })));
  return {
    heading: columns.map(({ title, tool }) => `${title}<br>${TOOLS[tool].title}`),
    cells: (group) =>
      columns.map(({ title, tool }) => {
        const own = group.filter((row) => row.tool === tool);
        return own.length === 0 ? ABSENT : figure(measures[title](own));
      }),
  };
}

/** The time and the memory of one run. */
export function cost(run: Row | undefined): string {
  if (!run) return ABSENT;
  if (!run.solved) return "no answer";
  return `${figure(run.seconds)} s${run.megabytes === undefined ? "" : `, ${Math.round(run.megabytes)} MB`}`;
}
