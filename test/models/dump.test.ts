import fc from "fast-check";
import { expect, test } from "vitest";
import { parseValue } from "../../grammar/tlc/expressions.js";
import { convert, OmegacError, ParseError, parse, parseLtl, printHoa, refines, stats } from "../../src/index.js";
import { runs } from "../support/arbitraries.js";
import { dumpText } from "../support/dumps.js";
import { mutants, savedForms } from "../support/reading.js";

const VALUES = [
  ["1..3", "{3, 1, 2}"],
  ["-2..40", `{${Array.from({ length: 43 }, (_, i) => 40 - i)}}`],
  ["2..1", "{}"],
  ["<<>>"],
  ["<<7, 8>>", "(2 :> 8 @@ 1 :> 7)"],
  ["(0 :> 7 @@ 1 :> 8)"],
  ["[a |-> 1, b |-> {x, y}]", '("b" :> {y,\n x} @@ "a" :> 1)'],
  ["(a :> 1 @@ b :> {x, y})"],
  ["{1..2, <<1>>}", "{(1 :> 1), {2, 1}}"],
  ['{"a, b"}'],
  ['{"a", "b"}'],
  ["{a, b}"],
  ["{1, 1a}"],
];

test("values have one text exactly if they are equal, and it reads back", () => {
  const texts = VALUES.map((spellings) => [...new Set(spellings.map((text) => parseValue(text).text))]);
  expect(new Set(texts.flat()).size).toBe(VALUES.length);
  for (const [text, ...others] of texts) expect([parseValue(text).text, others]).toEqual([text, []]);
});

const model = {
  states: [
    { pc: '<<"a", "q\\"/\\\\ é">>', msg: '[type |-> "none"]', on: "FALSE" },
    { pc: '<<"cs",\n   "b">>', msg: '[type |-> "ask", n |-> 1..3]', on: "TRUE" },
    { pc: '<<"a", "b">>', msg: '[n |-> {3, 2, 1}, type |-> "ask"]', on: "TRUE" },
  ],
  steps: [
    { from: 0, to: 1, action: "Take", argument: "c1,{r1, r2}" },
    { from: 0, to: 2, action: "Take", argument: "c2,{r1}" },
    { from: 0, to: 2, action: "Take", argument: "c1,{r1}" },
    { from: 1, to: 0, action: "Give", argument: "c1" },
    { from: 2, to: 0, action: 'Say("a")' },
  ],
};
const sample = dumpText(model);
const load = (text = sample) => parse(text, { file: "m.dot" })[0];

test("stats lists the variables and actions", () => {
  expect(stats(load())).toMatchObject({
    modelStates: 3,
    modelSteps: 5,
    variables: ["msg", "on", "pc"],
    actions: ["Give(_)", "Say(_)", "Take(_,_)"],
  });
  expect(convert(load(), { observe: "msg" }).symbols).toEqual([
    'msg = [type |-> "none"]',
    'msg = [n |-> {1, 2, 3}, type |-> "ask"]',
  ]);
});

test.each(savedForms(sample))("saved with %s", (_, bytes) => {
  expect(printHoa(load(bytes))).toBe(printHoa(load()));
});

test("a dump that is cut anywhere is refused", () => {
  for (let length = "strict digraph DiskGraph".length; length < sample.length; length++)
    expect(() => load(sample.slice(0, length))).toThrow(/cut short/);
  expect(() => load(sample.replace(/.*tooltip.*\n/, ""))).toThrow(/incomplete/);
  expect(() => load(`${sample}\n${sample}`)).toThrow(/goes on/);
});

test.each([
  ["WF(Take)", 1],
  ["WF(Take(*,_))", 2],
  ["SF(Take(*,*))", 6],
  ["WF(Take(c1, {r2, r1}))", 1],
  ["WF(Take(*,_)|Give(*))", 2],
  ["WF(Take(*,_) \\/ Say)", 2],
  ['/\\ WF_vars(_) \\* all\n/\\ WF(Say("a")), WF(Give)', 3],
])("%s takes %i sets", (fair, sets) => {
  expect(stats(convert(load(), { fair })).acceptanceSets).toBe(sets);
});

test("the stars of alternatives are one variable", () => {
  const marksOf = (fair) =>
    convert(load(), { fair })
      .edgesFrom(2)
      .map(({ marks = [] }) => marks);
  expect(marksOf("WF(Take(*,_)|Give(*))")).toEqual([[1], [0, 1]]);
  expect(marksOf("WF(Take(*,_)|Give)")).toEqual([[], [0, 1]]);
});

const check = (formula, options = {}, text = sample) => refines(load(text), parseLtl(formula), options).holds;

test("a proposition is a Boolean, or compares a part", () => {
  expect(
    check(
      'G(on <-> "msg.type = ask") & G("pc[1] = \\"cs\\"" -> on) & G(on <-> "msg.n = 1..3") & G(!on <-> "msg.n # 1..3")',
    ),
  ).toBe(true);
  expect(check('G "pc[1] /= cs"')).toBe(false);
});

test.each([
  [/no variable 'of'; it has msg, on, pc/, () => check("G of")],
  [/no variable 'pcs'/, () => convert(load(), { observe: "pcs" })],
  [/not among those observed/, () => check("G on", { observe: "pc" })],
  [/observed as 'x'/, () => convert(load(), { observe: "pc=x,on=x" })],
  [/not Boolean/, () => check("G pc")],
  [/part that no value has/, () => check('G "pc[3] = 1"')],
  [/ALIAS/, () => check('G "Len(pc) = 1"')],
  [/no edge .* Give\(_\), Say\(_\), Take\(_,_\)/, () => check("on", { fair: "WF(Give|Tkae)" })],
  [/no edge .* Give\(c1\)/, () => check("on", { fair: "WF(Give(c2))" })],
  [/no edge/, () => check("on", { fair: "WF(Take(*))" })],
  [/'_' stands for every action/, () => check("on", { fair: "WF(Next)" })],
  [/expected WF\(ACTION\)/, () => check("on", { fair: "WF_x(Give)" })],
  [
    /actionlabels/,
    () => check("on", { fair: "WF(Give)" }, sample.replace(/label="[A-Z].*?",color/g, 'label="",color')),
  ],
  [/-difftrace/, () => check("on", {}, sample.replace("\\n/\\\\ on = TRUE", ""))],
  [/nested deeper/, () => check("on", {}, sample.replace("FALSE", "{".repeat(10_000)))],
])("what a question lacks is refused: %s", (message, call) => {
  expect(call).toThrow(OmegacError);
  expect(call).toThrow(message);
});

test.each([
  [/labelled Next/, "on", sample.replace("Give(c1)", "Next")],
  [/Take with and without arguments/, "on", sample.replace("Give(c1)", "Take")],
  [/never occurs; there are "a", "cs"/, '"pc[1] = sc"', sample],
  [/has X/, "X on", sample],
])("a warning: %s", (message, formula, text) => {
  const warnings = [];
  check(formula, { fair: "WF(Take(*,_))", onWarning: (warning) => warnings.push(warning.message) }, text);
  expect(warnings).toEqual([expect.stringMatching(message)]);
});

test("mutated dumps, fairness and propositions give an answer or an error of omegac's", () => {
  const outcomes = new Set();
  const pieces = [...'"\\\n(){}[]<>,*_|=#-0 ', "..", "|->", ":>", "\\n/\\\\ "];
  const texts = [sample, "WF(Take(*,_)|Give(*)) SF(Take(c1,{r1}))", "pc[1] = cs"];
  const property = fc.property(
    fc.oneof(...texts.map((text, i) => mutants([text], pieces).map((mutant) => texts.with(i, mutant)))),
    ([dump, fair, name]) => {
      try {
        outcomes.add(check(`G ${JSON.stringify(name)}`, { fair }, dump));
      } catch (error) {
        expect(error).toBeInstanceOf(OmegacError);
        if (error instanceof ParseError) expect(error.location.line).toBeGreaterThan(0);
        outcomes.add(error.name);
      }
    },
  );
  fc.assert(property, runs(1500));
  expect([...outcomes]).toEqual(expect.arrayContaining([false, "ParseError", "UnsupportedError"]));
});
