// Stands in for vitest under mutation testing, which starts a process for each mutant: it starts several times as fast,
// and the first failure ends the process. It has only what the tests named in stryker.config.js use.
import assert from "node:assert/strict";

const wanted = new RegExp(process.env.TEST_NAMES ?? "");
const suites = [];
let testsRun = 0;

process.on("exit", () => assert.ok(testsRun > 0, "no test has run"));

export function describe(name, body) {
  suites.push(name);
  body();
  suites.pop();
}

export function test(name, body) {
  if (!wanted.test([...suites, name].join(" "))) return;
  testsRun++;
  body();
}

test.each = (rows) => (name, body) => {
  for (const row of rows) test(name, () => (Array.isArray(row) ? body(...row) : body(row)));
};

/** Whether a value has all that a pattern has. */
function matches(value, pattern) {
  if (typeof pattern !== "object" || pattern === null) return Object.is(value, pattern);
  return Object.entries(pattern).every(([key, part]) => matches(value?.[key], part));
}

function fits(error, expected) {
  if (expected instanceof RegExp) return expected.test(error.message);
  return typeof expected === "function" ? error instanceof expected : matches(error, expected);
}

export const expect = (value) => ({
  toBe: (expected) => assert.equal(value, expected),
  toEqual: (expected) => assert.deepEqual(value, expected),
  toBeDefined: () => assert.notEqual(value, undefined),
  toContain: (part) => assert.ok(value.includes(part)),
  toMatch: (pattern) => assert.match(value, pattern),
  toBeGreaterThan: (bound) => assert.ok(value > bound),
  toMatchObject: (pattern) => assert.ok(matches(value, pattern)),
  toThrow: (expected) => assert.throws(value, (error) => fits(error, expected)),
});

expect.objectContaining = (pattern) => pattern;
