import fc from "fast-check";
import { expect, test } from "vitest";
import * as omegac from "../../src/index.js";
import { models, runs, seeded, times } from "../support/arbitraries.js";
import { hoa } from "../support/checks.js";
import { toHoa } from "../support/model.js";
import { accepts, shortLassos } from "../support/oracle.js";
import { errorOf, expectReadOrLocated, reprint, savedForms, warningsOf } from "../support/reading.js";

const one = (text) => omegac.parse(text)[0];

/** A model whose letters are the symbols themselves. Nothing here comes from src/. */
function modelOfBa(text) {
  const lines = text.trim().split("\n");
  const numbers = new Map();
  const number = (name) => numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
  const start = number(lines[0].split(/,|->/).at(lines[0].includes("->") ? 1 : 0));
  const accepting = lines.slice(1).filter((line) => !line.includes("->"));
  const edges = lines
    .filter((line) => line.includes("->"))
    .map((line) => line.split(/,|->/))
    .map(([letter, from, to]) => {
      const marks = accepting.length === 0 || accepting.includes(from) ? [0] : [];
      return { letter, from: number(from), to: number(to), marks };
    });
  const symbols = [...new Set(edges.map(({ letter }) => letter))].sort();
  return { states: numbers.size, starts: [start], sets: 1, condition: ["Inf", 0], edges, symbols };
}

const SYMBOLS = ["0", "1", "go on", "req", "x"];

const files = seeded((roll) => {
  const symbols = SYMBOLS.filter(() => roll(5) < 3).concat(SYMBOLS[roll(5)]);
  const states = 1 + roll(3);
  const state = () => `[q ${roll(states)}]`;
  const transitions = times(1 + roll(4 * states + 3), () => `${symbols[roll(symbols.length)]},${state()}->${state()}`);
  return [...times(roll(2), state), ...transitions, ...times(roll(3), state)].join("\n");
});

const LASSOS = [[], ...SYMBOLS.map((symbol) => [symbol])].flatMap((prefix) =>
  SYMBOLS.flatMap((x, i) => SYMBOLS.slice(i).map((y) => ({ prefix, cycle: [x, y] }))),
);
const isOver = ({ symbols }, { prefix, cycle }) => [...prefix, ...cycle].every((symbol) => symbols.includes(symbol));
const language = (model) => LASSOS.map((lasso) => accepts(model, lasso));

function lassoOf(word) {
  const [prefix, cycle] = word.split("cycle{").map((part) => part.match(/\w+( on)?/g) ?? []);
  return { prefix, cycle };
}

test("a file keeps its language and its symbols, directly and through HOA", () => {
  const property = fc.property(files, fc.constantFrom("none", "fast"), (text, reduce) => {
    const result = omegac.convert(one(text), { reduce });
    const written = omegac.printBa(result);
    expect(language(modelOfBa(written))).toEqual(language(modelOfBa(text)));
    expect(modelOfBa(written).symbols).toEqual(modelOfBa(text).symbols);
    expect(omegac.printBa(one(omegac.printHoa(result)))).toBe(written);
  });
  fc.assert(property, runs(100));
});

test("the complement is relative to the file's own symbols", () => {
  const property = fc.property(files, (text) => {
    const model = modelOfBa(text);
    const complement = modelOfBa(omegac.printBa(omegac.complement(one(text))));
    expect(language(complement)).toEqual(LASSOS.map((lasso) => isOver(model, lasso) && !accepts(model, lasso)));
    const { holds, word } = omegac.universality(one(text));
    if (holds) expect(language(complement)).not.toContain(true);
    else expect(accepts(complement, lassoOf(word))).toBe(true);
  });
  fc.assert(property, runs(80));
});

test("symbols are matched by name, and one that a file lacks has no edge there", () => {
  const verdicts = new Set();
  const property = fc.property(files, files, (left, right) => {
    const [a, b] = [left, right].map(modelOfBa);
    const [inA, inB] = [a, b].map(language);
    const both = [one(omegac.printHoa(one(left))), one(right)];
    const { holds, word } = omegac.inclusion(...both);
    verdicts.add(holds);
    if (holds) expect(inA.some((accepted, i) => accepted && !inB[i])).toBe(false);
    else expect([accepts(a, lassoOf(word)), accepts(b, lassoOf(word))]).toEqual([true, false]);
    expect(language(modelOfBa(omegac.printBa(omegac.union(...both))))).toEqual(inA.map((x, i) => x || inB[i]));
    expect(language(modelOfBa(omegac.printBa(omegac.product(...both))))).toEqual(inA.map((x, i) => x && inB[i]));
  });
  fc.assert(property, runs(80));
  expect(verdicts.size).toBe(2);
});

test("over propositions, each letter is written as a symbol, whatever the starts and the acceptance", () => {
  const property = fc.property(models({ propositions: ["b", "a"], maxStates: 2 }), fc.nat(3), (drawn, choice) => {
    const model = { ...drawn, starts: [[], [0, drawn.states - 1]][choice] ?? drawn.starts };
    const written = modelOfBa(omegac.printBa(one(toHoa(model))));
    const symbols = (letters) => letters.map((letter) => ["!a&!b", "!a&b", "a&!b", "a&b"][letter]);
    expect(written.symbols).toHaveLength(4);
    for (const lasso of shortLassos(model))
      expect(accepts(written, { prefix: symbols(lasso.prefix), cycle: symbols(lasso.cycle) })).toBe(
        accepts(model, lasso),
      );
  });
  fc.assert(property, runs(40));
});

const sample = "[prêt 0]\nreq,[prêt 0]->[busy 1]\nack,[busy 1]->[prêt 0]\nend,[busy 1]->done\n[prêt 0]\ndone\n";

test.each(savedForms(sample))("saved with %s", (_, bytes) => {
  expect(omegac.printBa(one(bytes))).toBe(sample);
});

test("words, drawings and statistics speak in symbols", () => {
  const bits = one("0,p->q\n1,q->q\ncycle,q->q\nq");
  expect(omegac.emptiness(bits).word).toBe("0; cycle{1}");
  const words = ["0; cycle{1}", '"0"; cycle{"cycle"; 1}', "1; cycle{1}", "0; cycle{other}"];
  expect(words.map((word) => omegac.accepts(bits, word))).toEqual([true, true, false, false]);
  expect(() => omegac.accepts(bits, "cycle{0 | 1}")).toThrow(/a letter is one symbol/);
  expect(omegac.printDot(bits)).toContain('1 -> 1 [label="1, \\"cycle\\""]');
  expect(omegac.stats(bits)).toMatchObject({ symbols: 3, transitions: 3n, edges: 2 });
});

test("symbols never meet propositions, but they do meet 'any letter'", () => {
  const [ba, propositional] = [one(sample), one(hoa("0 t", "State: 0 [t] 0"))];
  expect(() => omegac.inclusion(ba, propositional)).toThrow(/nothing says which letter is which symbol/);
  expect(() => omegac.product(propositional, ba)).toThrow(omegac.UnsupportedError);
  const anything = one("HOA: v1 Start: 0 Acceptance: 0 t --BODY-- State: 0 [t] 0 --END--");
  expect(omegac.inclusion(ba, anything).holds).toBe(true);
  expect(() => omegac.printBa(anything)).toThrow(/cannot say 'any letter'/);
});

test("a file without transitions needs its name or the format, and is empty", () => {
  expect(errorOf("q\n")).toMatch(/--input-format ba/);
  for (const options of [{ file: "q.ba" }, { format: "ba" }]) {
    const [empty] = omegac.parse("q\n", options);
    expect([omegac.inclusion(empty, one(sample)).holds, omegac.inclusion(one(sample), empty).holds]).toEqual([
      true,
      false,
    ]);
  }
});

test("a name is written as it is, or refused by name", () => {
  const pieces = [
    ...',->[ ]"\\\n\t\0é{',
    "HOA: v1",
    "never",
    "--END--",
    "/*",
    "*/",
    "0 0",
    "State: 0",
    "DRA v2",
    "a",
    "b",
  ];
  const names = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 3 });
  const outcomes = new Set();
  const property = fc.property(names, names, (symbol, state) => {
    const [first, second] = [symbol, state].map((name) => name.replace(/["\\]/g, "\\$&"));
    const automaton = one(`HOA: v1 Start: 0 omegac-symbols: "${first}" Acceptance: 1 Inf(0)
      --BODY-- State: 0 "${second}" {0} [t] 0 --END--`);
    try {
      expect(reprint(omegac.printBa(automaton))).toBe(omegac.printHoa(automaton));
      outcomes.add("written");
    } catch (error) {
      expect(error.message).toMatch(/^BA cannot hold the (symbol|state name) '/);
      outcomes.add("refused");
    }
  });
  fc.assert(property, runs(600));
  expect(outcomes.size).toBe(2);
});

const asHoa = reprint(sample);

test.each([
  [/^2:6 expected '->'/, "a,p->q\na,q-p"],
  [/^2:2 expected ','/, "a,p->q\np->q"],
  [/^1:4 a name cannot hold ','/, "a,p,q->r\na,p->q"],
  [/^2:7 a name cannot hold '->'/, "a,p->q\na,p->q->r"],
  [/^2:1 expected a symbol/, "a,p->q\n ,p->q"],
  [/^2:6 expected the target/, "a,p->q\r\na,p->"],
  [/^2:2 .*control character/, "a,p->q\np\x01\nq"],
  [/^5:1 these symbols need AP: 2 "bit1" "bit0"/, asHoa.replace('"bit1" "bit0"', '"bit0" "bit1"')],
  [/^5:23 symbol 'ack' is declared twice/, asHoa.replace('"end"', '"ack"')],
  [/^11:1 .*only some of the letters/, asHoa.replace("[0]", "[0&1]")],
])("malformed input: %s", (error, input) => {
  expect(errorOf(input)).toMatch(error);
});

test("what is legal but likely a mistake gets a warning", () => {
  expect(warningsOf(sample)).toEqual([]);
  expect(warningsOf(sample + sample)).toEqual([expect.stringMatching(/^8 a transition follows an accepting state/)]);
  expect(warningsOf("a,p->q\nQ")).toEqual(["2 the accepting state 'Q' is in no transition"]);
});

test("a mutated file gives an automaton or a located error, and nothing else", () => {
  expectReadOrLocated([sample, "0,0->1\n1,1->0\n1, 1 -> 1\n1\n"], [...",->\n\r\0\xff", "->", "HOA:", "/*"], 600);
});

test("thousands of symbols are matched by name", () => {
  const file = (skipped) => times(5000, (i) => (i === skipped ? "" : `s${i},p->p`)).join("\n");
  expect(omegac.inclusion(one(file(17)), one(file(4321))).word).toBe("cycle{s4321}");
});

test("a state with a label for each of many symbols is complemented rightly", () => {
  const hubs = seeded((roll) => {
    const spoke = (i) => `s${i},h->q${i}\ns${roll(40)},h->q${i}\ns${i},q${i}->h\n`;
    const text = `h\n${times(40, spoke).join("")}${times(10, (i) => `q${4 * i}`).join("\n")}`;
    return {
      text,
      cycles: times(60, () => [roll(40), roll(40)].flatMap((i) => [`s${roll(8) ? i : roll(40)}`, `s${i}`])),
    };
  });
  const property = fc.property(hubs, ({ text, cycles }) => {
    const complement = modelOfBa(omegac.printBa(omegac.complement(one(text), { reduce: "none" })));
    const verdicts = (model) => cycles.map((cycle) => accepts(model, { prefix: [], cycle }));
    expect(verdicts(complement)).toEqual(verdicts(modelOfBa(text)).map((accepted) => !accepted));
    expect(new Set(verdicts(complement)).size).toBe(2);
  });
  fc.assert(property, runs(2));
});

test("a line that starts with % is a comment, even in the shape of a transition", () => {
  expect(reprint("% two states\np\n %b,p->p\na,p->q\n% more\na,q->p\nq\n")).toBe(reprint("p\na,p->q\na,q->p\nq\n"));
  expect(errorOf("%a,p->q\n")).toMatch(/expected 'HOA:'/);
});

test("all states before the transitions are initial if some follow them", () => {
  expect(reprint("p\nq\na,p->p\nb,q->q\nq\n")).toMatch(/Start: 0\nStart: 1\n.*State: 0 "p"\n.*State: 1 "q" \{0\}/s);
  expect(warningsOf("p\nq\na,p->p\nb,q->q\nq\n")).toEqual([]);
  expect(reprint("p\nq\na,p->q\nb,q->q\n")).toBe(reprint("p\na,p->q\nb,q->q\nq\n"));
  expect(warningsOf("p\nq\na,p->q\nb,q->q\n")).toEqual([expect.stringMatching(/^2 .*only the first/)]);
});

test("an initial state in no transition is named", () => {
  expect(warningsOf("My title\na,p->p\n")).toEqual(["1 the initial state 'My title' is in no transition"]);
  expect(warningsOf("p\nQ\na,p->q\nq")).toEqual(["2 the initial state 'Q' is in no transition"]);
});
