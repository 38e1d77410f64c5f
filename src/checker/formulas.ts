/**
 * Where a formula holds on a lasso word. The search for a word relies on an evaluator of its own, so this one shares
 * nothing with it: every temporal operator is written with U, which is reachability.
 */
import { spend } from "../core/budget/budget.js";

export type Formula =
  { readonly proposition: string } | { readonly connective: string; readonly operands: readonly Formula[] };

/** By position. */
type Truth = readonly boolean[];

const not = (a: Truth): Truth => a.map((value) => !value);

/** @param loop the position that follows the last */
export function isSatisfiedBy(
  root: Formula,
  length: number,
  loop: number,
  truthOfName: (name: string) => Truth,
): boolean {
  const next = (position: number): number => (position + 1 < length ? position + 1 : loop);
  const each = (holds: (position: number) => boolean): boolean[] => Array.from({ length }, (_, i) => holds(i));
  const always = each(() => true);
  const until = (a: Truth, b: Truth): Truth => {
    const reached = new Set(b.flatMap((holds, position) => (holds ? position : [])));
    for (const to of reached)
      for (const from of [to - 1, length - 1]) if (a[from] && next(from) === to) reached.add(from);
    return each((position) => reached.has(position));
  };
  const meaning = (connective: string, operands: readonly Truth[]): Truth => {
    const [a, b] = operands;
    if (connective === "!") return not(a);
    if (connective === "&") return each((i) => operands.every((truth) => truth[i]));
    if (connective === "|") return each((i) => operands.some((truth) => truth[i]));
    if (connective === "->") return meaning("|", [not(a), b]);
    if (connective === "<->") return each((i) => a[i] === b[i]);
    if (connective === "xor") return not(meaning("<->", operands));
    if (connective === "X") return each((i) => a[next(i)]);
    if (connective === "U") return until(a, b);
    if (connective === "F") return until(always, a);
    if (connective === "G") return not(until(always, not(a)));
    if (connective === "R") return not(until(not(a), not(b)));
    if (connective === "M") return until(b, meaning("&", operands));
    if (connective === "W") return not(meaning("M", operands.map(not)));
    throw new Error(`the checker does not know the operator ${connective}`);
  };
  const known = new Map<Formula, Truth>();
  const truthOf = (node: Formula): Truth => {
    let truth = known.get(node);
    if (truth) return truth;
    spend(8 * length);
    truth =
      "proposition" in node ? truthOfName(node.proposition) : meaning(node.connective, node.operands.map(truthOf));
    known.set(node, truth);
    return truth;
  };
  return truthOf(root)[0];
}
