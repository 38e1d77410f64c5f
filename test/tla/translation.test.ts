// The whole way from a module to its verdicts, on recorded answers of SANY and TLC.
import { expect, test, vi } from "vitest";
import { parseConfiguration, replacementsOf, wordsOf } from "../../grammar/tla/configuration.js";
import { withBudget } from "../../src/core/budget/budget.js";
import { verdictsOn } from "../../src/operations/modules.js";
import { refines } from "../../src/operations/refines.js";
import { explore } from "../../src/tla/explore.js";
import { CASES } from "./cases.js";
import { recordedToolchain } from "./recorded.js";

if (process.env.RECORD) vi.setConfig({ testTimeout: 300_000 });

function check({ module, configuration, options = {} }, spoil) {
  const remarks = [];
  const onRemark = ({ severity, message, location }) =>
    remarks.push(`${severity} ${location ? `${location.file}:${location.line}: ` : ""}${message}`);
  const work = () =>
    verdictsOn(explore(recordedToolchain(module, configuration, spoil), { kind: "check" })).map(({ decide }) =>
      decide({ verify: true, ...options }),
    );
  try {
    return { verdicts: withBudget({}, work, { onRemark }), remarks };
  } catch (error) {
    return { error };
  }
}

test.each(Object.entries(CASES))("%s", (_, given) => {
  const { verdicts, remarks, error } = check(given);
  if (given.error) {
    expect(error?.message).toMatch(given.error);
    expect(error.message).not.toContain("omegac_");
    const { excerpt = "", caret } = error.location ?? {};
    expect(excerpt.slice(caret, caret + (given.at?.length ?? 0))).toBe(given.at ?? "");
    return;
  }
  if (error) throw error;
  expect(Object.fromEntries(verdicts.map(({ name, verdict }) => [name, verdict]))).toEqual(given.verdicts);
  expect(remarks).toEqual((given.remarks ?? []).map((pattern) => expect.stringMatching(pattern)));
  expect(JSON.stringify(verdicts)).not.toContain("omegac_");
  const { trace } = verdicts.find(({ verdict }) => verdict === "violated") ?? {};
  const anySwitch = (actions) => JSON.stringify(actions).replace("Switch(b)", "Switch(a)");
  if (given.actions) expect(anySwitch(trace.states.map(({ actions }) => actions))).toBe(anySwitch(given.actions));
});

const YES = CASES["a replaced definition"];
const lastState = ({ printed }) => printed.findLastIndex((line) => line.startsWith('<<"~s"'));

test.each([
  ["is killed", (run) => ({ ...run, status: null })],
  ["never says that it is done", (run) => ({ ...run, output: run.output.slice(0, 12) })],
  [
    "leaves states waiting",
    (run) => ({ ...run, output: run.output.map((line) => line.replace("0 states left", "1 states left")) }),
  ],
  ["loses a state", (run) => ({ ...run, printed: run.printed.toSpliced(lastState(run), 1) })],
  ["prints an id twice", (run) => ({ ...run, printed: [...run.printed, run.printed[lastState(run)]] })],
  [
    "loses a step",
    (run) => ({
      ...run,
      printed: run.printed.toSpliced(
        run.printed.findLastIndex((line) => line.startsWith('<<"~e"')),
        1,
      ),
    }),
  ],
  [
    "garbles a value",
    (run) => ({ ...run, printed: run.printed.map((line) => line.replace('"~d", 1,', '"~d", 1, "~,", 0,')) }),
  ],
  ["prints nothing", (run) => ({ ...run, printed: [] })],
])("a TLC that %s gives no verdict", (_, spoil) => {
  expect(check(YES, spoil).error?.name).toBe("UnsupportedError");
});

test("the order in which TLC's workers print does not change the trace", () => {
  const given = CASES["every shape of formula"];
  const isOfState = (line) => line.startsWith('<<"~s"');
  const reordered = (run) => ({
    ...run,
    printed: [...run.printed.filter((line) => !isOfState(line)), ...run.printed.filter(isOfState).reverse()],
  });
  expect(check(given, reordered).verdicts).toEqual(check(given).verdicts);
});

test("each side of a refinement has its own fairness, and a state function can be observed", () => {
  const model = (specification) =>
    explore(recordedToolchain("Relay", `CONSTANT Lamps = {a, b} SPECIFICATION ${specification}`), {
      kind: "graph",
      observed: ["Lit"],
    }).grounder.wholeModel();
  const [strong, weak] = [model("Guarded"), model("Ticking")];
  expect(refines(strong, weak, { observe: "Lit" }).holds).toBe(true);
  expect(refines(weak, strong, { observe: "Lit" }).reason).toBe("cannot follow fairly");
  const fair = [{ file: "--fair", text: "SF(Switch(*))", line: 1, column: 1 }];
  expect(refines(weak, strong, { observe: "Lit", fair }).holds).toBe(true);
  expect(() => model("Assuming")).toThrow(/only 'model-check' takes this conjunct/);
});

test("a configuration is cut at its keywords, and not at those in comments and strings", () => {
  const sections = parseConfiguration(
    '\ufeff(* INIT (* x *) NEXT *) CONSTANTS s = "VIEW \\" (*" F <- G H(1, 2) = 3 K <- [M]L \\* PROPERTY Z\r\nPROPERTIES P I ! Q PROPERTY R',
  );
  expect(sections.map(({ keyword }) => keyword)).toEqual(["CONSTANT", "PROPERTY", "PROPERTY"]);
  expect(wordsOf(sections, "PROPERTY").map(({ text }) => text)).toEqual(["P", "I!Q", "R"]);
  expect(replacementsOf(sections)).toEqual([
    { name: "s" },
    { name: "F", by: "G" },
    { name: "H" },
    { name: "K", module: "M" },
  ]);
});

test.each([
  ["Spec", /expected a keyword/],
  ["SPECIFICATION Spec PROPERTYY P", /found 'PROPERTYY'/],
  ["INIT A INIT B", /twice/],
  ["NEXT", /expected a name/],
  ["CHECK_DEADLOCK no", /TRUE or FALSE/],
  ["INIT A (* PROPERTY P", /never closed/],
])("the configuration %s is refused", (text, message) => {
  expect(() => parseConfiguration(text)).toThrow(message);
});
