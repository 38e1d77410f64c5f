import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { example, jsonLines, omegac, scratchFile } from "../support/executable.js";

const [spinlock, lock] = ["Spinlock", "Lock"].map((name) => `examples/tla/${name}.dot`);
const SPEC_FAIR = ["--spec-fair", "SF(Enter(*)) WF(Leave(*))"];
const fair = (acquire) => ["--fair", `${acquire}(Acquire(*))`, "--fair", "WF(Finish(*)) WF(Clear)"];

test("a yes is one word, and what is observed by default is noted", () => {
  expect(omegac(["refines", spinlock, lock, ...fair("SF"), ...SPEC_FAIR, "--verify"])).toEqual({
    status: 0,
    stdout: "refines\n",
    stderr: expect.stringMatching(/note: observing what both sides have: pc\n$/),
  });
  expect(omegac(["refines", spinlock, lock, "--observe", "pc"]).stderr).toBe("");
});

test("the JSON of a no has the trace of the text", () => {
  const args = ["refines", spinlock, lock, ...fair("WF"), ...SPEC_FAIR];
  const { status, stdout } = omegac(args);
  const [{ verdict, reason, trace }] = jsonLines(omegac([...args, "--json"]).stdout);
  expect([status, verdict, reason]).toEqual([1, "does not refine", "cannot follow fairly"]);
  expect(stdout.match(/^\/\\ pc = [^\\\n]*/gm).map((line) => line.trim())).toEqual(
    trace.states.map(({ variables }) => `/\\ pc = ${variables.pc}`),
  );
  expect(stdout.match(/changed/g).length).toBe(trace.states.flatMap(({ changed }) => changed).length);
  expect(stdout).toContain(`Back to state ${trace.loop.to}: <${trace.loop.actions}>\n`);
});

test("fairness comes from a file, whose errors are located in it", () => {
  const file = scratchFile("# strong\nSF(Acquire(*))\nWF(Finish(*)) WF(Clear)\n");
  expect(omegac(["refines", spinlock, lock, "--fair", `@${file}`, ...SPEC_FAIR]).status).toBe(0);
  const wrong = scratchFile("WF(Clear)\nSF(Aquire(*))\n");
  const { status, stderr } = omegac(["refines", spinlock, lock, "--fair", `@${wrong}`]);
  expect(status).toBe(2);
  expect(stderr).toContain(`${wrong}:2:4: error: no edge`);
  expect(stderr).toContain("Acquire");
});

test("a gzipped dump is read from standard input, and one that is cut short is an error", () => {
  const packed = gzipSync(readFileSync(spinlock));
  expect(omegac(["refines", "-", lock], packed).stdout).toBe("refines\n");
  expect(omegac(["refines", "-", lock], packed.subarray(0, -20))).toMatchObject({ status: 2, stdout: "" });
});

test("the steps of convert give automata whose inclusion has a stored proof", () => {
  const automaton = (...args) => scratchFile(omegac(["convert", "--observe", "pc", ...args]).stdout);
  const specification = automaton(lock, "--fair", SPEC_FAIR[1], "--stutter-closure");
  const [strong, weak] = ["SF", "WF"].map((kind) => automaton(spinlock, ...fair(kind)));
  const proof = scratchFile("");
  expect(omegac(["inclusion", "--proof", proof, strong, specification]).status).toBe(0);
  expect(omegac(["check", "--claim", "included", proof, strong, specification]).status).toBe(0);
  expect(omegac(["inclusion", weak, specification]).status).toBe(1);
});

test("automata are compared up to stuttering", () => {
  const once = scratchFile(omegac(["convert", "ltl:!a & XGa"]).stdout);
  const twice = scratchFile(omegac(["convert", "ltl:!a & X!a & XXGa"]).stdout);
  expect(["inclusion", "refines"].map((command) => omegac([command, twice, once]).status)).toEqual([1, 0]);
  expect(omegac(["refines", example("semaphore"), example("lock")]).status).toBe(0);
});
