/** Numbers and tables in Markdown. */

export const ABSENT: string = "–";

export function geometricMean(values: readonly number[]): number | undefined {
  return values.length === 0
    ? undefined
    : Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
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

/** Replaces what stands between `<!-- name -->` and `<!-- end -->`, for each section that the page has. */
export function withSections(page: string, sections: ReadonlyMap<string, string>): string {
  return page.replace(/<!-- ([\w-]+) -->\n.*?<!-- end -->/gs, (old, name: string) =>
    sections.has(name) ? `<!-- ${name} -->\n${sections.get(name)}\n<!-- end -->` : old,
  );
}
