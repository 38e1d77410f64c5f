/** Pushes negations down to the propositions. */
import type { Alphabet } from "../core/automata/automaton.js";
import { FALSE, TRUE } from "../core/labels/bdd.js";
import type { Ltl, LtlFormula } from "../core/ltl/formula.js";
import { nameLabels } from "./alphabet.js";
import { type Term, Terms } from "./terms.js";

const DUAL = { "&": "|", "|": "&", U: "R", R: "U", W: "M", M: "W" } as const;

export function normalForm(formula: LtlFormula, alphabet: Alphabet): Term {
  const terms = new Terms(alphabet.bdd);
  const labelOf = nameLabels(alphabet);
  /** Under an even and under an odd number of negations. */
  const known = [new Map<Ltl, Term>(), new Map<Ltl, Term>()];

  const termOf = (node: Ltl, isNegated: boolean): Term => {
    const term = known[Number(isNegated)].get(node) ?? convert(node, isNegated);
    known[Number(isNegated)].set(node, term);
    return term;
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
