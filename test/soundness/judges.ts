// How each shortcut is run on models, and how the oracle judges what it gives. An inclusion is judged exactly, by the
// oracle's product with a complement that takes none of the shortcuts.
import assert from "node:assert/strict";
import { align } from "../../src/core/automata/alphabets.js";
import { Exploration } from "../../src/core/automata/exploration.js";
import { withBudget } from "../../src/core/budget/budget.js";
import { finished } from "../../src/core/budget/scheduler.js";
import { withTuning } from "../../src/core/budget/tuning.js";
import { buildTrees, lazyTrees, treeComplement, treesFor } from "../../src/engines/trees/build.js";
import { universalSets } from "../../src/engines/trees/universal.js";
import { ProductSearch } from "../../src/inclusion/search.js";
import { simulatesStart, simulationOf } from "../../src/simulation/state-inclusion.js";
import { keepLastOfClasses } from "../../src/transform/reduce/equivalent.js";
import { fuse } from "../../src/transform/reduce/fuse.js";
import { tryLanguages } from "../../src/transform/reduce/languages.js";
import { normalize } from "../../src/transform/reduce/normalize.js";
import { reduce } from "../../src/transform/reduce/reduce.js";
import { times } from "../support/arbitraries.js";
import { load, modelOf } from "../support/checks.js";
import { accepts, intersects, isDeterministic, isEmpty, shortLassos } from "../support/oracle.js";

const from = (model, state) => ({ ...model, starts: [state] });
const statesOf = (model) => times(model.states, (state) => state);

/** The complement by trees without pruning, representatives or reductions. The oracle makes sure that it has no word too many. */
function plainComplement(model) {
  const graph = new Exploration(treesFor(load(model), "none", false));
  for (let state = 0; state < graph.begin.length; state++) graph.expand(state);
  const result = modelOf(graph.snapshot());
  assert.ok(!intersects(model, result), "the plain complement shares a word with its input");
  return result;
}

const isIncluded = (sub, sup) => !intersects(sub, plainComplement(sup));

function assertSameLanguage(model, result) {
  assert.ok(isIncluded(result, model), "a word was added");
  assert.ok(isIncluded(model, result), "a word was lost");
}

/** The same automaton with its states far apart, so that a set of them takes several integers, or shares one bit. */
function spread(model, distance) {
  const place = (state) => distance * (state + 1);
  const edges = model.edges.map((edge) => ({ ...edge, from: place(edge.from), to: place(edge.to) }));
  return { ...model, states: place(model.states - 1) + 1, starts: model.starts.map(place), edges };
}

/** `run` takes models and gives plain data. `check` takes that and the models, and throws if it is wrong. */
export const JUDGES = {
  trees: {
    run(model) {
      const built = (separateAges) => finished(buildTrees(treesFor(load(model), "fast", separateAges))).automaton;
      // The reductions take equal subsets for equal languages.
      return [built(false), built(true), treeComplement(load(model), "fast", false).automaton].map((result) =>
        modelOf(result),
      );
    },
    check(results, model) {
      const plain = plainComplement(model);
      for (const lasso of shortLassos(model)) assert.notEqual(accepts(plain, lasso), accepts(model, lasso));
      for (const result of results) {
        assert.ok(isDeterministic(result));
        assert.ok(!intersects(model, result), "the complement has a word of the input");
        assert.ok(isIncluded(plain, result), "the complement lacks a word");
      }
    },
  },
  universal: {
    run(model) {
      const isUniversal = universalSets(load(model));
      const sets = times(2 ** model.states, (bits) => statesOf(model).filter((state) => (bits >> state) & 1));
      return sets.filter((set) => isUniversal(Int32Array.from(set)));
    },
    check(claimed, model) {
      for (const starts of claimed)
        assert.ok(isEmpty(plainComplement({ ...model, starts })), `{${starts}} rejects a word`);
    },
  },
  normalize: {
    run: (model) =>
      [
        normalize(load(model)),
        normalize(load(model), { transient: "best", canonical: false }),
        reduce(load(model), { allowance: 1e6 }),
      ].map((result) => modelOf(result)),
    check(results, model) {
      for (const result of results) assertSameLanguage(model, result);
    },
  },
  /** For deterministic models. */
  classes: {
    run(model) {
      const automaton = normalize(load(model));
      const kept = keepLastOfClasses({ automaton, classOf: tryLanguages(automaton, undefined, Infinity) });
      return { result: modelOf(kept.automaton), classOf: [...kept.classOf] };
    },
    check({ result, classOf }, model) {
      assertSameLanguage(model, result);
      assert.equal(classOf.length, result.states);
      for (const [state, name] of classOf.entries())
        assertSameLanguage(from(result, state), from(result, classOf.indexOf(name)));
    },
  },
  fusion: {
    run(model) {
      const negation = plainComplement(model);
      const fused = (other) => {
        const [automaton, opposite] = align([model, other].map(load));
        return modelOf(
          fuse(automaton, opposite, new Int32Array(automaton.stateCount), Infinity)?.automaton ?? automaton,
        );
      };
      return [fused(negation), withTuning({ fusionFirstCheck: 1, fusionGrowth: 2 }, () => fused(negation))];
    },
    check(results, model) {
      for (const result of results) assertSameLanguage(model, result);
    },
  },
  simulation: {
    run(sub, sup) {
      const simulated = (other, place) => {
        const sides = align([sub, other].map(load));
        const relation = finished(simulationOf(...sides));
        const pairsOf = (p) => statesOf(sup).flatMap((q) => (relation.has(p, place(q)) ? [[p, q]] : []));
        return { pairs: statesOf(sub).flatMap(pairsOf), isProof: simulatesStart(...sides, relation) };
      };
      // A row holds 32 states in each integer.
      return [simulated(sup, (q) => q), simulated(spread(sup, 37), (q) => 37 * (q + 1))];
    },
    check([{ pairs, isProof }, wide], sub, sup) {
      assert.deepEqual(wide, { pairs, isProof });
      for (const [p, q] of pairs) assert.ok(isIncluded(from(sub, p), from(sup, q)), `${q} does not simulate ${p}`);
      assert.ok(!isProof || isIncluded(sub, sup), "the starts are not simulated");
    },
  },
  subsumption: {
    run(sub, sup) {
      const findsNone = (other, covers, firstSearchTurn) => {
        const [left, right] = align([sub, other].map(load));
        const simulation = covers ? finished(simulationOf(left, right)) : undefined;
        const search = new ProductSearch(left, lazyTrees(right, "fast"), simulation);
        return withTuning({ firstSearchTurn }, () => finished(search.word())) === undefined;
      };
      // With short turns, the depth-first search settles components before the breadth-first one has found the word.
      return [findsNone(sup, false, 1), findsNone(sup, true, 100), findsNone(spread(sup, 32), false, 1)];
    },
    check(verdicts, sub, sup) {
      assert.deepEqual([...new Set(verdicts)], [isIncluded(sub, sup)]);
    },
  },
};

export function judge({ run, check }, ...models) {
  withBudget({ maxStates: 2000 }, () => check(run(...models), ...models));
}
