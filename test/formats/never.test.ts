import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../src/index.js";
import { randomModel, runs, seeded, times } from "../support/arbitraries.js";
import { disagreements, modelOf, read } from "../support/checks.js";
import { accepts } from "../support/oracle.js";
import { errorOf, expectReadOrLocated, reprint, savedForms } from "../support/reading.js";

/** A model with marks on states, and its claim in a style drawn at random. Its last state accepts everything. */
const claims = seeded((roll) => {
  const drawn = randomModel(roll, { kind: "buchi", propositions: ["a", "b"], stateBased: true });
  const sink = drawn.states - 1;
  const loops = times(4, (letter) => ({ from: sink, letter, to: sink, marks: [0] }));
  const model = { ...drawn, starts: [0], edges: [...drawn.edges.filter(({ from }) => from !== sink), ...loops] };
  const guard = (letter) =>
    roll(2)
      ? `(${letter & 1 ? "" : "!"}a && ${letter & 2 ? "" : "!"}b)`
      : `! (${letter & 1 ? "!" : ""}(a) || ${letter & 2 ? "!" : ""}((b)) || false) && 1`;
  const option = ({ letter, to }) =>
    to === sink && roll(2)
      ? `:: atomic { ${guard(letter)} -> assert(!(${guard(letter)})) }`
      : `:: ${guard(letter)} -> goto S${to}${roll(2) ? ";" : ""}`;
  const states = times(sink, (state) => {
    const edges = model.edges.filter(({ from }) => from === state);
    const labels = [`S${state}:`, ...(edges[0]?.marks.length ? [`accept_${state}:`] : [])];
    const options = [...(state === 0 ? [":: a && b && 0"] : []), ...edges.map(option)].join("\n");
    const body =
      options === "" ? ["false;", "if :: false fi;"][roll(2)] : roll(2) ? `if\n${options}\nfi;` : `do ${options} od;`;
    return `${(roll(2) ? labels : labels.reverse()).join("\n")} /* } */ ${body}`;
  });
  return { model, text: `never { // {\n${states.join("\n")}\nS${sink}: skip\n}` };
});

test("a claim has the language of its model", () => {
  const property = fc.property(claims, ({ model, text }) => {
    expect(disagreements(modelOf(read(text)), (lasso) => accepts(model, lasso))).toEqual([]);
  });
  fc.assert(property, runs(100));
});

const bodyOf = (text) => reprint(text).split("--BODY--\n")[1].replaceAll("\n", " ").replace(" --END-- ", "");

test.each([
  ["an option without goto repeats its do", "accept: do :: a od", 'State: 0 "accept" {0} [0] 0'],
  ["and leaves its if, here for the end", "if :: a fi", "State: 0 [0] 1 State: 1 {0} [t] 1"],
  ["else and break", "do :: a :: else -> break od; false", "State: 0 [0] 0 [!0] 1 State: 1"],
  ["an assertion is a step", "do :: a -> assert(b) od", "State: 0 [0] 1 State: 1 [1] 0 [!1] 2 State: 2 {0} [t] 2"],
  ["an invariant", "do :: assert(a) od", "State: 0 [0] 0 [!0] 1 State: 1 {0} [t] 1"],
  ["a line break separates", "do :: a\n !b -> break od; 0;", "State: 0 [0] 2 State: 1 State: 2 [!1] 1"],
  ["but not before an operator", "do :: a\n && b od", "State: 0 [0&1] 0"],
  [
    "skip after else is a step",
    "do :: a -> break :: else -> skip od; 0",
    "State: 0 [0] 1 [!0] 2 State: 1 State: 2 [t] 0",
  ],
  ["so is printf", 'do :: a; printf("a; b") od', "State: 0 [0] 1 State: 1 [t] 0"],
  ["a jump that starts an option is a step", "do :: break od; 0", "State: 0 [t] 1 State: 1"],
  ["and so is an accepting one", "T: a; accept: goto T", 'State: 0 "T" [0] 1 State: 1 "accept" {0} [t] 0'],
  ["a jump at the start is none", "goto T; 0; T: do :: a od", 'State: 0 State: 1 "T" [0] 1'],
  [
    "nested choices are one step",
    "do :: if :: a :: b fi :: else -> break od; 0",
    "State: 0 [0 | 1] 0 [!0&!1] 1 State: 1",
  ],
  ["atomic is one step", "do :: atomic { a; if :: b :: else -> break fi } od; 0", "State: 0 [0&1] 0 [0&!1] 1 State: 1"],
  ["also with an assertion", "do :: atomic { a -> assert(b) } od", "State: 0 [0&1] 0 [0&!1] 1 State: 1 {0} [t] 1"],
  ["| binds tighter than &&", "do :: a | b && c od", "State: 0 [0&2 | 1&2] 0"],
  ["&& binds tighter than ||", "do :: a || b && c od", "State: 0 [0 | 1&2] 0"],
  ["LTL's spellings", "do :: (a /\\ b \\/ c) od", "State: 0 [0&1 | 2] 0"],
  ["skip goes on, whatever its label", "accept_all: skip; T: false", 'State: 0 "accept_all" {0} [t] 1 State: 1 "T"'],
])("%s", (_, body, expected) => {
  expect(bodyOf(`never name { ${body} }`)).toBe(expected);
});

test.each([
  ["((x > 1))", ["x > 1"]],
  ["(x>1 && !(y != -2)) || (z)", ["x>1", "y != -2", "z"]],
  ["(x + 1) * 2 > len(queue)", ["(x + 1) * 2 > len(queue)"]],
  ["!up[1] && up[1] && !p[0]@cs && !empty(c)", ["up[1]", "p[0]@cs", "empty(c)"]],
  ["(flags & 1) && (!x == y)", ["flags & 1", "!x == y"]],
  ["((a -> b : c))", ["a -> b : c"]],
  ['("two words") && (do) && (three more words) && !été', ["two words", "do", "three more words", "été"]],
])("the propositions of %s", (guard, names) => {
  expect(parse(`never { T: do :: ${guard} -> goto T od }`)[0].propositions).toEqual(names);
});

const sample = `never { /* <>prêt */
T0_init:
  do
  :: atomic { (prêt) -> assert(!(prêt)) }
  :: (!(x > 1) || q) -> goto T0_init
  od;
accept_all:
  skip
}
`;

test.each(savedForms(sample))("saved with %s", (_, bytes) => {
  expect(reprint(bytes)).toBe(reprint(sample));
});

test.each([
  [/^5:30 the label 'T1' is not defined/, sample.replace("goto T0_init", "goto T1")],
  [/^7:1 the label 'T0_init' is defined twice/, sample.replace("accept_all", "T0_init")],
  [/^6:3 expected 'od', found 'fi'/, sample.replace("od;", "fi;")],
  [/^5:22 expected ';' or '->', found 'goto'/, sample.replace("q) ->", "q)")],
  [/^5:6 this '\(' is never closed/, sample.replace("q)", "q")],
  [/^5:16 expected a proposition after '\|\|'/, sample.replace(" q)", ")")],
  [/^5:16 expected an operator, found 'q'/, sample.replace("|| q", "q")],
  [/^5:16 a guard has no '->'/, sample.replace("||", "->")],
  [/^5:6 expected a statement/, sample.replace(/\(!\(x.*q\) /, "")],
  [/^1:9 this comment is never closed/, sample.replace("*/", "")],
  [/^8:7 expected '}', found the end/, sample.replace("}\n", "}\r").replace("}\n", "")],
  [/^1:9 expected a statement, found '}'/, "never { }"],
  ...[
    [/an assignment/, "x = 1"],
    [/an assignment/, "p -> x++"],
    [/a send/, "c!1"],
    [/a receive/, "c?x"],
    [/a declaration/, "bool x; x"],
    [/'run'/, "run P()"],
    [/'d_step'/, "d_step { p }"],
    [/'unless'/, "{ p } unless { q }"],
    [/embedded C/, "c_expr { 1 }"],
    [/preprocessor/, "\n#define p q\np"],
    [/expected an operator or ';', found 'q'/, "p q"],
    [/expected an operator, found 'q'/, "(p\nq)"],
    [/remote reference/, "p; P:x > 1"],
    [/no label at the start/, "do :: accept: p od"],
    [/label inside 'atomic'/, "atomic { p; L: q }"],
    [/'do' inside 'atomic'/, "atomic { do :: p od }"],
    [/in no 'do'/, "p; break"],
    [/loses the label/, "L: accept: goto L"],
    [/jumps loop/, "T: goto T"],
    [/second 'else'/, "if :: else :: if :: p :: else fi fi"],
    [/deeper than the limit of 100/, `${"if :: ".repeat(5000)}p${" fi".repeat(5000)}`],
  ].map(([error, body]) => [error, `never { ${body} }`]),
  [/^1:1 expected 'never \{'/, sample.replace("never {", "nevr {")],
  [/nested deeper than the limit of 4999/, sample.replace("q)", `${"(".repeat(20_000)}q${")".repeat(20_001)}`)],
])("malformed input: %s", (error, input) => {
  expect(errorOf(input)).toMatch(error);
});

test("a mutated claim gives an automaton or a located error, and nothing else", () => {
  const pieces = [
    ...'(){}!&|:;"\n\0\xff1',
    "::",
    "->",
    "&&",
    "/*",
    "//",
    "never {",
    "goto",
    "else",
    "skip",
    "od",
    "assert",
    "atomic {",
    "break",
    "if",
  ];
  expectReadOrLocated([sample], pieces, 1000);
});
