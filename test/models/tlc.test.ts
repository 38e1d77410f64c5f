// Dumps that the real TLC writes, with its own answers to the same questions.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { parse, parseLtl, refines } from "../../src/index.js";
import { scratchFolder } from "../support/executable.js";
import { testWith } from "../support/tools.js";

/** The dump of a module with Init and Next, and whether TLC finds no fault. */
function tlc(body, configuration = "INIT Init NEXT Next", dump = "dot,actionlabels") {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "M.tla"), `---- MODULE M ----\nEXTENDS Naturals, TLC\n${body}\n====\n`);
  writeFileSync(join(cwd, "M.cfg"), configuration);
  const java = ["-XX:TieredStopAtLevel=1", "-cp", process.env.TLA2TOOLS, "tlc2.TLC"];
  const { status, stdout } = spawnSync("java", [...java, "-deadlock", "-dump", dump, "M.dot", "M"], {
    cwd,
    encoding: "utf8",
  });
  expect([0, 13], stdout).toContain(status);
  const text = readFileSync(join(cwd, "M.dot"), "utf8");
  return { text, holds: status === 0, model: parse(text)[0] };
}

testWith("TLA2TOOLS")("sets and comparisons mean what they do in TLC", () => {
  const sets = [
    "SUBSET (1..7)",
    "SUBSET {1, 2, 3, 4, 5, 6, 9}",
    "[1..7 -> 1..3]",
    "[a: SUBSET (1..7), b: 1..20]",
    "(1..50) \\X (1..50)",
    '((1..50) \\X (1..50)) \\X {"s"}',
    "(SUBSET (1..7)) \\X (1..20)",
  ];
  const comparisons = ["s = t", "s # t", "i = j", "f[i] = j", "j # f[i]", "f[i] = f[j]", "r.k = i"];
  const { text, model } = tlc(`VARIABLES i, j, s, t, f, r, truth
Sets == <<${sets.join(", ")}>>
Init == /\\ i \\in DOMAIN Sets /\\ j \\in {i, 1} /\\ s = Sets[i] /\\ t = {e \\in Sets[j] : TRUE}
        /\\ f = [k \\in DOMAIN Sets |-> 1 + (k % 2)] /\\ r = [k |-> 2]
        /\\ truth = <<${comparisons.map((comparison, k) => (k < 2 ? comparison.replace("s", "i").replace("t", "j") : comparison)).join(", ")}>>
Next == UNCHANGED <<i, j, s, t, f, r, truth>>`);
  for (const form of ["SUBSET (", "SUBSET {", " -> 1..3]", "[a: ", "\\X"]) expect(text).toContain(form);
  const agreement = comparisons.map((comparison, k) => `("${comparison}" <-> "truth[${k + 1}]")`).join(" & ");
  expect(refines(model, parseLtl(`G(${agreement})`)).holds).toBe(true);
});

testWith("TLA2TOOLS")("no yes where TLC says no comes without a warning", () => {
  const body = `VARIABLES x, y
A(p) == p = 1 /\\ x < 2 /\\ x' = 1 - x /\\ y' = y
B == x < 2 /\\ x' = 2 /\\ y' = y
Late == y' = y + 1 /\\ x' = x /\\ y' < 2
Init == x = 0 /\\ y = 0
Next == (\\E p \\in 1..2 : A(p)) \\/ B \\/ Late
Weak == Init /\\ [][Next]_<<x, y>> /\\ WF_<<x, y>>(Next) /\\ WF_<<x, y>>(Late)
Uneven == \\A p \\in 1..2 : WF_<<x, y>>(A(p) \\/ B)
Never == <>(x = 3)`;
  const ask = (dump, specification, options) => {
    const warnings = [];
    const { holds } = refines(dump, specification, { ...options, onWarning: ({ message }) => warnings.push(message) });
    return holds ? `yes: ${warnings}` : "no";
  };
  expect(["Uneven", "Never"].map((name) => tlc(body, `SPECIFICATION Weak PROPERTY ${name}`).holds)).toEqual([
    false,
    false,
  ]);
  const [plain, constrained] = ["", ",constrained"].map(
    (more) => tlc(body, undefined, `dot,actionlabels${more}`).model,
  );
  const fair = "WF(_) WF(Late)";
  expect(ask(plain, plain, { fair, specFair: "WF(A(*)|B)" })).toBe("no");
  expect(ask(plain, parseLtl('F "x = 3"'), { fair })).toBe("no");
  expect(ask(constrained, parseLtl('F "x = 3"'), { fair })).toMatch(/^yes: .*cut off/);
});
