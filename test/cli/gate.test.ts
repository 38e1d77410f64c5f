// --strict, --trace, --junit and --keep, on each kind of work item.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  BROKEN,
  chain,
  example,
  exampleText,
  jsonLines,
  omegac,
  scratchFile,
  scratchFolder,
} from "../support/executable.js";

const [system, faulty, specification] = ["system", "faulty-system", "specification"].map(example);
const [good, bad] = ["system", "faulty-system"].map(exampleText);
const RESPONSE = "G(request -> F grant)";
const odd = (text) => text.replace("--BODY--", "Odd: 1\n--BODY--");
const outcomes = ({ stdout }) =>
  jsonLines(stdout).map(({ verdict, error, warnings }) => `${verdict ?? error.kind} ${warnings?.length ?? 0}`);
const names = (hoa) => [...hoa.matchAll(/^name: "(.*)"/gm)].map(([, name]) => name);
const named = (name, text) => text.replace(/^name: .*/m, () => `name: "${name}"`);
const reading = (name) => `HOA: v1 Start: 0 AP: 1 "${name}" Acceptance: 0 t --BODY-- State: 0 [0] 0 --END--`;
/** With chain(300) as its input, this reaches the limit. */
const overLimit = () => [
  "inclusion",
  "--algorithm",
  "determinize",
  "--max-states",
  "200",
  "-",
  scratchFile(chain(300)),
];

describe("--strict", () => {
  test("a warning takes the place of a verdict, even under --quiet", () => {
    expect(omegac(["--strict", "inclusion", "-q", system, "ltl:G(reqest -> F grant) | 1"])).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^\S+ error: .*reqest\n$/),
    });
  });

  test("no result and no proof is written", () => {
    const [output, proof] = ["out.hoa", "out.proof"].map((name) => join(scratchFolder(), name));
    expect(omegac(["complement", "--strict", "-o", output, "--proof", proof], odd(good)).status).toBe(2);
    expect([existsSync(output), existsSync(proof)]).toEqual([false, false]);
    omegac(["inclusion", "--proof", proof, system, specification]);
    expect(omegac(["check", "--strict", proof, "-", specification], odd(good))).toMatchObject({
      status: 2,
      stdout: "",
    });
  });

  test.each(["1", "2"])("with --jobs %s, each item has the warnings of all its operands", (jobs) => {
    const run = (args, input, ...flags) => omegac(["inclusion", "--json", "--jobs", jobs, ...flags, ...args], input);
    const oddFile = scratchFile(odd(exampleText("specification")));
    const list = scratchFile(`${RESPONSE}\n`.repeat(3), "p.ltl");
    const pairs = [oddFile, specification, oddFile].map((b) => `${system}\t${b}\n`).join("");
    for (const [args, input, counts, printed] of [
      [["-", oddFile], good.repeat(3), [1, 1, 1], 1],
      [["-", list], odd(good) + good, [1, 1, 1, 0, 0, 0], 1],
      [["--pairs", "-"], pairs, [1, 0, 1], 2],
    ]) {
      const lax = run(args, input);
      expect([lax.status, outcomes(lax)]).toEqual([0, counts.map((count) => `included ${count}`)]);
      expect(lax.stderr.match(/warning:/g).length).toBe(printed);
      const strict = run(args, input, "--strict", "-q");
      expect([strict.status, outcomes(strict)]).toEqual([2, counts.map((count) => (count ? "input 1" : "included 0"))]);
      expect(strict.stderr.match(/error:/g).length).toBe(counts.filter(Boolean).length);
    }
  });

  test("a warning is located in JSON, and outlasts --quiet and a limit", () => {
    const { status, stdout } = omegac([...overLimit(), "-q", "--json"], odd(chain(300)));
    expect([status, ...jsonLines(stdout)]).toMatchObject([
      3,
      { error: { limit: "states" }, warnings: [{ message: expect.stringContaining("Odd"), file: "-", line: 1 }] },
    ]);
  });

  test("a refused pair is named by its line, and gets no note about a word", () => {
    const { stderr } = omegac(["equivalence", "--strict", "--pairs", "-"], `${scratchFile(odd(bad))}\t${system}\n`);
    expect(stderr.match(/.*note: .*/g)).toEqual(["-:1:1: note: this pair has no answer"]);
  });

  test("a warning at the place of a formula names its model", () => {
    const stream = named("first", good) + named("second", reading("request").replace("Start:", '\nname: ""\nStart:'));
    const { stderr } = omegac(["inclusion", "--strict", "-", scratchFile("F grant\n", "p.ltl")], stream);
    expect(stderr).toMatch(/^\S+p.ltl:1:1: error: .*grant\n\S+ note: this is about second \(-\)\n$/);
  });

  test("a note is no fault", () => {
    expect(omegac(["refines", "--strict", "examples/tla/Lock.dot", "examples/tla/Lock.dot"])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("note: "),
    });
  });
});

test("a line that has to hold control characters raw gets a warning", () => {
  for (const name of ["a\x1b[2Jb", "a\nempty"])
    for (const args of [["emptiness"], ["stats", "--format", "%w"]])
      expect(omegac(args, reading(name))).toMatchObject({
        stdout: expect.stringContaining(name),
        stderr: expect.stringMatching(/warning: .*control characters/),
      });
  expect(omegac(["emptiness", "--json"], reading("a\x1bb")).stderr).toBe("");
  expect(omegac(["stats", "--format", "%s\t%w"], reading("a")).stderr).toBe("");
});

describe("--trace", () => {
  test("names the model and the property, and the run of the side that accepts", () => {
    const [a, b] = [named("left", good), named("right", bad)];
    const { stdout } = omegac(["equivalence", "--trace", "-", scratchFile(b)], a);
    expect(stdout).toMatch(/^not equivalent: .*\nModel: left \(-\)\nProperty: right\nThe property accepts/);
    expect(stdout).toMatch(/\nState 1: <idle>\n[\s\S]*\nBack to state \d: <\w+>\n\n$/);
  });

  test("a long repetition is one line, and JSON has all of it", () => {
    const text = omegac(["emptiness", "--trace"], chain(300)).stdout;
    expect(text).toContain("States 2 to 300 repeat the values of state 1; the last is <#299>\n\nState 301: <#300>");
    expect(jsonLines(omegac(["emptiness", "--trace", "--json"], chain(300)).stdout)[0].trace.states.length).toBe(301);
  });

  test("a model shows its own variables, and refines counts states in one way", () => {
    const dump = omegac(["emptiness", "--trace", "examples/tla/Lock.dot"]).stdout;
    expect(dump).toMatch(/State 1: <Initial predicate>\n\/\\ \w+ = /);
    expect(omegac(["refines", "--trace", faulty, specification]).stdout).toContain("Back to state 1: <to working>");
  });
});

describe("--junit", () => {
  function report(args, input) {
    const file = join(scratchFolder(), "report.xml");
    const run = omegac([...args, "--junit", file], input);
    const xml = readFileSync(file, "utf8").replace(/ time="[\d.]+"/g, "");
    const cases = [
      ...xml.matchAll(/<testcase classname="[^"]*" name="([^"]*)"[^>]*>(?:\s*<(failure|error) type="(\w+)")?/g),
    ];
    return { ...run, xml, cases: cases.map(([, name, , type = "yes"]) => `${name} = ${type}`) };
  }

  test("has a case for each model and formula, and leaves the rest as it is", () => {
    const args = ["inclusion", "-", scratchFile(`${RESPONSE}\nG(\n`, "p.ltl")];
    const input = named("m", good) + named("m", bad);
    const { xml, cases, ...run } = report(args, input);
    expect(run).toEqual(omegac(args, input));
    expect(cases).toEqual([
      "m (-): G(request -&gt; F grant) = yes",
      "m (-): G( = input",
      "m (-): G(request -&gt; F grant) (2) = no",
      "m (-): G( (2) = input",
    ]);
    expect(xml).toContain('tests="4" failures="1" errors="2"');
    expect(xml).toMatch(/>not included: .*\nModel: m[\s\S]*Back to state 1: &lt;idle&gt;\n<\/failure>/);
    expect(report([...args, "--jobs", "2", "--json"], input).xml).toBe(xml);
  });

  test("limits, bad input, warnings under --strict and a run that cannot start are errors", () => {
    const { cases } = report([...overLimit(), "--strict"], chain(300) + BROKEN + odd(chain(0)));
    expect(cases.map((text) => text.replace(/: .* =/, " ="))).toEqual([
      "- = limit",
      "-, automaton 1 = input",
      "-, automaton 2 = input",
    ]);
    expect(report(["emptiness", "missing.hoa", "-"], chain(0)).cases).toEqual([
      "missing.hoa = input",
      "-: emptiness = no",
    ]);
    expect(report(["inclusion", system, "ltl:G("]).cases).toEqual(["&lt;formula&gt; = input"]);
    expect(report(["inclusion", "--strict", "--pairs", "-"], `${system}\tltl:x | 1\nbad\n`).cases).toEqual([
      expect.stringMatching(/system.hoa\): x \| 1 = input$/),
      "-:2:1: inclusion = input",
    ]);
  });

  test("an earlier report is replaced, and a model is not", () => {
    const [model, earlier] = [scratchFile(good), scratchFile("<?xml?>", "report")];
    expect(omegac(["emptiness", "--junit", model, system])).toMatchObject({ status: 2, stdout: "" });
    omegac(["emptiness", "--junit", earlier, system]);
    expect([model, earlier].map((file) => readFileSync(file, "utf8"))).toEqual([
      good,
      expect.stringContaining("<failure"),
    ]);
  });

  test("names stay text", () => {
    const name = "<a>&]]>\x01\x1b\uffff[[ATTACHMENT|x]]";
    const { xml } = report(
      ["emptiness"],
      reading(name).replace("Start:", () => `name: "${name}\n\\"" Start:`),
    );
    expect(xml).toContain(
      'name="&lt;a&gt;&amp;]]&gt;\\u0001\\u001b\\uffff[[ATTACHMENT\\u007cx]]\\n&quot; (-): emptiness"',
    );
    expect(["<a>", "]]>", "\x01", "\x1b", "\uffff", "ATTACHMENT|"].filter((text) => xml.includes(text))).toEqual([]);
  });
});

describe("--keep", () => {
  const stream = named("0", good) + named("1", bad) + named("2", good);

  test("prints the automata with that answer, and exits 1 if there is none", () => {
    const keep = (answer, input) => omegac(["inclusion", "--keep", answer, "-", specification], input);
    expect([keep("yes", stream), keep("no", stream)].map(({ status, stdout }) => [status, names(stdout)])).toEqual([
      [0, ["0", "2"]],
      [0, ["1"]],
    ]);
    expect(keep("no", good)).toEqual({ status: 1, stdout: "", stderr: "" });
    expect(keep("no", BROKEN + bad)).toMatchObject({ status: 2, stdout: omegac(["convert"], bad).stdout });
  });

  test.each(["1", "2"])("with --jobs %s, a yes needs all formulas, and an automaton is printed once", (jobs) => {
    const keep = (answer, formulas) =>
      names(
        omegac(["inclusion", "--keep", answer, "--jobs", jobs, "-", scratchFile(formulas, "p.ltl")], stream).stdout,
      );
    const formulas = `1\n${RESPONSE}\n${RESPONSE}\n1\n`;
    expect([keep("yes", formulas), keep("no", formulas), keep("yes", "1\nG(\n")]).toEqual([["0", "2"], ["1"], []]);
  });

  test("takes A from each pair, and no model", () => {
    const pairs = `${system}\t${specification}\n${faulty}\t${specification}\n`;
    expect(omegac(["inclusion", "--keep", "no", "--pairs", "-"], pairs).stdout).toBe(
      omegac(["convert", faulty]).stdout,
    );
    for (const answer of ["yes", "no"])
      expect(omegac(["emptiness", "--keep", answer, "examples/tla/Lock.dot"]).status).toBe(2);
  });

  test("an automaton that has a warning under --strict is not kept", () => {
    expect(omegac(["emptiness", "--keep", "no", "--strict"], odd(good))).toMatchObject({ status: 2, stdout: "" });
  });
});
