import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { ClassArchive } from "../../src/tla/run/archive.js";
import { scratchFile, scratchFolder } from "../support/executable.js";

function installation() {
  vi.stubEnv("XDG_CACHE_HOME", join(scratchFolder(), "cache"));
  onTestFinished(() => vi.unstubAllEnvs());
  const [java, jar] = [scratchFile("", "java"), scratchFile("", "tla2tools.jar")];
  return { jar, open: () => new ClassArchive(java, jar) };
}

test("an archive serves only the TLC that it was made from, and only while no one else can write it", () => {
  const { jar, open } = installation();
  expect(open().options()).toEqual([]);
  const archive = open();
  archive.makeIfMissing(() => scratchFile("classes"));
  const [, path] = open().options()[0].split("=");
  writeFileSync(jar, "another");
  expect(open().options()).toEqual([]);
  expect(archive.options()).not.toEqual([]);
  chmodSync(path, 0o666);
  expect(archive.options()).toEqual([]);
});

test("an attempt that fails is not repeated", () => {
  const { open } = installation();
  const write = vi.fn(() => undefined);
  open().makeIfMissing(write);
  open().makeIfMissing(write);
  expect([write.mock.calls.length, open().options()]).toEqual([1, []]);
});
