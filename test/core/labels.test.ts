import fc from "fast-check";
import { expect, test } from "vitest";
import { Bdd, FALSE, TRUE } from "../../src/core/labels/bdd.js";
import {
  combineAll,
  labelTranslator,
  letterCounter,
  letterLabel,
  sumOfProducts,
} from "../../src/core/labels/labels.js";
import { runs, times } from "../support/arbitraries.js";

const VARIABLES = 5;
const LETTERS = times(2 ** VARIABLES, (letter) => letter);
const truthTable = fc.array(fc.boolean(), { minLength: LETTERS.length, maxLength: LETTERS.length });

function labelOf(bdd, table, order = (variable) => variable) {
  const letter = (bits) =>
    letterLabel(
      bdd,
      times(VARIABLES, (variable) => ((bits >> order(variable)) & 1) === 1),
    );
  return LETTERS.filter((bits) => table[bits]).reduce((label, bits) => bdd.or(label, letter(bits)), FALSE);
}

test("operations follow the truth tables, and equal functions are equal nodes", () => {
  const bdd = new Bdd();
  const property = fc.property(truthTable, truthTable, (x, y) => {
    const [a, b] = [labelOf(bdd, x), labelOf(bdd, y)];
    expect(bdd.and(a, b)).toBe(
      labelOf(
        bdd,
        LETTERS.map((i) => x[i] && y[i]),
      ),
    );
    expect(bdd.or(a, b)).toBe(
      labelOf(
        bdd,
        LETTERS.map((i) => x[i] || y[i]),
      ),
    );
    expect(bdd.without(a, b)).toBe(
      labelOf(
        bdd,
        LETTERS.map((i) => x[i] && !y[i]),
      ),
    );
    expect(letterCounter(bdd, VARIABLES)(a)).toBe(BigInt(x.filter(Boolean).length));
    expect(labelTranslator(bdd, bdd, [4, 3, 2, 1, 0])(a)).toBe(labelOf(bdd, x, (variable) => 4 - variable));
  });
  fc.assert(property, runs(200));
});

test("a sum of products is exact, and can spare no cube and no literal", () => {
  const tableOf = (cubes) =>
    LETTERS.map((bits) => cubes.some((cube) => cube.every((v) => (v < 0 ? ~bits >> ~v : bits >> v) & 1)));
  const property = fc.property(truthTable, (table) => {
    const bdd = new Bdd();
    const cubes = sumOfProducts(bdd, labelOf(bdd, table), 100);
    expect(tableOf(cubes)).toEqual(table);
    for (const [i, cube] of cubes.entries()) {
      expect(tableOf(cubes.toSpliced(i, 1))).not.toEqual(table);
      for (const k of cube.keys()) expect(tableOf(cubes.with(i, cube.toSpliced(k, 1)))).not.toEqual(table);
    }
  });
  fc.assert(property, runs(100));
});

// From 1 to 4, the labels have variables both within and beyond those of the bit masks.
test.each([0, 1, 3, 5])("the tests on labels follow the truth tables, on variables from %i on", (first) => {
  const bdd = new Bdd();
  const shifted = labelTranslator(
    bdd,
    bdd,
    times(VARIABLES, (variable) => first + variable),
  );
  const cube = fc
    .tuple(fc.nat(31), fc.nat(31))
    .map(([care, value]) => LETTERS.map((bits) => ((bits ^ value) & care) === 0));
  const table = fc.oneof(
    cube,
    cube.map((x) => x.map((bit) => !bit)),
    truthTable,
  );
  const property = fc.property(table, table, (x, y) => {
    const [a, b] = [x, y].map((z) => shifted(labelOf(bdd, z)));
    const expected = (operator) =>
      shifted(
        labelOf(
          bdd,
          LETTERS.map((i) => operator(x[i], y[i])),
        ),
      );
    expect(bdd.intersects(a, b)).toBe(LETTERS.some((i) => x[i] && y[i]));
    expect(bdd.includes(a, b)).toBe(LETTERS.every((i) => x[i] || !y[i]));
    expect(bdd.and(a, b)).toBe(expected((p, q) => p && q));
    expect(bdd.or(a, b)).toBe(expected((p, q) => p || q));
    expect(bdd.without(a, b)).toBe(expected((p, q) => p && !q));
  });
  fc.assert(property, runs(200));
});

test.each([254, 5000])("operations give the same on variables from %i on", (first) => {
  const bdd = new Bdd();
  const shifted = labelTranslator(
    bdd,
    bdd,
    times(VARIABLES, (variable) => first + variable),
  );
  const property = fc.property(truthTable, truthTable, (x, y) => {
    const [a, b] = [labelOf(bdd, x), labelOf(bdd, y)];
    for (const operator of ["and", "or", "without"])
      expect(bdd[operator](shifted(a), shifted(b))).toBe(shifted(bdd[operator](a, b)));
  });
  fc.assert(property, runs(100));
});

test("labels over more variables than the stack has frames", () => {
  const COUNT = 20_000;
  const bdd = new Bdd();
  const [even, odd] = [0, 1].map((first) =>
    combineAll(
      bdd,
      "&",
      times(COUNT / 2, (i) => bdd.literal(2 * i + first)),
    ),
  );
  const all = bdd.and(even, odd);
  expect(all).toBe(letterLabel(bdd, Array(COUNT).fill(true)));
  expect(bdd.or(all, bdd.not(all))).toBe(TRUE);
  expect(letterCounter(bdd, COUNT)(bdd.without(even, odd))).toBe(2n ** BigInt(COUNT / 2) - 1n);
  expect(sumOfProducts(bdd, all, 1)).toEqual([times(COUNT, (variable) => variable)]);
  expect(sumOfProducts(bdd, bdd.not(all), 3)).toBeUndefined();
  const dropOdd = times(COUNT, (variable) => (variable % 2 ? -1 : variable));
  expect(labelTranslator(bdd, bdd, dropOdd)(all)).toBe(even);
});
