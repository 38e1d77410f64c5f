import fc from "fast-check";
import { expect, test } from "vitest";
import { classify } from "../../src/core/acceptance/classify.js";
import { rejectingMarks } from "../../src/core/acceptance/formula.js";
import { canonicalName } from "../../src/core/acceptance/names.js";
import { streettUnion } from "../../src/core/acceptance/streett.js";
import { dominates } from "../../src/simulation/dominance.js";
import { models, runs, times } from "../support/arbitraries.js";
import { hoa, load, read } from "../support/checks.js";
import { satisfies } from "../support/oracle.js";

test.each([
  ["2 Inf(0) | Fin(0)", "all"],
  ["1 Inf(0) & Fin(0)", "none"],
  ["3 Inf(2)", "Buchi"],
  ["2 Inf(1) | (Inf(1) & Fin(0))", "Buchi"],
  ["2 Inf(0) | Inf(1)", "Buchi"],
  ["2 Fin(1) & Fin(0)", "co-Buchi"],
  ["3 Inf(2) & (Inf(0) & Inf(1))", "generalized-Buchi 3"],
  ["3 Fin(2) | Fin(0)", "generalized-co-Buchi 2"],
  ["4 (Inf(3) | Fin(1)) & (Inf(0) | Fin(2))", "Streett 2"],
  ["3 (Fin(0) | Inf(1)) & (Fin(1) | Inf(2))", "Streett 2"],
  ["4 Inf(0) & (Fin(1) | Inf(2)) & Fin(3)", "Streett 3"],
  ["3 (Inf(0) & Fin(1)) | (Inf(2) & Inf(0))", "Streett 2"],
  ["4 (Inf(0) & Fin(1)) | (Inf(2) & Fin(3))", "Rabin 2"],
  ["3 Fin(0) | (Inf(2) & Fin(1))", "Rabin 2"],
  ["4 ((Fin(3) | Inf(2)) & Fin(1)) | Inf(0)", "parity min even 4"],
  ["3 (Fin(0) & Inf(1)) | (Fin(0) & Fin(2))", "parity min odd 3"],
  ["3 (Inf(2) | Fin(1)) & (Inf(2) | Inf(0))", "parity max even 3"],
  ["3 (Fin(0) | Inf(1)) & Fin(2)", "parity max odd 3"],
  ["3 Inf(1) | (Fin(2) & Inf(0))", "parity 3"],
  ["4 (Fin(0) | Fin(1)) & Inf(2) & Inf(3)", "Emerson-Lei"],
  [
    `400 ${times(399, (set) => (set % 2 ? `Fin(${399 - set}) & (` : `Inf(${399 - set}) | (`)).join("")}Fin(0) | f${")".repeat(399)} | f | Inf(399)`,
    "parity max odd 400",
  ],
  [`200 ${times(100, (j) => `(Inf(${100 + j}) | Fin(${j}))`).join(" & ")}`, "Streett 100"],
])("%s means %s", (acceptance, name) => {
  expect(classify(read(hoa(acceptance, "State: 0")).acceptance).name).toBe(name);
});

test.each([
  ["7 (Fin(0)&Inf(1)&Inf(2)&Inf(3)) | (Fin(4)&Inf(5)&Inf(6))", "generalized-Rabin 2 3 2"],
  ["3 Fin(0) | (Fin(1)&Inf(2))", "generalized-Rabin 2 0 1"],
  ["4 (Fin(0)&Inf(1)) | (Fin(2)&Inf(3))", "Rabin 2"],
  ["4 Fin(0)&Inf(1)&Inf(2)", undefined],
  ["3 Fin(0)&Inf(2)&Inf(1)", undefined],
  ["3 Fin(0)&Fin(1)&Inf(2)", undefined],
  ["1 f", undefined],
])("%s has the acc-name %s", (acceptance, name) => {
  expect(canonicalName(read(hoa(acceptance, "State: 0")).acceptance)).toBe(name);
});

const setsOf = (bits) => new Set(times(8, (set) => set).filter((set) => (Number(bits) >> set) & 1));
const holdsPairs = (pairs, bits) =>
  pairs.every(({ g, b }) => (g !== undefined && (g & bits) === 0n) || (b & bits) !== 0n);
const conditions = fc.oneof(models({ maxStates: 1 }), models({ kind: "emersonLei", maxStates: 1 }));

test("pairs, chains and Streett unions mean what the formula means", () => {
  const property = fc.property(conditions, (model) => {
    const { acceptance } = load(model);
    const { pairs, chain } = classify(acceptance);
    const union = streettUnion(acceptance.formula);
    const table = times(2 ** model.sets, (bits) => satisfies(model.condition, setsOf(bits)));
    for (const form of [union, pairs && [pairs], chain && [chain]].filter(Boolean)) {
      expect(table.map((_, bits) => form.some((alternative) => holdsPairs(alternative, BigInt(bits))))).toEqual(table);
    }
    const isClosedUnderUnion = table.every((x, i) => table.every((y, k) => !x || !y || table[i | k]));
    expect(pairs !== undefined).toBe(isClosedUnderUnion);
    const rejecting = rejectingMarks(acceptance.formula);
    expect(rejecting === undefined ? table.every(Boolean) : !table[Number(rejecting)]).toBe(true);
  });
  fc.assert(property, runs(400));
});

test("marks that dominate can stand in for others in any accepting run", () => {
  const pairsOfMarks = fc.array(fc.tuple(fc.nat(63), fc.nat(63)), { minLength: 6 });
  const property = fc.property(conditions, pairsOfMarks, (model, pairs) => {
    const { formula } = load(model).acceptance;
    const steps = pairs.map(([worse, better]) => [
      worse,
      dominates(formula, BigInt(worse), BigInt(better)) ? better : worse,
    ]);
    for (let length = 1; length <= steps.length; length++) {
      const [before, after] = [0, 1].map((side) =>
        setsOf(steps.slice(0, length).reduce((bits, step) => bits | step[side], 0)),
      );
      if (satisfies(model.condition, before)) expect(satisfies(model.condition, after)).toBe(true);
    }
  });
  fc.assert(property, runs(1000));
});
