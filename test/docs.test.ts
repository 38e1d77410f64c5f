// Runs what the README and the docs show, in a folder where omegac is installed by links.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { BIN, ENV, scratchFolder } from "./support/executable.js";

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

const isMissing = (tool) => spawnSync("sh", ["-c", 'command -v "$0"', tool]).status !== 0;
const missingTools = ["autfilt", "autcross", "randaut", "ltl2tgba", "parallel", "spin", "tlc"].filter(isMissing);
// The npm lines are how this very test came to run.
const canRun = ({ code }) =>
  !/^npm /m.test(code) && !missingTools.some((tool) => new RegExp(`\\b${tool}\\b`).test(code));
const runnable = (language) => blocks.filter((block) => block.language === language && canRun(block));

function run(command, args) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/omegac"));
  symlinkSync(resolve("examples"), join(cwd, "examples"));
  symlinkSync(BIN, join(cwd, "omegac"));
  return spawnSync(command, args, { cwd, encoding: "utf8", env: { ...ENV, PATH: `${cwd}:${ENV.PATH}` } });
}

test("most examples can run anywhere", () => {
  expect(blocks.filter(canRun).length).toBeGreaterThan(blocks.length / 2);
});

test.each(runnable("console"))("$title prints what it shows", ({ code }) => {
  for (const [, command, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    expect(run("bash", ["-c", command])).toMatchObject({ stdout: output, stderr: "" });
  }
});

test.each(runnable("sh"))("$title succeeds", ({ code }) => {
  expect(run("bash", ["-eo", "pipefail", "-c", code])).toMatchObject({ status: 0 });
});

test.each(runnable("js"))("$title passes its assertions, and prints nothing", ({ code }) => {
  expect(run(process.execPath, ["--input-type=module", "-e", code])).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "",
  });
});
