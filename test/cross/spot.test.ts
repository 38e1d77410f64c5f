// Spot's own judges check omegac's results exactly, on seeded inputs.
import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { runs } from "../support/arbitraries.js";
import { BIN, ENV, scratchFolder } from "../support/executable.js";
import { testWith } from "../support/tools.js";

const SEED = process.env.SEED ?? "2011";
const OMEGAC = `'${process.execPath}' '${BIN}'`;

function run(command, args, input) {
  return spawnSync(command, args, { input, cwd: scratchFolder(), env: ENV, encoding: "utf8" });
}

/** Both judges end with this line only if every tool answered and nothing was wrong. */
function expectNoProblem({ status, stderr }) {
  expect({ status, end: stderr.trim().split("\n").at(-1) }, stderr).toEqual({ status: 0, end: "No problem detected." });
}

const automata = (acceptance) =>
  run("randaut", ["--seed", SEED, "-n", `${runs(3).numRuns}`, "-Q", "3..4", "-e", "0.4", "-A", acceptance, "2"]).stdout;
const tools = (commands, operand) => commands.map((command) => `${OMEGAC} ${command} ${operand} >%O`);

for (const acceptance of ["Buchi", "Streett 2", "parity rand rand 4", "random 3"]) {
  testWith("randaut", "autcross")(`autcross confirms complements and determinizations of ${acceptance}`, () => {
    const input = automata(acceptance);
    const complements = tools(["complement", "complement --algorithm rank"], "%H");
    expectNoProblem(run("autcross", ["--language-complemented", ...complements], input));
    expectNoProblem(run("autcross", ["--language-preserved", ...tools(["determinize"], "%H")], input));
  });
}

testWith(
  "randltl",
  "ltlcross",
  "ltl2tgba",
)("ltlcross confirms the translation of formulas", () => {
  const formulas = run("randltl", ["--seed", SEED, "-n", `${runs(8).numRuns}`, "--tree-size", "10..20", "3"]).stdout;
  const translators = tools(["convert", "determinize"], "ltl:%f");
  expectNoProblem(run("ltlcross", ["ltl2tgba", ...translators], formulas));
});

testWith("randaut", "autcross")("autcross finds a complement that is none", () => {
  const args = ["--language-complemented", ...tools(["convert"], "%H")];
  expect(run("autcross", args, automata("Buchi")).status).toBe(1);
});
