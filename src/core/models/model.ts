/** The state graph of a TLA+ specification, as TLC dumps it. Plain data, so that it can go to a worker. */

/** A label of steps, such as `Take(c1)`. It is empty in a dump without `actionlabels`. */
export interface ActionLabel {
  readonly text: string;
  /** Its first line in the file. */
  readonly line: number;
}

export interface Variable {
  readonly name: string;
  /** Its distinct texts. Equal values may have several. */
  readonly texts: readonly string[];
  /** The first line of each text. */
  readonly lines: Int32Array;
  /** By state: an index into `texts`, or -1 if the state's label lacks the variable. */
  readonly textOf: Int32Array;
}

export interface Model {
  readonly kind: "model";
  readonly name: undefined;
  readonly file: string;
  readonly stateCount: number;
  readonly initial: readonly number[];
  readonly variables: readonly Variable[];
  readonly actions: readonly ActionLabel[];
  /** The edges of state s are `firstEdge[s]` up to `firstEdge[s + 1] - 1`. Each leads to another state, or is cut off. */
  readonly firstEdge: Int32Array;
  readonly target: Int32Array;
  readonly action: Int32Array;
  /** The number of steps in the dump, with those from a state to itself. */
  readonly stepCount: number;
}

/** The target of an edge that leaves TLC's CONSTRAINT. It enables its action, and cannot be taken. */
export const CUT_OFF: number = -1;
