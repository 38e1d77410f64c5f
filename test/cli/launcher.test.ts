import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

test("V8 accepts the code cache of the build", () => {
  const probe = "require('./bin/bundle.js').load().script.cachedDataRejected";
  expect(execFileSync(process.execPath, ["-p", probe], { encoding: "utf8", env: {} })).toBe("false\n");
});
