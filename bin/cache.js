// Writes the code cache that omegac.js reads: at the build, and on first use under any other Node.
const fs = require("node:fs");
const { dirname, join } = require("node:path");

/** Each version of Node or of omegac adds a cache file. Past this number, the oldest are removed. */
const MAX_CACHES = 8;

/**
 * A cache holds the functions that have run, so the common commands run first. The file is renamed into place, so no
 * reader sees half of it.
 */
async function writeCache({ warmUp, script, stamp }, file, mode) {
  const temporary = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  const descriptor = fs.openSync(temporary, "wx", mode);
  try {
    // Where nothing can be written, this fails before any time is spent.
    fs.writeFileSync(descriptor, stamp);
    await warmUp();
    const data = script.createCachedData();
    fs.writeFileSync(descriptor, Buffer.concat([data, data]));
    fs.fsyncSync(descriptor);
    fs.renameSync(temporary, file);
  } finally {
    fs.closeSync(descriptor);
    fs.rmSync(temporary, { force: true });
  }
}

function prune(folder) {
  const files = fs
    .readdirSync(folder)
    .filter((name) => /^[0-9a-f]+\.cache/.test(name))
    .map((name) => ({ path: join(folder, name), time: fs.statSync(join(folder, name)).mtimeMs }));
  const old = files.sort((a, b) => b.time - a.time).slice(MAX_CACHES);
  // Another first run may be writing a temporary file just now.
  for (const { path, time } of old) if (path.endsWith(".cache") || Date.now() - time > 60_000) fs.rmSync(path);
}

/** Under sudo the home may be another user's, who could not remove what was made in it. */
function makeOwnFolder(folder) {
  let existing = folder;
  while (!fs.existsSync(existing)) existing = dirname(existing);
  const { uid, mode } = fs.statSync(existing);
  const isShared = (mode & 0o1000) !== 0;
  if (process.geteuid && uid !== process.geteuid() && !isShared) throw new Error(`${existing} is another user's`);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
}

/** A cache only saves time, so failing to write one is no error. */
async function offerCache(loaded, file) {
  if (!file) return;
  try {
    makeOwnFolder(dirname(file));
    await writeCache(loaded, file, 0o600);
    prune(dirname(file));
  } catch {}
}

module.exports = { offerCache, writeCache };
