import fc from "fast-check";
import { expect, test } from "vitest";
import { difference } from "../../src/decide/inclusion.js";
import { writeDot } from "../../src/formats/dot.js";
import { writeHoa } from "../../src/formats/hoa/write.js";
import { csvLine, jsonLine, visible } from "../../src/formats/text.js";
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

test("names stay text in DOT, CSV, JSON and the terminal", () => {
  expect(writeDot(read(hoa("0 t", 'State: 0 "\\\\N\\"]; &lt;"')))).toContain('[label="0 \\"\\\\N\\"]; &amp;lt;\\""];');
  expect(csvLine(["=1+1", 'a,"b"\n', "-", 3, true])).toBe(`'=1+1,"a,""b""\n",-,3,true\n`);
  expect(jsonLine({ name: "\x9b\u202e", big: 2n ** 60n, small: 2n })).toBe(
    '{"name":"\\u009b\\u202e","big":"1152921504606846976","small":2}\n',
  );
  expect(visible("\x1b[2J\nok")).toBe("\\u001b[2J\\nok");
});
