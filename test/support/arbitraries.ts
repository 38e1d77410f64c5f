// Random models. They are drawn from one seed with even odds, since fast-check's bias to small values would make
// most of their languages trivial.
import fc from "fast-check";

export const runs = (count) => ({ numRuns: Math.ceil(count * Number(process.env.RUNS ?? 1)) });

/** Gives integers below its argument. */
export function dice(seed) {
  let state = seed;
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x45d9f3b);
    bits = Math.imul(bits ^ (bits >>> 16), 0x45d9f3b);
    return ((bits ^ (bits >>> 16)) >>> 0) % below;
  };
}

export const seeded = (make) => fc.noBias(fc.noShrink(fc.integer())).map((seed) => make(dice(seed)));

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

function randomCondition(roll, sets, size) {
  if (size === 1) return [roll(2) ? "Inf" : "Fin", roll(sets)];
  const left = 1 + roll(size - 1);
  return [roll(2) ? "&" : "|", randomCondition(roll, sets, left), randomCondition(roll, sets, size - left)];
}

function parityCondition(roll, sets) {
  const [isMax, accepting] = [roll(2), roll(2)];
  const order = times(sets, (i) => (isMax ? sets - 1 - i : i));
  return order.reduceRight(
    (rest, set) => (set % 2 === accepting ? ["|", ["Inf", set], rest] : ["&", ["Fin", set], rest]),
    roll(2) === 1,
  );
}

/** Each gives a number of sets and a condition, for a size of 2 or 3. */
const CONDITIONS = {
  buchi: () => [1, ["Inf", 0]],
  coBuchi: () => [1, ["Fin", 0]],
  generalizedBuchi: (_, size) => [size, ["&", ...times(size, (set) => ["Inf", set])]],
  streett: (_, size) => [2 * size, ["&", ...times(size, (j) => ["|", ["Fin", 2 * j], ["Inf", 2 * j + 1]])]],
  rabin: (_, size) => [2 * size, ["|", ...times(size, (j) => ["&", ["Fin", 2 * j], ["Inf", 2 * j + 1]])]],
  parity: (roll, size) => [size + 2, parityCondition(roll, size + 2)],
  emersonLei: (roll, size) => [size + 1, randomCondition(roll, size + 1, size + 1 + roll(3))],
};

export const KINDS = Object.keys(CONDITIONS);

export function randomModel(
  roll,
  { kind = KINDS[roll(KINDS.length)], maxStates = 4, propositions, deterministic, stateBased = roll(3) === 0 } = {},
) {
  const names = propositions ?? (roll(5) === 0 ? ["a", "b"] : ["a"]);
  const states = Math.max(1 + roll(maxStates), 1 + roll(maxStates));
  const [sets, condition] = CONDITIONS[kind](roll, 2 + roll(2));
  const odds = kind === "parity" ? sets : 2 + roll(3);
  const someMarks = () => times(sets, (set) => set).filter(() => roll(odds) === 0);
  // Some models only lead forward, or nearly so, which gives them several components.
  const isLayered = roll(3) === 0;
  const edges = times(states, (from) => {
    const stateMarks = someMarks();
    const target = () => (isLayered ? Math.min(states - 1, Math.max(from - (from % 2), roll(states))) : roll(states));
    const count = () => (deterministic ? Math.min(1, roll(6)) : [0, 1, 1, 1, 2, 2, 3][roll(7)]);
    return times(2 ** names.length, (letter) =>
      times(count(), () => ({ from, letter, to: target(), marks: stateBased ? stateMarks : someMarks() })),
    );
  }).flat(2);
  const starts = !deterministic && states > 1 && roll(6) === 0 ? [0, 1] : [0];
  return { states, propositions: names, starts, sets, condition, edges };
}

export const models = (options) => seeded((roll) => randomModel(roll, options));

export function randomLasso(roll, { propositions }) {
  const letters = (count) => times(count, () => roll(2 ** propositions.length));
  return { prefix: letters(roll(3)), cycle: letters(1 + roll(4)) };
}
