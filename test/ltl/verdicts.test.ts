import fc from "fast-check";
import { expect, test } from "vitest";
import {
  accepts,
  check,
  convert,
  emptiness,
  equivalence,
  inclusion,
  parse,
  parseLtl,
  printHoa,
  universality,
} from "../../src/index.js";
import { verifyDisjoint } from "../../src/prove/claims.js";
import { models, runs, seeded } from "../support/arbitraries.js";
import { hoa, read } from "../support/checks.js";
import { lock, lockFormula } from "../support/lock.js";
import { formulas, formulaText, holds, randomFormula } from "../support/ltl.js";
import { lassoText, parseLasso, toHoa } from "../support/model.js";
import * as oracle from "../support/oracle.js";

const propositions = ["a", "b"];
const lassos = oracle.shortLassos({ propositions });
const load = (formula) => parseLtl(`(a | !a) & (b | !b) & (${formulaText(formula)})`);

/** A yes must have no short counterexample, and the word of a no must be one. Gives the answer. */
function judged(verdict, isCounterexample) {
  if (verdict.holds) expect(lassos.filter(isCounterexample)).toEqual([]);
  else expect(isCounterexample(parseLasso(verdict.word, propositions))).toBe(true);
  return verdict.holds;
}

const fairness = seeded((roll) => {
  const limit = () =>
    roll(2)
      ? ["G", ["F", randomFormula(roll, 1 + roll(4), propositions, ["!"])]]
      : ["F", ["G", randomFormula(roll, 1 + roll(2), propositions, ["!"])]];
  return ["->", ["&", ["|", limit(), limit()], limit()], roll(2) ? limit() : randomFormula(roll, 4)];
});

test("an automaton against a formula, either way round", () => {
  const answers = new Set();
  const property = fc.property(models({ propositions }), fc.oneof(formulas(8), fairness), (model, formula) => {
    // The reduction unites letters, so that edges leave propositions open.
    const automaton = convert(parse(toHoa(model))[0], { reduce: "fast" });
    const [inModel, inFormula] = [(lasso) => oracle.accepts(model, lasso), (lasso) => holds(formula, lasso)];
    const forth = judged(
      inclusion(automaton, load(formula), { verify: true }),
      (lasso) => !inFormula(lasso) && inModel(lasso),
    );
    const back = judged(inclusion(load(formula), automaton), (lasso) => inFormula(lasso) && !inModel(lasso));
    expect(equivalence(automaton, load(formula)).holds).toBe(forth && back);
    expect(inclusion(automaton, parse(printHoa(load(formula)))[0]).holds).toBe(forth);
    answers.add(forth);
  });
  fc.assert(property, runs(120));
  expect(answers.size).toBe(2);
});

test("questions about formulas alone", () => {
  const property = fc.property(fc.oneof(formulas(8), fairness), formulas(5), (one, other) => {
    judged(emptiness(load(one), { verify: true }), (lasso) => holds(one, lasso));
    judged(universality(load(one), { verify: true }), (lasso) => !holds(one, lasso));
    judged(inclusion(load(one), load(other)), (lasso) => holds(one, lasso) && !holds(other, lasso));
    judged(equivalence(load(one), load(other)), (lasso) => holds(one, lasso) !== holds(other, lasso));
    for (const lasso of lassos.filter((_, i) => i % 29 === 0))
      expect(accepts(load(one), lassoText(lasso, propositions))).toBe(holds(one, lasso));
  });
  fc.assert(property, runs(100));
});

test.each([
  ["two sets that one edge cannot avoid together", "FGa & FG!a", true],
  ["a set that is avoided and visited", "FGa & GF!a", true],
  ["two sets that one letter cannot visit", "GFa & GF!a", false],
  ["a condition that only some runs take on", "(a & FGb & GF!b) | (!a & GFb)", false],
])("the best marks of an edge are no answer: %s", (_, text, isEmpty) => {
  expect(emptiness(parseLtl(text), { verify: true }).holds).toBe(isEmpty);
});

test("forty assumptions of strong fairness need no automaton", () => {
  const assuming = (first) => parseLtl(lockFormula(first));
  expect(inclusion(lock(40), assuming(0), { verify: true, maxStates: 1000 })).toEqual({ holds: true });
  expect(inclusion(lock(40), assuming(1), { maxStates: 1000 }).holds).toBe(false);
});

test("the checker refuses two automata that share a word", () => {
  const automaton = read(hoa("1 Inf(0)", "State: 0 [0] 0 {0}"));
  expect(() => verifyDisjoint(automaton, automaton)).toThrow(/checker/);
});

test("stored proofs refuse a formula", () => {
  const [formula, onProof] = [parseLtl("a"), () => undefined];
  const automaton = convert(formula);
  for (const call of [
    () => inclusion(automaton, formula, { onProof }),
    () => emptiness(formula, { onProof }),
    () => convert(formula, { onProof }),
    () => check("", [formula]),
  ])
    expect(call).toThrow(/'convert' it first/);
});
