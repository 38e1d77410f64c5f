// The executable with the real TLC, and without it.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { BIN, jsonLines, omegac, scratchFolder, start } from "../support/executable.js";
import { testWith } from "../support/tools.js";

const SPINLOCK = "examples/tla/Spinlock.tla";
const withTlc = (title, body) => testWith("TLA2TOOLS")(title, body, 120_000);

function module(body, configuration) {
  const folder = join(scratchFolder(), "a $folder; with 'signs'");
  mkdirSync(folder);
  writeFileSync(join(folder, "M.tla"), `---- MODULE M ----\n${body}\n====\n`.replaceAll("\n", "\r\n"));
  writeFileSync(join(folder, "M.cfg"), configuration);
  return join(folder, "M.tla");
}

const endless = () =>
  module(
    "EXTENDS Naturals VARIABLE n\nInit == n = 0\nNext == n' = n + 1\nP == <>(n = 1)",
    "INIT Init NEXT Next PROPERTY P",
  );

test("without TLC or Java, it says what to install", () => {
  const [home, temporary] = [scratchFolder(), scratchFolder()];
  const bare = {
    TLA2TOOLS: undefined,
    CLASSPATH: undefined,
    HOME: home,
    JAVA_HOME: undefined,
    PATH: home,
    TMPDIR: temporary,
  };
  expect(omegac(["model-check", SPINLOCK], "", bare)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/needs TLC.*tla2tools\.jar/),
  });
  for (const version of ["1.9.0", "1.10.0"]) {
    const tools = join(home, `.vscode/extensions/tlaplus.vscode-ide-${version}/tools`);
    mkdirSync(tools, { recursive: true });
    writeFileSync(join(tools, "tla2tools.jar"), "");
  }
  const { status, stderr } = omegac(["stats", "-v", SPINLOCK], "", bare);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/-1\.10\.0.tools.tla2tools\.jar.*install Java/s)]);
  expect(readdirSync(temporary)).toEqual([]);
});

test("a configuration is refused where there is no module, and missed where there is one", () => {
  expect(omegac(["stats", "examples/tla/Lock.dot", "--config", "examples/tla/Lock.cfg"]).stderr).toMatch(
    /is for a TLA\+ module/,
  );
  expect(omegac(["model-check", "test/tla/specs/Bulb.tla"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cannot read .*Bulb\.cfg/),
  });
});

test("a configuration in UTF-16 is refused by its encoding", () => {
  const file = module("", Buffer.from("\ufeffINIT Init", "utf16le"));
  expect(omegac(["model-check", file])).toMatchObject({ status: 2, stderr: expect.stringMatching(/save it as UTF-8/) });
});

withTlc("each name gets a line of JSON and a test case, and nothing is left behind", () => {
  const [temporary, report] = [scratchFolder(), join(scratchFolder(), "report.xml")];
  const before = readdirSync("examples/tla");
  const { status, stdout } = omegac(["model-check", SPINLOCK, "--json", "--verify", "--junit", report], "", {
    TMPDIR: temporary,
  });
  expect(status).toBe(1);
  expect(jsonLines(stdout).map(({ property, verdict, verified }) => [property, verdict, verified])).toEqual([
    ["MutualExclusion", "holds", undefined],
    ["Deadlock freedom", "holds", undefined],
    ["NoStarvation", "violated", true],
  ]);
  expect(readFileSync(report, "utf8")).toMatch(/tests="3" failures="1".*Acquire\(b\)/s);
  expect([readdirSync(temporary), readdirSync("examples/tla")]).toEqual([[], before]);
});

withTlc("an error of parsing is located in the user's file", () => {
  for (const [body, place] of [
    ["VARIABLE n\nInit == n = 0\nNext ==\tn' = m", /M\.tla:4:14: error: Unknown operator/],
    ["VARIABLE n\nInit == n = )", /M\.tla:3:13: error: /],
  ])
    expect(omegac(["model-check", module(body, "INIT Init NEXT Next")])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(place),
    });
});

withTlc("a specification that stops TLC gets no verdict", () => {
  const file = module(
    'EXTENDS Naturals, TLC VARIABLE n\nInit == n = 0\nNext == n\' = n + 1 /\\ TLCSet("exit", n > 3)',
    "INIT Init NEXT Next",
  );
  expect(omegac(["model-check", file])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/stopped before/),
  });
});

withTlc("a limit ends TLC and removes its folder", () => {
  const temporary = scratchFolder();
  expect(omegac(["model-check", endless(), "--max-states", "50"], "", { TMPDIR: temporary })).toMatchObject({
    status: 3,
    stdout: "",
  });
  expect(readdirSync(temporary)).toEqual([]);
});

test.each(["SIGINT", "SIGKILL"])("%s leaves no process and no files", async (signal) => {
  const [home, temporary] = [scratchFolder(), scratchFolder()];
  const pidFile = join(home, "pid");
  mkdirSync(join(home, "bin"));
  writeFileSync(join(home, "bin/java"), `#!/bin/sh\necho $$ > '${pidFile}'\nexec sleep 100\n`, { mode: 0o755 });
  const { child, exited } = start(process.execPath, [BIN, "model-check", SPINLOCK], {
    JAVA_HOME: home,
    TLA2TOOLS: "any.jar",
    TMPDIR: temporary,
  });
  await vi.waitFor(() => expect(existsSync(pidFile) && readFileSync(pidFile, "utf8")).toMatch(/\n/), 60_000);
  child.kill(signal);
  await exited;
  expect(() => process.kill(Number(readFileSync(pidFile, "utf8")), 0)).toThrow(/ESRCH/);
  expect(readdirSync(temporary)).toEqual([]);
});

withTlc("a composed action is one step, also for fairness", () => {
  const body = [
    "EXTENDS Naturals VARIABLE n",
    "Up == n' = (n + 1) % 4",
    "Spec == n = 0 /\\ [][Up \\cdot Up]_n /\\ WF_n(Up \\cdot Up)",
    "Even == []<>(n = 2)",
    "Odd == <>(n = 1)",
  ].join("\n");
  const { stdout } = omegac(["model-check", module(body, "SPECIFICATION Spec PROPERTY Even Odd"), "--json"]);
  expect(jsonLines(stdout).map(({ verdict }) => verdict)).toEqual(["holds", "holds", "violated"]);
});
