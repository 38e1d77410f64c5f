import { expect, test } from "vitest";
import { example, exampleText, jsonLines, omegac, scratchFile } from "../support/executable.js";

const [system, faulty] = ["system", "faulty-system"].map(example);
const RESPONSE = "G(request -> F grant)";
const list = () => scratchFile(`# two\n${RESPONSE}\n\nF grant\n`, "p.ltl");

test("an operand is a formula by its prefix, in every place", () => {
  expect(omegac(["inclusion", system, `ltl:${RESPONSE}`])).toEqual({ status: 0, stdout: "included\n", stderr: "" });
  expect(omegac(["equivalence", `ltl:${RESPONSE}`, example("specification")]).stdout).toBe("equivalent\n");
  expect(omegac(["inclusion", "--pairs", "-"], `${faulty}\tltl:${RESPONSE}\n`).stdout).toBe(
    "not included: cycle{request & !grant}\n",
  );
  expect(omegac(["emptiness", "ltl:G(a &"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^<formula>:1:6: error/),
  });
});

test("a missing file that looks like a formula gets a hint, and no other does", () => {
  expect(omegac(["inclusion", system, RESPONSE]).stderr).toContain(`write 'ltl:${RESPONSE}'`);
  expect(omegac(["inclusion", system, "spec (1).hoa"]).stderr).not.toContain("ltl:");
});

test("a formula on standard input is advised to name its format", () => {
  expect(omegac(["emptiness"], `${RESPONSE}\n`).stderr).toContain("give --input-format ltl");
});

test("each automaton gets a line for each formula of a file, which names it", () => {
  const [file, stream] = [list(), exampleText("system") + exampleText("faulty-system")];
  const text = omegac(["inclusion", "-", file], stream);
  expect(text.status).toBe(1);
  expect(text.stdout.split("\n").map((line) => line.replace(/:.*?\}/, ""))).toEqual([
    `included  /* ${file}:2: ${RESPONSE} */`,
    `not included  /* ${file}:4: F grant */`,
    `not included  /* ${file}:2: ${RESPONSE} */`,
    `not included  /* ${file}:4: F grant */`,
    "",
  ]);
  expect(omegac(["inclusion", "--jobs", "2", "-", file], stream)).toEqual(text);
  const word = text.stdout.split("\n")[2].replace("not included: ", "");
  expect(omegac(["accepts", "--word", word, faulty]).stdout).toBe("accepted\n");
  expect(jsonLines(omegac(["inclusion", "--json", system, file]).stdout)).toMatchObject([
    { index: 0, fileB: file, lineB: 2, formula: RESPONSE, verdict: "included" },
    { index: 0, lineB: 4, formula: "F grant", verdict: "not included" },
  ]);
});

test("a bad formula does not disturb the next, and standard input can hold the formulas", () => {
  const result = omegac(["inclusion", "--input-format", "ltl", system, "-"], `G(\n${RESPONSE}\n`);
  expect(result).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^included {2}/),
    stderr: expect.stringMatching(/^-:1:3: error/),
  });
  expect(omegac(["stats", "--format", "%m", list()]).stdout).toBe(`${RESPONSE}\nF grant\n`);
});

test("a name that the other side lacks gets a warning", () => {
  for (const command of ["inclusion", "product"])
    expect(omegac([command, system, "ltl:G(request -> F grnat)"]).stderr).toMatch(/warning: .*lacks.*: grnat\n/);
  const ba = scratchFile("req,p->q\nack,q->p\n");
  expect(omegac(["inclusion", ba, "ltl:G(req -> X ack)"])).toEqual({ status: 0, stdout: "included\n", stderr: "" });
  expect(omegac(["inclusion", ba, "ltl:F akc"])).toMatchObject({
    stdout: "not included: cycle{req; ack}\n",
    stderr: expect.stringMatching(/akc/),
  });
});
