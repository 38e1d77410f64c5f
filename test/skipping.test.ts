// No test is skipped in silence.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "./support/executable.js";

function runSample(REQUIRED_TOOLS) {
  const root = scratchFolder();
  writeFileSync(
    join(root, "sample.test.js"),
    `import { testWith } from ${JSON.stringify(resolve("test/support/tools.ts"))};
     testWith("sh")("has its tool", () => {});
     testWith("sh", "no-such-tool")("lacks its tool", () => { throw new Error("ran"); });`,
  );
  const args = ["run", "--root", root, "--reporter", resolve("test/support/skipped.ts")];
  const env = { ...process.env, REQUIRED_TOOLS };
  return spawnSync(process.execPath, ["node_modules/vitest/vitest.mjs", ...args], { env, encoding: "utf8" });
}

test("a test that lacks a tool is counted and named, and fails if the tool is required", () => {
  expect(runSample("sh")).toMatchObject({
    status: 0,
    stdout: "Skipped for want of a tool: 1\n  sample.test.js > lacks its tool (needs no-such-tool)\n",
  });
  expect(runSample("no-such-tool").status).toBe(1);
});

test("testWith is the only way in which tests are skipped", () => {
  const files = readdirSync("test", { recursive: true }).filter((name) => name.endsWith(".test.ts"));
  const skips = (name) =>
    /\b(?:test|describe|it)\.(?:skip|runIf|todo|only)/.test(readFileSync(join("test", name), "utf8"));
  expect(files.filter(skips)).toEqual([]);
});
