import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { complement } from "../../src/complement/complement.js";
import { finished } from "../../src/core/budget/scheduler.js";
import { withSwitches } from "../../src/core/budget/switches.js";
import { treesFor } from "../../src/engines/trees/build.js";
import { ProductSearch } from "../../src/inclusion/search.js";
import { complete, dualize } from "../../src/transform/complete.js";
import { present } from "../../src/transform/finish.js";
import { rebuild } from "../../src/transform/rebuild.js";
import { mergeByArrivals } from "../../src/transform/reduce/arrivals.js";
import { bisimulation, mergeBisimilar } from "../../src/transform/reduce/bisimulation.js";
import { keepLastOfClasses } from "../../src/transform/reduce/equivalent.js";
import { fuse } from "../../src/transform/reduce/fuse.js";
import { jumpForm } from "../../src/transform/reduce/jump-form.js";
import { tryLanguages } from "../../src/transform/reduce/languages.js";
import { normalize } from "../../src/transform/reduce/normalize.js";
import { reduce } from "../../src/transform/reduce/reduce.js";
import { splitBySamples } from "../../src/transform/reduce/samples.js";
import {
  reduceBackward,
  reduceDelayed,
  reduceForward,
  reduceWithBestTransients,
} from "../../src/transform/reduce/similar.js";
import { toStateBased } from "../../src/transform/state-based.js";
import { toBuchi, toGeneralizedBuchi } from "../../src/transform/to-buchi.js";
import { colored, toParity } from "../../src/transform/to-parity.js";
import { models, runs, times } from "../support/arbitraries.js";
import { expectSameLanguage, hoa, load, modelOf, read } from "../support/checks.js";
import { isDeterministic } from "../support/oracle.js";

/** Exact, and free of all reductions. */
function expectEquivalent(a, b) {
  for (const [sub, sup] of [
    [a, b],
    [b, a],
  ]) {
    const negated = treesFor(sup, "none", true);
    expect(finished(new ProductSearch(sub, { automaton: negated }).word())).toBeUndefined();
  }
}

/** What stays the same when an automaton is only copied, renumbered, or rid of unreachable states. */
function outline(automaton) {
  const { states, condition, edges } = modelOf(rebuild(automaton));
  const transitions = new Map(edges.map((edge) => [JSON.stringify(edge), `${edge.letter} {${edge.marks}}`]));
  return JSON.stringify([states, condition, [...transitions.values()].sort()]);
}

const byLanguage = (automaton) => ({ automaton, classOf: tryLanguages(automaton, undefined, Infinity) });

const unreducedComplement = (automaton) => complement(automaton, { algorithm: "determinize", reduce: "none" });

const orItself = (reduction) => (automaton) => reduction(automaton)?.automaton ?? automaton;
const fusedWithin = (blocksOf) =>
  orItself((automaton) => fuse(automaton, unreducedComplement(automaton), blocksOf(automaton), Infinity));

const deterministic = { deterministic: true, maxStates: 7 };
const normalized = { ...deterministic, prepare: normalize };

describe.each([
  ["normalize", normalize],
  ["normalize, with the best marks between components", (automaton) => normalize(automaton, { transient: "best" })],
  ["normalize, close to the marks", (automaton) => normalize(automaton, { canonical: false })],
  ["bisimulation", mergeBisimilar],
  ["bisimulation, with few kinds of states", mergeBisimilar, { kind: "buchi", stateBased: true, propositions: [] }],
  ["marks on arrivals", mergeByArrivals, { stateBased: true, deterministic: true, propositions: [], maxStates: 6 }],
  ["marks on arrivals, with choices", mergeByArrivals, { kind: "buchi", stateBased: true }],
  ["direct simulation", orItself(reduceForward)],
  ["direct simulation, with the best marks between components", orItself(reduceWithBestTransients)],
  ["backward simulation", orItself(reduceBackward)],
  ["delayed simulation", orItself(reduceDelayed), { kind: "buchi" }],
  ["fusion", fusedWithin(({ stateCount }) => new Int32Array(stateCount))],
  [
    "fusion within any blocks",
    fusedWithin(({ stateCount }) => new Int32Array(stateCount).map((_, state) => state % 2)),
  ],
  ["the last of each class", (automaton) => keepLastOfClasses(byLanguage(automaton)).automaton, normalized],
  ["the jump form", (automaton) => jumpForm(byLanguage(automaton)) ?? automaton, normalized],
  ["all reductions", (automaton) => reduce(automaton, { allowance: 1e6 })],
  ["all deterministic reductions", (automaton) => reduce(automaton, { allowance: 1e6 }), deterministic],
  [
    "reductions that run out of allowance",
    (automaton) => reduce(automaton, { allowance: 150, negation: unreducedComplement(automaton) }),
  ],
  ["completion", complete],
  ["marks on states", toStateBased],
  ["marks on states, with one set", toStateBased, { kind: "coBuchi", stateBased: false, maxStates: 6 }],
  ["conversion to parity", (automaton) => colored(toParity(automaton))],
  ["conversion to generalized Büchi", toGeneralizedBuchi, { maxStates: 3 }],
  ["conversion to Büchi", toBuchi, { maxStates: 3 }],
])("%s", (_, transform, { prepare = (automaton) => automaton, ...options } = {}) => {
  test("keeps the language, and is at work on a fair share of the models", () => {
    let changed = 0;
    const property = fc.property(models({ maxStates: 4, ...options }), (model) => {
      const automaton = prepare(load(model));
      const result = transform(automaton);
      changed += outline(result) === outline(automaton) ? 0 : 1;
      expectSameLanguage(model, result);
      expectEquivalent(automaton, result);
    });
    fc.assert(property, runs(200));
    expect(changed).toBeGreaterThan(runs(200).numRuns / 50);
  });
});

test("a renumbered copy does not count as work", () => {
  const property = fc.property(models({ maxStates: 5 }), (model) => {
    const flip = (state) => model.states - 1 - state;
    const edges = model.edges.map((edge) => ({ ...edge, from: flip(edge.from), to: flip(edge.to) }));
    expect(outline(rebuild(load({ ...model, starts: model.starts.map(flip), edges })))).toBe(outline(load(model)));
  });
  fc.assert(property, runs(50));
});

test.each([
  ["reduce", (automaton) => reduce(automaton, { allowance: 1e6 })],
  ["toParity", toParity],
  ["toStateBased", toStateBased],
  ["complete", complete],
])("%s keeps determinism", (_, transform) => {
  fc.assert(
    fc.property(models(deterministic), (model) => isDeterministic(modelOf(transform(load(model))))),
    runs(100),
  );
});

test("reducing an automaton with marks on states to that form adds no states", () => {
  const property = fc.property(models({ stateBased: true, maxStates: 7 }), (model) => {
    const result = present(load(model), { reduce: "fast", stateBased: true });
    expectSameLanguage(model, result);
    expect(result.stateCount).toBeLessThanOrEqual(model.states);
  });
  fc.assert(property, runs(150));
});

test("no state is split where one set fits on the states", () => {
  // State 1 is entered with and without the mark, but all its cycles have it.
  const automaton = read(hoa("1 Inf(0)", "State: 0 [0&1] 1 {0} [0&!1] 1 [!0] 0\nState: 1 [t] 0 {0}"));
  expect(toStateBased(automaton).stateCount).toBe(2);
});

test("bisimulation finds the coarsest partition", () => {
  const property = fc.property(
    models({ kind: "buchi", deterministic: true, maxStates: 12, stateBased: true }),
    (model) => {
      const { edges, states } = modelOf(rebuild(load(model)));
      let classes = times(states, () => 0);
      for (let round = 0; round < states; round++) {
        const signatures = times(states, (state) =>
          String(
            edges
              .filter(({ from }) => from === state)
              .map(({ letter, to, marks }) => `${letter}>${classes[to]}:${marks}`)
              .sort(),
          ),
        );
        classes = signatures.map((signature) => signatures.indexOf(signature));
      }
      expect(mergeBisimilar(rebuild(load(model))).stateCount).toBe(new Set(classes).size);
    },
  );
  fc.assert(property, runs(300));
});

test("a weak deterministic automaton is reduced to one state per language", () => {
  const property = fc.property(models({ kind: "buchi", deterministic: true, maxStates: 9 }), (model) => {
    const forward = model.edges.map((edge) => ({
      ...edge,
      to: Math.max(edge.to, edge.from - (edge.from % 2)),
      marks: edge.from % 4 < 2 ? [] : [0],
    }));
    const minimal = reduce(load({ ...model, edges: forward }), { allowance: 1e6 });
    expect(new Set(byLanguage(minimal).classOf).size).toBe(minimal.stateCount);
  });
  fc.assert(property, runs(200));
});

test("in a deterministic automaton, fusion loses nothing by staying within languages", () => {
  let fused = 0;
  const property = fc.property(models(deterministic), (model) => {
    const automaton = normalize(load(model));
    const all = fusedWithin(({ stateCount }) => new Int32Array(stateCount))(automaton);
    fused += all === automaton ? 0 : 1;
    expect(modelOf(fusedWithin(() => byLanguage(automaton).classOf)(automaton))).toEqual(modelOf(all));
  });
  fc.assert(property, runs(200));
  expect(fused).toBeGreaterThan(runs(200).numRuns / 50);
});

test("the negation and the dual give the same language classes", () => {
  const property = fc.property(models({ ...deterministic, maxStates: 9, propositions: ["a"] }), (model) => {
    const automaton = normalize(complete(load(model)));
    const negation = complement(automaton, {});
    expect(tryLanguages(automaton, negation, Infinity)).toEqual(tryLanguages(automaton, undefined, Infinity));
  });
  fc.assert(property, runs(200));
});

test("sample words split blocks often, and never a language", () => {
  let split = 0;
  const property = fc.property(models({ ...deterministic, maxStates: 9 }), (model) => {
    const automaton = normalize(complete(load(model)));
    const coarse = bisimulation({ ...automaton, mark: automaton.mark.map(() => 0) });
    const { classOf, classCount } = splitBySamples(automaton, coarse, 0);
    const languages = byLanguage(automaton).classOf;
    split += classCount > coarse.classCount ? 1 : 0;
    for (const [state, language] of languages.entries())
      expect(classOf[state]).toBe(classOf[languages.indexOf(language)]);
  });
  fc.assert(property, runs(300));
  expect(split).toBeGreaterThan(runs(300).numRuns / 50);
});

test("languages are told apart within an allowance that is far below the product of all states", () => {
  // A ring with two marked loops, opposite each other. All states read all finite words.
  const size = 150;
  const ring = times(
    2 * size,
    (i) => `State: ${i} [0] ${(i + 1) % (2 * size)} [!0] ${i}${i % size === 0 ? " {0}" : ""}`,
  );
  const automaton = normalize(read(hoa("1 Inf(0)", ring.join("\n"))));
  const classes = () => tryLanguages(automaton, undefined, 200_000);
  expect(new Set(classes()).size).toBe(size);
  expect(withSwitches((name) => name !== "sample words", classes)).toBeUndefined();
});

test("a copy under another condition does not claim minimal priorities", () => {
  const automaton = normalize(read(hoa("1 Inf(0)", "State: 0 [0] 0 {0} [!0] 0")));
  expect(toParity(automaton)).toBe(automaton);
  expect(dualize(automaton).hasMinimalPriorities).toBe(false);
});

test("priorities are minimal", () => {
  const sparse = read(
    hoa(
      "6 Inf(0) | (Fin(1) & (Inf(2) | (Fin(3) & (Inf(4) | Fin(5)))))",
      "State: 0 [0&1] 0 {2} [0&!1] 0 {4} [!0] 0 {5}",
    ),
  );
  expect(modelOf(normalize(sparse)).condition).toEqual(["Inf", 0]);
});

test("universal states become one sink", () => {
  const result = normalize(
    read(hoa("1 Inf(0)", "State: 0 [0] 1\nState: 1 [0] 2 [!0] 3\nState: 2 [t] 3 {0}\nState: 3 [t] 2")),
  );
  expect(result.stateCount).toBe(2);
});
