// Tests that need a program from outside the repository. Without it they are skipped, and `skipped.ts` names them.
import { spawnSync } from "node:child_process";
import { test } from "vitest";

export const isOnPath = (command) => spawnSync("sh", ["-c", 'command -v "$0"', command]).status === 0;

export const findChromium = () => ["chromium", "chromium-browser", "google-chrome"].find(isOnPath);

/** Any other tool is a command on PATH. */
const PROBES = {
  chromium: () => findChromium() !== undefined,
  script: () => /util-linux/.test(spawnSync("script", ["--version"], { encoding: "utf8" }).stdout ?? ""),
  TLA2TOOLS: () => Boolean(process.env.TLA2TOOLS) && isOnPath("java"),
};

const found = new Map();

function isInstalled(tool) {
  if (!found.has(tool)) found.set(tool, PROBES[tool]?.() ?? isOnPath(tool));
  return found.get(tool);
}

/** CI lists the tools that it has installed. A test that misses one of them fails. */
const required = (process.env.REQUIRED_TOOLS ?? "").split(/\s+/);

/** `testWith("autfilt", "spin")(title, body)` is `test(title, body)` where both are installed. */
export const testWith =
  (...tools) =>
  (title, body, timeout) =>
    test(
      title,
      (context) => {
        const missing = tools.filter((tool) => !isInstalled(tool));
        const promised = missing.filter((tool) => required.includes(tool));
        if (promised.length > 0) throw new Error(`REQUIRED_TOOLS lists what is not installed: ${promised.join(", ")}`);
        context.skip(missing.length > 0, `needs ${missing.join(", ")}`);
        return body(context);
      },
      timeout,
    );
