/**
 * The parts of a formula on which a yes does not depend [BBER01, KV03].
 *
 * A part does not matter if the answer stays yes whatever stands in its place. Every operator but `<->` and `xor` is
 * monotone or antitone in each operand, so one check decides that, with the constant that makes the formula harder.
 * Under those two operators neither constant does, and both together prove nothing: `GF(a <-> b)` may hold for both
 * values of a, and fail for `!b`. There the part becomes a proposition that the system leaves free [AFF+03].
 *
 * If a part does not matter, neither does one inside it. So the search goes down from the root and stops at each find.
 */
import { spend } from "../core/budget/budget.js";
import { type Connective, constant, type Ltl, type Origin, operandsOf, valueOfConstant } from "../core/ltl/formula.js";
import { replaced, simplified } from "./replace.js";

/** 1 if the answer can only gain from a part's being true, -1 if it can only lose, and 0 if it may do either. */
export type Polarity = 1 | -1 | 0;

export interface IdlePart {
  readonly origin: Origin;
  /** The formula without the part, for which the answer is yes too. None where the part has no polarity. */
  readonly rest: Ltl | undefined;
}

function polarityBelow(connective: Connective, operand: number, polarity: Polarity): Polarity {
  if (connective === "<->" || connective === "xor" || polarity === 0) return 0;
  return connective === "!" || (connective === "->" && operand === 0) ? (-polarity as Polarity) : polarity;
}

/** A node that occurs with both polarities has none. */
function polarities(root: Ltl, polarity: Polarity): Map<Ltl, Polarity> {
  const found = new Map<Ltl, Polarity>();
  const visit = (node: Ltl, given: Polarity): void => {
    const known = found.get(node);
    if (known === given || known === 0) return;
    spend(4);
    const own = known === undefined ? given : 0;
    found.set(node, own);
    if ("operands" in node)
      for (const [i, operand] of node.operands.entries()) visit(operand, polarityBelow(node.connective, i, own));
  };
  visit(root, polarity);
  return found;
}

/**
 * The largest such parts among those with an origin, from left to right. A constant is no part.
 *
 * @param polarity that of the root. With 1, the yes must say that the formula holds on a set of words
 * @param free a proposition that neither the formula nor the system has
 * @param staysYes answers the question for a changed formula
 */
export function idleParts(root: Ltl, polarity: Polarity, free: Ltl, staysYes: (changed: Ltl) => boolean): IdlePart[] {
  const unvisited = polarities(root, polarity);
  const parts: IdlePart[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const own = unvisited.get(node);
    if (own === undefined || valueOfConstant(node) !== undefined) continue;
    unvisited.delete(node);
    const { origin } = node;
    const rest = origin && replaced(root, node, own === 0 ? free : constant(own < 0), polarity === 1);
    if (origin && rest && staysYes(rest)) parts.push({ origin, rest: own === 0 ? undefined : rest });
    else for (const operand of operandsOf(node).toReversed()) pending.push(operand);
  }
  return parts;
}

/** Whether it is `GF` or `FG` of anything, or a Boolean combination of such. */
function isFairness(node: Ltl): boolean {
  if ("proposition" in node || /[XURWM]/.test(node.connective)) return false;
  const { connective, operands } = node;
  if (connective !== "F" && connective !== "G") return operands.length > 0 && operands.every(isFairness);
  return "connective" in operands[0] && operands[0].connective === (connective === "F" ? "G" : "F");
}

function conjunctsOf(node: Ltl): Ltl[] {
  return "operands" in node && node.connective === "&" ? node.operands.flatMap(conjunctsOf) : [node];
}

/** The formula is `assuming(assumptions, guarantee)`. The assumptions are those of fairness, and have an origin. */
export function splitAssumptions(root: Ltl): { readonly assumptions: readonly Ltl[]; readonly guarantee: Ltl } {
  const [left, right] = "operands" in root && root.connective === "->" ? root.operands : [];
  const conjuncts = left ? conjunctsOf(left) : [];
  const assumptions = new Set(conjuncts.filter((node) => node.origin && isFairness(node)));
  const others = conjuncts.filter((node) => !assumptions.has(node));
  return { assumptions: [...assumptions], guarantee: assumptions.size > 0 ? assuming(others, right) : root };
}

export function assuming(assumptions: readonly Ltl[], guarantee: Ltl): Ltl {
  if (assumptions.length === 0) return guarantee;
  return { connective: "->", operands: [simplified("&", assumptions), guarantee] };
}
