// Questions about a dump that can be taken for others: each is read as TLA+ reads it, or gets a warning or an error.
import { expect, test } from "vitest";
import { parseValue } from "../../grammar/tlc/expressions.js";
import { convert, parse, parseLtl, refines, stats } from "../../src/index.js";
import { dumpText } from "../support/dumps.js";

const load = (model) => parse(dumpText(model), { file: "m.dot" })[0];
const operand = (given) => (typeof given === "string" ? parseLtl(given) : given.states ? load(given) : given);

/** Whether it holds, and the warnings as one text. */
function ask(implementation, specification, options = {}) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  const { holds } = refines(operand(implementation), operand(specification), { ...options, onWarning });
  return [holds, warnings.join("\n")];
}

function expectAnswer([holds, warnings], expected, warning = /^$/) {
  expect(holds).toBe(expected);
  expect(warnings).toMatch(warning);
}

const graph = (...edges) => ({
  states: [0, 1, 2].map((x) => ({ x })),
  steps: edges.map(([from, action, to, isCutOff]) => ({ from, action, to, isCutOff })),
});

test("an edge that is cut off gets a warning if it enables a fair action, and only then", () => {
  const model = graph([0, "Inc", 1], [1, "Inc", 9, true], [1, "Grow", 2]);
  expectAnswer(ask(model, 'F "x = 2"', { fair: "WF(Inc)" }), true, /cut off.* enabling WF\(Inc\);/);
  expectAnswer(ask(model, 'F "x = 2"', { fair: "WF(Grow)" }), false);
  expectAnswer(ask(model, model, { specFair: "SF(Inc|Grow)" }), false, /enabling SF\(Inc\|Grow\);/);
});

const uneven = graph([0, "A(1)", 1], [1, "A(1)", 0], [0, "B", 2], [1, "B", 2]);

test("a star may have a value with which no step occurs, and no yes rests on a guess about it", () => {
  expectAnswer(
    ask(uneven, uneven, { fair: "WF(_)", specFair: "WF(A(*)|B)" }),
    false,
    /includes WF\(B\) .* taken to be/,
  );
  expectAnswer(ask(uneven, 'F "x = 2"', { fair: "WF(A(*)|B)" }), false, /includes WF\(B\) .* taken not to be/);
  expectAnswer(ask(uneven, uneven, { fair: "WF(_)", specFair: "WF(A(1)|B)" }), true);
  expectAnswer(ask(uneven, 'F "x = 2"', { fair: "WF(A(*)|B) WF(B)" }), true);
  const sets = (stutterClosure) => stats(convert(load(uneven), { fair: "WF(A(*)|B)", stutterClosure })).acceptanceSets;
  expect([sets(false), sets(true)]).toEqual([1, 2]);
});

test("the same holds of a second star", () => {
  const model = graph([0, "A(p,1)", 1], [1, "A(p,1)", 0], [0, "B(p)", 2], [1, "B(p)", 2]);
  expectAnswer(ask(model, model, { fair: "WF(_)", specFair: "WF(A(*,*)|B(*))" }), false, /includes WF\(B\(p\)\) /);
  expectAnswer(ask(model, model, { fair: "WF(_)", specFair: "WF(A(*,_)|B(*))" }), true);
});

test("each value of a star is a condition of its own, with all alternatives", () => {
  const model = graph([0, "A(1)", 1], [1, "A(1)", 0], [0, "B(2)", 2], [1, "B(2)", 2], [2, "A(2)", 0]);
  expectAnswer(ask(model, 'F "x = 2"', { fair: "WF(A(*)|B(*))" }), true);
  expectAnswer(ask(model, 'F "x = 2"', { fair: "WF(A(_)|B(_))" }), false);
  expectAnswer(ask(model, 'F "x = 1"', { fair: "SF(A(2)) WF(B)" }), false);
});

test("a text without a condition gets a warning, and comments may stand anywhere", () => {
  for (const specFair of ["", "# WF(B)\n", "(* WF(B) *) \\* SF(B)"])
    expectAnswer(ask(uneven, uneven, { specFair }), true, /no condition/);
  expectAnswer(ask(uneven, "true", { specFair: "# none" }), true, /no condition/);
  for (const specFair of ['WF(A(*)) # "a\nWF(B) # b', "WF(A (*)) (* a\n# *) WF(B)", "WF(A(*)) \\* (* a\nWF(B)"])
    expectAnswer(ask(uneven, uneven, { fair: "WF(A)", specFair }), false);
  expectAnswer(ask(graph([0, 'A("#")', 1]), 'F "x = 1"', { fair: 'WF(A("#"))' }), true);
  expect(() => ask(uneven, uneven, { specFair: "WF(A) (* WF(B)" })).toThrow(/unexpected '\('/);
  expect(() => ask(uneven, "true", { specFair: "WF(B)" })).toThrow(/no actions/);
});

test("fairness for Next points to WF(_) where other edges have other labels", () => {
  const model = graph([0, "Next", 1], [1, "Idle", 0]);
  expectAnswer(ask(model, 'GF "x = 0"', { fair: "WF(Next)" }), false, /only the edges .* not Idle; WF\(_\)/);
  for (const fair of ["WF(_)", "WF(Next|Idle)"]) expectAnswer(ask(model, 'GF "x = 0"', { fair }), true);
  expectAnswer(ask(graph([0, "Next", 1]), 'F "x = 1"', { fair: "WF(Next)" }), true);
  expect(() => ask(model, "true", { fair: "WF_<<x>>(Idle)" })).toThrow(/subscript other than all variables/);
});

const values = {
  states: [
    { got: 0, want: 1, at: "[r1 |-> 0, r2 |-> 1]", who: '"r1"', cs: '"cs"', f: "<<1, 0>>", g: "(<<0, 1>> :> 5)" },
    { got: 1, want: 1, at: "[r1 |-> 0, r2 |-> 1]", who: '"r2"', cs: '"on"', f: "<<1>>", g: "(<<1, 1>> :> 5)" },
  ],
  steps: [{ from: 0, to: 1, action: 'Go("r2")' }],
};
const truthOf = (proposition, options) =>
  ["got = 0", "got = 1"].map((state) => ask(values, `G("${state}" -> "${proposition}")`, options)[0]);

test.each([
  ["got # want", true, false],
  ["want = got", false, true],
  ["got = at.r2", false, true],
  ["at[who] = got", true, true],
  ["at[who] = want", false, true],
  ["at[r1] = got", true, false],
  ["got = f[want]", false, true],
  ["f[2] = f[2]", true, false],
  ["f[2] # f[2]", false, true],
  ["g[got, want] = 5", true, true],
  ["who = r1", true, false],
])("%s is %s and then %s", (proposition, ...truth) => {
  expect(truthOf(proposition)).toEqual(truth);
});

test("a name that could be a variable or something else is never settled in silence", () => {
  expectAnswer(ask(values, 'G "cs = cs"'), true, /with the variable cs, and not with the value "cs"/);
  expect(() => ask(values, 'G "f # <<want>>"')).toThrow(/variable 'want' inside a value/);
  expect(() => ask(values, 'G "got # wnat[1]"')).toThrow(/'wnat', which is no variable/);
  expect(() => ask(values, 'G "got # want"', { observe: "got" })).toThrow(/'want' is not among those observed/);
  expect(truthOf("got # w", { observe: "got,want=w" })).toEqual([true, false]);
  expectAnswer(ask(values, 'F "got = 1"', { fair: "WF(Go(r2))" }), true);
});

test.each([
  ["SUBSET (1..2)", "{{}, {1}, {2}, {1, 2}}"],
  ["SUBSET SUBSET {}", "{{}, {{}}}"],
  ["[a: 1..2, b: {x}]", "{[a |-> 1, b |-> x], [b |-> x, a |-> 2]}"],
  ["[1..2 -> {a, b}]", "{<<a, a>>, <<a, b>>, <<b, a>>, <<b, b>>}"],
  ["[{} -> {a}]", "{<<>>}"],
  ["[{a} -> {}]", "{}"],
  ["(1..2 \\X {a} \\X {b})", "{<<1, a, b>>, <<2, a, b>>}"],
  ["(({1} \\X {a}) \\X SUBSET {})", "{<<<<1, a>>, {}>>}"],
  ["[SUBSET |-> SUBSETS]", '("SUBSET" :> SUBSETS)'],
])("%s is %s", (text, enumerated) => {
  expect(parseValue(text).text).toBe(parseValue(enumerated).text);
});

test("a set that is too large to enumerate is refused, and a trace shows it as TLC did", () => {
  for (const text of ["SUBSET (1..20)", "[1..9999999999 -> {1}]"]) expect(() => parseValue(text)).toThrow(/limit/);
  expect(() => parseValue("SUBSET Nat")).toThrow(/Nat cannot be listed/);
  const state = { x: 0, large: "SUBSET (1..7)", endless: "Seq({1})", small: "{2,\n 1}" };
  expect(refines(load({ states: [state] }), parseLtl("false")).trace.states[0].variables).toEqual({
    ...state,
    x: "0",
    small: "{1, 2}",
  });
});

test("an automaton may repeat a step, but not skip one", () => {
  const twice = parse(`HOA: v1 Start: 0 AP: 1 "a" Acceptance: 0 t --BODY--
    State: 0 [0] 1 State: 1 [0] 2 State: 2 "end" [!0] 2 --END--`)[0];
  expectAnswer(ask(twice, "X a"), true, /has X/);
  const { states } = refines(twice, parseLtl("XX !a")).trace;
  expect(states.map(({ variables }) => variables.a).slice(0, 3)).toEqual(["TRUE", "TRUE", "TRUE"]);
  expect(states.flatMap(({ actions }) => actions).slice(0, 2)).toEqual(["to state 2: end", "to state 2: end"]);
  expect(states.slice(1, 3).filter(({ actions }) => actions.length === 0).length).toBe(1);
});

test("the library is told what is observed by default", () => {
  const notesWith = (options) => {
    const notes = [];
    refines(load(uneven), load(uneven), { ...options, onNote: ({ message }) => notes.push(message) });
    return notes;
  };
  expect([notesWith({}), notesWith({ observe: "x" })]).toEqual([["observing what both sides have: x"], []]);
});

test("verify has the checker accept a proof of a yes", () => {
  const log = [];
  refines(load(uneven), load(uneven), { verify: true, onLog: (line) => log.push(line) });
  expect(log.join("\n")).toMatch(/^proof: \d+ lines, accepted/m);
});
