// Builds dist/: the library, the executable's bundle with its code cache, and the worker.
import { rmSync, writeFileSync } from "node:fs";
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

rmSync("dist", { recursive: true, force: true });
await build({ ...common, entryPoints: ["src/index.ts"], outdir: "dist", format: "esm", packages: "external" });
await build({
  ...common,
  entryPoints: { cli: "src/cli/main.ts", worker: "src/cli/worker.ts" },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  external: ["@viz-js/viz"],
  define: { "import.meta.dirname": "__dirname" },
  supported: { "dynamic-import": false },
  minifyWhitespace: true,
  legalComments: "linked",
  plugins: [lazyChildProcess],
});

// The cache holds the functions that have run, so the common commands run once before it is taken.
const { main, script, cache } = load();
const scratch = "dist/warm-up.hoa";
const warmUps = [
  ["complement", "-o", scratch, "examples/strong-fairness.hoa", "examples/parity.hoa", "examples/specification.hoa"],
];
for (const args of warmUps) if ((await main(args)) !== 0) throw new Error(`the bundle failed on: ${args.join(" ")}`);
rmSync(scratch);
writeFileSync(cache, script.createCachedData());
