// These run omegac on a pseudo-terminal, which util-linux's `script` provides.
import { describe, expect, test, vi } from "vitest";
import { hoa } from "../support/checks.js";
import { BIN, BROKEN, EXPLOSIVE, example, exampleText, omegac, scratchFile, start } from "../support/executable.js";
import { testWith } from "../support/tools.js";

const ESCAPE = "\x1b";
const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });

function onTerminal(args, env) {
  const command = [process.execPath, BIN, ...args].map((word) => `'${word}'`).join(" ");
  return start("script", ["-qec", `stty cols 120 rows 24; exec ${command}`, "/dev/null"], { SHELL: "/bin/sh", ...env });
}

async function screenOf(args, env) {
  const { printed, exited } = onTerminal(args, env);
  await exited;
  return printed.stdout;
}

test("a pipe gets no progress and no colour", () => {
  expect(omegac(["complement", "--timeout", "1.5"], EXPLOSIVE).stderr).toMatch(
    /^-:1:1: error: the time limit.*\nhint: .*\n$/,
  );
});

describe("on a terminal", () => {
  const test = testWith("script");

  test("progress moves during one long computation, and Ctrl-C ends it with the cursor visible", async () => {
    const { child, printed, exited } = onTerminal(["complement", scratchFile(EXPLOSIVE)]);
    await eventually(() =>
      expect(new Set(printed.stdout.match(/determinize: \d+ states, frontier \d+, \d+\/s/g)).size).toBeGreaterThan(2),
    );
    child.stdin.write("\x03");
    expect(await exited).toBe(130);
    expect(printed.stdout).not.toContain(`${ESCAPE}[?25l`);
    expect(printed.stdout).not.toContain(`${ESCAPE}[?7l`);
  });

  for (const jobs of ["1", "2"])
    test(`with --jobs ${jobs}, a stream counts the automata that are done`, async () => {
      const stream = scratchFile(exampleText("system") + EXPLOSIVE.repeat(4));
      const { printed } = onTerminal(["complement", "--jobs", jobs, "--timeout", "1", "-o", `${stream}.out`, stream]);
      await eventually(() => expect(printed.stdout).toMatch(/\d+ automata done/));
    });

  test("--no-progress", async () => {
    expect(await screenOf(["complement", "--no-progress", "--timeout", "1.5", scratchFile(EXPLOSIVE)])).not.toContain(
      "frontier",
    );
  });

  test("errors are coloured, unless NO_COLOR or --no-color says otherwise", async () => {
    const args = ["stats", "--no-progress", scratchFile(BROKEN)];
    expect(await screenOf(args)).toContain(`${ESCAPE}[31m`);
    expect(await screenOf(args, { NO_COLOR: "1" })).not.toContain(ESCAPE);
    expect(await screenOf([...args, "--no-color"])).not.toContain(ESCAPE);
  });

  test("names cannot drive the terminal", async () => {
    const file = scratchFile(hoa("0 t", `State: 0 "${ESCAPE}[2J"`));
    expect(await screenOf(["convert", "--no-progress", file])).toContain('"\\u001b[2J"');
  });

  test("waiting for standard input is announced", async () => {
    const { child, printed, exited } = onTerminal(["inclusion", "-", example("specification")]);
    await eventually(() => expect(printed.stdout).toContain("waiting for automata on standard input"));
    child.stdin.write("HOA: v1 Acceptance: 0 t --BODY-- --END--\n\x04");
    expect(await exited).toBe(0);
    expect(printed.stdout).toContain("included");
  });
});
