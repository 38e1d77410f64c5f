/** The syntax of a proof, as in docs/proofs.md: a line is a keyword and groups of numbers, with `|` between the groups. */
import { checkLimits } from "../core/budget/budget.js";

export interface Statement {
  readonly keyword: string;
  /** At least one, which may be empty. */
  readonly groups: readonly (readonly number[])[];
}

/** The proof is syntactically wrong, whatever the automata. */
export class Malformed extends Error {}

/** The proof breaks a rule on these automata. */
export class Refuted extends Error {
  /** @param line where, if that is not the statement at hand */
  constructor(
    readonly rule: string,
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export function parseStatement(line: string): Statement {
  const tokens = line.trim().matchAll(/[^ \t]+/g);
  const keyword: string = tokens.next().value?.[0] ?? "";
  const groups: number[][] = [[]];
  for (const [token] of tokens) {
    checkLimits();
    if (token === "|") groups.push([]);
    else if (/^\d{1,9}$/.test(token)) groups[groups.length - 1].push(Number(token));
    else throw new Malformed(`expected a number of at most 9 digits or '|', found '${token.slice(0, 20)}'`);
  }
  return { keyword, groups };
}

/** The numbers of a statement with one group, of which there must be from `least` to `most`. */
export function numbersOf({ keyword, groups }: Statement, least: number, most: number = least): readonly number[] {
  if (groups.length === 1 && groups[0].length >= least && groups[0].length <= most) return groups[0];
  const count = least === most ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  throw new Malformed(`'${keyword}' takes ${count} numbers`);
}

/** Something that an earlier statement has to define. */
export function defined<T>(list: readonly T[], index: number, what: string): T {
  if (list[index] === undefined) throw new Malformed(`${what} ${index} is not defined`);
  return list[index];
}

/** A state, an edge or a proposition that an automaton has to have. */
export function below(index: number, count: number, what: string): number {
  if (index >= 0 && index < count) return index;
  throw new Refuted("index", `there is no ${what} ${index}`);
}
