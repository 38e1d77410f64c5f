import { expect, test } from "vitest";
import { loadSvgRenderer } from "../../src/formats/svg.js";
import { parse, printDot } from "../../src/index.js";
import { times } from "../support/arbitraries.js";
import { dumpText } from "../support/dumps.js";

const draw = (model) => printDot(parse(dumpText(model))[0]);

test("a model is drawn with its values in the nodes, and one edge for all actions of a step", () => {
  const dot = draw({
    states: [0, 1].map((x) => ({ x, s: "{2, 1}" })),
    steps: [
      { from: 0, to: 1, action: "Up(a)" },
      { from: 0, to: 1, action: "Up(b)" },
      { from: 0, to: 1, action: "Up(a)" },
      { from: 1, to: 1, action: "Stay" },
      { from: 1, to: 7, action: "Up(a)", isCutOff: true },
    ],
  });
  expect(dot.split("\n").slice(4, -2)).toEqual([
    "  start0 -> 0;",
    '  0 [label="x = 0\\ls = {1, 2}\\l"];',
    '  0 -> 1 [label=" Up(a) \\l Up(b) \\l"];',
    '  1 [label="x = 1\\ls = {1, 2}\\l"];',
    '  cut1 [shape=point, width=0.08]; 1 -> cut1 [label=" Up(a) \\l", style=dashed];',
  ]);
});

test("values and actions stay text in the picture, and a long value is wrapped", async () => {
  const text = String.raw`"<b>&amp;\\N\"];\\"`;
  const long = `<<${times(40, (i) => i).join(", ")}>>`;
  const dot = draw({
    states: [text, long].map((x) => ({ x })),
    steps: [{ from: 0, to: 1, action: `Say(${text})` }],
  });
  const entities = { lt: "<", gt: ">", quot: '"', amp: "&", "#160": " " };
  const shown = [...(await loadSvgRenderer())(dot).matchAll(/<text[^>]*>(.*)<\/text>/g)].map(([, line]) =>
    line.replace(/&(#?\w+);/g, (_, name) => entities[name]).trim(),
  );
  expect([shown[0], shown.slice(1, -1).join(" "), shown.at(-1)]).toEqual([
    `x = ${text}`,
    `x = ${long}`,
    `Say(${text})`,
  ]);
  expect(shown.length).toBe(5);
});
