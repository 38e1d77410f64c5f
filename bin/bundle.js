// Loads the bundle, which is one function expression, with V8's code cache. V8 ignores a cache from another version.
// This folder is CommonJS because starting the ES module loader would cost more than the rest of a small run.
const { existsSync, readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

const bundle = join(__dirname, "..", "dist", "cli.cjs");
const cache = `${bundle}.cache`;

exports.load = () => {
  if (!existsSync(bundle)) {
    process.stderr.write("omegac: error: not built yet; run 'npm ci' in the checkout\n");
    process.exit(4);
  }
  const source = readFileSync(bundle, "latin1");
  const script = new Script(source, {
    filename: bundle,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const module = {};
  script.runInThisContext()(module, require, dirname(bundle));
  return { main: module.exports.main, script, cache };
};
