import fc from "fast-check";
import { expect, test } from "vitest";
import { convert, inclusion, parse, parseLtl, printHoa, refines } from "../../src/index.js";
import { runs, seeded, times } from "../support/arbitraries.js";
import { dumpText, fairLassos, fairnessText, isFair, randomDump, shows } from "../support/dumps.js";
import { formulaText, holds, randomFormula } from "../support/ltl.js";

const load = (model) => parse(dumpText(model), { file: "m.dot" })[0];
const observed = (model, { prefix, cycle }) => ({
  prefix: prefix.map((s) => model.states[s].x),
  cycle: cycle.map((s) => model.states[s].x),
});

function lassoOf({ states, loop }) {
  const path = states.map(({ variables }) => Number(variables.h));
  const start = (loop?.to ?? path.length) - 1;
  return { prefix: path.slice(0, start), cycle: path.slice(start) };
}

/** How many of these values the model can show, whatever its fairness. */
function followed(model, values) {
  const closed = (set, x) =>
    times(model.states.length, () => 0).reduce(
      (all) => [
        ...new Set([
          ...all,
          ...model.steps.filter(({ from, to }) => all.includes(from) && model.states[to].x === x).map(({ to }) => to),
        ]),
      ],
      set,
    );
  let set = model.initial;
  for (const [i, x] of values.entries()) {
    set = closed(
      (i === 0 ? set : closed(set, x)).filter((state) => model.states[state].x === x),
      x,
    );
    if (set.length === 0) return i;
  }
  return Infinity;
}

/** Half of the specifications are the implementation with a small change, so that many refinements hold. */
const pairs = seeded((roll) => {
  const [impl, other] = [randomDump(roll), randomDump(roll)];
  other.states[0].x = impl.states[0].x;
  const fairness = other.fairness.filter(({ action, argument }) =>
    impl.steps.some((step) => step.action === action && (typeof argument !== "number" || step.argument === argument)),
  );
  return [impl, roll(2) ? other : { ...impl, fairness }];
});

test("refinement agrees with its definition, and a trace shows what it says", () => {
  const seen = new Map();
  const property = fc.property(pairs, ([impl, spec]) => {
    const options = { observe: "x", fair: fairnessText(impl), specFair: fairnessText(spec), verify: true };
    const verdict = refines(load(impl), load(spec), options);
    seen.set(verdict.reason, (seen.get(verdict.reason) ?? 0) + 1);
    const [sub, sup] = [
      convert(load(impl), { observe: "x", fair: options.fair }),
      convert(load(spec), { observe: "x", fair: options.specFair, stutterClosure: true }),
    ];
    expect(inclusion(...[sub, sup].map((automaton) => parse(printHoa(automaton))[0])).holds).toBe(verdict.holds);
    if (verdict.holds) {
      const words = new Map(
        fairLassos(impl, 5).map((lasso) => [JSON.stringify(observed(impl, lasso)), observed(impl, lasso)]),
      );
      expect([...words.values()].filter((word) => !shows(spec, word))).toEqual([]);
      return;
    }
    const lasso = lassoOf(verdict.trace);
    const { prefix, cycle } = observed(impl, lasso);
    expect([isFair(impl, lasso), shows(spec, { prefix, cycle })]).toEqual([true, false]);
    const position =
      verdict.reason === "cannot follow" ? verdict.step - 1 + (verdict.round - 1) * cycle.length : Infinity;
    expect(followed(spec, [...prefix, ...times(20, () => cycle).flat()])).toBe(position);
  });
  fc.assert(property, runs(250));
  for (const reason of [undefined, "cannot follow", "cannot follow fairly"])
    expect(seen.get(reason)).toBeGreaterThan(15);
});

test("a model against a formula", () => {
  const names = ['"x = 1"', '"h # 0"'];
  const cases = seeded((roll) => [randomDump(roll), randomFormula(roll, 2 + roll(6), names)]);
  const property = fc.property(cases, ([model, formula]) => {
    const isTrue = (name, state) => (name === names[0] ? model.states[state].x === 1 : state !== 0);
    const verdict = refines(load(model), parseLtl(formulaText(formula)), { fair: fairnessText(model), verify: true });
    if (verdict.holds) expect(fairLassos(model, 5).filter((lasso) => !holds(formula, lasso, isTrue))).toEqual([]);
    else
      expect([isFair(model, lassoOf(verdict.trace)), holds(formula, lassoOf(verdict.trace), isTrue)]).toEqual([
        true,
        false,
      ]);
  });
  fc.assert(property, runs(200));
});

const chain = (values, action = "A") => ({
  states: values.map((x, h) => ({ x, h })),
  steps: values.slice(1).map((_, from) => ({ from, to: from + 1, action })),
});

test("the specification may take several hidden steps for one, and they count for its fairness", () => {
  expect(
    refines(load(chain([0, 1])), load(chain([0, 0, 0, 1, 1])), { observe: "x", fair: "WF(A)", specFair: "WF(A)" }),
  ).toEqual({ holds: true });
});

test("a step takes all its actions, and a self-loop takes none", () => {
  const steps = [
    { from: 0, to: 1, action: "A" },
    { from: 0, to: 1, action: "B" },
    { from: 1, to: 0, action: "A" },
    { from: 0, to: 0, action: "C" },
    { from: 0, to: 2, action: "C" },
  ];
  const model = load({ ...chain([0, 0, 1]), steps });
  const verdict = refines(model, parseLtl('F "x = 1"'), { fair: "SF(A) SF(B) WF(C)" });
  expect(verdict.trace).toMatchObject({
    states: [{ actions: [] }, { actions: ["A", "B"], changed: ["h"] }],
    loop: { to: 1, actions: ["A"] },
  });
  expect(refines(model, parseLtl('F "x = 1"'), { fair: "WF(A) SF(C)" }).holds).toBe(true);
});

test("a step that leaves the constraint enables its action, unless its target is a state", () => {
  const warningsWith = (to) => {
    const warnings = [];
    const model = { states: [{ x: 0 }, { x: 1 }], initial: [0], steps: [{ from: 0, to, action: "A", isCutOff: true }] };
    const { holds } = refines(load(model), parseLtl("false"), {
      fair: "WF(A)",
      onWarning: ({ message }) => warnings.push(message),
    });
    return [holds, warnings];
  };
  expect(warningsWith(7)).toEqual([
    true,
    [/cut off.* WF\(A\)/, /no fair behaviour/].map((message) => expect.stringMatching(message)),
  ]);
  expect(warningsWith(1)).toEqual([false, []]);
});

test("a variable may have another name in the specification", () => {
  const spec = load({ states: [{ y: 0 }, { y: 1 }], steps: [{ from: 0, to: 1, action: "B" }] });
  expect(refines(load(chain([0, 1])), spec, { observe: ["x=y"] }).holds).toBe(true);
  expect(refines(load(chain([0, 1, 0])), spec, { observe: "x = y" })).toMatchObject({
    reason: "cannot follow",
    step: 3,
  });
  expect(() => refines(load(chain([0])), spec)).toThrow(/no name in common.*h, x.*y/);
});

test("an automaton's propositions are read on the model", () => {
  const [model, spec] = [load(chain([0, 0, 1])), convert(parseLtl('F "x = 1"'))];
  expect(refines(model, spec, { fair: "WF(A)" }).holds).toBe(true);
  expect(refines(model, spec).reason).toBe("cannot follow fairly");
  expect(refines(convert(parseLtl('!"x = 1" U G "x = 1"')), model).holds).toBe(false);
  expect(refines(convert(parseLtl('!"x = 1" & (!"x = 1" U G "x = 1")')), model).holds).toBe(true);
});
