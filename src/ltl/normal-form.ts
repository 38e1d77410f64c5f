/** Pushes negations down to the propositions. */
import type { Alphabet } from "../core/automata/automaton.js";
import { FALSE, TRUE } from "../core/labels/bdd.js";
import { constant, type Ltl, type LtlFormula } from "../core/ltl/formula.js";
import { nameLabels } from "./alphabet.js";
import { type Term, Terms } from "./terms.js";

const DUAL = { "&": "|", "|": "&", U: "R", R: "U", W: "M", M: "W" } as const;

/** Each link of a chain is two levels of terms, and doubles a fairness condition. */
const LONGEST_PLAIN_CHAIN: number = 8;

export function normalForm(formula: LtlFormula, alphabet: Alphabet): Term {
  const terms = new Terms(alphabet.bdd);
  const labelOf = nameLabels(alphabet);
  /** Under an even and under an odd number of negations. */
  const known = [new Map<Ltl, Term>(), new Map<Ltl, Term>()];
  const balancedNodes = new Set<Ltl>();

  const termOf = (node: Ltl, isNegated: boolean): Term => {
    const term = known[Number(isNegated)].get(node) ?? convert(node, isNegated);
    known[Number(isNegated)].set(node, term);
    return term;
  };

  /** A long chain of `<->` and `xor` as a balanced tree, in which equal operands have cancelled. Both are associative. */
  const regrouped = (chain: Ltl): Ltl | undefined => {
    if (balancedNodes.has(chain)) return undefined;
    const [nodes, leaves] = [[chain], [] as Ltl[]];
    for (const node of nodes) {
      if ("operands" in node && (node.connective === "<->" || node.connective === "xor")) nodes.push(...node.operands);
      else leaves.push(node);
    }
    if (leaves.length <= LONGEST_PLAIN_CHAIN) return undefined;
    const odd = new Map<Term, Ltl>();
    for (const leaf of leaves) if (!odd.delete(termOf(leaf, false))) odd.set(termOf(leaf, false), leaf);
    const sum = (operands: readonly Ltl[]): Ltl => {
      if (operands.length < 2) return operands[0] ?? constant(false);
      const half = operands.length >> 1;
      const node: Ltl = { connective: "xor", operands: [sum(operands.slice(0, half)), sum(operands.slice(half))] };
      balancedNodes.add(node);
      return node;
    };
    // Each `<->` is a negated `xor`.
    const negations = nodes.filter((node) => "connective" in node && node.connective === "<->").length;
    return negations % 2 === 0 ? sum([...odd.values()]) : { connective: "!", operands: [sum([...odd.values()])] };
  };

  const convert = (node: Ltl, isNegated: boolean): Term => {
    if ("proposition" in node) {
      const label = labelOf(node.proposition);
      return terms.label(isNegated ? alphabet.bdd.not(label) : label);
    }
    const { connective, operands } = node;
    const [a, b] = operands;
    const [and, or] = isNegated ? (["|", "&"] as const) : (["&", "|"] as const);
    switch (connective) {
      case "!":
        return termOf(a, !isNegated);
      case "&":
      case "|": {
        const parts: Term[] = [];
        for (const operand of operands) parts.push(termOf(operand, isNegated));
        return terms.junction(connective === "&" ? and : or, parts);
      }
      case "->":
        return terms.junction(or, [termOf(a, !isNegated), termOf(b, isNegated)]);
      case "<->":
      case "xor": {
        const balanced = regrouped(node);
        if (balanced) return termOf(balanced, isNegated);
        const differ = (connective === "xor") !== isNegated;
        const whenTrue = terms.junction("&", [termOf(a, false), termOf(b, differ)]);
        return terms.junction("|", [whenTrue, terms.junction("&", [termOf(a, true), termOf(b, !differ)])]);
      }
      case "X":
        return terms.next(termOf(a, isNegated));
      case "F":
      case "G": {
        const isEventually = (connective === "F") !== isNegated;
        return terms.temporal(isEventually ? "U" : "R", terms.label(isEventually ? TRUE : FALSE), termOf(a, isNegated));
      }
      default:
        return terms.temporal(isNegated ? DUAL[connective] : connective, termOf(a, isNegated), termOf(b, isNegated));
    }
  };
  return termOf(formula.root, false);
}
