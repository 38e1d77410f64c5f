// A yes about a formula says that no word was found. So a word that exists must be found, and the checker must see a yes.
import { expect, test } from "vitest";
import { wordAutomaton } from "../../src/core/automata/word-automaton.js";
import { Bdd } from "../../src/core/labels/bdd.js";
import { letterLabel } from "../../src/core/labels/labels.js";
import { ProductSearch } from "../../src/inclusion/search.js";
import { search } from "../../src/ltl/model-check.js";
import { normalForm } from "../../src/ltl/normal-form.js";
import { wordOf } from "../../src/operations/formulas.js";
import { dice, times } from "../support/arbitraries.js";
import { formulaText, holds, randomFormula } from "../support/ltl.js";

const alphabet = { propositions: ["a", "b"], bdd: new Bdd() };
const LETTERS = times(4, (letter) => letterLabel(alphabet.bdd, [(letter & 1) !== 0, (letter & 2) !== 0]));

function nodeOf(formula) {
  if (formula === "true" || formula === "false") return { connective: formula === "true" ? "&" : "|", operands: [] };
  return typeof formula === "string"
    ? { proposition: formula }
    : { connective: formula[0], operands: formula.slice(1).map(nodeOf) };
}

const load = (formula) => ({ kind: "formula", name: "", propositions: ["a", "b"], root: nodeOf(formula) });
const [GF, FG] = [(operand) => ["G", ["F", operand]], (operand) => ["F", ["G", operand]]];

const systemOf = ({ prefix, cycle }, labelOf = (letter) => LETTERS[letter]) =>
  wordAutomaton({ alphabet }, { prefix: prefix.map(labelOf), cycle: cycle.map(labelOf) });

test("under verify, the checker refuses a search that overlooks a word, and accepts one that is right", () => {
  const system = systemOf({ prefix: [0, 2], cycle: [3, 2] });
  const satisfied = [
    ["X", ["X", "a"]],
    ["&", GF("a"), FG("b")],
  ];
  for (const formula of satisfied) {
    expect(wordOf(system, load(formula), { verify: true })).toBeDefined();
    expect(wordOf(system, load(["!", formula]), { verify: true })).toBe(undefined);
  }
  const { lasso } = ProductSearch.prototype;
  ProductSearch.prototype.lasso = function* () {
    yield;
  };
  try {
    for (const formula of satisfied) {
      expect(wordOf(system, load(formula), {})).toBe(undefined);
      expect(() => wordOf(system, load(formula), { verify: true })).toThrow(/checker found a word/);
    }
  } finally {
    ProductSearch.prototype.lasso = lasso;
  }
});

/** The truth on 32 lassos at once, one in each bit. Each has two letters and then a cycle of three. */
const NEXT = [1, 2, 3, 4, 2];

function truths(formula, names) {
  if (typeof formula === "string") return names[formula] ?? NEXT.map(() => (formula === "true" ? -1 : 0));
  const [operator, ...operands] = formula;
  const [a, b] = operands.map((operand) => truths(operand, names));
  const fixed = (start, step) => {
    const values = NEXT.map(() => start);
    for (const i of [4, 3, 2, 4, 3, 2, 1, 0]) values[i] = step(a[i], b?.[i], values[NEXT[i]]);
    return values;
  };
  if (operator === "X") return NEXT.map((next) => a[next]);
  if (operator === "F") return fixed(0, (x, _, later) => x | later);
  if (operator === "G") return fixed(-1, (x, _, later) => x & later);
  if (operator === "U" || operator === "W") return fixed(operator === "U" ? 0 : -1, (x, y, later) => y | (x & later));
  if (operator === "M" || operator === "R") return fixed(operator === "M" ? 0 : -1, (x, y, later) => y & (x | later));
  return fixed(0, (x, y) => ({ "!": ~x, "&": x & y, "|": x | y, "->": ~x | y, "<->": ~(x ^ y), xor: x ^ y })[operator]);
}

function formulaOf({ kind, label, operands }) {
  if (kind === "&" || kind === "|") return operands.map(formulaOf).reduce((left, right) => [kind, left, right]);
  if (operands.length > 0) return [kind, ...operands.map(formulaOf)];
  const letters = LETTERS.flatMap((letter, i) => (alphabet.bdd.intersects(letter, label) ? [`letter${i}`] : []));
  const any = letters.reduce((left, right) => ["|", left, right], "false");
  return kind === "label" ? any : { GF, FG }[kind](any);
}

test("the normal form has the meaning of the formula", () => {
  const roll = dice(1);
  const batches = times(3, () => {
    const [a, b] = times(2, () => NEXT.map(() => (roll(1 << 16) << 16) | roll(1 << 16)));
    const letter = (i) => NEXT.map((_, at) => (i & 1 ? a[at] : ~a[at]) & (i & 2 ? b[at] : ~b[at]));
    return { a, b, ...Object.fromEntries(times(4, (i) => [`letter${i}`, letter(i)])) };
  });
  const chain = () =>
    times(10, () => randomFormula(roll, 2)).reduce((left, right) => [roll(2) ? "<->" : "xor", left, right]);
  const operand = () => randomFormula(roll, 1 + roll(3));
  const underModalities = () => {
    const inner = ["&|URWM"[roll(6)], operand(), operand()];
    return [["F", inner], ["G", inner], GF(inner), FG(inner)][roll(4)];
  };
  const all = [
    ...times(1000, underModalities),
    ...times(400, () => randomFormula(roll, 3 + roll(8))),
    ...times(20, chain),
  ];
  const isWrong = (formula) => {
    const rewritten = formulaOf(normalForm(load(formula), alphabet));
    return batches.some((names) => truths(formula, names)[0] !== truths(rewritten, names)[0]);
  };
  expect([all.find(isWrong)].filter(Boolean).map(formulaText)).toEqual([]);
});

test("a word is found, whether the system fixes its letters or leaves them open", () => {
  const roll = dice(2);
  const limit = () => [GF, FG][roll(2)](randomFormula(roll, 1 + roll(3), ["a", "b"], ["!"]));
  const fairness = () => ["&|"[roll(2)], ["&", limit(), limit()], ["&|U"[roll(3)], randomFormula(roll, 2), limit()]];
  for (let run = 0; run < 500; run++) {
    const lasso = { prefix: times(roll(3), () => roll(4)), cycle: times(1 + roll(3), () => roll(4)) };
    const drawn = run % 3 === 0 ? fairness() : randomFormula(roll, 3 + roll(7));
    const formula = holds(drawn, lasso) ? drawn : ["!", drawn];
    const labelOf = (letter) => alphabet.bdd.or(LETTERS[letter], LETTERS[run % 2 ? letter : roll(4)]);
    expect(search(systemOf(lasso, labelOf), load(formula)).word).toBeDefined();
    if (run % 2) expect(search(systemOf(lasso), load(["!", formula])).word).toBe(undefined);
  }
});

const UNTIL = ["U", "a", ["X", "b"]];

test.each([
  ["a branch keeps the letters of one that postpones more", ["G", ["&", UNTIL, ["X", UNTIL]]], [3], true],
  ["M cannot be postponed forever", ["M", "a", "b"], [2], false],
  ["a fairness condition under R stays in the state", ["R", "a", ["&", "b", GF("a")]], [2], false],
  ["a conjunction of fairness conditions needs both", ["&", GF("a"), GF("b")], [1], false],
])("a word is found exactly if the formula holds: %s", (_, formula, cycle, isFound) => {
  expect(search(systemOf({ prefix: [], cycle }), load(formula)).word !== undefined).toBe(isFound);
});
