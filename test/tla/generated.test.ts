// Random specifications with subscripts, constraints and hidden variables, against a brute-force oracle and against TLC.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { loadModule, modelCheck, refines } from "../../src/index.js";
import { scratchFolder } from "../support/executable.js";
import { testWith } from "../support/tools.js";

const RUNS = Number(process.env.RUNS ?? 1);
const sample = (arbitrary) => fc.sample(arbitrary, { seed: Number(process.env.SEED ?? 1), numRuns: RUNS });

/** State s has x = s % 3 and y = s \div 3. Three actions are given by their steps. */
const STATES = [0, 1, 2, 3, 4, 5];
const SUBSCRIPTS = { x: (s) => s % 3, y: (s) => Math.floor(s / 3), "<<x, y>>": (s) => s };
const state = fc.constantFrom(...STATES);
const several = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });
const condition = fc.record({
  kind: fc.constantFrom("WF", "SF"),
  action: fc.constantFrom(0, 1, 2),
  subscript: fc.constantFrom(...Object.keys(SUBSCRIPTS)),
});
const specification = fc.noBias(
  fc.record({
    actions: several(several(fc.tuple(state, state), 3, 5), 3, 3),
    fairness: several(condition, 2, 4),
    excluded: fc.constantFrom(4, 5, 6),
  }),
);
const predicate = fc.subarray(STATES, { minLength: 1, maxLength: 4 });
const property = fc.noBias(fc.record({ form: fc.nat(5), p: predicate, q: predicate, condition }));

const isIn = (states) => `(x + 3 * y \\in {${states}})`;
const angle = ({ action, subscript }) => `<<A(${action})>>_${subscript}`;
const fair = ({ kind, action, subscript }) => `${kind}_${subscript}(A(${action}))`;

function write(folder, name, { actions, fairness, excluded }, definitions = [], more = "") {
  const steps = actions.map((pairs) => `{${pairs.map(([s, t]) => `<<${s}, ${t}>>`)}}`);
  const lines = [
    `---- MODULE ${name} ----`,
    "EXTENDS Naturals VARIABLES x, y",
    `A(i) == \\E s \\in <<${steps}>>[i + 1] : x + 3 * y = s[1] /\\ x' = s[2] % 3 /\\ y' = s[2] \\div 3`,
    `Spec == x = 0 /\\ y \\in 0..1 /\\ [][\\E i \\in 0..2 : A(i)]_<<x, y>> /\\ ${fairness.map(fair).join(" /\\ ")}`,
    `Inside == x + 3 * y # ${excluded}`,
    ...definitions,
    "====",
  ];
  writeFileSync(join(folder, `${name}.tla`), lines.join("\n"));
  writeFileSync(join(folder, `${name}.cfg`), `SPECIFICATION Spec CONSTRAINT Inside CHECK_DEADLOCK FALSE ${more}`);
  return join(folder, `${name}.tla`);
}

function reachable(starts, next) {
  const found = new Set(starts);
  for (const node of found) for (const other of next(node)) found.add(other);
  return [...found];
}

/** The meaning of a specification, from the definitions of TLA. A step that the constraint cuts off still enables. */
function meaningOf({ actions, fairness, excluded }) {
  const takes = ({ action, subscript }, s, t) =>
    actions[action].some(([from, to]) => from === s && to === t) &&
    SUBSCRIPTS[subscript](s) !== SUBSCRIPTS[subscript](t);
  const enables = (given, s) => STATES.some((t) => takes(given, s, t));
  const next = (s) => [s, ...actions.flat().flatMap(([from, to]) => (from === s && to !== excluded ? [to] : []))];
  const isFair = (steps) =>
    fairness.every(
      (given) =>
        steps.some(([s, t]) => takes(given, s, t)) ||
        !steps[given.kind === "WF" ? "every" : "some"](([s]) => enables(given, s)),
    );
  /** The steps of each fair loop among these nodes that is largest for its set of states. A node's state is its number modulo 6. */
  const fairLoops = (nodes, successors) =>
    Array.from({ length: 64 }, (_, set) => nodes.filter((node) => (set >> (node % 6)) & 1)).flatMap((kept) => {
      const inside = (node) => successors(node).filter((other) => kept.includes(other));
      return kept.flatMap((node) => {
        const loop = reachable([node], inside).filter((other) => reachable([other], inside).includes(node));
        const steps = loop.flatMap((s) => inside(s).flatMap((t) => (loop.includes(t) ? [[s % 6, t % 6]] : [])));
        return isFair(steps) ? [steps] : [];
      });
    });
  return { takes, enables, next, fairLoops, states: reachable([0, 3], next) };
}

/** Each gives the formula, and the fair loops that violate it. */
const FORMS = [
  ({ p }, m) => [
    `[]<>${isIn(p)}`,
    m.fairLoops(
      m.states.filter((s) => !p.includes(s)),
      m.next,
    ),
  ],
  ({ p }, m) => [
    `<>[]${isIn(p)}`,
    m.fairLoops(m.states, m.next).filter((steps) => steps.some(([s]) => !p.includes(s))),
  ],
  ({ p, q }, m) => {
    const next = (s) => m.next(s).filter((t) => !q.includes(t));
    const starts = m.states.filter((s) => p.includes(s) && !q.includes(s));
    return [`${isIn(p)} ~> ${isIn(q)}`, m.fairLoops(reachable(starts, next), next)];
  },
  ({ condition: c }, m) => [
    `[]<>${angle(c)}`,
    m.fairLoops(m.states, (s) => m.next(s).filter((t) => !m.takes(c, s, t))),
  ],
  ({ condition: c }, m) => [
    `<>[][A(${c.action})]_${c.subscript}`,
    m
      .fairLoops(m.states, m.next)
      .filter((steps) =>
        steps.some(([s, t]) => SUBSCRIPTS[c.subscript](s) !== SUBSCRIPTS[c.subscript](t) && !m.takes(c, s, t)),
      ),
  ],
  ({ condition: c }, m) => [
    fair(c),
    m
      .fairLoops(m.states, (s) => m.next(s).filter((t) => !m.takes(c, s, t)))
      .filter((steps) => steps[c.kind === "WF" ? "every" : "some"](([s]) => m.enables(c, s))),
  ],
];

function tlcStatus(folder, names) {
  writeFileSync(join(folder, "Own.cfg"), `SPECIFICATION Spec CONSTRAINT Inside PROPERTIES ${names.join(" ")}`);
  const args = ["-cp", process.env.TLA2TOOLS, "tlc2.TLC", "-deadlock", "-noGenerateSpecTE", "-config", "Own.cfg", "M"];
  return spawnSync("java", ["-XX:TieredStopAtLevel=1", `-Djava.io.tmpdir=${folder}`, ...args], { cwd: folder }).status;
}

testWith("TLA2TOOLS")(
  "model-check agrees with the oracle, and TLC with what it says holds",
  () => {
    const counts = { true: 0, false: 0 };
    for (const [given, properties] of sample(fc.tuple(specification, several(property, 40, 40)))) {
      const [folder, meaning] = [scratchFolder(), meaningOf(given)];
      const cases = properties.map((drawn) => FORMS[drawn.form](drawn, meaning));
      const definitions = cases.map(([formula], i) => `P${i} == ${formula}`);
      const file = write(folder, "M", given, definitions, `PROPERTIES ${cases.map((_, i) => `P${i}`).join(" ")}`);
      const verdicts = modelCheck(file, { verify: true });
      expect(verdicts.map(({ holds }, i) => [cases[i][0], holds])).toEqual(
        cases.map(([text, loops]) => [text, loops.length === 0]),
      );
      for (const { holds } of verdicts) counts[holds]++;
      const holding = verdicts.filter(({ holds }) => holds).map(({ name }) => name);
      if (holding.length > 0) expect(tlcStatus(folder, holding)).toBe(0);
    }
    expect(Math.min(counts.true, counts.false)).toBeGreaterThan(3);
  },
  120_000 * RUNS,
);

/** Whether a fair behaviour shows these values of x, each for one step or more, and then loops back to position `loop`. */
function shows({ next, fairLoops }, { values, loop }) {
  const successors = (node) => {
    const at = Math.floor(node / 6);
    const later = at + 1 < values.length ? at + 1 : loop;
    return next(node % 6).flatMap((t) =>
      t % 3 === values[at] ? [6 * at + t] : t % 3 === values[later] ? [6 * later + t] : [],
    );
  };
  const nodes = reachable(values[0] === 0 ? [0, 3] : [], successors).filter((node) => node >= 6 * loop);
  return fairLoops(nodes, successors).some(
    (steps) => loop === values.length - 1 || steps.some(([s, t]) => s % 3 !== t % 3),
  );
}

/** Without repetitions, also where the loop closes. */
function wordOf({ states, loop }) {
  const all = states.map(({ variables }) => Number(variables.x));
  const start = (loop?.to ?? all.length) - 1;
  const cycle = all.slice(start).filter((x, i, own) => x !== own[(i + 1) % own.length]);
  const end = cycle.length > 0 ? cycle : [all[start]];
  const prefix = all.slice(0, start).filter((x, i, own) => x !== (own[i + 1] ?? end[0]));
  return { values: [...prefix, ...end], loop: prefix.length };
}

const longer = (values) =>
  values.length === 4 ? [] : [0, 1, 2].filter((x) => x !== values.at(-1)).map((x) => [...values, x]);
const SHORT_WORDS = reachable([[0]], longer).flatMap((values) =>
  values.flatMap((x, loop) => (loop === values.length - 1 || x !== values.at(-1) ? [{ values, loop }] : [])),
);

testWith("TLA2TOOLS")(
  "refines with a hidden variable agrees with the oracle",
  () => {
    for (const [first, other] of sample(fc.tuple(specification, specification))) {
      // Sides that differ only in fairness are the hard case.
      const sides = [first, { ...first, fairness: other.fairness }, other];
      const folder = scratchFolder();
      const loaded = sides.map((side, i) => ({ ...meaningOf(side), model: loadModule(write(folder, `M${i}`, side)) }));
      for (const implementation of loaded)
        for (const wanted of loaded) {
          const { holds, trace } = refines(implementation.model, wanted.model, { observe: "x", verify: true });
          const refutes = (word) => shows(implementation, word) && !shows(wanted, word);
          expect(holds ? SHORT_WORDS.filter(refutes) : [wordOf(trace)].filter((word) => !refutes(word))).toEqual([]);
        }
    }
  },
  120_000 * RUNS,
);
