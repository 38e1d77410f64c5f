// Formulas as plain data, and their truth on a lasso by quantifying over positions. Nothing here comes from src/.
// A formula is a name, or [operator, ...operands].
import { seeded } from "./arbitraries.js";

const UNARY = ["!", "X", "F", "G", "F", "G", "GF", "FG"];
const BINARY = ["&", "|", "&", "|", "->", "<->", "xor", "U", "R", "W", "M"];

export function randomFormula(roll, size, names = ["a", "b"], unary = UNARY) {
  if (size <= 1) return roll(15) === 0 ? ["true", "false"][roll(2)] : names[roll(names.length)];
  if (size === 2 || roll(5) < 2)
    return [...unary[roll(unary.length)]].reduceRight(
      (operand, operator) => [operator, operand],
      randomFormula(roll, size - 1, names, unary),
    );
  const left = 1 + roll(size - 2);
  return [
    BINARY[roll(BINARY.length)],
    ...[left, size - 1 - left].map((part) => randomFormula(roll, part, names, unary)),
  ];
}

export const formulas = (most) => seeded((roll) => randomFormula(roll, 2 + roll(most - 1)));

export function formulaText(formula) {
  if (typeof formula === "string") return formula;
  const [operator, ...operands] = formula;
  const texts = operands.map((operand) => `(${formulaText(operand)})`);
  return texts.length === 1 ? operator + texts[0] : texts.join(` ${operator} `);
}

/** `isTrue(name, letter)` reads a letter. By default a letter's bit 0 is a, and its bit 1 is b. */
export function holds(formula, { prefix, cycle }, isTrue = (name, letter) => (letter & (name === "a" ? 1 : 2)) !== 0) {
  const letters = [...prefix, ...cycle];
  const after = (i) => (i + 1 < letters.length ? i + 1 : prefix.length);
  const at = (node, i) => {
    if (typeof node === "string") return node === "true" || (node !== "false" && isTrue(node, letters[i]));
    const [operator, a, b] = node;
    const until = (stay, goal, atLast) => {
      for (let k = 0, j = i; k < letters.length; k++, j = after(j)) if (goal(j) || !stay(j)) return goal(j);
      return atLast;
    };
    const [left, right] = [(j) => at(a, j), (j) => at(b, j)];
    const both = (j) => left(j) && right(j);
    return {
      "!": () => !left(i),
      "&": () => both(i),
      "|": () => left(i) || right(i),
      "->": () => !left(i) || right(i),
      "<->": () => left(i) === right(i),
      xor: () => left(i) !== right(i),
      X: () => left(after(i)),
      F: () => until(() => true, left, false),
      G: () => until(left, () => false, true),
      U: () => until(left, right, false),
      W: () => until(left, right, true),
      M: () => until(right, both, false),
      R: () => until(right, both, true),
    }[operator]();
  };
  return at(formula, 0);
}
