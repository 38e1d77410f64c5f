/**
 * The meaning of a never claim, as in Spin. Each statement reads one letter, and so does a whole `atomic`. A claim that
 * reaches its end or fails an assertion accepts whatever follows.
 *
 * Stored proofs refer to states, edges and propositions by number, so their order is fixed: the outermost statements
 * come first, and within a state the first guards of all options.
 */
import { Fault } from "../../../grammar/common/fault.js";
import { parseNever, type Sequence } from "../../../grammar/never/claim.js";
import type { Guard, GuardOperand } from "../../../grammar/never/guard.js";
import { BUCHI } from "../../core/acceptance/formula.js";
import { type Automaton, AutomatonBuilder, altered } from "../../core/automata/automaton.js";
import { checkLimits } from "../../core/budget/budget.js";
import { Bdd, FALSE, type Label, TRUE } from "../../core/labels/bdd.js";
import { formulaLabel } from "../label-formula.js";
import { MAX_PROPOSITIONS } from "../limits.js";
import { ControlFlow, type Point } from "./control-flow.js";

/** A basic statement, and the letters on which it can run. */
type Move = readonly [point: Point, letters: Label];

/** The basic statements that can run first at a point. Spin tries an `else` after the other options of its choice. */
function firstStatements(point: Point): Point[] {
  if (!("sequences" in point.statement)) return [point];
  const isElse = ({ statement }: Point): boolean => statement.kind === "else";
  return point.branches.toSorted((a, b) => Number(isElse(a)) - Number(isElse(b))).flatMap(firstStatements);
}

class ClaimReader {
  private readonly bdd: Bdd = new Bdd();
  private readonly propositions: string[] = [];
  private readonly variables: Map<string, number> = new Map();
  private readonly builder: AutomatonBuilder = new AutomatonBuilder({ propositions: this.propositions, bdd: this.bdd });
  private readonly flow: ControlFlow;
  private readonly states: Map<Point | undefined, number> = new Map();
  /** The state that accepts every continuation: a final `skip`, or else the end of the claim. */
  private readonly sink: Point | undefined;

  constructor(claim: Sequence) {
    this.flow = new ControlFlow(claim);
    const last = this.flow.outermost.at(-1);
    this.sink = last?.statement.kind === "skip" ? last : undefined;
  }

  read(): Automaton {
    const { flow, builder } = this;
    for (const point of flow.outermost) if (!point.isSilent) this.stateOf(point);
    const initial = this.stateOf(flow.resolve(flow.outermost[0]));
    const stateNames = new Map<number, string>();
    for (const [point, state] of this.states) {
      const labels = point?.statement.labels ?? [];
      if (labels.length > 0) stateNames.set(state, labels[0].image);
      const mark = labels.some(({ image }) => image.startsWith("accept")) ? 1 : 0;
      if (!point || point === this.sink) builder.addEdge(TRUE, state, 1);
      else for (const move of this.movesAt(point, TRUE)) this.addEdges(move, mark);
      builder.endState();
    }
    return altered(builder.build([initial], BUCHI, [0n, 1n]), { stateNames });
  }

  private stateOf(point: Point | undefined): number {
    const key = point ?? this.sink;
    return this.states.get(key) ?? this.states.set(key, this.states.size).size - 1;
  }

  /** In the order of the text. */
  private movesAt(point: Point, letters: Label): Move[] {
    const { bdd } = this;
    const firsts = firstStatements(point);
    const second = firsts.filter(({ statement }) => statement.kind === "else")[1];
    if (second) throw new Fault("this is a second 'else' for one choice", second.statement.offset);
    let untaken = TRUE;
    const moves = firsts.map((first): Move => {
      const { statement } = first;
      const guard =
        statement.kind === "guard" ? this.labelOf(statement.guard) : statement.kind === "else" ? untaken : TRUE;
      untaken = bdd.without(untaken, guard);
      return [first, bdd.and(letters, guard)];
    });
    return moves.sort(([a], [b]) => a.statement.offset - b.statement.offset);
  }

  /** Follows a move through the rest of its `atomic`, if any. Control only goes forward there. */
  private addEdges(first: Move, mark: number): void {
    const { bdd } = this;
    const edges: (readonly [letters: Label, target: Point | undefined])[] = [];
    const failures: Label[] = [];
    const waiting = new Map<Point, Label>();
    for (let moves = [first]; ; ) {
      for (const [point, letters] of moves) {
        checkLimits();
        const { statement, atomic } = point;
        const passing = statement.kind === "assert" ? bdd.and(letters, this.labelOf(statement.guard)) : letters;
        failures.push(bdd.without(letters, passing));
        const next = this.flow.resolve(point.next);
        if (atomic && next?.atomic === atomic) waiting.set(next, bdd.or(waiting.get(next) ?? FALSE, passing));
        else edges.push([passing, next]);
      }
      if (waiting.size === 0) break;
      const earliest = [...waiting.keys()].reduce((a, b) => (a.statement.offset < b.statement.offset ? a : b));
      moves = this.movesAt(earliest, waiting.get(earliest) ?? FALSE);
      waiting.delete(earliest);
    }
    edges.push([failures.reduce((a, b) => bdd.or(a, b)), undefined]);
    for (const [letters, target] of edges)
      if (letters !== FALSE) this.builder.addEdge(letters, this.stateOf(target), mark);
  }

  private labelOf(guard: Guard): Label {
    return formulaLabel(this.bdd, guard, (operand: GuardOperand) => {
      if ("constant" in operand) return operand.constant ? TRUE : FALSE;
      const variable = this.variables.get(operand.proposition) ?? this.propositions.push(operand.proposition) - 1;
      if (variable >= MAX_PROPOSITIONS)
        throw new Fault(`there are more than the limit of ${MAX_PROPOSITIONS} propositions`, operand.offset);
      this.variables.set(operand.proposition, variable);
      return this.bdd.literal(variable);
    });
  }
}

export function readNever(text: string): Automaton {
  return new ClaimReader(parseNever(text, checkLimits)).read();
}
