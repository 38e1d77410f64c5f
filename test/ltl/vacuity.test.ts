// Each finding of `vacuity` is compared with asking about every changed formula on its own.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  createAutomaton,
  emptiness,
  equivalence,
  inclusion,
  parse,
  parseLtl,
  printHoa,
  refines,
  universality,
} from "../../src/index.js";
import { models, runs, seeded, times } from "../support/arbitraries.js";
import { dumpText, fairnessText, randomDump } from "../support/dumps.js";
import { lock, lockFormula } from "../support/lock.js";
import { formulas, formulaText, randomFormula } from "../support/ltl.js";
import { toHoa } from "../support/model.js";

function examine(ask) {
  const [warnings, notes] = [[], []];
  const verdict = ask({
    vacuity: true,
    onWarning: ({ message, location }) => warnings.push(`${location.column} ${message}`),
    onNote: ({ message }) => notes.push(message),
  });
  return { ...verdict, notes, warnings, parts: warnings.filter((warning) => warning.includes("does not matter")) };
}

const load = (formula) => parseLtl(formulaText(formula));

/** The columns of the largest parts that can be replaced by the harder constant, or without one by a free name. */
function expectedParts(formula, rootPolarity, isYes) {
  const visit = (node, polarity, put) => {
    if (node === "true" || node === "false") return [];
    if (isYes(load(put(["true", "free", "false"][polarity + 1])))) return [formulaText(put("@")).indexOf("@") + 1];
    return (typeof node === "string" ? [] : node.slice(1)).flatMap((operand, i) => {
      const factor = ["<->", "xor"].includes(node[0]) ? 0 : node[0] === "!" || (node[0] === "->" && i === 0) ? -1 : 1;
      return visit(operand, polarity * factor, (changed) => put(node.with(i + 1, changed)));
    });
  };
  return visit(formula, rootPolarity, (changed) => changed);
}

/** Gives how many yeses had no such part, and how many had one. */
function compare(cases, count, polarity, askOf) {
  const seen = [0, 0];
  const property = fc.property(cases, ([formula, other]) => {
    const ask = askOf(other, formula);
    const { holds, parts, neededFairness } = examine((options) => ask(load(formula), options));
    expect(holds).toBe(ask(load(formula)).holds);
    if (!holds) return void expect(parts).toEqual([]);
    if (neededFairness) return;
    const isYes = (changed) => ask(changed).holds;
    expect(parts.map((part) => Number.parseInt(part, 10))).toEqual(expectedParts(formula, polarity, isYes));
    for (const part of parts) {
      const reason = /because '(.*)' (?:holds|is unsatisfiable)/.exec(part)?.[1];
      if (reason) expect(isYes(parseLtl(reason))).toBe(true);
    }
    seen[Math.min(1, parts.length)]++;
  });
  fc.assert(property, runs(count));
  return seen;
}

const automata = models({ propositions: ["a", "b"] }).map((model) => parse(toHoa(model))[0]);
/** Formulas that a formula beside them often implies. */
const related = fc
  .tuple(formulas(5), formulas(4))
  .chain(([one, other]) => fc.constantFrom([["F", one], one], [["U", other, one], one]));
/** One of the two is true of a system more often than not. */
const either = (formula) => fc.constantFrom(formula, ["!", formula]);

describe("the parts that do not matter are those that can be replaced", () => {
  test.each([
    [
      "an automaton against a formula",
      fc.tuple(formulas(9).chain(either), automata),
      400,
      1,
      (a) => (f, options) => inclusion(a, f, options),
    ],
    ["a formula against a formula", related, 60, 1, (a) => (f, options) => inclusion(load(a), f, options)],
    ["universality", fc.tuple(formulas(10)), 400, 1, () => universality],
    ["emptiness", fc.tuple(formulas(10)), 400, -1, () => emptiness],
    [
      "equivalence",
      fc.tuple(formulas(7)),
      60,
      0,
      (_, same) => (f, options) => equivalence(parse(printed(same))[0], f, options),
    ],
  ])("%s", (_, cases, count, polarity, askOf) => {
    expect(Math.min(...compare(cases, count, polarity, askOf))).toBeGreaterThan(2);
  });
});

const printed = (formula) => printHoa(load(formula));
const word = (...labels) =>
  createAutomaton({
    propositions: ["a", "b", "c"],
    initial: [0],
    acceptance: "t",
    edges: labels.map((label, from) => ({ from, label, to: (from + 1) % labels.length })),
  });
const partsOf = (system, text) => examine((options) => inclusion(system, parseLtl(text), options)).parts;

test.each([
  ["G(a -> F b)", "!a", "8 'F b' does not matter, because 'G !a' holds"],
  ["G c & (a ~> b)", "!a & c", "13 'b' does not matter, because 'G !a' holds"],
  ["G(c & (a -> F[1..2] b))", "!a & c", "13 'F[1..2] b' does not matter, because 'G !a' holds"],
  ["G((a & b) <-> c)", "!a & !c", "8 'b' does not matter, because the answer is the same whatever stands in its place"],
  ["GF a -> G(b -> c)", "!b | !a & c", undefined],
  ["GF a -> G b", "!a", "9 'G b' does not matter, because no behaviour meets the assumptions"],
  ["GF a & G b -> F a", "1", "8 'G b' does not matter, because 'F a' holds under the assumptions"],
])("%s where always %s", (text, label, expected) => {
  expect(partsOf(word(label), text)).toEqual(expected ? [expected] : []);
});

test("under <->, a part matters though both constants would do", () => {
  const system = word("a & b", "!a & !b");
  for (const constant of ["true", "false"])
    expect(inclusion(system, parseLtl(`GF(${constant} <-> b)`)).holds).toBe(true);
  expect(partsOf(system, "GF(a <-> b)")).toEqual([]);
});

test("a conjunct beside the part stays where its operand occurs twice", () => {
  // Without `b`, the disjunct `a` would hold now, and `c` would seem not to matter.
  expect(partsOf(word("a & !b & !c", "!a & b & c"), "F[0..1]((a | c) & b)")).toEqual([
    expect.stringMatching(/'a' does not/),
  ]);
});

test("over symbols, a part under <-> is free too", () => {
  const [system] = parse("p\nreq,p->q\nack,q->p\n", { format: "ba" });
  expect(partsOf(system, "G(req <-> X ack)")).toEqual([]);
  expect(partsOf(system, "G(req <-> (X ack | nak))")).toEqual([]);
  expect(partsOf(system, "G((nak & ack) <-> nak)")).toEqual([expect.stringMatching(/^10 'ack' does not matter/)]);
});

test("a right side that accepts everything gets a warning", () => {
  const [valid, system] = [parseLtl("G(a -> F a)"), word("a", "!a & b", "1")];
  const [universal, strict] = [valid, parseLtl("F a")].map((formula) => parse(printHoa(formula))[0]);
  for (const ask of [inclusion, refines]) {
    expect(examine((options) => ask(system, universal, options)).warnings).toEqual([
      "1 the right side accepts every word",
    ]);
    expect(examine((options) => ask(system, valid, options)).warnings).toContainEqual(
      expect.stringMatching(/holds on every word/),
    );
    expect(examine((options) => ask(system, strict, options))).toMatchObject({ holds: true, warnings: [] });
  }
  expect(examine((options) => equivalence(valid, universal, options)).warnings).toEqual([
    "1 the right side accepts every word",
  ]);
});

describe("the fairness that is named is enough, and none of it can be dropped", () => {
  const ATOMS = ['"x = 0"', '"x = 1"', '"h = 1"'];
  const cases = seeded((roll) => {
    const model = randomDump(roll);
    const limit = () => `${roll(3) ? "GF" : "FG"} ${roll(3) ? "" : "!"}${ATOMS[roll(3)]}`;
    const assumptions = times(roll(4), () => (roll(2) ? limit() : `${limit()} -> ${limit()}`));
    const goal = roll(2) ? `F !"h = 0"` : formulaText(randomFormula(roll, 3, ATOMS, ["F", "GF", "!"]));
    return { model, assumptions, goal };
  });

  function expectMinimal(needed, suffices) {
    expect(suffices(needed)).toBe(true);
    for (const i of needed.keys()) expect(suffices(needed.toSpliced(i, 1))).toBe(false);
  }

  test("for a formula, among its assumptions and the conditions of a model", () => {
    const kinds = new Set();
    const property = fc.property(cases, ({ model, assumptions, goal }) => {
      const [dump] = parse(dumpText(model));
      const ask = (fair, assumed, options) => {
        const premise = assumed.map((text) => `(${text})`).join(" & ");
        return refines(dump, parseLtl(premise ? `${premise} -> (${goal})` : goal), { ...options, fair });
      };
      const { holds, neededFairness = [] } = examine((options) => ask(fairnessText(model), assumptions, options));
      if (!holds) return;
      const isCondition = (name) => /^[WS]F\(/.test(name);
      expectMinimal(
        neededFairness,
        (kept) =>
          ask(
            kept.filter(isCondition),
            kept.filter((name) => !isCondition(name)),
          ).holds,
      );
      for (const name of neededFairness) kinds.add(isCondition(name));
    });
    fc.assert(property, runs(150));
    expect(kinds.size).toBe(2);
  });

  test("for a specification", () => {
    let needing = 0;
    const property = fc.property(seeded(randomDump), (model) => {
      const [dump] = parse(dumpText(model));
      const specFair = fairnessText({ fairness: model.fairness.slice(0, 1) });
      const ask = (fair, options) => refines(dump, dump, { ...options, observe: "x", fair, specFair });
      const { neededFairness = [] } = examine((options) => ask(fairnessText(model), options));
      expectMinimal(neededFairness, (kept) => ask(kept).holds);
      needing += neededFairness.length;
    });
    fc.assert(property, runs(60));
    expect(needing).toBeGreaterThan(5);
  });

  test("for the lock with forty assumptions, as a note that passes under strict", () => {
    const { neededFairness, notes } = examine((options) =>
      inclusion(lock(40), parseLtl(lockFormula(0)), { ...options, strict: true }),
    );
    expect(neededFairness).toEqual(["GF asks0 -> GF has0"]);
    expect(notes).toEqual(["1 of the 40 fairness assumptions is enough, and cannot be dropped: GF asks0 -> GF has0"]);
  });
});

test("a limit that only the examination reaches is no clean bill", () => {
  const [system, formula] = [word("!a"), parseLtl("G(a -> X[30] !b)")];
  expect(inclusion(system, formula, { maxStates: 20 }).holds).toBe(true);
  expect(() => inclusion(system, formula, { maxStates: 20, vacuity: true })).toThrow(/limit of 20 states/);
});
