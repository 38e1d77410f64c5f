import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createAutomaton, determinize, equivalence, OmegacError, parse, printHoa } from "../../src/index.js";
import { models, runs, times } from "../support/arbitraries.js";
import { disagreements } from "../support/checks.js";
import { conditionText, fromHoa, toHoa } from "../support/model.js";
import { accepts } from "../support/oracle.js";

const data = {
  propositions: ["p"],
  initial: [0],
  acceptance: "Inf(0)",
  edges: [
    { from: 0, label: "p", to: 0, marks: [0] },
    { from: 0, label: "!p", to: 0 },
  ],
};
const throughJson = (automaton) => createAutomaton(JSON.parse(JSON.stringify(automaton)));

test("toJSON gives back the data, and an automaton can be walked", () => {
  const automaton = createAutomaton(data);
  expect(automaton.toJSON()).toStrictEqual(data);
  expect([automaton.initialStates, automaton.acceptance, automaton.edgesFrom(0)]).toEqual([[0], "Inf(0)", data.edges]);
  expect(() => automaton.edgesFrom(1)).toThrow(/below 1/);
  expect({ ...automaton }).toStrictEqual({ name: undefined, stateCount: 1, propositions: ["p"] });
});

test("data has the language of its model, in any order of edges, and survives JSON", () => {
  const property = fc.property(models(), (model) => {
    const { propositions } = model;
    const label = (letter) => propositions.map((name, i) => ((letter >> i) & 1 ? name : `!${name}`)).join(" & ");
    const edges = model.edges.toReversed().map(({ letter, ...edge }) => ({ ...edge, label: label(letter) }));
    const built = createAutomaton({
      propositions,
      initial: model.starts,
      acceptance: conditionText(model.condition),
      edges,
    });
    expect(disagreements(fromHoa(printHoa(built)), (lasso) => accepts(model, lasso))).toEqual([]);
    for (const automaton of [...parse(toHoa(model)), determinize(built)])
      expect(printHoa(throughJson(automaton))).toBe(printHoa(automaton));
  });
  fc.assert(property, runs(40));
});

const parityOf = (count) => times(count, (i) => `Alias: @x${i + 1} (@x${i} & !${i}) | (!@x${i} & ${i})`).join("\n");

test.each([
  ...readdirSync("examples")
    .filter((name) => name.endsWith(".hoa"))
    .map((name) => [name, readFileSync(`examples/${name}`, "utf8")]),
  ["symbols", 'p\n"a b",p->q\nc,p->q\n0,q->p\nc,q->end\nend\n'],
  [
    "odd names",
    'HOA: v1 name: "\\"\\\r" States: 3 AP: 3 "true" "a\nb" "__proto__" controllable-AP: 1 Acceptance: 4 t --BODY-- State: 0 "" [0&!1|2] 1 State: 1 {2} State: 2 --END--',
  ],
  [
    "a label without a short sum of products",
    `HOA: v1 Start: 0 AP: 40 ${times(40, (i) => `"_n${i}"`).join(" ")} Alias: @x0 f ${parityOf(40)} Acceptance: 0 t --BODY-- State: 0 [@x40] 0 --END--`,
  ],
])("%s survives JSON", (_, text) => {
  const [automaton] = parse(text);
  expect(printHoa(throughJson(automaton))).toBe(printHoa(automaton));
  expect(equivalence(createAutomaton(structuredClone(automaton.toJSON())), automaton).holds).toBe(true);
});

const withEdge = (changes) => ({ edges: [data.edges[0], { ...data.edges[1], ...changes }] });

test.each([
  ["initial", { initial: undefined }],
  ["initial[0]", { initial: [-1] }],
  ["initial[0]", { initial: [[]] }],
  ["propositions[1]", { propositions: ["p", "p"] }],
  ["symbols", { symbols: ["p"] }],
  ["acceptance", { acceptance: "Inf(0) &" }],
  ["acceptance", { acceptance: "Inf(0) --BODY--" }],
  ["acceptance", { acceptance: "Inf(1)", acceptanceSets: 1 }],
  ["stateCount", { stateCount: 1e9 }],
  ["states", { states: 1 }],
  ["edges[1].to", { stateCount: 1, ...withEdge({ to: 1 }) }],
  ["edges[1].from", withEdge({ from: "0" })],
  ["edges[1].label", withEdge({ label: "q" })],
  ["edges[1].label", withEdge({ label: "p; p" })],
  ["edges[1].mark", withEdge({ mark: [0] })],
  ["edges[1].marks[0]", withEdge({ marks: [0.5] })],
  ["edges[0]", { edges: [null] }],
  ["aliases.p", { aliases: { p: "1" } }],
])("a bad %s is named", (field, changes) => {
  const create = () => createAutomaton({ ...data, ...changes });
  expect(create).toThrow(OmegacError);
  expect(create).toThrow(`${field}: `);
});
