import fc from "fast-check";
import { expect, test } from "vitest";
import { align } from "../../src/core/automata/alphabets.js";
import { finished } from "../../src/core/budget/scheduler.js";
import { withTuning } from "../../src/core/budget/tuning.js";
import { writeWord } from "../../src/formats/word.js";
import { counterexample } from "../../src/inclusion/inclusion.js";
import { inclusion, parse } from "../../src/index.js";
import { directSimulation } from "../../src/simulation/direct.js";
import { FairSimulation } from "../../src/simulation/fair.js";
import { rowSimulation } from "../../src/simulation/rows.js";
import { rebuild } from "../../src/transform/rebuild.js";
import { models, randomModel, runs, seeded, times } from "../support/arbitraries.js";
import { hoa, load, read } from "../support/checks.js";
import { parseLasso, toHoa } from "../support/model.js";
import { accepts, shortLassos } from "../support/oracle.js";

const propositions = ["a", "b"];
/** Rebuilding unites letters, so that one edge may need several answers. */
const sidesOf = (...sides) => align(sides.map((side) => rebuild(load(side))));

/** The right side has the edges of the left under other marks, and some more, so that there is a simulation without marks. */
const pairs = seeded((roll) => {
  const [sub, other] = times(2, () => randomModel(roll, { propositions }));
  const marks = () => times(other.sets, (set) => set).filter(() => roll(2));
  const edges = [...other.edges, ...sub.edges.map((edge) => ({ ...edge, marks: marks() }))];
  return [sub, { ...other, states: Math.max(sub.states, other.states), starts: sub.starts, edges }];
});

test("a fair simulation shows inclusion, and a word that it finds is a counterexample", () => {
  const found = { strategies: 0, repaired: 0, words: 0 };
  const property = fc.property(pairs, ([sub, sup]) => {
    const simulation = new FairSimulation(...sidesOf(sub, sup));
    const share = simulation.share();
    const { strategy, counterexample: word } = finished(simulation.run()) ?? {};
    if (strategy) {
      expect(shortLassos(sub).filter((lasso) => accepts(sub, lasso) && !accepts(sup, lasso))).toEqual([]);
      expect(counterexample(load(sub), load(sup), "determinize")).toBeUndefined();
      found[simulation.share() < share ? "repaired" : "strategies"]++;
    } else if (word) {
      const lasso = parseLasso(writeWord(word), propositions);
      expect([accepts(sub, lasso), accepts(sup, lasso)]).toEqual([true, false]);
      found.words++;
    }
  });
  fc.assert(property, runs(250));
  expect(Math.min(...Object.values(found))).toBeGreaterThan(10);
});

test("its strategy becomes a proof", () => {
  let proved = 0;
  const impatient = {
    briefSearchBaseWork: 1,
    briefSearchWorkPerEdge: 1,
    inclusionPreparationWork: 1,
    goalWork: 1e6,
    simulationShare: 1e-9,
    fairSimulationShare: 100,
  };
  const property = fc.property(pairs, (sides) => {
    const log = [];
    const [sub, sup] = sides.map((side) => parse(toHoa(side))[0]);
    const { holds } = withTuning(impatient, () =>
      inclusion(sub, sup, { verify: true, onLog: (line) => log.push(line) }),
    );
    expect(holds).toBe(inclusion(sub, sup).holds);
    if (log.filter((line) => /included by fair simulation/.test(line)).length === 2) proved++;
  });
  fc.assert(property, runs(100));
  expect(proved).toBeGreaterThan(5);
});

const finding = (sub, sup) => finished(new FairSimulation(...align([sub, sup].map(read))).run());
const ALL = hoa("0 t", "State: 0 [t] 0");

test.each([
  ["every letter of an edge needs an answer", ALL, hoa("0 t", "State: 0 [0] 0")],
  [
    "every initial state needs one",
    hoa("0 t", "State: 0 [0] 0 State: 1 [t] 1", "Start: 0 Start: 1"),
    hoa("0 t", "State: 0 [0] 0"),
  ],
  ["an answer must lead to a pair that can go on", ALL, hoa("0 t", "State: 0 [t] 1 State: 1 [0] 1")],
  ["a cycle within an accepted one may be rejected", ALL, hoa("1 Inf(0)", "State: 0 [0] 0 {0} [!0] 0")],
  [
    "a pair loses when its last answer is dropped",
    ALL,
    hoa("1 Inf(0)", "State: 0 [t] 1 [t] 2 State: 1 [t] 1 State: 2 [0] 2 {0} [!0] 2"),
  ],
])("%s", (_, sub, sup) => {
  expect(withTuning({ candidateWorkPerEdge: 1e-9 }, () => finding(sub, sup))).toBeUndefined();
});

test("a bad cycle is no counterexample if another run accepts its word", () => {
  const guessing = hoa("1 Inf(0)", "State: 0 [t] 0 [0] 1 State: 1 [0] 1 {0}");
  expect(finding(hoa("1 Fin(0)", "State: 0 [0] 0 [!0] 0 {0}"), guessing)).toBeUndefined();
});

test("the two conditions need not match", () => {
  const sub = hoa("2 Inf(0) & Inf(1)", "State: 0 [0] 0 {0} [!0] 1 State: 1 [t] 0 {1}");
  expect(
    finding(sub, hoa("2 Fin(0) | Inf(1)", "State: 0 [t] 0 {0} [!0] 1 {0} State: 1 [t] 0 {0 1}"))?.strategy,
  ).toBeDefined();
});

test("the simulation by rows is the one by a table", () => {
  const property = fc.property(
    fc.oneof(pairs, fc.tuple(models({ propositions }), models({ propositions }))),
    (sides) => {
      const [sub, sup] = sidesOf(...sides);
      const cells = (has) => times(sub.stateCount, (p) => times(sup.stateCount, (q) => has(p, q)));
      const includes = (worse, better) => (sub.markSets[worse] & ~sup.markSets[better]) === 0n;
      const order = sub.markSets.flatMap((_, i) => sup.markSets.map((_, j) => Number(includes(i, j))));
      const table = directSimulation(sub, sup, Int32Array.from(order));
      expect(cells(finished(rowSimulation(sub, sup, includes)))).toEqual(cells((p, q) => table.has(p, q)));
    },
  );
  fc.assert(property, runs(200));
});
