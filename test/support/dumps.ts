// Small TLA+ models as plain data, their dumps, and refinement by its definition. Nothing here comes from src/.
// A model is { states, initial, steps, fairness }: a state has the variables x and h, a step is { from, to, action,
// argument }, and a condition is { isStrong, action, argument }, whose argument is a number, "*" or undefined.
import { times } from "./arbitraries.js";
import { isEmpty } from "./oracle.js";

export function randomDump(roll, count = 2 + roll(3)) {
  const states = times(count, (h) => ({ x: roll(2), h }));
  const step = () => ({ from: roll(count), to: roll(count), action: "AB"[roll(2)], argument: roll(2) });
  const steps = times(count + roll(2 * count), step);
  const condition = ({ action, argument }) => ({
    isStrong: roll(2) === 1,
    action,
    argument: [argument, "*", undefined][roll(3)],
  });
  return {
    states,
    initial: roll(4) ? [0] : [0, 1],
    steps,
    fairness: times(roll(4), () => condition(steps[roll(steps.length)])),
  };
}

export const fairnessText = ({ fairness }) =>
  fairness
    .map(
      ({ isStrong, action, argument }) =>
        `${isStrong ? "S" : "W"}F(${action}${argument === undefined ? "" : `(${argument})`})`,
    )
    .join(" ");

/** A state is its label with TLC's escapes, or an object of values. A step with `isCutOff` leaves the constraint. */
export function dumpText({ states, initial = [0], steps = [] }) {
  const id = (state) => String(BigInt.asIntN(64, 0x9e3779b97f4a7c15n * BigInt(state + 1)));
  const escaped = (text) => text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n");
  const labelOf = (state) =>
    escaped(
      Object.entries(state)
        .map(([name, value]) => `/\\ ${name} = ${value}`)
        .join("\n"),
    );
  const stepLine = ({ from, to, action, argument, isCutOff }) => {
    const label = `${escaped(action)}${argument === undefined ? "" : `(${argument})`}${isCutOff ? "\nline 9, col 1 to line 9, col 5 of module M" : ""}`;
    const yellow = isCutOff ? `\n${id(to)} [label="x = 9",tooltip="x = 9",style = filled, fillcolor=lightyellow];` : "";
    return `${id(from)} -> ${id(to)} [label="${label}",color="black",fontcolor="black"];${yellow}`;
  };
  return [
    'strict digraph DiskGraph {\nnode [shape=box,style=rounded]\nnodesep=0.35;\nsubgraph cluster_graph {\ncolor="white";',
    ...initial.map((state) => `${id(state)} [label="${labelOf(states[state])}",style = filled]`),
    ...steps.map(stepLine),
    ...states.flatMap((state, i) =>
      initial.includes(i) ? [] : `${id(i)} [label="${labelOf(state)}",tooltip="style = filled"];`,
    ),
    `{rank = same; ${id(0)};}\n}\n}`,
  ].join("\n");
}

/** Each condition with the steps that it is about. */
function instances({ steps, fairness }) {
  return fairness.flatMap(({ isStrong, action, argument }) =>
    (argument === "*" ? [0, 1] : [argument]).map((value) => ({
      isStrong,
      own: steps.filter(
        (step) => step.from !== step.to && step.action === action && (value === undefined || step.argument === value),
      ),
    })),
  );
}

const isStep = ({ steps }, p, q) => p === q || steps.some(({ from, to }) => from === p && to === q);

export function isFair(model, { prefix, cycle }) {
  const path = [...prefix, ...cycle, cycle[0]];
  if (!model.initial.includes(path[0]) || !path.slice(1).every((q, i) => isStep(model, path[i], q))) return false;
  return instances(model).every(({ isStrong, own }) => {
    const isEnabled = (state) => own.some(({ from }) => from === state);
    const isTaken = cycle.some((p, i) =>
      own.some(({ from, to }) => from === p && to === cycle[(i + 1) % cycle.length]),
    );
    return isTaken || !(isStrong ? cycle.some(isEnabled) : cycle.every(isEnabled));
  });
}

/** The fair lassos of up to this many states. */
export function fairLassos(model, length) {
  const extend = (path) => [
    path,
    ...(path.length === length
      ? []
      : [...model.states.keys()].filter((q) => isStep(model, path.at(-1), q)).flatMap((q) => extend([...path, q]))),
  ];
  const paths = model.initial.flatMap((start) => extend([start]));
  return paths
    .flatMap((path) => path.map((_, i) => ({ prefix: path.slice(0, i), cycle: path.slice(i) })))
    .filter((lasso) => isFair(model, lasso));
}

/** Whether a fair behaviour shows these values of x, up to stuttering. Either side may move while the value stays. */
export function shows(model, { prefix, cycle }) {
  const values = [...prefix, ...cycle];
  const conditions = instances(model);
  const node = (state, position) => state * values.length + position;
  const edges = model.states.flatMap((_, p) =>
    model.states.flatMap(({ x }, q) =>
      values.flatMap((value, position) => {
        if (!isStep(model, p, q) || model.states[p].x !== value) return [];
        const marks = conditions.flatMap(({ isStrong, own }, i) => {
          const [isEnabled, isTaken] = [
            own.some(({ from }) => from === p),
            own.some(({ from, to }) => from === p && to === q),
          ];
          return [
            ...(isStrong && isEnabled ? [2 * i + 1] : []),
            ...(isTaken || (!isStrong && !isEnabled) ? [2 * i + 2] : []),
          ];
        });
        const next = position + 1 < values.length ? position + 1 : prefix.length;
        const edge = (to, more) =>
          x === values[to] ? [{ from: node(p, position), letter: 0, to: node(q, to), marks: [...marks, ...more] }] : [];
        return [...edge(position, []), ...edge(next, [0])];
      }),
    ),
  );
  const pairs = conditions.map(({ isStrong }, i) =>
    isStrong ? ["|", ["Fin", 2 * i + 1], ["Inf", 2 * i + 2]] : ["Inf", 2 * i + 2],
  );
  const starts = model.initial.map((state) => node(state, 0));
  return !isEmpty({
    states: node(model.states.length, 0),
    propositions: [],
    starts,
    sets: 2 * conditions.length + 1,
    condition: ["&", ["Inf", 0], ...pairs],
    edges,
  });
}
