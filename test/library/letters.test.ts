// All operands of a product or a union decide its letters, whatever their order.
import { expect, test } from "vitest";
import { accepts, convert, emptiness, equivalence, parse, parseLtl, product, union } from "../../src/index.js";

const orders = (items) =>
  items.length < 2 ? [items] : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
const automaton = (formula) => convert(parseLtl(formula));
const one = (text) => parse(text)[0];
const dump = (p, q) =>
  one(`strict digraph DiskGraph {\n1 [label="/\\\\ p = ${p}\\n/\\\\ q = ${q}",style = filled]\n}\n`);

test.each([
  ["automata", () => [automaton("G p"), automaton("F !q")]],
  ["a formula and an automaton", () => [parseLtl("G p"), automaton("F !q")]],
  ["formulas", () => [parseLtl("G p"), parseLtl("F !q")]],
])("a model shows the propositions of all of %s", (_, others) => {
  for (const operands of orders([...others(), dump("TRUE", "TRUE")]))
    expect(emptiness(product(...operands)).holds).toBe(true);
  for (const operands of orders([...others(), dump("TRUE", "FALSE")]))
    expect(emptiness(product(...operands)).holds).toBe(false);
  for (const operands of orders([...others(), dump("FALSE", "TRUE")]))
    expect(equivalence(union(...operands), parseLtl("G p | F !q | G(!p & q)")).holds).toBe(true);
});

test("a formula reads the symbols of all automata and all other formulas", () => {
  const [onlyA, onlyB] = [one("a,p->p\n"), one("b,p->p\n")];
  for (const operands of orders([onlyA, onlyB, parseLtl("G !a"), parseLtl("c & X G a")])) {
    const result = union(...operands);
    expect(accepts(result, "cycle{b; c}")).toBe(true);
    expect(accepts(result, "cycle{a; b}")).toBe(false);
  }
  for (const operands of orders([one("a,p->p\nb,p->p\n"), one("b,p->p\nc,p->p\n"), parseLtl("G !a")]))
    expect(accepts(product(...operands), "cycle{b}")).toBe(true);
});
