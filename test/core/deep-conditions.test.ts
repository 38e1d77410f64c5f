import fc from "fast-check";
import { expect, test } from "vitest";
import { classify } from "../../src/core/acceptance/classify.js";
import * as formulas from "../../src/core/acceptance/formula.js";
import { marksOf, setsOf } from "../../src/core/acceptance/marks.js";
import { canonicalName } from "../../src/core/acceptance/names.js";
import { streettUnion } from "../../src/core/acceptance/streett.js";
import * as omegac from "../../src/index.js";
import { dominates } from "../../src/simulation/dominance.js";
import { dice, randomModel, runs, seeded, times } from "../support/arbitraries.js";
import { disagreements, hoa, load, read } from "../support/checks.js";
import { conditionText, fromHoa, toHoa } from "../support/model.js";
import { accepts, satisfies, shortLassos } from "../support/oracle.js";

const SETS = 4096;
const level = (set) => (set % 2 ? `Fin(${set}) & (` : `Inf(${set}) | (`);
const conditionOf = (text) => read(hoa(`${SETS} ${text}`, "State: 0")).acceptance;

/** The model's condition below levels for all other sets. No edge has those, so the language stays. */
function buried(model) {
  const levels = times(SETS - model.sets, (i) => level(SETS - 1 - i));
  const condition = `${levels.join("")}${conditionText(model.condition)}${")".repeat(levels.length)}`;
  return toHoa(model).replace(/Acceptance: .*/, `Acceptance: ${SETS} ${condition}`);
}

test("operations mean the same below the levels that recurse", () => {
  const cases = seeded((roll) => {
    const model = randomModel(roll, { kind: "emersonLei", maxStates: 1 });
    const some = () => times(model.sets, (set) => set).filter(() => roll(2));
    const wrap = (inner, i) => [i % 2 ? "&" : "|", ...[[i % 2 ? "Fin" : "Inf", 10 + i], inner].sort(() => roll(3) - 1)];
    const condition = times(formulas.RECURSIVE_LEVELS - 3 + roll(9), (i) => i).reduce(wrap, model.condition);
    return { model, condition, seen: some(), other: some() };
  });
  const property = fc.property(cases, ({ model, condition, seen, other }) => {
    const { formula } = conditionOf(conditionText(condition));
    const shallow = load(model).acceptance.formula;
    const [marks, others] = [marksOf(seen), marksOf(other)];
    expect(formulas.isSatisfied(formula, marks)).toBe(satisfies(condition, new Set(seen)));
    expect(formulas.isSatisfied(formulas.dual(formula), marks)).toBe(!satisfies(condition, new Set(seen)));
    expect(formulas.restrict(formula, marks)).toEqual(formulas.restrict(shallow, marks));
    expect(dominates(formula, marks, others)).toBe(dominates(shallow, marks, others));
    expect(conditionOf(formulas.formulaText(formula)).formula).toEqual(formula);
  });
  fc.assert(property, runs(100));
});

test("the largest parity condition is named, and gives its pairs", () => {
  const text = `${times(SETS - 1, level).join("")}Fin(${SETS - 1})${")".repeat(SETS - 1)}`;
  const acceptance = conditionOf(text);
  const { name, chain } = classify(acceptance);
  expect([name, canonicalName(acceptance)]).toEqual(times(2, () => `parity min even ${SETS}`));
  expect(chain.length).toBe(SETS / 2);
  expect(formulas.nestingOf(acceptance.formula)).toBe(SETS - 2);
  const [pairs, ...others] = streettUnion(acceptance.formula);
  expect([pairs.length, others]).toEqual([SETS / 2, []]);
  expect([setsOf(pairs.at(-1).g), setsOf(pairs.at(-1).b)]).toEqual([[SETS - 1], times(SETS / 2, (j) => 2 * j)]);
});

test.each(["emersonLei", "parity"])("the library takes %s below thousands of levels", (kind) => {
  const isMixed = (model) => new Set(shortLassos(model).map((lasso) => accepts(model, lasso))).size === 2;
  const model = times(20, (seed) => randomModel(dice(seed), { kind, maxStates: 3 })).find(isMixed);
  const [automaton] = omegac.parseHoa(buried(model));
  const wrong = (result, negated = false) =>
    disagreements(fromHoa(omegac.printHoa(result)), (lasso) => accepts(model, lasso) !== negated);
  expect(wrong(omegac.complement(automaton), true)).toEqual([]);
  expect(wrong(omegac.determinize(automaton))).toEqual([]);
  expect(wrong(omegac.convert(automaton, { to: "streett", complete: true }))).toEqual([]);
  for (const combine of [omegac.product, omegac.union])
    expect(wrong(omegac.convert(combine(automaton, automaton, { reduce: "none" }), { to: "buchi" }))).toEqual([]);
});
