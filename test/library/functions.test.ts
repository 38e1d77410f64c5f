// What the library shares with the command line gives the same data.
import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import * as library from "../../src/index.js";
import { example, jsonLines, omegac } from "../support/executable.js";

const load = (name) => library.parse(readFileSync(example(name)))[0];
const json = (...args) => {
  const [{ file, index, name, ...fields }] = jsonLines(omegac([...args, "--json"]).stdout);
  return fields;
};
const only = (label) =>
  library.createAutomaton({
    propositions: ["a", "b", "c"],
    initial: [0],
    acceptance: "t",
    edges: [{ from: 0, label, to: 0 }],
  });

test.each([
  ["inclusion", library.inclusion, "faulty-system", "specification"],
  ["equivalence", library.equivalence, "system", "specification"],
  ["emptiness", library.emptiness, "alternating"],
  ["universality", library.universality, "system"],
])("%s has letters and a run only when asked", (name, decide, ...files) => {
  const { verdict, ...fields } = json(name, ...files.map(example));
  const { letters, run, ...plain } = fields;
  expect(decide(...files.map(load), { run: true })).toStrictEqual({ holds: false, ...fields });
  expect(decide(...files.map(load))).toStrictEqual({ holds: false, ...plain });
});

test("explain and indexTree", () => {
  for (const word of ["cycle{request & !grant}", "cycle{grant}"])
    expect(library.explain(load("specification"), word)).toEqual(
      json("explain", "--word", word, example("specification")),
    );
  const tree = library.indexTree(load("strong-fairness"));
  expect({ ...tree, size: Number(tree.size) }).toEqual(
    json("stats", "--index-tree", example("strong-fairness")).indexTree,
  );
  expect(() => library.explain(load("system"), "cycle{1}", { algorithm: "refine" })).toThrow(/algorithm must be/);
});

test("product and union take any number of automata, and then options", () => {
  const { product, union, equivalence, accepts } = library;
  const all = ["a", "b", "c"].map(only);
  for (const result of [
    product(...all),
    product(...all, undefined),
    product(...all, { to: "buchi" }),
    all.reduce(product),
  ])
    expect(equivalence(result, only("a & b & c")).holds).toBe(true);
  expect(accepts(union(...all), "cycle{!a & !b & c}")).toBe(true);
  expect(equivalence(union(all[0]), all[0]).holds).toBe(true);
  for (const args of [[], [all], [all[0], all[1], all[2].toJSON()], [all[0], {}, all[1]]])
    expect(() => product(...args)).toThrow(library.UnsupportedError);
  expect(() => library.inclusion(...all)).toThrow(/expected options/);
});

test("warnings reach onWarning, and an unknown option reaches the host without it", () => {
  const messages = [];
  const onWarning = ({ message, location }) => messages.push(`${location.file} ${message}`);
  library.accepts(only("a"), "cycle{z}", { onWarning, timout: 1, to: "buchi" });
  expect(messages).toEqual([
    expect.stringMatching(/^<call> .*'timout'/),
    expect.stringMatching(/does not declare.*z$/),
  ]);
  const emit = vi.spyOn(process, "emitWarning").mockImplementation(() => undefined);
  for (let i = 0; i < 2; i++) library.stats(only("a"), { maxstates: 1 });
  expect(emit.mock.calls).toEqual([[expect.stringMatching(/'maxstates'/), "OmegacWarning"]]);
  emit.mockRestore();
});

test("parse and check take an ArrayBuffer, and check takes a claim", () => {
  const buffer = (text) => new Uint8Array(Buffer.from(text, "utf16le")).buffer;
  const [automaton] = library.parse(buffer(readFileSync(example("system"), "utf8")));
  const lines = [];
  const result = library.complement(automaton, { onProof: (line) => lines.push(line) });
  const check = (claim) => library.check(buffer(lines.join("\r")), [automaton, result], { claim }).holds;
  expect([check(undefined), check("complement"), check("included")]).toEqual([true, true, false]);
  expect(() => check("inclusion")).toThrow(/claim must be/);
  expect(() => library.parse(7)).toThrow(library.UnsupportedError);
});
