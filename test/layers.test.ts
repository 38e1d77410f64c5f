import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

/** Each folder of algorithms may import those before it. */
const CHAIN = ["core", "emptiness", "simulation", "transform", "engines", "inclusion", "complement"];
const inSource = (...names) => names.map((name) => `src/${name}`);

const ALLOWED = {
  grammar: [],
  ...Object.fromEntries(CHAIN.map((name, i) => [`src/${name}`, inSource(...CHAIN.slice(0, i))])),
  "src/formats": ["grammar", "src/core"],
  "src/explain": inSource("core", "emptiness", "engines"),
  "src/prove": inSource(...CHAIN, "checker"),
  "src/ltl": inSource(...CHAIN),
  "src/models": ["grammar", ...inSource(...CHAIN, "formats", "ltl")],
  "src/tla": ["grammar", ...inSource("core", "formats", "models")],
  "src/operations": [
    "grammar",
    ...inSource(...CHAIN, "formats", "explain", "checker", "prove", "ltl", "models", "tla"),
  ],
};

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(folder, name));

test.each(Object.entries(ALLOWED))("%s imports only from below, and neither prints nor exits", (layer, below) => {
  for (const file of sourcesIn(layer)) {
    const text = readFileSync(file, "utf8");
    const imported = [...text.matchAll(/from "(\..*)"/g)].map(([, path]) => join(dirname(file), path));
    expect(imported.filter((path) => ![layer, ...below].some((allowed) => path.startsWith(`${allowed}/`)))).toEqual([]);
    expect(text).not.toMatch(/console\.|process\.(exit|stdout|stderr)/);
  }
});

/** The sources that a file imports, but for those that give it only types. */
const valueImports = (file) =>
  [...readFileSync(file, "utf8").matchAll(/^(?:import|export) (?!type )[^;]*? from "(\..*)\.js"/gm)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  );

test.each(["src/cli", "src/library"])("%s reaches the algorithms only through the operations", (layer) => {
  const allowed = [layer, "src/operations", "src/formats", "src/core"];
  const imported = sourcesIn(layer).flatMap(valueImports);
  expect(imported.filter((path) => path.startsWith("src/operations/")).length).toBeGreaterThan(5);
  expect(imported.filter((path) => !allowed.some((folder) => path.startsWith(`${folder}/`)))).toEqual([]);
});

test("no module imports itself through others", () => {
  const done = new Set();
  const visit = (file, path) => {
    expect(path, `a cycle through ${file}`).not.toContain(file);
    if (!done.has(file)) for (const next of valueImports(file)) visit(next, [...path, file]);
    done.add(file);
  };
  for (const file of [...sourcesIn("src"), ...sourcesIn("grammar")]) visit(file, []);
});

test("the checker shares only the automaton as it is read, labels, the budget and the errors", () => {
  const imported = sourcesIn("src/checker").flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/from "(.*)"/g)].map(([, path]) => join(dirname(file), path)),
  );
  expect([...new Set(imported.filter((path) => !path.startsWith("src/checker/")))].sort()).toEqual([
    "src/core/acceptance/marks.js",
    "src/core/automata/alphabets.js",
    "src/core/automata/automaton.js",
    "src/core/budget/budget.js",
    "src/core/errors.js",
    "src/core/labels/bdd.js",
  ]);
});

test("the bibliography has exactly the works that are cited", () => {
  const page = readFileSync("docs/algorithms.md", "utf8");
  const texts = [page, ...sourcesIn("src").map((file) => readFileSync(file, "utf8"))].join("\n");
  const cited = new Set(texts.match(/(?<=\[|, )[A-Z][\p{L}+]+\d\d(?=\]|, [A-Z][\p{L}+]+\d\d\])/gu));
  expect([...cited].sort()).toEqual([...page.matchAll(/^\| (\S+\d\d) \|/gm)].map(([, key]) => key).sort());
});
