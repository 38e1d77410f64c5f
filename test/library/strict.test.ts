import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as omegac from "../../src/index.js";
import { evidenceFor, verified } from "../../src/operations/proofs.js";
import { accepted } from "../../src/prove/claims.js";
import { models } from "../support/arbitraries.js";
import { exampleText } from "../support/executable.js";
import { toHoa } from "../support/model.js";

const { emptiness, equivalence, inclusion, parse, parseLtl, universality } = omegac;
const [system] = parse(exampleText("system"));

function warningsOf(call) {
  const messages = [];
  call({ onWarning: ({ message }) => messages.push(message) });
  return messages;
}

test("under strict, a call throws its warning", () => {
  const strict = { strict: true };
  expect(() => parse(exampleText("system").replace("--BODY--", "Odd: 1 --BODY--"), strict)).toThrow(omegac.ParseError);
  expect(() => inclusion(system, parseLtl("grnat | 1"), strict)).toThrow(omegac.UnsupportedError);
  expect(() => emptiness(system, { ...strict, timout: 1 })).toThrow(/timout/);
  expect(inclusion(system, parseLtl("G(request -> F grant)"), strict)).toEqual({ holds: true });
});

test("a note goes to onNote, and is no fault", () => {
  const [dump] = parse(readFileSync("examples/tla/Lock.dot"));
  const notes = [];
  const options = { strict: true, onNote: ({ message }) => notes.push(message) };
  expect(omegac.refines(dump, dump, options)).toEqual({ holds: true });
  expect(notes).toEqual([expect.stringContaining("observing")]);
  expect(() => inclusion(dump, dump, options)).toThrow(/without fairness/);
});

test("inclusion warns exactly if the left side is empty, each time and with any algorithm", () => {
  const seen = new Set();
  fc.assert(
    fc.property(models({ maxStates: 3 }), (model) => {
      const [a] = parse(toHoa(model));
      const isEmpty = emptiness(a).holds;
      seen.add(isEmpty);
      for (const [b, algorithm] of [[a], [a], [a, "determinize"], [parseLtl("1")]])
        expect(warningsOf((options) => inclusion(a, b, { ...options, algorithm })).length).toBe(Number(isEmpty));
    }),
    { numRuns: 40 },
  );
  expect(seen.size).toBe(2);
  expect(warningsOf((options) => inclusion(parseLtl("G a & F !a"), parseLtl("F a"), options)).length).toBe(1);
  // Over symbols, one letter cannot be both.
  const [symbols] = parse("a,p->p\nb,p->p\n");
  expect(warningsOf((options) => inclusion(parseLtl("a & b"), symbols, options)).length).toBe(1);
});

test("an algorithm that a formula keeps from running gets a warning", () => {
  const f = parseLtl("G(request -> F grant)");
  const count = (question, ...operands) =>
    warningsOf((options) => question(...operands, { ...options, algorithm: "rank" })).length;
  const idle = [
    count(inclusion, system, f),
    count(omegac.refines, system, f),
    count(universality, f),
    count(equivalence, f, f),
  ];
  expect([idle, count(inclusion, f, system), count(equivalence, system, f)]).toEqual([[1, 1, 1, 1], 0, 0]);
});

test("under verify, the checker sees the word of every no", () => {
  const [f, g] = [parseLtl("G(request -> F grant)"), parseLtl("G F request")];
  // A formula and an automaton are confirmed one by one.
  for (const [count, question, ...operands] of [
    [1, emptiness, f],
    [1, universality, f],
    ...[inclusion, equivalence].flatMap((compare) => [
      [1, compare, f, g],
      [2, compare, system, g],
      [2, compare, f, system],
    ]),
  ]) {
    const before = accepted.words;
    expect([question(...operands, { verify: true }).holds, accepted.words - before]).toEqual([false, count]);
  }
});

test.each([true, false])("under verify, the answer %s is an internal error if the checker has not seen it", (holds) => {
  const withOtherEvidence = () => {
    inclusion(system, parseLtl("1"), { verify: !holds });
    return { holds };
  };
  expect(() => verified({ verify: true }, withOtherEvidence, evidenceFor)).toThrow(/checker has not seen/);
});
