// Bundles a program that imports the built package, as its users would, and runs it in Chromium where that is installed.
import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { EXPLOSIVE, exampleText, scratchFolder } from "../support/executable.js";
import { findChromium, testWith } from "../support/tools.js";

const PROGRAM = `
import { accepts, complement, emptiness, inclusion, LimitError, parseHoa, product } from "omegac";
const read = (text) => parseHoa(new TextEncoder().encode(text))[0];
const [faulty, spec, explosive] = ${JSON.stringify([exampleText("faulty-system"), exampleText("specification"), EXPLOSIVE])}.map(read);
function limitOf(options) {
  try {
    complement(explosive, { algorithm: "determinize", ...options });
  } catch (error) {
    return error instanceof LimitError ? error.limit : String(error);
  }
}
const { word } = inclusion(faulty, spec);
report([
  accepts(faulty, word),
  accepts(spec, word),
  emptiness(product(spec, complement(spec))).holds,
  parseHoa(new TextEncoder().encode('HOA: v1 name: "ω" /* */ Acceptance: 0 t --BODY-- --END--'))[0].name,
  limitOf({ maxStates: 100 }),
  limitOf({ timeout: 0.1 }),
]);`;

const RESULTS = "true,false,true,ω,states,time";

/** The program as esbuild and as Vite bundle it, with their defaults. */
async function bundles() {
  const root = scratchFolder();
  mkdirSync(join(root, "node_modules"));
  symlinkSync(resolve("."), join(root, "node_modules/omegac"));
  writeFileSync(join(root, "main.js"), PROGRAM);
  writeFileSync(join(root, "index.html"), '<script type="module" src="/main.js"></script>');
  const { outputFiles } = await esbuild({ entryPoints: [join(root, "main.js")], bundle: true, write: false });
  const { output } = await vite({ root, configFile: false, logLevel: "silent", build: { write: false } });
  return [outputFiles[0].text, output.find(({ isEntry }) => isEntry).code];
}

test("the build for browsers reaches for nothing of Node's", () => {
  expect(readFileSync("dist/browser.js", "utf8")).not.toMatch(/["']node:|\bprocess\.[a-z]|\bBuffer\.|\brequire\(/);
});

testWith("chromium")("the library works in a browser, with its limits on states and time", async () => {
  const scripts = await bundles();
  const page = `<!doctype html><meta charset="utf-8"><body>
    <script>onerror = report = (result) => document.body.append("(" + result + ")");</script>
    <script type="module" src="/0"></script><script type="module" src="/1"></script>`;
  const server = createServer(({ url }, response) => {
    const script = scripts[url.slice(1)];
    response.setHeader("content-type", script ? "text/javascript" : "text/html").end(script ?? page);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  onTestFinished(() => server.close());
  const flags = [
    ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync", "--no-proxy-server"],
    ...["--disable-background-networking", "--disable-component-update", `--user-data-dir=${scratchFolder()}`],
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    // Chromium does not start as root otherwise.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ];
  const url = `http://127.0.0.1:${server.address().port}/`;
  const { stdout } = await promisify(execFile)(findChromium(), [...flags, "--dump-dom", url], { timeout: 100_000 });
  expect(stdout).toContain(`(${RESULTS})(${RESULTS})`);
});
