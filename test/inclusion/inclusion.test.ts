import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { complement } from "../../src/complement/complement.js";
import { determinize } from "../../src/complement/determinize.js";
import { hasPriorities, profileOf } from "../../src/core/acceptance/priorities.js";
import { align } from "../../src/core/automata/alphabets.js";
import { withBudget } from "../../src/core/budget/budget.js";
import { finished } from "../../src/core/budget/scheduler.js";
import { withTuning } from "../../src/core/budget/tuning.js";
import { RANKINGS } from "../../src/engines/rankings/fit.js";
import { writeWord } from "../../src/formats/word.js";
import { counterexample, difference, rejectedWord } from "../../src/inclusion/inclusion.js";
import { simulationOf } from "../../src/simulation/state-inclusion.js";
import { intersection, union } from "../../src/transform/combine.js";
import { normalize } from "../../src/transform/reduce/normalize.js";
import { KINDS, models, runs, times } from "../support/arbitraries.js";
import { hoa, load, logOf, modelOf, read } from "../support/checks.js";
import { parseLasso } from "../support/model.js";
import { accepts, intersects, isEmpty } from "../support/oracle.js";

const side = (kind, maxStates = 5) => models({ kind, maxStates, propositions: ["a"] });
const complementOf = (model) => modelOf(complement(load(model), { algorithm: "determinize", reduce: "none" }));

function expectRightVerdict(a, b, algorithm) {
  const witness = counterexample(load(a), load(b), algorithm);
  expect(witness !== undefined).toBe(intersects(a, complementOf(b)));
  if (!witness) return;
  const lasso = parseLasso(writeWord(witness.word), ["a"]);
  expect([accepts(a, lasso), accepts(b, lasso)]).toEqual([true, false]);
}

describe.each(KINDS)("%s on the left", (left) => {
  test.each(KINDS)("agrees with complement and product for %s on the right", (right) => {
    fc.assert(
      fc.property(side(left), side(right), (a, b) => expectRightVerdict(a, b, "auto")),
      runs(20),
    );
  });
});

test.each(["determinize", "refine", "rank", ...RANKINGS])("the verdicts under %s are the same", (algorithm) => {
  fc.assert(
    fc.property(side(undefined, 4), side(undefined, 3), (a, b) => expectRightVerdict(a, b, algorithm)),
    runs(60),
  );
});

test("with little work for each step, every search gets to decide, and rightly", () => {
  const deciders = new Set();
  const small = {
    briefSearchBaseWork: 1,
    briefSearchWorkPerEdge: 0,
    inclusionPreparationWork: 1,
    firstSearchTurn: 1,
    partEntryWork: 1,
  };
  const tunings = fc.record({
    firstTurnWork: fc.constantFrom(1, 100),
    firstTryWork: fc.constantFrom(10, 1e6),
    partShare: fc.constantFrom(0.01, 100),
    simulationShare: fc.constantFrom(0.01, 100),
    statesBetweenPauses: fc.constantFrom(1, 16),
    maxPartShare: fc.constantFrom(0.5, 1),
  });
  const property = fc.property(side(), side(undefined, 4), fc.boolean(), tunings, (a, other, holds, overrides) => {
    const b = holds ? modelOf(union([load(other), load(a)], { reduce: "none" })) : other;
    const log = logOf(() => withTuning({ ...small, ...overrides }, () => expectRightVerdict(a, b, "auto")));
    deciders.add(log.match(/^search: (.*? by [\w ]+)/m)?.[1]);
  });
  fc.assert(property, runs(200));
  for (const outcome of ["included", "a counterexample"])
    for (const engine of ["determinize", "refine"]) expect(deciders).toContain(`${outcome} by ${engine}`);
  expect(deciders).toContain("included by simulation");
});

test("inclusions that hold by construction are found, many of them beyond simulation", () => {
  let searched = 0;
  const onLog = (line) => {
    if (/^(brief )?search.*included/.test(line)) searched++;
  };
  const property = fc.property(side(), side(undefined, 3), (first, second) => {
    const [a, b] = [load(first), load(second)];
    withBudget({ onLog }, () => {
      expect(counterexample(determinize(a, {}), a)).toBeUndefined();
      expect(counterexample(intersection([a, b], {}), a)).toBeUndefined();
      expect(counterexample(determinize(a, {}), union([b, a], { reduce: "none" }))).toBeUndefined();
    });
  });
  fc.assert(property, runs(200));
  expect(searched).toBeGreaterThan(runs(200).numRuns / 3);
});

test("simulation proves only true inclusions, and finds a Büchi automaton in its own square", () => {
  const isProved = (a, b) => {
    const relation = finished(simulationOf(a, b));
    return a.initial.every((p) => b.initial.some((q) => relation.has(p, q)));
  };
  let [proved, squares] = [0, 0];
  const property = fc.property(side(undefined, 3), side(undefined, 3), side("buchi"), (a, b, buchi) => {
    if (isProved(...align([load(a), load(b)]))) {
      proved += isEmpty(a) ? 0 : 1;
      expect(intersects(a, complementOf(b))).toBe(false);
    }
    const square = intersection([load(buchi), load(buchi)], { reduce: "none" });
    const [left, right] = align([normalize(load(buchi)), square]);
    if (hasPriorities(profileOf(right, right.acceptance.formula).components)) return;
    squares++;
    expect(isProved(left, right)).toBe(true);
  });
  fc.assert(property, runs(400));
  expect(proved).toBeGreaterThan(runs(400).numRuns / 40);
  expect(squares).toBeGreaterThan(runs(400).numRuns / 40);
});

test("universality gives a rejected word exactly when there is one", () => {
  const property = fc.property(side(), (model) => {
    const word = rejectedWord(load(model));
    expect(word === undefined).toBe(isEmpty(complementOf(model)));
    if (word) expect(accepts(model, parseLasso(writeWord(word), ["a"]))).toBe(false);
  });
  fc.assert(property, runs(150));
});

test("equivalence names the side that accepts the word", () => {
  const property = fc.property(side(), side(), (a, b) => {
    const found = difference(load(a), load(b));
    expect(found !== undefined).toBe(intersects(a, complementOf(b)) || intersects(b, complementOf(a)));
    const lasso = found && parseLasso(writeWord(found.word), ["a"]);
    if (found)
      expect([accepts(a, lasso), accepts(b, lasso)]).toEqual([found.acceptedBy === "A", found.acceptedBy === "B"]);
  });
  fc.assert(property, runs(100));
});

test("propositions are matched by name, and an undeclared one is unconstrained", () => {
  const always = (names, label) =>
    read(`HOA: v1 Start: 0 AP: ${names} Acceptance: 0 t --BODY-- State: 0 [${label}] 0 --END--`);
  expect(counterexample(always('2 "x" "y"', "0&!1"), always('2 "y" "x"', "1"))).toBeUndefined();
  expect(writeWord(counterexample(always('1 "x"', "0"), always('2 "y" "x"', "!0")).word)).toBe("cycle{x & y}");
});

test("the search stops at a counterexample, long before the complement is built", () => {
  // The 40th letter before some b is an a: the subsets alone number 2^40.
  const delay = times(40, (i) => `State: ${i + 1} [${i === 39 ? "1" : "t"}] ${i + 2}`).join("\n");
  const sup = read(hoa("1 Inf(0)", `State: 0 [t] 0 [0] 1\n${delay}\nState: 41 [t] 41 {0}`));
  expect(withBudget({ maxStates: 500 }, () => writeWord(rejectedWord(sup)))).toBe("cycle{!a & !b}");
});
