import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { withTuning } from "../../src/core/budget/tuning.js";
import { ALGORITHMS } from "../../src/engines/engines.js";
import * as plans from "../../src/engines/trees/plan.js";
import { Subsumption } from "../../src/inclusion/subsumption.js";
import {
  check,
  complement,
  convert,
  determinize,
  emptiness,
  equivalence,
  inclusion,
  OmegacError,
  parseHoa,
  printHoa,
  union,
  universality,
} from "../../src/index.js";
import { KINDS, models, runs } from "../support/arbitraries.js";
import { hoa } from "../support/checks.js";
import { mixtures, PAST_FAILURES } from "../support/mixtures.js";
import { toHoa } from "../support/model.js";

const parsed = (model) => parseHoa(toHoa(model))[0];
const reread = (automaton) => parseHoa(printHoa(automaton))[0];

/** Runs a function that takes proof options, and gives its result and its proof. */
function proving(work) {
  const lines = [];
  return [work({ onProof: (line) => lines.push(line) }), lines];
}

describe.each(KINDS)("%s input", (kind) => {
  const inputs = fc.oneof(models({ kind, maxStates: 4 }), mixtures(kind));

  test("results come with proofs that hold of them as printed", () => {
    const options = fc.record({ to: fc.constantFrom("any", "any", "buchi", "parity"), stateBased: fc.boolean() });
    const property = fc.property(inputs, options, (model, chosen) => {
      const input = parsed(model);
      for (const [claim, work] of [
        ["complement", (proof) => complement(input, { ...chosen, ...proof })],
        ["equivalent", (proof) => determinize(input, proof)],
        ["equivalent", (proof) => convert(input, { ...chosen, ...proof })],
      ]) {
        const [result, lines] = proving(work);
        expect(check(lines.join("\r\n"), [parsed(model), reread(result)])).toEqual({ holds: true, claim });
      }
    });
    fc.assert(property, runs(12));
  });

  test("verdicts are the same with proofs, and only a yes has one", () => {
    const property = fc.property(inputs, models({ maxStates: 3 }), (first, second) => {
      const [a, b] = [parsed(first), parsed(second)];
      const both = union(b, a);
      for (const ask of [
        (options) => inclusion(a, both, options),
        (options) => inclusion(b, a, options),
        (options) => equivalence(a, both, options),
        (options) => universality(both, options),
        (options) => emptiness(a, options),
      ]) {
        const [verdict, lines] = proving((proof) => ask({ ...proof, verify: true }));
        expect(verdict).toEqual(ask({}));
        expect(lines.at(-1)).toBe(verdict.holds ? "end" : undefined);
      }
    });
    fc.assert(property, runs(12));
  });
});

test.each(ALGORITHMS)("the complement by %s is verified", (algorithm) => {
  const property = fc.property(models({ kind: "streett", maxStates: 2 }), (model) => {
    expect(printHoa(complement(parsed(model), { algorithm, verify: true }))).toBe(
      printHoa(complement(parsed(model), { algorithm })),
    );
  });
  fc.assert(property, runs(6));
});

test("proofs come from every search, and from each way to settle a state", () => {
  const settled = vi.spyOn(Subsumption.prototype, "reasonFor");
  const tunings = fc.record({
    inclusionPreparationWork: fc.constantFrom(1, 1e6),
    firstTurnWork: fc.constantFrom(1, 1e6),
    partShare: fc.constantFrom(0.01, 100),
    simulationShare: fc.constantFrom(0.01, 100),
    statesBetweenPauses: fc.constant(1),
    maxPartShare: fc.constant(1),
    partEntryWork: fc.constant(1),
  });
  const log = [];
  const property = fc.property(mixtures(), tunings, (model, overrides) => {
    const input = parsed(model);
    const deterministic = determinize(input);
    const verdict = withTuning(overrides, () =>
      inclusion(deterministic, input, { verify: true, onLog: (line) => log.push(line) }),
    );
    expect(verdict).toEqual({ holds: true });
  });
  fc.assert(property, runs(80));
  const reasons = settled.mock.results.map(({ value }, i) =>
    value.isSimulated ? "simulated" : value.state === settled.mock.calls[i][0] ? "own" : "other",
  );
  settled.mockRestore();
  expect(new Set(reasons)).toEqual(new Set(["simulated", "own", "other"]));
  for (const engine of ["determinize", "refine"]) expect(log.join("\n")).toContain(`included by ${engine}`);
});

describe("with a fault in the engine", () => {
  const refusal = (work) => {
    try {
      work();
    } catch (error) {
      return error instanceof OmegacError ? "a user's error" : error.message;
    }
    return "no refusal";
  };

  test("a complement is refused if simulation compares other marks than the trees follow", () => {
    const { planFor } = plans;
    const broken = vi.spyOn(plans, "planFor").mockImplementation((automaton, wantsLoops) => {
      const plan = planFor(automaton, wantsLoops);
      return { ...plan, compared: { ...plan.compared, automaton } };
    });
    const input = parsed(Object.values(PAST_FAILURES)[0].model);
    const withoutSelfCheck = (options) => () =>
      withTuning({ selfCheckBaseWork: 1, selfCheckShare: 1e-9 }, () => complement(input, options));
    const messages = [{}, { verify: true }].map((options) => refusal(withoutSelfCheck(options)));
    broken.mockRestore();
    expect(messages[0]).toBe("no refusal");
    expect(messages[1]).toMatch(/the checker refused|the answer is wrong|failed/);
  });

  test("a yes is refused if the search skips states without a reason", () => {
    const [all, often] = [
      hoa("0 t", "State: 0 [t] 0"),
      hoa("1 Inf(0)", "State: 0 [t] 0 [0] 1\nState: 1 [t] 1 {0} [1] 0"),
    ].map((text) => parseHoa(text)[0]);
    const broken = vi.spyOn(Subsumption.prototype, "isSettled").mockReturnValue(true);
    const ask = (options) => () => inclusion(all, often, { algorithm: "determinize", ...options });
    const messages = [{}, { verify: true }].map((options) => refusal(ask(options)));
    broken.mockRestore();
    expect(messages[0]).toBe("no refusal");
    expect(messages[1]).toMatch(/the checker refused/);
  });
});

test("alternating input is refused", () => {
  const [alternating] = parseHoa(hoa("0 t", "State: 0 [t] 0&1\nState: 1 [0] 1"));
  for (const work of [complement, convert, emptiness])
    expect(() => work(alternating, { verify: true })).toThrow(/alternating/);
});
