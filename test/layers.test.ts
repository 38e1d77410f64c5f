import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const ALLOWED = {
  grammar: [],
  "src/core": [],
  "src/formats": ["grammar", "src/core"],
  "src/transform": ["src/core"],
  "src/engines": ["src/core", "src/transform"],
  "src/decide": ["src/core", "src/transform", "src/engines"],
  "src/complement": ["src/core", "src/transform", "src/engines", "src/decide"],
  "src/prove": ["src/core", "src/transform", "src/engines", "src/decide", "src/complement", "src/checker"],
  "src/ltl": ["src/core", "src/transform", "src/decide", "src/complement"],
  "src/models": ["grammar", "src/core", "src/formats", "src/transform", "src/decide"],
  "src/operations": [
    "grammar",
    ...["core", "formats", "transform", "engines", "decide", "complement", "checker", "prove", "ltl", "models"].map(
      (name) => `src/${name}`,
    ),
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
