// The reader against the tools whose spellings it takes, and the warnings where they would read otherwise.
import { execFileSync, spawnSync } from "node:child_process";
import { basename, dirname } from "node:path";
import { describe, expect, test } from "vitest";
import {
  complement,
  convert,
  createAutomaton,
  emptiness,
  equivalence,
  inclusion,
  parse,
  parseLtl,
  refines,
  universality,
} from "../../src/index.js";
import { dice, runs, times } from "../support/arbitraries.js";
import { dumpText } from "../support/dumps.js";
import { scratchFile } from "../support/executable.js";
import { testWith } from "../support/tools.js";

function warningsOf(read) {
  const warnings = [];
  read({ onWarning: ({ message, location }) => warnings.push(`${location.column} ${message}`) });
  return warnings;
}

const onReading = (text) => warningsOf((options) => parse(text, { format: "ltl", ...options }));

test.each([
  ["a <=> b => c", /^9 TLA\+ .*'<=>' and '=>'.* 'a <=> \(b => c\)'/],
  ["a => b => <>c", /TLA\+ .* 'a => \(b => <>c\)'/],
  ["a ~> b ~> c", /TLA\+ .* 'a ~> \(b ~> c\)'/],
  ["a ~> b <-> c", /TLA\+ .* '\(a ~> b\) <-> c'/],
  ["[]a -> b -> c -> d", /spin -f .* 'b -> \(c -> d\)'/],
  ["<>(a U b U c)", /^10 spin -f .* 'a U \(b U c\)'/],
  ["a <-> b <-> <>c", /spin -f/],
  ["a || b && c", /spin -f .* 'a \|\| \(b && c\)'/],
  ["a -> b && c || d", /spin -f .*'->' and '&&'.* 'a -> \(\(b && c\) \|\| d\)'/],
  ["<>c \\/ ~a # ~b", /^11 '#' starts a comment/],
  ["F c | a # ~b", /'#' starts a comment/],
  ["G c /\\ (a -> d) # b[1].on", /'#' starts a comment/],
  ["<>c \\/ a # b", /'#' starts a comment/],
  ["[](req => <>ack) /\\ req # ack", /'#' starts a comment/],
  ["[]req # ack /\\ x = 3", /'#' starts a comment/],
])("%s gets a warning", (text, warning) => {
  expect(onReading(text)).toEqual([expect.stringMatching(warning)]);
});

test.each([
  "a -> b -> c <-> d",
  "G(a | b & c U d U e)",
  "[](a && b || c -> <>d || e)",
  "[](a => b /\\ c) => a ~> b",
  "a /\\ b \\/ c",
  "[](a -> (b && c))",
  "[](a => <>b)  # every request is served (soon)",
  "[](a => <>b) # a => b",
  "[]<>a # liveness",
  "G a # b",
  "[]a /* # b */ # #### end",
])("%s gets none", (text) => {
  expect(onReading(text)).toEqual([]);
});

test("a # that leaves a parenthesis open is refused as a comparison", () => {
  expect(() => onReading("[](a # b)")).toThrow(/unexpected '#'.*double quotes/);
});

describe("what only the other side can tell", () => {
  const automaton = (...propositions) =>
    createAutomaton({ propositions, initial: [0], acceptance: "t", edges: [{ from: 0, label: "1", to: 0 }] });
  const load = (text) => parse(text, { format: "ltl" })[0];
  const against = (other, text) => warningsOf((options) => inclusion(other, load(text), options));

  test("a name that is cut after F, G or X", () => {
    const cut = expect.stringMatching(/^3 'Full' is read as 'F ull'; write "Full"/);
    expect(against(automaton("Full", "ull", "Ready"), "G(Full -> F Ready)")).toEqual([cut]);
    expect(against(automaton("Full", "ull"), "GXFull")).toEqual([cut]);
    expect(against(load('G "Full"'), "G Full")).toContainEqual(cut);
    expect(against(automaton("ull"), "G Full")).toEqual([]);
    expect(against(automaton("Fa", "a"), 'G("Fa" -> Fa)')).toEqual([]);
    const [model] = parse(dumpText({ states: [{ Full: "TRUE" }] }));
    expect(warningsOf((options) => expect(() => refines(model, load("G Full"), options)).toThrow(/'ull'/))).toEqual([
      cut,
    ]);
  });

  test("tt and ff, where they are free", () => {
    const free = [expect.stringMatching(/^3 'ff' is a name here.*'false'/)];
    for (const operation of [emptiness, universality, convert, complement])
      expect(warningsOf((options) => operation(load("G ff"), options))).toEqual(free);
    expect(against(load("G ff"), 'F "ff"')).toEqual(free);
    expect(against(automaton("tt", "ff"), "G ff | tt")).toEqual([]);
    expect(warningsOf((options) => emptiness(load('G "ff"'), options))).toEqual([]);
  });

  test("a comment of one word", () => {
    expect(against(automaton("req", "ack"), "[]req # ack")).toEqual([expect.stringMatching(/^7 '#' starts a comment/)]);
    expect(against(automaton("req", "ack"), "[]req # safety")).toEqual([]);
    expect(against(automaton("req", "ack"), "[]req ## ack")).toEqual([]);
  });
});

/** Operators in a row, with few parentheses. */
function flatFormula(roll, prefixes, operators, depth = 1) {
  const pick = (items) => items[roll(items.length)];
  const operand = () =>
    (roll(3) ? "" : pick(prefixes)) +
    (depth > 0 && roll(6) === 0
      ? `(${flatFormula(roll, prefixes, operators, depth - 1)})`
      : pick(["a", "b", "c", "d"]));
  return times(1 + roll(1 + 2 * depth), () => `${operand()} ${pick(operators)} `).join("") + operand();
}

const flatFormulas = (count, ...spellings) => {
  const roll = dice(Number(process.env.SEED ?? 1));
  return times(runs(count).numRuns, () => flatFormula(roll, ...spellings.map((text) => text.split(","))));
};
const lines = (program, args, input) => execFileSync(program, args, { input, encoding: "utf8" }).trim().split("\n");
const means = (text, other) => equivalence(parseLtl(text), other).holds;

describe("Spot", () => {
  testWith("ltlfilt")("groups as we do", () => {
    const operators = "&,&&,/\\,*,∧,|,||,\\/,+,∨,xor,^,⊕,->,=>,→,<->,<=>,↔,U,R,V,W,M";
    const texts = flatFormulas(150, "!,~,¬,F,G ,X,<>,[],□,◇,○,X [2] ,F[1..2],FALSE U ", operators);
    const printed = lines("ltlfilt", ["--full-parentheses"], texts.join("\n"));
    expect(texts.filter((text, i) => !means(text, parseLtl(printed[i])))).toEqual([]);
  });

  testWith("ltlfilt", "randltl")("prints nothing that gets a warning, or another meaning", () => {
    const count = String(runs(60).numRuns);
    const source = lines("randltl", ["-n", count, "--simplify=0", "--tree-size=8..16", "a", "req", "p0"]).join("\n");
    const plain = lines("ltlfilt", ["--full-parentheses"], source);
    for (const syntax of ["--spot", "--spin", "--utf8", "--wring"]) {
      const printed = lines("ltlfilt", [syntax], source);
      expect(onReading(printed.join("\n"))).toEqual([]);
      expect(printed.filter((text, i) => !means(text, parseLtl(plain[i])))).toEqual([]);
    }
  });
});

testWith("spin")("spin -f reads a formula as we do, unless we warn", () => {
  // Its `<>` shows each formula to be Spin's.
  const texts = flatFormulas(120, "!,[],<>", "&&,||,/\\,\\/,->,<->,U,V").map((text) => text.replace(/[a-d]/, "<>$&"));
  const claimOf = (text) => spawnSync("spin", ["-f", text], { encoding: "utf8", timeout: 1000 });
  const outcomes = texts.flatMap((text) => {
    const { status, stdout } = claimOf(text);
    return status === 0 ? [{ text, isWarned: onReading(text).length > 0, agrees: means(text, parse(stdout)[0]) }] : [];
  });
  expect(outcomes.length).toBeGreaterThan(0.9 * texts.length);
  expect(outcomes.filter(({ isWarned, agrees }) => !isWarned && !agrees)).toEqual([]);
  expect(outcomes.filter(({ agrees }) => !agrees).length).toBeGreaterThan(10);
  expect(outcomes.filter(({ isWarned }) => !isWarned).length).toBeGreaterThan(30);
});

testWith("TLA2TOOLS")(
  "TLC reads two operators in a row as we do, unless we warn",
  () => {
    const operators = ["/\\", "\\/", "=>", "<=>", "~>"];
    const pairs = operators.flatMap((first) => operators.map((second) => [first, second]));
    const claims = pairs.flatMap(([first, second]) => {
      const [a, b, c] = first === "~>" || second === "~>" ? ["~a", "b", "<>c"] : ["~a", "b", "c"];
      const text = `${a} ${first} ${b} ${second} ${c}`;
      // TLA+ refuses the one row that we take without a warning, since all others agree on it.
      if (onReading(text).length > 0 || `${first}${second}` === "/\\\\/") return [];
      const groupings = [`(${a} ${first} ${b}) ${second} ${c}`, `${a} ${first} (${b} ${second} ${c})`];
      const ours = groupings.find((grouping) => means(text, parseLtl(grouping)));
      return [`(${text}) => (${ours})`, `(${ours}) => (${text})`];
    });
    expect(claims).toHaveLength(2 * 17);
    const module = scratchFile(
      [
        "---- MODULE Grouping ----",
        "VARIABLES a, b, c",
        "Init == a \\in BOOLEAN /\\ b \\in BOOLEAN /\\ c \\in BOOLEAN",
        "Next == a' \\in BOOLEAN /\\ b' \\in BOOLEAN /\\ c' \\in BOOLEAN",
        ...claims.map((claim, i) => `P${i} == ${claim}`),
        "====",
      ].join("\n"),
      "Grouping.tla",
    );
    const config = scratchFile(`INIT Init NEXT Next PROPERTIES ${claims.map((_, i) => `P${i}`).join(" ")}`, "all.cfg");
    const args = ["-cp", process.env.TLA2TOOLS, "tlc2.TLC", "-config", config, basename(module)];
    expect(spawnSync("java", args, { cwd: dirname(module), encoding: "utf8" }).stdout).toContain(
      "No error has been found",
    );
  },
  120_000,
);
