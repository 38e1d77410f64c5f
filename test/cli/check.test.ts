import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, exampleText, jsonLines, omegac, scratchFile, scratchFolder } from "../support/executable.js";
import { savedForms } from "../support/reading.js";

const [system, specification] = ["system", "specification"].map(example);

function proved(args) {
  const proof = join(scratchFolder(), "p");
  return { proof, result: scratchFile(omegac([...args, "--proof", proof]).stdout) };
}

test("a proof of another claim is exit 1 under --claim", () => {
  const { proof, result } = proved(["complement", specification]);
  const check = (...flags) => omegac(["check", ...flags, proof, specification, result]);
  expect(check("--claim", "complement").status).toBe(0);
  expect(check("--claim", "included")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /^not proved: .* is included in .*:2 breaks the rule 'claim': this is a proof of 'complement'/,
    ),
  });
  expect(jsonLines(check("--claim", "included", "--json").stdout)).toMatchObject([
    { verdict: "not proved", claim: "included" },
  ]);
  expect(check("--claim", "empty").status).toBe(2);
});

test("a proof reads the same however it is saved", () => {
  const text = readFileSync(proved(["inclusion", system, specification]).proof, "utf8");
  for (const [form, bytes] of savedForms(text).filter(([name]) => !name.startsWith("blank lines")))
    expect(omegac(["check", scratchFile(bytes), system, specification]).status, form).toBe(0);
});

test.each(["complement", "convert"])(
  "%s proves a result that it prints as BA, and check takes that file",
  (command) => {
    expect(omegac([command, "--verify", "--output-format", "ba", specification])).toMatchObject({
      status: 0,
      stderr: "",
    });
    const { proof, result } = proved([command, "--output-format", "ba", specification]);
    expect(omegac(["check", proof, specification, result]).status).toBe(0);
    const swapped = readFileSync(result, "utf8").replace(/!?grant/g, (name) => (name[0] === "!" ? "grant" : "!grant"));
    expect(omegac(["check", proof, specification, scratchFile(swapped)]).status).toBe(1);
  },
);

test("a name that RABIT would cut gets a warning", () => {
  const { status, stderr } = omegac(
    ["convert", "--output-format", "ba"],
    exampleText("specification").replace('"grant"', '"x>1"'),
  );
  expect([status, stderr]).toEqual([0, expect.stringMatching(/warning: RABIT .*x>1/)]);
});

test("many large lemmas reach the memory limit, and a huge one is refused", () => {
  const check = (lines) =>
    omegac(["check", "--max-memory", "100", scratchFile(`omegac-proof 1\nincluded\n${lines}end\n`), system, system]);
  expect(check("and 0\nautomaton 1000000 0\n".repeat(500))).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/memory limit/),
  });
  expect(check("and 0\nautomaton 999999999 0\n")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/:4:1: .*limit/),
  });
});
