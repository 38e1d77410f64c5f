/**
 * The meaning of a never claim, as in Promela: an option without `goto` repeats its `do` or leaves its `if`, and a
 * claim that reaches its end or fails an assertion accepts whatever follows.
 */
import { Fault, quoted } from "../../../grammar/common/fault.js";
import { parseNever, type StateSyntax } from "../../../grammar/never/claim.js";
import type { Guard, GuardOperand } from "../../../grammar/never/guard.js";
import { BUCHI } from "../../core/acceptance/formula.js";
import { type Automaton, AutomatonBuilder, altered } from "../../core/automata/automaton.js";
import { checkLimits } from "../../core/budget/budget.js";
import { Bdd, FALSE, type Label, TRUE } from "../../core/labels/bdd.js";
import { formulaLabel } from "../label-formula.js";
import { MAX_PROPOSITIONS } from "../limits.js";

function numberLabels(states: readonly StateSyntax[]): Map<string, number> {
  const numbers = new Map<string, number>();
  for (const [state, { labels }] of states.entries()) {
    for (const { image, startOffset } of labels) {
      if (numbers.has(image)) throw new Fault(`the label ${quoted(image)} is defined twice`, startOffset);
      numbers.set(image, state);
    }
  }
  return numbers;
}

class ClaimReader {
  private readonly bdd: Bdd = new Bdd();
  private readonly propositions: string[] = [];
  private readonly variables: Map<string, number> = new Map();
  private readonly builder: AutomatonBuilder = new AutomatonBuilder({ propositions: this.propositions, bdd: this.bdd });
  private readonly numbers: Map<string, number>;
  /** The state that accepts every continuation: a final `skip`, or one that is added if an edge needs it. */
  private readonly sink: number;
  private needsSink: boolean = false;

  constructor(private readonly states: readonly StateSyntax[]) {
    this.numbers = numberLabels(states);
    this.sink = states.length - (states[states.length - 1].keyword.image === "skip" ? 1 : 0);
  }

  read(): Automaton {
    const { states, builder, sink } = this;
    const stateNames = new Map<number, string>();
    for (const [state, syntax] of states.entries()) {
      const { labels, keyword } = syntax;
      if (labels.length > 0) stateNames.set(state, labels[0].image);
      if (keyword.image !== "skip") this.addOptions(state, syntax);
      else if (state === sink || labels.some(({ image }) => image === "accept_all")) builder.addEdge(TRUE, state, 1);
      else
        throw new Fault("'skip' must be last, or be labelled accept_all: tools differ on others", keyword.startOffset);
      builder.endState();
    }
    if (this.needsSink && sink === states.length) {
      builder.addEdge(TRUE, sink, 1);
      builder.endState();
    }
    return altered(builder.build([0], BUCHI, [0n, 1n]), { stateNames });
  }

  private addOptions(state: number, { labels, keyword, options }: StateSyntax): void {
    const { bdd } = this;
    const mark = labels.some(({ image }) => image.startsWith("accept")) ? 1 : 0;
    const add = (label: Label, target: number): void => {
      this.needsSink ||= label !== FALSE && target === this.sink;
      this.builder.addEdge(label, target, mark);
    };
    const guards = options.map(({ guard }) => guard && this.labelOf(guard));
    const otherwise = (): Label => guards.reduce((rest: Label, guard) => bdd.without(rest, guard ?? FALSE), TRUE);
    for (const [i, { jump, assertion }] of options.entries()) {
      const guard = guards[i] ?? otherwise();
      const holds = assertion ? this.labelOf(assertion) : TRUE;
      const next = jump || keyword.image === "if" ? state + 1 : state;
      const target = jump && jump.image !== "break" ? this.numbers.get(jump.image) : next;
      if (target === undefined)
        throw new Fault(`the label ${quoted(jump?.image ?? "")} is not defined`, jump?.startOffset ?? 0);
      add(bdd.and(guard, holds), target);
      add(bdd.without(guard, holds), this.sink);
    }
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
