// Stands in for SANY and TLC, with what they once answered. RECORD=1 asks the real ones again, and stores that.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { Workspace } from "../../src/tla/run/keeper.js";
import { JavaToolchain } from "../../src/tla/run/toolchain.js";

const STORE = "test/tla/recorded.json.gz";
const pathOf = (module) => `test/tla/specs/${module}.tla`;
const keyOf = (...parts) => createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 16);

const isRecording = Boolean(process.env.RECORD);
const stored = !isRecording && existsSync(STORE) ? JSON.parse(gunzipSync(readFileSync(STORE)).toString()) : {};

/** An answer is filed under all that was asked, so a change of the generated text cannot go unnoticed. */
function answer(module, key, ask) {
  if (isRecording && !stored[key]) {
    const workspace = new Workspace();
    try {
      stored[key] = ask(new JavaToolchain(pathOf(module), { config: pathOf(module) }, workspace));
    } finally {
      workspace.close();
    }
    writeFileSync(STORE, gzipSync(JSON.stringify(stored)));
  }
  if (!stored[key])
    throw new Error("this run is not recorded; with TLC, run RECORD=1 npx vitest run test/tla/translation");
  return stored[key];
}

/** @param spoil changes what TLC has answered */
export function recordedToolchain(module, configuration, spoil = (run) => run) {
  const read = (name) =>
    existsSync(pathOf(name)) ? { file: `${name}.tla`, text: readFileSync(pathOf(name), "utf8") } : undefined;
  const sources = ["Relay", "Bulb", "Shape", "Ladder"].map(read);
  return {
    file: `${module}.tla`,
    configuration: { file: "test.cfg", text: configuration, line: 1, column: 1 },
    module: read,
    parse: () => answer(module, keyOf(module, sources), (tools) => tools.parse()),
    check(run) {
      const ask = (tools) => {
        const [printed, output] = [[], []];
        const status = tools.check({
          ...run,
          onPrinted: (line) => printed.push(line),
          onOutput: (line) => output.push(line),
        });
        // These lines tell of the machine.
        return { status, printed, output: output.filter((line) => !/^(Parsing file|Running )/.test(line)) };
      };
      const { status, printed, output } = spoil(
        answer(module, keyOf(sources, [...run.modules], run.configuration), ask),
      );
      for (const line of printed) run.onPrinted(line);
      for (const line of output) run.onOutput(line);
      return status;
    },
  };
}
