/** Formulas in messages. What the user wrote is shown as it was written. */
import { type Connective, type Ltl, type Notation, valueOfConstant } from "./formula.js";

const SPELLINGS: Readonly<Record<Notation, Partial<Record<Connective | "true" | "false", string>>>> = {
  ltl: { X: "X ", F: "F ", G: "G " },
  tla: { "!": "~", "&": "/\\", "|": "\\/", "->": "=>", "<->": "<=>", F: "<>", G: "[]", true: "TRUE", false: "FALSE" },
};

const MAX_LENGTH: number = 160;

/** On one line, and cut if it is long. */
export function shortened(text: string): string {
  const line = text.replace(/\s*[\r\n]\s*/g, " ");
  return line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH)}...` : line;
}

/** Whether a text can be an operand without parentheses: prefixes, and then a name or a group. */
function isTight(text: string): boolean {
  let [outside, depth] = ["", 0];
  for (const character of text.replace(/"(?:[^"\\]|\\.)*"/g, "()")) {
    if (character === "(") depth++;
    if (depth === 0) outside += character;
    if (character === ")") depth--;
  }
  return depth === 0 && /^(?:[!~¬□◇○FGX\s]|<>|\[\])*[\w.]*$/.test(outside);
}

export function ltlText(root: Ltl, notation: Notation = "ltl"): string {
  const spelled = (symbol: Connective | "true" | "false"): string => SPELLINGS[notation][symbol] ?? symbol;
  const known = new Map<Ltl, string>();
  const textOf = (node: Ltl): string => {
    if (node.origin) return node.origin.text;
    if ("proposition" in node) return node.proposition;
    const value = valueOfConstant(node);
    if (value !== undefined) return spelled(`${value}`);
    const texts: string[] = [];
    for (const operand of node.operands) {
      const text = known.get(operand) ?? shortened(textOf(operand));
      known.set(operand, text);
      texts.push(isTight(text) ? text : `(${text})`);
    }
    const operator = spelled(node.connective);
    if (texts.length > 1 || node.connective === "&" || node.connective === "|") return texts.join(` ${operator} `);
    return (texts[0].startsWith("(") ? operator.trim() : operator) + texts[0];
  };
  return shortened(textOf(root));
}
