/** A log-log scatter plot of our sizes against Spot's, as SVG. */
import type { Contest } from "./contests.js";
import { times } from "./workloads.js";

const SIDE: number = 440;
const MARGIN: number = 70;
const COLORS: readonly string[] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

function text(x: number, y: number, content: string, attributes: string = 'text-anchor="middle"'): string {
  const escaped = content.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/\p{Cc}/gu, " ");
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

export function sizePlot(contests: readonly Contest[]): string {
  const largest = Math.max(10, ...contests.flatMap(({ ours, spot }) => [ours.states, spot?.states ?? 0]));
  // One more step than the sizes need: it stands for "no answer".
  const steps = Math.ceil(Math.log10(largest)) + 1;
  const x = (exponent: number): number => Math.round(MARGIN + (SIDE * exponent) / steps);
  const y = (exponent: number): number => Math.round(30 + SIDE - (SIDE * exponent) / steps);
  const exponentOf = (run: Contest["spot"]): number => (run?.solved ? Math.log10(Math.max(1, run.states)) : steps);
  const suites = [...new Set(contests.map(({ suite }) => suite))];
  const dot = (cx: number, cy: number, suite: string): string =>
    `<circle cx="${cx}" cy="${cy}" r="4" fill="${COLORS[suites.indexOf(suite) % COLORS.length]}" fill-opacity="0.7"/>`;
  const grid = times(steps + 1, (step) => {
    const label = step === steps ? "none" : (10 ** step).toLocaleString("en");
    return [
      `<path d="M${x(step)} ${y(0)}V${y(steps)}M${x(0)} ${y(step)}H${x(steps)}" stroke="#ddd"/>`,
      text(x(step), y(0) + 20, label),
      text(x(0) - 8, y(step) + 4, label, 'text-anchor="end"'),
    ].join("\n");
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-20 0 ${SIDE + 130} ${SIDE + 85}" width="${SIDE + 130}" font-family="sans-serif" font-size="12">`,
    "<title>States of the complement: omegac against Spot</title>",
    '<rect x="-20" width="100%" height="100%" fill="white"/>',
    ...grid,
    `<path d="M${x(0)} ${y(0)}L${x(steps)} ${y(steps)}" stroke="#888" stroke-dasharray="4 4"/>`,
    text(x(steps / 2), y(0) + 44, "states from autfilt --complement --small"),
    text(-y(steps / 2), 0, "states from omegac complement", 'text-anchor="middle" transform="rotate(-90)"'),
    ...suites.flatMap((suite, i) => [
      dot(x(0) + 20, 50 + 18 * i, suite),
      text(x(0) + 30, 54 + 18 * i, suite, 'text-anchor="start"'),
    ]),
    ...contests.map(({ suite, ours, spot }) => dot(x(exponentOf(spot)), y(exponentOf(ours)), suite)),
    "</svg>\n",
  ].join("\n");
}
