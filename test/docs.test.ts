// Runs what the README and the docs show, in a folder where omegac is installed by links.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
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

function installation() {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/omegac"));
  symlinkSync(resolve("examples"), join(cwd, "examples"));
  symlinkSync(BIN, join(cwd, "omegac"));
  return cwd;
}

function run(command, args, cwd = installation()) {
  return spawnSync(command, args, { cwd, encoding: "utf8", env: { ...ENV, PATH: `${cwd}:${ENV.PATH}` } });
}

test("most examples can run anywhere", () => {
  expect(blocks.filter((block) => toolsOf(block).length === 0).length).toBeGreaterThan(blocks.length / 2);
});

testEach("console", "prints what it shows", (code) => {
  const cwd = installation();
  for (const [, command, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    expect(run("bash", ["-c", command], cwd)).toMatchObject({ stdout: output, stderr: "" });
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

test("the tutorial's pictures are what its commands draw", () => {
  const cwd = installation();
  for (const { title, language, code } of blocks)
    if (title.startsWith("docs/tutorial.md") && language === "sh") run("bash", ["-c", code], cwd);
  const pictures = (folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".svg"))
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]);
  expect(pictures("docs/tutorial")).toHaveLength(3);
  expect(pictures(cwd)).toEqual(pictures("docs/tutorial"));
});

/** GitHub's anchor for a heading. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, "")
    .replaceAll(" ", "-");

test("every link within the manual leads to a file, and to a heading there", () => {
  const isBroken = (page, link) => {
    const [path, anchor] = link.split("#");
    const file = path ? join(dirname(page), path) : page;
    const anchors = () => [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, text]) => anchorOf(text));
    return !existsSync(file) || (anchor !== undefined && !anchors().includes(anchor));
  };
  const broken = [...pages, "CONTRIBUTING.md"].flatMap((page) =>
    [
      ...readFileSync(page, "utf8")
        .replace(/^```.*?^```|`[^`\n]*`/gms, "")
        .matchAll(/\]\((?!https?:)([^)]+)\)/g),
    ]
      .filter(([, link]) => isBroken(page, link))
      .map(([, link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
