/** Seeded random automata, as HOA text. */

/** Gives integers below its argument. */
export type Dice = (below: number) => number;

export function dice(seed: number): Dice {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 4) % below;
  };
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export interface Condition {
  readonly sets: number;
  readonly formula: string;
  /** Draws the marks of one state or edge. */
  readonly marks: (roll: Dice) => number[];
}

function independent(sets: number, formula: string, percent: (set: number) => number): Condition {
  return { sets, formula, marks: (roll) => times(sets, (set) => set).filter((set) => roll(100) < percent(set)) };
}

export function buchi(percent: number): Condition {
  return independent(1, "Inf(0)", () => percent);
}

export function streett(pairs: number, gPercent: number = 30, bPercent: number = 30): Condition {
  const formula = times(pairs, (j) => `(Fin(${2 * j})|Inf(${2 * j + 1}))`).join("&");
  return independent(2 * pairs, formula, (set) => (set % 2 === 0 ? gPercent : bPercent));
}

export function rabin(pairs: number): Condition {
  return independent(2 * pairs, times(pairs, (j) => `(Fin(${2 * j})&Inf(${2 * j + 1}))`).join("|"), () => 30);
}

export function parity(sets: number): Condition {
  const atoms = times(sets, (set) => (set % 2 === 0 ? `Inf(${set})` : `Fin(${set})`));
  const formula = atoms.reduceRight((rest, atom, set) => `${atom}${set % 2 === 0 ? "|" : "&"}(${rest})`);
  return { sets, formula, marks: (roll) => [roll(sets)] };
}

export interface Shape {
  readonly states: number;
  readonly condition: Condition;
  readonly propositions?: number;
  /** Edges per state and letter. With 1 the automaton is deterministic and complete. */
  readonly density: number;
  readonly stateBased?: boolean;
}

/** Each state has one edge for each letter, or at a lower density some, and further ones at random. All are reachable. */
export function randomAutomaton(
  roll: Dice,
  { states, condition, propositions = 1, density, stateBased }: Shape,
): string {
  const labels = times(2 ** propositions, (letter) =>
    times(propositions, (i) => `${(letter >> i) & 1 ? "" : "!"}${i}`).join("&"),
  );
  const marks = (): string => {
    const sets = condition.marks(roll);
    return sets.length === 0 ? "" : ` {${sets.join(" ")}}`;
  };
  const edgeCount = (): number => Math.floor(density) + (roll(100) < (100 * density) % 100 ? 1 : 0);
  const body = times(states, (state) => {
    const letters = labels.flatMap((label) => times(edgeCount(), () => label));
    const toNext = roll(Math.max(1, letters.length));
    const edges = (letters.length > 0 ? letters : [labels[roll(labels.length)]]).map(
      (label, i) => `[${label}] ${i === toNext ? (state + 1) % states : roll(states)}${stateBased ? "" : marks()}`,
    );
    return [`State: ${state}${stateBased ? marks() : ""}`, ...edges].join("\n");
  });
  const names = times(propositions, (i) => `"p${i}"`).join(" ");
  const head = `HOA: v1\nStates: ${states}\nStart: 0\nAP: ${propositions} ${names}\nAcceptance: ${condition.sets} ${condition.formula}`;
  return `${head}\n--BODY--\n${body.join("\n")}\n--END--\n`;
}

/** At higher densities most automata accept every word. */
export const DENSITY: number = 1.25;

/** The suites of the complementation and inclusion benchmarks. */
const SUITES: Readonly<Record<string, (roll: Dice) => Shape>> = {
  Streett: (roll) => ({
    states: 6 + roll(5),
    condition: streett(2 + roll(4), 30, 20),
    density: DENSITY,
    stateBased: roll(2) === 0,
  }),
  parity: (roll) => ({ states: 8 + roll(8), condition: parity(4 + roll(5)), density: DENSITY }),
  Rabin: (roll) => ({ states: 5 + roll(4), condition: rabin(2 + roll(2)), density: DENSITY }),
  Büchi: (roll) => ({ states: 10 + roll(11), condition: buchi(10 + roll(20)), density: DENSITY, stateBased: true }),
};

export const INPUTS_PER_SUITE: number = 20;

export interface Drawn {
  readonly suite: string;
  readonly input: string;
  readonly texts: readonly string[];
}

/** The first inputs of each suite, with one automaton each or two. */
export function seededInputs(count: number, automata: number): Drawn[] {
  return Object.entries(SUITES).flatMap(([suite, shape], seed) => {
    const roll = dice(seed);
    const draw = (): string => randomAutomaton(roll, shape(roll));
    return times(count, (i) => ({ suite, input: String(i), texts: times(automata, draw) }));
  });
}
