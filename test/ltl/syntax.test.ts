import fc from "fast-check";
import { expect, test } from "vitest";
import { nameAt } from "../../grammar/common/names.js";
import { readLtl } from "../../src/formats/ltl/read.js";
import { accepts, convert, emptiness, equivalence, ParseError, parse, parseLtl } from "../../src/index.js";
import { runs, times } from "../support/arbitraries.js";
import { mutants, savedForms } from "../support/reading.js";

const shape = ({ proposition, connective, operands }) => proposition ?? [connective, ...operands.map(shape)];
const read = (text) => readLtl({ file: "f", text, line: 1, column: 1 }, () => undefined);
const tree = (text) => shape(read(text).root);

test.each([
  ["a -> b -> c", "a -> (b -> c)"],
  ["a <-> b | c xor d & e U f", "a <-> (b | (c xor (d & (e U f))))"],
  ["a U b R c W d M e", "a U (b R (c W (d M e)))"],
  ["!a U Fb & Xc", "((!a) U (F b)) & (X c)"],
  ["GFa", "G(F(a))"],
  ["XF1", 'X "F1"'],
  ["aUb", '"aUb"'],
  ["(a)Ub", "a U b"],
  ["Until W Release", '"Until" W "Release"'],
  ["a=0 U b=1", "!a U b"],
  ["[](a -> <>b) && a V b", "G(a -> Fb) & a R b"],
  ["a /\\ b ~> ~c \\/ d", "G((a & b) -> F(!c | d))"],
  ["□(a → ◇b) ∧ ○¬c ∨ ◊d", "G(a -> Fb) & X!c | Fd"],
  ["a↝b", "a ~> b"],
  ["X[3]a & X[0]b & X[!]c", "XXXa & b & Xc"],
  ["F[1..3]a", "X(a | X(a | Xa))"],
  ["G[1:2]a", "X(a & Xa)"],
  ["F[2..]a & G[..1]b & G[2]c", "XXFa & (b & Xb) & XXc"],
  ["G[]a /* always */", "GGa"],
  ["X [2] a & F [1..2] b", "X[2]a & F[1..2]b"],
  ["X FALSE | X False | GFALSE | fAlSe", "X 0 | X 0 | G 0 | 0"],
  ["⊥ ⟺ ☐∼a ⊻ ⊤", "0 <-> (G!a xor 1)"],
  ["(a⟷b)≡c", "(a <-> b) <-> c"],
  ["prêt₁ & ϕ & 準備", '"prêt₁" & "ϕ" & "準備"'],
  ["a ~> b => <>c", "(a ~> b) -> Fc"],
  ["a => b ~> c \\/ d", "a -> (b ~> (c | d))"],
])("%s is %s", (text, plain) => {
  expect(tree(text)).toEqual(tree(plain));
});

test("a bounded operator keeps its meaning inside a chain", () => {
  expect(equivalence(parseLtl("F[0..1](a | b) | c"), parseLtl("a | b | c | Xa | Xb")).holds).toBe(true);
});

function errorOf(text) {
  try {
    parseLtl(text);
  } catch (error) {
    if (error instanceof ParseError) return `${error.location.column} ${error.message}`;
    throw error;
  }
  return "no error";
}

test.each([
  ["", /^1 expected/],
  ["G(a ->", /^7 expected .*the end/],
  ["G(a", /^2 this '\(' is never closed/],
  ["a b", /^3 unexpected 'b'/],
  ["U a", /^1 expected/],
  ["G(x > 1)", /^5 .*double quotes/],
  ["{a;b}[]-> c", /^1 .*PSL/],
  ["a |=> b", /^3 .*PSL/],
  ["G(a -> O b)", /^8 'O' is a past operator/],
  ["a S b", /^3 'S' is a past operator/],
  ["Y(a)", /^1 'Y' is a past operator/],
  ["G(a AND b)", /^5 'AND' is no operator here; write '&'/],
  ["[](a implies <>b)", /^6 'implies' .*write '->'/],
  ["(a UNTIL b)", /^4 'UNTIL' .*write 'U'/],
  ["a XOR b", /^3 'XOR' .*write 'xor'/],
  ["always (a)", /^1 'always' .*write 'G'/],
  ["AG(a -> EF b)", /^1 'AG' belongs to CTL/],
  ["G(a b)", /^5 expected an operator or '\)', found 'b'/],
  ["G(len(q))", /^3 .*double quotes/],
  ["G(x=10)", /^4 .*double quotes/],
  ["G(x=0.5)", /^4 .*double quotes/],
  ["G(x !=0)", /^5 .*double quotes/],
  ["G(x ≤ y)", /^5 .*double quotes/],
  ["ltl p { [](a -> <>b) }", /^1 .*Promela/],
  ["a⊃b", /^2 '⊃' \(U\+2283\) is no operator/],
  ["𝐆a", /^1 '𝐆' \(U\+1D406\) is no operator/],
  ["G a\u200b", /^4 U\+200B is no operator/],
  ["F[3..1]a", /empty/],
  ["X[1..2]a", /expected X\[n\]/],
  ["F[x]a", /expected F\[n\.\.m\]/],
  ["X[99999999999]a", /limit of 1000/],
  ["F[0..99999999999]a", /limit of 1000/],
  [`${"!".repeat(100_000)}a`, /limit of 1000/],
  [`${"(".repeat(100_000)}a`, /limit of 10000/],
])("malformed formula %#", (text, error) => {
  expect(errorOf(text)).toMatch(error);
});

test("no symbol of mathematics, and no other symbol or punctuation, becomes part of a name", () => {
  const symbols = times(0x2c00, (code) => String.fromCodePoint(code)).filter(
    (c) => c > "\x7f" && /[\p{S}\p{P}]/u.test(c),
  );
  expect(symbols.length).toBeGreaterThan(2000);
  expect(symbols.filter((symbol) => nameAt(`a${symbol}b`, 0) !== "a" || nameAt(symbol, 0) !== "")).toEqual([]);
});

test("a parenthesis that is closed is not called open, in a word or a label", () => {
  expect(() => accepts(parseLtl("a"), "cycle{(a b)}")).toThrow(/found 'b'/);
  expect(() => accepts(parseLtl("a"), "cycle{(a & b}")).toThrow(/never closed/);
  expect(() => parse("HOA: v1 Acceptance: 2 (Inf(0) Inf(1)) --BODY-- --END--")).toThrow(/found 'Inf'/);
});

test("each subformula has its text and its place", () => {
  const { root } = read('G((a=0) U "b"=1)\n & !(c | d | X[2] e) & (f ~> g)');
  const origins = (node) => [
    ...(node.origin ? [`${node.origin.location.line}:${node.origin.location.column} ${node.origin.text}`] : []),
    ...(node.operands ?? []).flatMap(origins),
  ];
  expect(origins(root).slice(1)).toEqual([
    ...['1:1 G((a=0) U "b"=1)', '1:3 (a=0) U "b"=1', "1:4 a=0", "1:4 a", '1:11 "b"=1'],
    ...["2:4 !(c | d | X[2] e)", "2:6 c | d | X[2] e", "2:6 c", "2:10 d", "2:14 X[2] e", "2:19 e"],
    ...["2:25 f ~> g", "2:25 f", "2:30 g"],
  ]);
});

test("formulas at the limit of nesting, and long chains, are answered", () => {
  for (const text of [
    "X[999]a",
    `${"(a U !".repeat(499)}a${")".repeat(499)}`.replaceAll("U", "->"),
    `${"G(a | ".repeat(499)}b${")".repeat(499)}`,
    Array(20_000).fill("Fa").join(" & "),
    `${"(".repeat(2000)}a${" & Fb)".repeat(2000)}`,
    times(900, (i) => ["Fa", "b", "GFc"][i % 3]).join(" <-> "),
  ])
    expect(emptiness(parseLtl(text)).holds).toBe(false);
  expect(convert(parseLtl("F[0..200]a")).stateCount).toBe(202);
});

const file = '# Responses\nG(prêt -> F "#1")  # soon\n\nFG!b\n';

test.each(savedForms(file))("a file of formulas, saved with %s", (_, bytes) => {
  expect(parse(bytes, { file: "p.ltl" }).map(({ formula }) => formula)).toEqual(['G(prêt -> F "#1")', "FG!b"]);
});

test("a file without a formula is an error", () => {
  expect(() => parse("# nothing\n", { format: "ltl" })).toThrow(/no formula/);
});

test("a mutated formula is read or gets a located error", () => {
  const outcomes = new Set();
  const pieces = [...'FGXUW()[]{}!&|"\\=.1 □', "->", "..", "/*"];
  const property = fc.property(mutants(['G(a -> F[1..2] "b c") & [](p U !q)'], pieces), (text) => {
    outcomes.add(errorOf(text) === "no error");
  });
  fc.assert(property, runs(1000));
  expect(outcomes.size).toBe(2);
});
