// Builds dist/: the library, the executable's bundle with its code cache, and the worker.
// With --readable, functions keep their names, for profiling.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import v8 from "node:v8";
import { build } from "esbuild";
import { load } from "./bin/bundle.js";

const common = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

/** Commander imports child_process for a feature that omegac does not use, and loading it takes milliseconds. */
const lazyChildProcess = {
  name: "lazy-child-process",
  setup(builder) {
    builder.onResolve({ filter: /^node:child_process$/, namespace: "file" }, ({ path }) => ({
      path,
      namespace: "lazy",
    }));
    builder.onResolve({ filter: /./, namespace: "lazy" }, ({ path }) => ({ path, external: true }));
    builder.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, key) => require("${path}")[key] });`,
    }));
  },
};

/** Chevrotain fills a table for all 65,536 characters at start-up, and reads it only for those beyond Latin-1. */
const lazyCharacterTable = {
  name: "lazy-character-table",
  setup(builder) {
    builder.onLoad({ filter: /chevrotain.lib.src.scan.lexer\.js$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      const [fill, lookUp] = ["initCharCodeToOptimizedIndexMap();", ": charCodeToOptimizedIdxMap[charCode];"];
      if (!source.includes(fill) || !source.includes(lookUp)) return undefined;
      const onDemand = ": (initCharCodeToOptimizedIndexMap(), charCodeToOptimizedIdxMap[charCode]);";
      return { contents: source.replace(fill, "").replace(lookUp, onDemand) };
    });
  },
};

rmSync("dist", { recursive: true, force: true });
await build({ ...common, entryPoints: ["src/index.ts"], outdir: "dist", format: "esm", packages: "external" });
const executable = {
  ...common,
  format: "cjs",
  external: ["@viz-js/viz"],
  define: { "import.meta.dirname": "__dirname" },
  supported: { "dynamic-import": false },
  minify: !process.argv.includes("--readable"),
  legalComments: "linked",
  plugins: [lazyChildProcess, lazyCharacterTable],
};
await build({ ...executable, entryPoints: ["src/cli/worker.ts"], outfile: "dist/worker.cjs" });
await build({
  ...executable,
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/cli.cjs",
  banner: { js: "(function (module, require, __dirname) {" },
  footer: { js: "})" },
});

// The cache holds the functions that have run, so the common commands run once before it is taken.
// V8 rejects a cache that was taken under other flags, so a slow warm-up must not tune the compiler.
v8.setFlagsFromString = () => undefined;
const { main, script, cache } = load();
const scratch = "dist/warm-up.hoa";
const warmUps = [
  ["complement", "-o", scratch, "examples/strong-fairness.hoa", "examples/parity.hoa", "examples/specification.hoa"],
];
for (const args of warmUps) if ((await main(args)) !== 0) throw new Error(`the bundle failed on: ${args.join(" ")}`);
rmSync(scratch);
writeFileSync(cache, script.createCachedData());
