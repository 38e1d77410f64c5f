import fc from "fast-check";
import { expect, test } from "vitest";
import { withBudget } from "../../src/core/budget/budget.js";
import { writeDot } from "../../src/formats/dot.js";
import { writeHoa } from "../../src/formats/hoa/write.js";
import { csvLine, jsonLine, visible } from "../../src/formats/text.js";
import { readWord, writeWord } from "../../src/formats/word.js";
import { difference } from "../../src/inclusion/inclusion.js";
import * as omegac from "../../src/index.js";
import { models, runs, times } from "../support/arbitraries.js";
import { hoa, load, modelOf, read } from "../support/checks.js";
import { isComplete, isDeterministic } from "../support/oracle.js";

const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom('"', "\\", "\n", "\r", "--END--", "/*", "]", "\x1b"),
    fc.string({ unit: "grapheme", maxLength: 2 }),
  ),
});

test("printing and parsing is the identity", () => {
  const property = fc.property(models({ maxStates: 6 }), fc.boolean(), (model, oneLine) => {
    const text = writeHoa(load(model), oneLine);
    expect(writeHoa(read(text), oneLine)).toBe(text);
    expect(modelOf(read(text))).toMatchObject({
      states: model.states,
      starts: model.starts,
      sets: model.sets,
      edges: model.edges,
    });
    expect(text.trimEnd().includes("\n")).toBe(!oneLine);
  });
  fc.assert(property, runs(300));
});

test("the properties are true, and marks are on states or on edges", () => {
  const property = fc.property(fc.oneof(models(), models({ deterministic: true })), (model) => {
    const text = writeHoa(load(model));
    const properties = text.match(/^properties: (.*)/m)[1].split(" ");
    expect(properties.includes("deterministic")).toBe(isDeterministic(model));
    expect(properties.includes("complete")).toBe(isComplete(model));
    if (properties.includes("colored")) expect(model.edges.every(({ marks }) => marks.length === 1)).toBe(true);
    expect(text).not.toMatch(properties.includes("state-acc") ? /^\[.*\{/m : /^State:.*\{/m);
  });
  fc.assert(property, runs(300));
});

test("names come back as they were", () => {
  const property = fc.property(anyText, anyText, anyText, (name, state, proposition) => {
    const base = read(hoa("0 t", "State: 0 [0] 0"));
    const alphabet = { ...base.alphabet, propositions: [proposition, `${proposition}!`] };
    const again = read(writeHoa({ ...base, name, alphabet, stateNames: new Map([[0, state]]) }));
    expect([again.name, again.stateNames.get(0), again.alphabet.propositions]).toEqual([
      name,
      state,
      alphabet.propositions,
    ]);
  });
  fc.assert(property, runs(200));
});

test.each([
  ["1 Inf(0)", "Buchi"],
  ["2 Inf(0)", undefined],
  ["0 t", "all"],
  ["2 (Inf(0)) & Inf(1)", "generalized-Buchi 2"],
  ["2 Inf(1) & Inf(0)", undefined],
  ["2 Fin(0) & Inf(1)", "Rabin 1"],
  ["4 (Fin(0)|Inf(1)) & (Fin(2)|Inf(3))", "Streett 2"],
  ["3 Fin(2) & (Inf(1) | Fin(0))", "parity max odd 3"],
])("the acc-name of %s is %s", (acceptance, name) => {
  expect(writeHoa(read(hoa(acceptance, "State: 0"))).match(/^acc-name: (.*)/m)?.[1]).toBe(name);
});

test("a label whose sum of products blows up is written with aliases", () => {
  const xor = times(29, (i) => `Alias: @x${i + 1} (@x${i} & !${i + 1}) | (!@x${i} & ${i + 1})`).join(" ");
  const automaton = read(
    `HOA: v1 Start: 0 AP: 30 ${times(30, (i) => `"p${i}"`).join(" ")} Alias: @x0 0 ${xor} Acceptance: 0 t --BODY-- State: 0 [@x29] 0 --END--`,
  );
  expect(writeHoa(automaton).length).toBeLessThan(3000);
  expect(difference(read(writeHoa(automaton)), automaton)).toBeUndefined();
});

test("without aliases it is written out", () => {
  const xor = times(8, (i) => `Alias: @x${i + 1} (@x${i} & !${i + 1}) | (!@x${i} & ${i + 1})`).join(" ");
  const automaton = read(
    `HOA: v1 Start: 0 AP: 9 ${times(9, (i) => `"p${i}"`).join(" ")} Alias: @x0 0 ${xor} Acceptance: 0 t --BODY-- State: 0 [@x8] 0 --END--`,
  );
  const text = writeHoa(automaton, false, false);
  expect([writeHoa(automaton).includes("@"), text.includes("@"), text.split(" | ").length]).toEqual([true, false, 256]);
  expect(difference(read(text), automaton)).toBeUndefined();
});

test("names stay text in DOT, CSV, JSON and the terminal", () => {
  expect(writeDot(read(hoa("0 t", 'State: 0 "\\\\N\\"]; &lt;"')))).toContain('[label="0 \\"\\\\N\\"]; &amp;lt;\\""];');
  expect(csvLine(["=1+1", 'a,"b"\n', "-", 3, true])).toBe(`'=1+1,"a,""b""\n",-,3,true\n`);
  expect(jsonLine({ name: "\x9b\u202e", big: 2n ** 60n, small: 2n })).toBe(
    '{"name":"\\u009b\\u202e","big":"1152921504606846976","small":2}\n',
  );
  expect(visible("\x1b[2J\nok")).toBe("\\u001b[2J\\nok");
});

test.each([
  ["controllable-AP:", hoa("0 t", "State: 0", "controllable-AP: 1"), /^controllable-AP: 1$/m],
  ["an empty controllable-AP:", hoa("0 t", "State: 0", "controllable-AP:"), /^controllable-AP:$/m],
  ["a second name", hoa("2 Fin(0) & Inf(1)", "State: 0", "acc-name: generalized-Rabin 1 1"), /generalized-Rabin 1 1/],
  ["Streett without pairs", hoa("0 t", "State: 0", "acc-name: Streett 0"), /acc-name: Streett 0/],
  ["no false name", hoa("1 Inf(0)", "State: 0", "acc-name: generalized-Rabin 1 0"), /acc-name: Buchi/],
  ["the marks of a dead end", hoa("2 Inf(0)", "State: 0 {1}"), /state-acc.*\n--BODY--\nState: 0 \{1\}/],
  [
    "those beside marks on edges",
    hoa("1 Inf(0)", "State: 0 [0] 0 {0} [1] 1 State: 1 {0}"),
    /labels\n.*State: 1 \{0\}/s,
  ],
  ["no branching on no letter", hoa("0 t", "State: 0 [f] 0&1 State: 1"), /state-acc deterministic\n/],
])("reading and printing keeps %s", (_, text, expected) => {
  expect(writeHoa(read(text))).toMatch(expected);
});

test("controllable-AP: goes with its propositions through every construction", () => {
  const [game] = omegac.parseHoa(
    hoa("1 Inf(0)", "State: 0 [0] 0 [t] 1 State: 1 {0} [1] 1", "Start: 0 controllable-AP: 1"),
  );
  const [other] = omegac.parseHoa('HOA: v1 Start: 0 AP: 2 "b" "c" Acceptance: 0 t --BODY-- State: 0 [1] 0 --END--');
  const controlled = (automaton) => omegac.printHoa(automaton).match(/^controllable-AP: (.*)/m)?.[1];
  const results = [omegac.complement(game), omegac.determinize(game), omegac.convert(game, { reduce: "best" })];
  expect([...results, omegac.product(other, game), omegac.union(game, other)].map(controlled)).toEqual([..."11101"]);
});

test("a name with a line break is refused on one line", () => {
  expect(() => writeHoa(read(hoa("0 t", 'State: 0 "two\nlines"')), true)).toThrow(/'two\nlines' holds a line break/);
});

test("what is printed can be read, and what could not is refused", () => {
  const wide = (stem, count) =>
    omegac.parseHoa(
      `HOA: v1 Start: 0 AP: ${count} ${times(count, (i) => `"${stem}${i}"`).join(" ")} Acceptance: 0 t --BODY-- State: 0 [0] 0 --END--`,
    )[0];
  const product = (count) => omegac.printHoa(omegac.product(wide("p", count), wide("q", count)));
  expect(omegac.parseHoa(product(1500))[0].propositions).toHaveLength(3000);
  expect(() => product(5000)).toThrow(/10000 propositions, more than the limit/);
});

test("a long word answers to the memory limit", () => {
  const word = readWord(`cycle{${times(10, (i) => "p".repeat(2000 + i)).join(" & ")}}`, "word");
  const long = { ...word, prefix: times(10_000, () => word.cycle[0]) };
  expect(() => withBudget({ maxMemory: 300 }, () => writeWord(long))).toThrow(/memory limit/);
});
