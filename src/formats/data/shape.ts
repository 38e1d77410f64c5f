/** An automaton as plain data, which programs build and which survives JSON. */

/** A state, or for universal branching the states that all have to accept. */
export type Target = number | readonly number[];

export interface Edge {
  readonly from: number;
  /** A Boolean formula such as `a & !"x > 1"`. Over symbols, it is one symbol or an array of them. */
  readonly label: string | readonly string[];
  readonly to: Target;
  /** Its acceptance sets, if any. */
  readonly marks?: readonly number[];
}

export interface AutomatonData {
  readonly name?: string;
  /** Give these or `symbols`, not both. */
  readonly propositions?: readonly string[];
  readonly symbols?: readonly string[];
  /** The propositions that a synthesis tool is to control. */
  readonly controllable?: readonly string[];
  /** Formulas that labels and later aliases may use by name. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** By default, one more than the highest state that is mentioned. */
  readonly stateCount?: number;
  /** By state, with null for a state without a name. */
  readonly stateNames?: readonly (string | null)[];
  readonly initial: readonly Target[];
  /** The condition in HOA syntax, such as `Fin(0) | Inf(1)`. */
  readonly acceptance: string;
  /** By default, one more than the highest set that is mentioned. */
  readonly acceptanceSets?: number;
  /** Chooses the `acc-name` to print where the condition has several, as `parity` does. */
  readonly acceptanceName?: string;
  readonly edges: readonly Edge[];
  /** The marks that HOA is to show on states without edges. They mean nothing. */
  readonly deadEndMarks?: Readonly<Record<number, readonly number[]>>;
}

function highest(numbers: Iterable<Target>): number {
  let most = -1;
  for (const item of numbers) most = Math.max(most, typeof item === "number" ? item : highest(item));
  return most;
}

export function impliedStateCount({ initial, edges, stateNames = [], deadEndMarks = {} }: AutomatonData): number {
  const named = Math.max(stateNames.length - 1, highest(Object.keys(deadEndMarks).map(Number)), highest(initial));
  return 1 + edges.reduce((most, { from, to }) => Math.max(most, highest([from, to])), named);
}

export function impliedSetCount({ acceptance, edges, deadEndMarks = {} }: AutomatonData): number {
  const named = Math.max(highest(acceptance.match(/\d+/g)?.map(Number) ?? []), highest(Object.values(deadEndMarks)));
  return 1 + edges.reduce((most, { marks = [] }) => Math.max(most, highest(marks)), named);
}
