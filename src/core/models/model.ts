/** The state graph of a TLA+ specification, from a module or a dump. That of a dump is plain data, so that it can go to a worker. */

/** A label of steps, such as `Take(c1)`. It is empty in a dump without `actionlabels`. Several may have one text. */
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

/** Weak or strong fairness for the disjunction of some actions. */
export interface FairnessCondition {
  /** As a user would type it: `SF(Take(c1))`. */
  readonly name: string;
  readonly isStrong: boolean;
  /** Indices into the model's actions. */
  readonly actions: ReadonlySet<number>;
  /** Without it, the disjunction is enabled in the states that have an edge with one of the actions. */
  readonly isEnabled?: (state: number) => boolean;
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
  /** That of its SPECIFICATION. A dump does not know it. */
  readonly fairness?: readonly FairnessCondition[];
}

/** The target of an edge that leaves TLC's CONSTRAINT. It enables its action, and cannot be taken. */
export const CUT_OFF: number = -1;
