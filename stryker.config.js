// Mutation testing of the side conditions on which soundness rests, one target at a time:
//   TARGET=fusion npx --yes @stryker-mutator/core@9.5.1 run
// A mutant is judged by the directed tests of its target alone, bundled with a small substitute for vitest.
const reduce = (...names) => names.map((name) => `src/transform/reduce/${name}.ts`);

const TARGETS = {
  trees: { files: ["src/engines/trees/{build,plan,pruning}.ts"], tests: "test/soundness/trees.test.ts" },
  universal: { files: ["src/engines/trees/universal.ts"], tests: "test/soundness/universal.test.ts" },
  merging: { files: reduce("equivalent", "normalize"), tests: "test/soundness/merging.test.ts" },
  fusion: { files: reduce("fuse", "pair-graph"), tests: "test/soundness/fusion.test.ts" },
  simulation: {
    files: ["src/simulation/{state-inclusion,rows,dominance}.ts"],
    tests: "test/soundness/simulation.test.ts",
  },
  subsumption: { files: ["src/inclusion/subsumption.ts"], tests: "test/soundness/subsumption.test.ts" },
  alternation: {
    files: ["src/transform/{alternation,loop-conditions}.ts"],
    tests: "test/transform/alternation.test.ts",
    names: "each side|unreachable|refused|three priorities",
  },
  formulas: {
    files: ["src/operations/formulas.ts", "src/ltl/{expansion,tableau,model-check}.ts"],
    tests: "test/soundness/formulas.test.ts",
    names: "under verify|a word is found",
  },
  rewriting: {
    files: ["src/ltl/{normal-form,terms}.ts"],
    tests: "test/soundness/formulas.test.ts",
    names: "the normal form",
  },
  models: { files: ["src/models/{behaviours,visible-steps,best-paths}.ts"], tests: "test/soundness/models.test.ts" },
  checker: { files: ["src/checker/{checker,inclusion,threads}.ts"], tests: "test/checker/rules.test.ts" },
};

const target = process.env.TARGET;
if (!Object.hasOwn(TARGETS, target)) throw new Error(`set TARGET to one of: ${Object.keys(TARGETS).join(", ")}`);
const { files, tests, names = "" } = TARGETS[target];
const bundle = "--bundle --platform=node --format=esm --minify --log-level=error --outfile=tests.mjs";

export default {
  mutate: files,
  buildCommand: `npx esbuild ${tests} --alias:vitest=./test/soundness/runner.ts ${bundle}`,
  testRunner: "command",
  // A mutant may loop forever, and allocate as it does.
  commandRunner: { command: `TEST_NAMES='${names}' node --max-old-space-size=200 tests.mjs` },
  timeoutMS: 2000,
  concurrency: 1,
  ignorePatterns: ["dist", "bench", "docs"],
  // No file needs rewriting for the sandbox, and that would need TypeScript beside Stryker.
  tsconfigFile: "",
  tempDirName: "bench/results/stryker",
  cleanTempDir: "always",
  reporters: ["clear-text", "json"],
  clearTextReporter: { reportTests: false, logTests: false },
  jsonReporter: { fileName: `bench/results/mutants-${target}.json` },
};
