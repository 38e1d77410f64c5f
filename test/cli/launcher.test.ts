// The code cache, on a copy of the package. The caches of other Node versions are imitated.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ENV, example, scratchFolder, start } from "../support/executable.js";

function installed() {
  const root = scratchFolder();
  for (const part of ["bin", "dist", "examples"]) cpSync(part, join(root, part), { recursive: true });
  const env = { XDG_CACHE_HOME: join(root, "home") };
  const bin = join(root, "bin/omegac.js");
  const folder = join(root, "home/omegac");
  return {
    bundle: join(root, "dist/cli.cjs"),
    shipped: join(root, "dist/cli.cjs.cache"),
    own: () => (existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : []),
    isCached: () =>
      execFileSync(process.execPath, {
        input: `console.log(String(require(${JSON.stringify(bin)}).load().isCached))`,
        encoding: "utf8",
        env: { ...ENV, ...env },
      }) === "true\n",
    async expectToWork(otherEnv = {}) {
      const args = [bin, "inclusion", example("system"), example("specification")];
      const { printed, exited } = start(process.execPath, args, { ...env, ...otherEnv });
      expect({ status: await exited, ...printed }).toEqual({ status: 0, stdout: "included\n", stderr: "" });
    },
  };
}

const edit = (file, change) => writeFileSync(file, change(readFileSync(file, "latin1")), "latin1");
const flip = (text, at) => text.slice(0, at) + String.fromCharCode(text.charCodeAt(at) ^ 1) + text.slice(at + 1);

test("the cache of the build is used, and no other is written", async () => {
  const copy = installed();
  await copy.expectToWork();
  expect([copy.isCached(), copy.own()]).toEqual([true, []]);
});

test.each([
  ["of another Node", "shipped", (text) => text.replace(process.version, process.version.replace(/\d/, "1"))],
  ["of another bundle of the same length", "bundle", (text) => flip(text, 10)],
  ["that is cut off", "shipped", (text) => text.slice(0, -4096)],
  ["with a damaged bit", "shipped", (text) => flip(text, text.length >> 2)],
])("a cache %s is not used", (_, file, change) => {
  const copy = installed();
  edit(copy[file], change);
  expect(copy.isCached()).toBe(false);
});

test("parallel first runs leave one cache, which is replaced if it is cut off or open to others", async () => {
  const copy = installed();
  rmSync(copy.shipped);
  await Promise.all([copy.expectToWork(), copy.expectToWork()]);
  expect([copy.isCached(), copy.own().length]).toEqual([true, 1]);
  chmodSync(copy.own()[0], 0o666);
  expect(copy.isCached()).toBe(false);
  edit(copy.own()[0], (text) => text.slice(0, 1000));
  await copy.expectToWork();
  expect([copy.isCached(), copy.own().length]).toEqual([true, 1]);
});

test("a home that cannot be written does no harm", async () => {
  const copy = installed();
  rmSync(copy.shipped);
  await copy.expectToWork({ XDG_CACHE_HOME: copy.bundle });
  expect(copy.own()).toEqual([]);
});

test("a package without its build says what works, with sources and without", () => {
  const folder = scratchFolder();
  cpSync("bin", join(folder, "bin"), { recursive: true });
  const run = () => spawnSync(process.execPath, [join(folder, "bin/omegac.js")], { encoding: "utf8" });
  expect(run()).toMatchObject({ status: 4, stderr: expect.stringMatching(/without --ignore-scripts/) });
  mkdirSync(join(folder, "src"));
  expect(run().stderr).toMatch(/npm run build' in the checkout/);
});
