import fc from "fast-check";
import { expect, test } from "vitest";
import {
  complement,
  convert,
  createAutomaton,
  determinize,
  parse,
  parseLtl,
  printHoa,
  product,
} from "../../src/index.js";
import { runs, seeded, times } from "../support/arbitraries.js";
import { disagreements } from "../support/checks.js";
import { formulas, formulaText, holds, randomFormula } from "../support/ltl.js";
import { fromHoa } from "../support/model.js";
import { isDeterministic } from "../support/oracle.js";

/** Both names come first, so that letters mean the same in every result. */
const load = (formula) => parseLtl(`(a | !a) & (b | !b) & (${formulaText(formula)})`);
const wrongLassos = (formula, automaton) =>
  disagreements(fromHoa(printHoa(automaton)), (lasso) => holds(formula, lasso));

test.each([
  ["the bare tableau", { reduce: "none" }, 400, 10],
  ["the default", {}, 150, 12],
  ["Büchi on states", { to: "buchi", stateBased: true }, 60, 9],
])("%s has the language of its formula", (_, options, count, size) => {
  fc.assert(
    fc.property(
      formulas(size),
      (formula) => void expect(wrongLassos(formula, convert(load(formula), options))).toEqual([]),
    ),
    runs(count),
  );
});

test("a long chain of <-> and xor keeps its meaning", () => {
  const chains = seeded((roll) =>
    times(9 + roll(6), () => randomFormula(roll, 1 + roll(2))).reduce((left, right) => [
      roll(2) ? "<->" : "xor",
      ...(roll(2) ? [left, right] : [right, left]),
    ]),
  );
  fc.assert(
    fc.property(
      chains,
      (chain) => void expect(wrongLassos(chain, convert(load(chain), { reduce: "none" }))).toEqual([]),
    ),
    runs(30),
  );
});

test("the automaton behind a formula is built under the limits of the call that read it", () => {
  expect(parseLtl("F[0..20]a", { maxStates: 100 }).stateCount).toBe(22);
  expect(() => parseLtl("F[0..20]a", { maxStates: 10 }).stateCount).toThrow(/limit of 10 states/);
  expect(() => parse("F[0..20]a", { format: "ltl", maxStates: 10 })[0].toJSON()).toThrow(/limit of 10 states/);
  expect(() => parseLtl("G(a -> X[40]b)", { timeout: 0.2 }).acceptance).toThrow(/time limit/);
});

test("a formula can be determinized and complemented", () => {
  const property = fc.property(formulas(8), (formula) => {
    const deterministic = determinize(load(formula), { verify: true });
    expect(isDeterministic(fromHoa(printHoa(deterministic)))).toBe(true);
    expect(wrongLassos(formula, deterministic)).toEqual([]);
    for (const options of [{}, { deterministic: true }])
      expect(wrongLassos(["!", formula], complement(load(formula), options))).toEqual([]);
  });
  fc.assert(property, runs(30));
});

test("every rule of rewriting keeps the meaning: all formulas of a modality, an operator and such operands", () => {
  const operands = (name) => [name, ["F", name], ["G", name], ["X", name], ["G", ["F", name]]];
  const prefixes = [(f) => ["F", f], (f) => ["G", f], (f) => ["G", ["F", f]], (f) => ["F", ["G", f]]];
  for (const operator of ["&", "|", "U", "R", "W", "M"]) {
    const inner = operands("a").flatMap((a) => operands("b").map((b) => [operator, a, b]));
    const constants = ["true", "false", "a"].flatMap((c) => [
      [operator, "a", c],
      [operator, c, "a"],
    ]);
    for (const formula of [...constants, ...inner, ...inner.flatMap((f) => prefixes.map((prefix) => prefix(f)))])
      expect(wrongLassos(formula, convert(load(formula), { reduce: "none" })), formulaText(formula)).toEqual([]);
  }
});

test.each([
  ["GFa -> GFb", 1],
  ["(GFa -> GFb) & (GFc -> GFd) & FG(a | c)", 1],
  ["G(Fa & Fb)", 1],
  ["G(a -> Fb)", 2],
  ["(GFa -> GFb) -> G(c -> Fd)", 3],
])("%s needs at most %i states", (text, states) => {
  expect(convert(parseLtl(text)).stateCount).toBeLessThanOrEqual(states);
});

test("beside symbols, a name is that symbol", () => {
  const edges = ["a", "b", "c"].map((label) => ({ from: 0, label, to: 0 }));
  const all = createAutomaton({ symbols: ["a", "b", "c"], initial: [0], acceptance: "t", edges });
  expect(product(all, parseLtl("G!a")).edgesFrom(0)).toMatchObject([{ label: ["b", "c"] }]);
});
