/** The truth of a formula on one lasso word, straight from the definition. It shares nothing with the translation. */
import type { Word } from "../core/automata/word.js";
import { spend } from "../core/budget/budget.js";
import type { Connective, Ltl, LtlFormula } from "../core/ltl/formula.js";
import { nameLabels } from "./alphabet.js";

/** The truth at a position, from that of the operands there and its own at the next position. */
type Rule = (operands: readonly boolean[], later: boolean) => boolean;

const until: Rule = ([a, b], later) => b || (a && later);
const release: Rule = ([a, b], later) => b && (a || later);

/** Each with the value from which its fixed point is found: false for the least, and true for the greatest. */
const RULES: Readonly<Record<Exclude<Connective, "X">, readonly [rule: Rule, start?: boolean]>> = {
  "!": [([a]) => !a],
  "&": [(operands) => !operands.includes(false)],
  "|": [(operands) => operands.includes(true)],
  xor: [([a, b]) => a !== b],
  "->": [([a, b]) => !a || b],
  "<->": [([a, b]) => a === b],
  F: [([a], later) => a || later, false],
  G: [([a], later) => a && later, true],
  U: [until, false],
  W: [until, true],
  M: [release, false],
  R: [release, true],
};

/** Each letter of the word must fix every proposition of the formula. */
export function holdsOn(formula: LtlFormula, { prefix, cycle, alphabet }: Word): boolean {
  const letters = [...prefix, ...cycle];
  const labelOf = nameLabels(alphabet);
  const known = new Map<Ltl, boolean[]>();
  const truthOf = (node: Ltl): boolean[] => {
    if ("proposition" in node)
      return letters.map((letter) => alphabet.bdd.intersects(letter, labelOf(node.proposition)));
    const operands: boolean[][] = [];
    for (const operand of node.operands) {
      const truth = known.get(operand) ?? truthOf(operand);
      known.set(operand, truth);
      operands.push(truth);
    }
    spend(letters.length * (1 + operands.length));
    if (node.connective === "X") return [...operands[0].slice(1), operands[0][prefix.length]];
    const [rule, start = false] = RULES[node.connective];
    const truth = letters.map(() => start);
    // The first pass settles the start of the cycle, and the second every position.
    for (let pass = 0; pass < 2; pass++) {
      for (let i = letters.length - 1; i >= 0; i--)
        truth[i] = rule(
          operands.map((values) => values[i]),
          truth[i + 1] ?? truth[prefix.length],
        );
    }
    return truth;
  };
  return truthOf(formula.root)[0];
}
