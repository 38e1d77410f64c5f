import { expect, test } from "vitest";
import { countStates, spend, tryWithin, withBudget } from "../../src/core/budget/budget.js";
import { ints } from "../../src/core/collections/ints.js";

const limit = (kind) => expect.objectContaining({ name: "LimitError", limit: kind });

function forever() {
  for (;;) spend(100);
}

test("an attempt gives up by count, and an inner one cannot outlast an outer one", () => {
  expect(tryWithin(1000, () => spend(1000) ?? "done")).toBe("done");
  expect(tryWithin(1000, () => tryWithin(10, forever) ?? "went on")).toBe("went on");
  expect(tryWithin(10, () => tryWithin(1000, forever) ?? "went on")).toBeUndefined();
});

test("the limit on states ends only the attempt that reaches it", () => {
  withBudget({ maxStates: 5 }, () => {
    expect(tryWithin(Infinity, () => countStates(6) ?? "done")).toBeUndefined();
    expect(() => countStates(6)).toThrow(limit("states"));
  });
});

test("time and memory end everything, so that no result depends on them", () => {
  expect(() => withBudget({ timeout: 0.01 }, () => tryWithin(Infinity, forever))).toThrow(limit("time"));
  expect(() => withBudget({ maxMemory: 500 }, () => tryWithin(Infinity, () => ints(2 ** 28)))).toThrow(limit("memory"));
});

test("a limit of the JavaScript engine is reported as memory", () => {
  expect(() => withBudget({}, () => "x".repeat(2 ** 30))).toThrow(limit("memory"));
});
