import { expect, test } from "vitest";
import { example, exampleText, jsonLines, omegac, scratchFile } from "../support/executable.js";

const RESPONSE = "ltl:G(request -> F grant)";
const IDLE = 'HOA: v1 Start: 0 AP: 2 "request" "grant" Acceptance: 0 t --BODY-- State: 0 [!0&!1] 0 --END--\n';

test("with --strict, a vacuous yes is exit 2 and leaves the other models their verdicts", () => {
  const stream = IDLE + exampleText("system");
  expect(omegac(["inclusion", "--strict", "-", RESPONSE], stream)).toMatchObject({ status: 0, stderr: "" });
  const { status, stdout } = omegac(["inclusion", "--strict", "--vacuity", "--json", "-", RESPONSE], stream);
  expect(status).toBe(2);
  expect(jsonLines(stdout)).toMatchObject([
    { error: { message: "'F grant' does not matter, because 'G !request' holds", column: 14 } },
    { verdict: "included" },
  ]);
});

test("a part is located in its file of formulas, also on a worker", () => {
  const file = scratchFile("# Ours\nG(request -> F grant)\n", "p.ltl");
  const result = omegac(["inclusion", "--vacuity", "--jobs", "2", "-", file], IDLE);
  expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining(`${file}:2:14: warning: 'F grant'`) });
});

test("the fairness that is needed is a note and a field, and passes --strict", () => {
  const formula = "ltl:GF !request -> G(request -> F grant)";
  const { status, stdout, stderr } = omegac([
    "inclusion",
    "--strict",
    "--vacuity",
    "--json",
    example("system"),
    formula,
  ]);
  expect(jsonLines(stdout)).toMatchObject([{ verdict: "included", neededFairness: [] }]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(/note: .*same without the fairness/) });
});

test("a limit in the examination is exit 3, and no verdict", () => {
  const args = ["inclusion", "--max-states", "20", "-", "ltl:G(request -> X[30] !grant)"];
  expect(omegac(args, IDLE).status).toBe(0);
  expect(omegac([...args, "--vacuity"], IDLE)).toMatchObject({ status: 3, stdout: "" });
});
