/**
 * The lines that TLC prints for the definitions of `src/tla/translate/generate.ts`. Each is a tuple that starts with a
 * mark. ID is two 32-bit fingerprints, and TRUTH has for each leaf the set of the indices of its domain where it holds.
 *
 *     <<"~d", DOMAIN, "~,", VALUE, "~,", ...>>                      the next element of a domain
 *     <<"~s", ID, IS_INITIAL, TRUTH, "~,", VALUE, "~,", ...>>       a state, with its variables
 *     <<"~e", ID, ID, IS_ALLOWED, TRUTH, "NAME", ARGUMENTS>>        a step, which an ACTION_CONSTRAINT may forbid
 */

export const MARKS = { domain: '"~d"', state: '"~s"', step: '"~e"', value: '"~,"' } as const;

export type Line =
  | { readonly kind: "domain"; readonly domain: number; readonly values: readonly string[] }
  | {
      readonly kind: "state";
      readonly id: readonly [number, number];
      readonly isInitial: boolean;
      readonly truth: string;
      readonly values: readonly string[];
    }
  | {
      readonly kind: "step";
      readonly source: readonly [number, number];
      readonly target: readonly [number, number];
      readonly isAllowed: boolean;
      /** From TRUTH on. */
      readonly label: string;
    };

const ID: string = "<<(-?\\d+), (-?\\d+)>>";
const DOMAIN: RegExp = new RegExp(`^<<${MARKS.domain}, (\\d+)$`);
const STATE: RegExp = new RegExp(`^<<${MARKS.state}, ${ID}, (TRUE|FALSE), (<<.*>>)$`);
const STEP: RegExp = new RegExp(`^<<${MARKS.step}, ${ID}, ${ID}, (TRUE|FALSE), (.*)>>$`, "s");

/** Undefined for a line that the specification itself has printed. */
export function parseLine(line: string): Line | undefined {
  const step = STEP.exec(line);
  if (step)
    return {
      kind: "step",
      source: [+step[1], +step[2]],
      target: [+step[3], +step[4]],
      isAllowed: step[5] === "TRUE",
      label: step[6],
    };
  const [head, ...values] = line.slice(0, -2).split(`, ${MARKS.value}, `);
  const state = STATE.exec(head);
  if (state)
    return { kind: "state", id: [+state[1], +state[2]], isInitial: state[3] === "TRUE", truth: state[4], values };
  const domain = DOMAIN.exec(head);
  return domain ? { kind: "domain", domain: +domain[1], values } : undefined;
}

/** For each leaf, the indices at which it holds, from 0. */
export function parseTruth(truth: string): number[][] {
  return [...truth.matchAll(/\{([^}]*)\}/g)].map(([, set]) => set.match(/\d+/g)?.map((index) => +index - 1) ?? []);
}

export function parseLabel(label: string): { truth: string; name: string; operands: string } {
  const [, truth, name, operands] = /^(<<[^>]*>>), "([^"]*)", <<(.*)>>$/s.exec(label) ?? [];
  if (truth === undefined) throw new Error(`TLC has printed the step ${label}`);
  return { truth, name, operands };
}
