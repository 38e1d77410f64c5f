import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { complement } from "../../src/complement/complement.js";
import { determinize } from "../../src/complement/determinize.js";
import { UnsupportedError } from "../../src/core/errors.js";
import { ALGORITHMS } from "../../src/engines/engines.js";
import { RANKINGS } from "../../src/engines/rankings/fit.js";
import { writeHoa } from "../../src/formats/hoa/write.js";
import { difference } from "../../src/inclusion/inclusion.js";
import { KINDS, models, runs, times } from "../support/arbitraries.js";
import {
  assertWithinLimit,
  expectComplement,
  expectSameLanguage,
  hoa,
  load,
  logOf,
  modelOf,
  read,
} from "../support/checks.js";
import { accepts, isComplete, isDeterministic, shortLassos } from "../support/oracle.js";

test("many random models have a language that is neither empty nor universal", () => {
  const isMixed = (model) => new Set(shortLassos(model).map((lasso) => accepts(model, lasso))).size === 2;
  expect(fc.sample(models(), 300).filter(isMixed).length).toBeGreaterThan(120);
});

describe.each(KINDS)("%s input", (kind) => {
  // A union of conditions blows up sooner, and the oracle is slow.
  const most = kind === "rabin" || kind === "emersonLei" ? 4 : 6;

  test.each([
    ["auto", "fast", most],
    ["determinize", "none", most - 1],
  ])("%s with reduction %s gives the complement", (algorithm, reduce, maxStates) => {
    fc.assert(
      fc.property(models({ kind, maxStates }), (model) =>
        expectComplement(model, complement(load(model), { algorithm, reduce })),
      ),
      runs(80),
    );
  });

  test.each(RANKINGS)("%s gives the complement, and exactly that of the trees", (algorithm) => {
    assertWithinLimit(20, models({ kind, maxStates: 3 }), fc.constantFrom("none", "fast"), (model, reduce) => {
      const automaton = load(model);
      expectComplement(model, complement(automaton, { algorithm, reduce }));
      const trees = complement(automaton, { algorithm: "determinize", reduce: "none" });
      expect(difference(complement(automaton, { algorithm }), trees)).toBeUndefined();
    });
  });

  test("auto and the unreduced trees agree exactly", () => {
    const reduction = fc.constantFrom("fast", "fast", "best");
    assertWithinLimit(40, models({ kind, maxStates: most }), reduction, (model, reduce) => {
      const automaton = load(model);
      const trees = complement(automaton, { algorithm: "determinize", reduce: "none" });
      expect(difference(complement(automaton, { reduce }), trees)).toBeUndefined();
    });
  });

  test("determinize gives a deterministic parity automaton for the language", () => {
    const property = fc.property(
      models({ kind, maxStates: most - 1 }),
      fc.constantFrom("none", "fast"),
      (model, reduce) => {
        const result = determinize(load(model), { reduce });
        expectSameLanguage(model, result);
        expect(isDeterministic(modelOf(result))).toBe(true);
        expect(modelOf(result).edges.every(({ marks }) => marks.length === 1)).toBe(true);
        expect(writeHoa(result)).toMatch(/^acc-name: parity min/m);
        expect(difference(result, load(model))).toBeUndefined();
      },
    );
    fc.assert(property, runs(40));
  });
});

test("every combination of output options gives a complement of that form", () => {
  const options = fc.record({
    algorithm: fc.constantFrom("auto", "auto", "determinize", "rank"),
    to: fc.constantFrom("any", "buchi", "generalized-buchi", "parity"),
    reduce: fc.constantFrom("none", "fast"),
    stateBased: fc.boolean(),
    complete: fc.boolean(),
  });
  const names = {
    any: /^Acceptance/m,
    buchi: /^acc-name: Buchi$/m,
    "generalized-buchi": /^acc-name: (generalized-)?Buchi/m,
    parity: /^acc-name: parity/m,
  };
  const property = fc.property(models({ maxStates: 3 }), options, (model, chosen) => {
    const result = complement(load(model), chosen);
    expectComplement(model, result);
    expect(writeHoa(result)).toMatch(names[chosen.to]);
    if (chosen.stateBased) expect(writeHoa(result)).not.toMatch(/^\[.*\{/m);
    if (chosen.complete) expect(isComplete(modelOf(result))).toBe(true);
  });
  fc.assert(property, runs(300));
});

test("deterministic input stays deterministic, with one more state at most", () => {
  const property = fc.property(models({ deterministic: true, maxStates: 8 }), (model) => {
    const result = complement(load(model), {});
    expectComplement(model, result);
    expect(isDeterministic(modelOf(result))).toBe(true);
    expect(result.stateCount).toBeLessThanOrEqual(model.states + 1);
  });
  fc.assert(property, runs(200));
});

test("the result does not depend on what was computed before", () => {
  const property = fc.property(models({ maxStates: 5, propositions: ["a", "b"] }), (model) => {
    const used = load(model);
    determinize(used, {});
    expect(writeHoa(complement(used, {}))).toBe(writeHoa(complement(load(model), {})));
  });
  fc.assert(property, runs(40));
});

describe("the counterexamples to the paper as printed", () => {
  // State 2 makes them nondeterministic.
  test.each([
    [
      "the reset that is too wide",
      hoa("2 Fin(0) | Inf(1)", "State: 0 {0} [t] 1 [t] 2\nState: 1 {1} [t] 0\nState: 2 {0} [t] 2"),
    ],
    ["the indices that swap", hoa("2 Inf(0) & Inf(1)", "State: 0 {0} [t] 1 [t] 2\nState: 1 {1} [t] 0\nState: 2 [t] 2")],
  ])("%s: no algorithm accepts the word", (_, text) => {
    for (const algorithm of ALGORITHMS) {
      expect(accepts(modelOf(complement(read(text), { algorithm, reduce: "none" })), { prefix: [], cycle: [0] })).toBe(
        false,
      );
    }
  });
});

describe("the choice", () => {
  const streett = hoa(
    "4 (Fin(0)|Inf(1)) & (Fin(2)|Inf(3))",
    "State: 0 [t] 0 {0 2} [0] 1\nState: 1 [0] 1 {0 3} [1] 1 {1 2}",
  );
  const parity = hoa("3 Inf(0) | (Fin(1) & Inf(2))", "State: 0 [t] 0 {1} [0] 1\nState: 1 [0] 1 {2} [1] 0 {0}");
  test.each([
    [streett, "mu-rank"],
    [parity, "parity-rank"],
    [hoa("1 Inf(0)", "State: 0 [t] 0 [0] 0 {0}"), "buchi-rank"],
    [hoa("2 Inf(0) & Inf(1)", "State: 0 [t] 0 {1} [0] 0 {0}"), "gc-rank"],
  ])("rank picks by acceptance (%#)", (text, ranking) => {
    expect(logOf(() => complement(read(text), { algorithm: "rank" }))).toContain(`chose ${ranking}`);
  });

  test("under auto, the ranking competes on Streett and parity input", () => {
    expect(logOf(() => complement(read(streett), {}))).toMatch(/^mu-rank: /m);
    expect(logOf(() => complement(read(parity), {}))).toMatch(/^parity-rank: /m);
  });
});

describe("more than 32 acceptance sets", () => {
  const letters = 40;
  const propositions = times(6, (i) => `p${i}`);
  const oneState = (condition, sets) => ({
    states: 1,
    propositions,
    starts: [0],
    sets,
    condition,
    edges: times(sets, (set) => ({ from: 0, letter: set, to: 0, marks: [set] })),
  });
  const minEven = (sets) =>
    times(sets, (set) => set).reduceRight(
      (rest, set) => (set % 2 ? ["&", ["Fin", set], rest] : ["|", ["Inf", set], rest]),
      false,
    );

  test("a complement falls back to Büchi", () => {
    const model = oneState(["&", ...times(letters, (set) => ["Inf", set])], letters);
    const result = modelOf(complement(load(model), {}));
    expect(result.sets).toBe(1);
    expect(accepts(result, { prefix: [], cycle: times(letters, (letter) => letter) })).toBe(false);
    expect(accepts(result, { prefix: [], cycle: times(letters - 1, (letter) => letter) })).toBe(true);
  });

  test("the fall-back does not multiply out a long disjunction", () => {
    const model = oneState(["&", ...times(30, (j) => ["|", ["Fin", 2 * j], ["Fin", 2 * j + 1]])], 60);
    const result = modelOf(complement(load(model), {}));
    expect([[58, 59], [1, 2], [63]].map((cycle) => accepts(result, { prefix: [], cycle }))).toEqual([
      true,
      false,
      true,
    ]);
  });

  test("determinize fits 33 priorities into 32 sets, and keeps more only where the language needs them", () => {
    expect(determinize(load(oneState(minEven(33), 33)), {}).acceptance.setCount).toBe(32);
    expect(determinize(load(oneState(minEven(36), 36)), {}).acceptance.setCount).toBe(36);
  });
});

test("determinize gives Büchi where a deterministic Büchi automaton exists, and refuses otherwise", () => {
  expect(writeHoa(determinize(read(hoa("1 Inf(0)", "State: 0 [t] 0 [0] 0 {0}")), { to: "buchi" }))).toMatch(
    /acc-name: Buchi/,
  );
  expect(() => determinize(read(hoa("1 Fin(0)", "State: 0 [!0] 0 [0] 0 {0}")), { to: "buchi" })).toThrow(
    UnsupportedError,
  );
});

test("the alphabet is never enumerated", () => {
  const names = times(40, (i) => `"p${i}"`).join(" ");
  const all = times(40, (i) => i);
  const text = `HOA: v1 Start: 0 AP: 40 ${names} Acceptance: 1 Inf(0) --BODY-- State: 0 [t] 0 [${all.join("&")}] 1 State: 1 [${all.join("|")}] 1 {0} --END--`;
  for (const algorithm of ["auto", "rank"]) {
    expect(difference(complement(complement(read(text), { algorithm }), {}), read(text))).toBeUndefined();
  }
});
