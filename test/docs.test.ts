// Runs what the README and the docs show, in a folder where omegac is installed by links.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { BIN, ENV, scratchFolder } from "./support/executable.js";
import { testWith } from "./support/tools.js";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const blocks = pages.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/^```(console|sh|js)\n(.*?)^```/gms)].map(([, language, code], i) => ({
    title: `${page} #${i + 1}`,
    language,
    code,
  })),
);

const TOOLS = ["autfilt", "autcross", "randaut", "ltl2tgba", "ltlcross", "parallel", "spin", "tlc"];

/** The outside tools that an example runs. omegac needs TLC for a module. */
const toolsOf = ({ code }) => [
  ...TOOLS.filter((tool) => new RegExp(`\\b${tool}\\b`).test(code)),
  ...(/\.tla\b/.test(code) ? ["TLA2TOOLS"] : []),
];

/** The npm lines are how this very test came to run, and `.ci/package` tests the installation. */
function testEach(language, claim, check) {
  for (const block of blocks.filter((block) => block.language === language && !/^npm /m.test(block.code)))
    testWith(...toolsOf(block))(`${block.title} ${claim}`, () => check(block.code));
}

function run(command, args) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/omegac"));
  symlinkSync(resolve("examples"), join(cwd, "examples"));
  symlinkSync(BIN, join(cwd, "omegac"));
  return spawnSync(command, args, { cwd, encoding: "utf8", env: { ...ENV, PATH: `${cwd}:${ENV.PATH}` } });
}

test("most examples can run anywhere", () => {
  expect(blocks.filter((block) => toolsOf(block).length === 0).length).toBeGreaterThan(blocks.length / 2);
});

testEach("console", "prints what it shows", (code) => {
  for (const [, command, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    expect(run("bash", ["-c", command])).toMatchObject({ stdout: output, stderr: "" });
  }
});

testEach("sh", "succeeds", (code) => {
  expect(run("bash", ["-eo", "pipefail", "-c", code])).toMatchObject({ status: 0 });
});

testEach("js", "passes its assertions, and prints nothing", (code) => {
  expect(run(process.execPath, ["--input-type=module", "-e", code])).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "",
  });
});
