#!/usr/bin/env node
// Runs the bundle, which is one function expression, with V8's code cache. What every run needs is in this one
// CommonJS file: a second file costs a millisecond, and the ES module loader more than the rest of a small run.
const { closeSync, existsSync, fstatSync, openSync, readSync, statSync } = require("node:fs");
const { Script } = require("node:vm");

const dist = `${__dirname}/../dist`;
const bundle = `${dist}/cli.cjs`;

/**
 * Allocating a buffer takes longer than reading the file, so one buffer is used for the source and then for the cache.
 */
let room = Buffer.allocUnsafe(1 << 21);

function readPart(descriptor, position, length, buffer) {
  if (!buffer && length > room.length) room = Buffer.allocUnsafe(length);
  return (buffer ?? room).subarray(0, readSync(descriptor, buffer ?? room, 0, length, position));
}

function withFile(file, use) {
  const descriptor = openSync(file, "r");
  try {
    return use(descriptor, fstatSync(descriptor));
  } finally {
    closeSync(descriptor);
  }
}

/**
 * V8 accepts a cache from another build of Node, or from another source of the same length, and then crashes. So a
 * cache begins with all that it depends on. The bundle's first line is its hash, and builds of one version differ in
 * size.
 */
function stampOf(source) {
  const { version, versions, platform, arch, execPath, execArgv, env } = process;
  const node = [version, versions.v8, platform, arch, statSync(execPath).size, ...execArgv, env.NODE_OPTIONS ?? ""];
  return Buffer.from(`${source.slice(0, source.indexOf("\n"))} ${JSON.stringify(node)}\n`);
}

/** V8 does not check a cache for damage either. It is stored twice, since comparing is quicker than any checksum. */
function cachedData(descriptor, size, stamp) {
  if (!readPart(descriptor, 0, stamp.length).equals(stamp)) return undefined;
  const length = (size - stamp.length) >> 1;
  const data = readPart(descriptor, stamp.length, length);
  const scratch = Buffer.allocUnsafe(1 << 16);
  for (let at = 0; at < length; at += scratch.length) {
    const copy = readPart(descriptor, stamp.length + length + at, scratch.length, scratch);
    if (copy.length === 0 || !copy.equals(data.subarray(at, at + scratch.length))) return undefined;
  }
  return length > 0 ? data : undefined;
}

/** A cache is code. Outside the package, it is read only if nobody but this user could have written it. */
function compileWith(file, isInPackage, source, stamp) {
  try {
    const data = withFile(file, (descriptor, { uid, mode, size }) => {
      const isTrusted = isInPackage || !process.geteuid || (uid === process.geteuid() && (mode & 0o022) === 0);
      return isTrusted && cachedData(descriptor, size, stamp);
    });
    const script = data && new Script(source, { filename: bundle, cachedData: data });
    return script && !script.cachedDataRejected ? script : undefined;
  } catch {
    return undefined;
  }
}

function userCache(stamp) {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const { isAbsolute } = require("node:path");
  const folder = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && `${HOME}/.cache`].find((path) => path && isAbsolute(path));
  const hash = stamp.reduce((sum, byte) => (Math.imul(sum, 31) + byte) >>> 0, 0);
  return folder && `${folder}/omegac/${hash.toString(16)}.cache`;
}

/** Gives the bundle's exports, and whether a cache was used. */
function load() {
  const source = withFile(bundle, (descriptor, { size }) => readPart(descriptor, 0, size).toString("latin1"));
  const stamp = stampOf(source);
  const cached =
    compileWith(`${bundle}.cache`, true, source, stamp) ?? compileWith(userCache(stamp), false, source, stamp);
  const script = cached ?? new Script(source, { filename: bundle });
  const module = {};
  script.runInThisContext()(module, require, dist);
  return { ...module.exports, script, stamp, isCached: cached !== undefined };
}

async function launch() {
  const loaded = load();
  if (!loaded.isCached) await require("./cache.js").offerCache(loaded, userCache(loaded.stamp));
  return loaded.main(process.argv.slice(2));
}

/** Node would exit with 1, which means "no". */
function fail(error) {
  const isUnbuilt = error.code === "ENOENT" && error.path === bundle;
  const remedy = existsSync(`${__dirname}/../src`)
    ? "run 'npm ci && npm run build' in the checkout"
    : "it was installed from git with its scripts off. Install it again without --ignore-scripts, or run " +
      "'npm ci && npm run build && npm pack' in a clone and install that .tgz file";
  process.stderr.write(`omegac: error: ${isUnbuilt ? `not built yet; ${remedy}` : error}\n`);
  process.exit(4);
}

if (require.main === module) launch().then((code) => process.exit(code), fail);
exports.load = load;
