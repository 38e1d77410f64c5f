/** The control-flow graph of a never claim: where each statement leads, and which jumps take no step in Spin. */
import { Fault, quoted } from "../../../grammar/common/fault.js";
import type { Sequence, Statement } from "../../../grammar/never/claim.js";
import { checkLimits } from "../../core/budget/budget.js";

/** A statement in its place. Where a point is undefined, the claim has reached its end. */
export interface Point {
  readonly statement: Statement;
  /** The first points of its sequences. */
  readonly branches: Point[];
  /** The outermost `atomic` around it. */
  readonly atomic: Statement | undefined;
  /** Whether it is a `goto` or `break` that belongs to the step before it. */
  readonly isSilent: boolean;
  /** Where control goes after it; for a jump, the target. */
  next: Point | undefined;
}

interface Context {
  readonly next: Point | undefined;
  readonly atomic: Statement | undefined;
  /** The innermost `do`. */
  readonly loop: Point | undefined;
  readonly isNested: boolean;
}

/** Spin keeps a state for each label with one of these beginnings, even on a jump. */
const SPECIAL_LABEL: RegExp = /^(?:accept|end|progress)/;

function checkPlace({ kind, labels, offset }: Statement, { atomic, loop }: Context, isFirst: boolean): void {
  if (labels.length > 0 && isFirst)
    throw new Fault(
      "Spin allows no label at the start of an option or block; put it before them",
      labels[0].startOffset,
    );
  if (labels.length > 0 && atomic) throw new Fault("a label inside 'atomic' is not supported", labels[0].startOffset);
  if (kind === "do" && atomic) throw new Fault("a 'do' inside 'atomic' could loop without reading a letter", offset);
  if (kind === "break" && !loop) throw new Fault("this 'break' is in no 'do'", offset);
}

export class ControlFlow {
  /** The points of the outermost sequence, in order. */
  readonly outermost: readonly Point[];
  private readonly labelled: Map<string, Point> = new Map();
  private readonly gotos: Point[] = [];

  constructor(claim: Sequence) {
    this.outermost = this.addSequence(claim, { next: undefined, atomic: undefined, loop: undefined, isNested: false });
    this.linkGotos();
  }

  /** The first point from here on that takes a step. */
  resolve(start: Point | undefined): Point | undefined {
    const passed = new Set<Point>();
    let point = start;
    for (; point?.isSilent; point = point.next) {
      checkLimits();
      if (passed.has(point)) throw new Fault("these jumps loop without reading a letter", point.statement.offset);
      passed.add(point);
    }
    return point;
  }

  private addSequence(sequence: Sequence, context: Context): Point[] {
    const points = sequence.map((statement, i) => this.pointFor(statement, context, context.isNested && i === 0));
    for (const [i, point] of points.entries()) {
      const { statement } = point;
      point.next = statement.kind === "break" ? context.loop?.next : (points[i + 1] ?? context.next);
      if (statement.kind === "goto") this.gotos.push(point);
      if (!("sequences" in statement)) continue;
      const inner: Context = {
        next: statement.kind === "do" ? point : point.next,
        atomic: context.atomic ?? (statement.kind === "atomic" ? statement : undefined),
        loop: statement.kind === "do" ? point : context.loop,
        isNested: true,
      };
      for (const nested of statement.sequences) point.branches.push(this.addSequence(nested, inner)[0]);
    }
    return points;
  }

  private pointFor(statement: Statement, context: Context, isFirst: boolean): Point {
    const { kind, labels } = statement;
    checkLimits();
    checkPlace(statement, context, isFirst);
    const isJump = kind === "goto" || kind === "break";
    const special = isJump ? labels.find(({ image }) => SPECIAL_LABEL.test(image)) : undefined;
    if (special && special !== labels[0])
      throw new Fault(
        `before a jump, Spin loses the label ${quoted(special.image)} unless it comes first`,
        special.startOffset,
      );
    const isSilent = isJump && !isFirst && !special;
    const point: Point = { statement, branches: [], atomic: context.atomic, isSilent, next: undefined };
    for (const { image, startOffset } of labels) {
      if (this.labelled.has(image)) throw new Fault(`the label ${quoted(image)} is defined twice`, startOffset);
      this.labelled.set(image, point);
    }
    return point;
  }

  private linkGotos(): void {
    const used = new Set<string>();
    for (const point of this.gotos) {
      if (point.statement.kind !== "goto") continue;
      const { image, startOffset } = point.statement.target;
      point.next = this.labelled.get(image);
      if (!point.next) throw new Fault(`the label ${quoted(image)} is not defined`, startOffset);
      used.add(image);
    }
    // Only the model can tell the remote reference `P:x` from a label and a guard.
    for (const [name, { statement }] of this.labelled) {
      const label = statement.labels[statement.labels.length - 1];
      const isJoined = statement.kind === "guard" && statement.offset === label.startOffset + name.length + 1;
      if (isJoined && label.image === name && !used.has(name) && !SPECIAL_LABEL.test(name))
        throw new Fault("put a blank after a label, and parentheses around a remote reference", label.startOffset);
    }
  }
}
