// Builds dist/: the library for Node and for browsers, the executable's bundle with its code cache, and the worker.
// With --readable, functions keep their names, for profiling.
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { build } from "esbuild";
import { writeCache } from "./bin/cache.js";
import { load } from "./bin/omegac.js";

const common = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

/** A module that loads `path` when one of the names is first used. */
function lazyModule(path, names) {
  const getters = names.map((name) => `get ${name}() { return (real ??= require(${JSON.stringify(path)})).${name}; }`);
  return { contents: `let real; module.exports = { ${getters.join(", ")} };`, resolveDir: "." };
}

/** Large packages that many runs do without. Each gets a file, since even reading unused code slows the start. */
const APART = ["chevrotain", "pako", "chalk", "cli-progress", "htmlparser2"];

const importsLargePackage = (path) =>
  APART.some((name) => new RegExp(`^import \\{[^}]*\\} from "${name}"`, "m").test(readFileSync(path, "utf8")));

/** All that runs TLC is reached through this module. */
const TLA_ENTRY = "src/tla/host.ts";

/**
 * Puts off what most runs do not need, and what takes milliseconds to load: every module that imports one of those
 * packages, the way to TLC, and child_process, which commander imports for a feature that omegac does not use.
 */
const loadOnDemand = {
  name: "load-on-demand",
  setup(builder) {
    builder.onResolve({ filter: /^node:child_process$/, namespace: "file" }, ({ path }) => ({
      path,
      namespace: "later",
    }));
    builder.onResolve({ filter: /^\..*\.js$/, namespace: "file" }, ({ path: specifier, resolveDir, importer }) => {
      const source = join(resolveDir, specifier.replace(/\.js$/, ".ts"));
      const path = relative(".", source).replaceAll(sep, "/");
      const isDue =
        /^(?:src|grammar)\//.test(path) &&
        (path === TLA_ENTRY ||
          (importsLargePackage(source) && !importsLargePackage(importer) && !path.startsWith("src/tla/")));
      return isDue ? { path: `./${path}`, namespace: "later" } : undefined;
    });
    builder.onLoad({ filter: /^node:/, namespace: "later" }, async ({ path }) =>
      lazyModule(path, Object.keys(await import(path))),
    );
    builder.onLoad({ filter: /\.ts$/, namespace: "later" }, async ({ path }) => {
      const { metafile } = await build({ entryPoints: [path], format: "esm", write: false, metafile: true });
      return lazyModule(path, Object.values(metafile.outputs)[0].exports);
    });
  },
};

/** What a CommonJS bundle has at hand, and would only pay for loading. node:module brings the ES module loader. */
const AT_HAND = {
  "node:module": "export const createRequire = () => require;",
  "node:process": "module.exports = process;",
};

const useWhatIsAtHand = {
  name: "at-hand",
  setup(builder) {
    builder.onResolve({ filter: /^node:/ }, ({ path }) =>
      path in AT_HAND ? { path, namespace: "at-hand" } : undefined,
    );
    builder.onLoad({ filter: /./, namespace: "at-hand" }, ({ path }) => ({ contents: AT_HAND[path] }));
  },
};

const keepApart = {
  name: "apart",
  setup(builder) {
    // The worker requires from dist/, and the main bundle from bin/.
    builder.onResolve({ filter: /^\w/ }, ({ path }) =>
      APART.includes(path) ? { path: `../dist/${path}.cjs`, external: true } : undefined,
    );
  },
};

const browserHost = {
  name: "browser-host",
  setup(builder) {
    builder.onResolve({ filter: /\/host\.js$/ }, ({ resolveDir, path }) => ({
      path: join(resolveDir, path.replace(/\.js$/, "-browser.ts")),
    }));
  },
};

rmSync("dist", { recursive: true, force: true });

const library = { ...common, entryPoints: ["src/index.ts"], format: "esm", packages: "external" };
await build({ ...library, outfile: "dist/index.js" });
await build({ ...library, outfile: "dist/browser.js", platform: "browser", target: "es2023", plugins: [browserHost] });

const executable = {
  ...common,
  format: "cjs",
  external: ["@viz-js/viz"],
  define: { "import.meta.dirname": "__dirname" },
  supported: { "dynamic-import": false },
  minify: !process.argv.includes("--readable"),
  legalComments: "linked",
};
for (const name of APART) await build({ ...executable, entryPoints: [name], outfile: `dist/${name}.cjs` });
const plugins = [loadOnDemand, useWhatIsAtHand, keepApart];
await build({ ...executable, plugins, entryPoints: ["src/cli/run/worker.ts"], outfile: "dist/worker.cjs" });
await build({ ...executable, plugins, entryPoints: ["src/cli/main.ts"], outfile: "dist/cli.cjs" });

// The launcher takes the bundle as one function in ASCII, and knows it by the hash in its first line.
// esbuild escapes the other characters everywhere but in regular expressions.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const code = readFileSync("dist/cli.cjs", "utf8").replace(/[\u0080-\uffff]/g, escaped);
const hash = createHash("sha256").update(code).digest("hex");
writeFileSync("dist/cli.cjs", `// ${hash}\n(function (module, require, __dirname) {${code}})\n`);
await writeCache(load(), "dist/cli.cjs.cache", 0o666);
