// Models whose behaviours change if fairness or the removal of hidden steps loses a side condition.
import { expect, test } from "vitest";
import { symbolLabels } from "../../src/core/automata/symbols.js";
import { withSwitches } from "../../src/core/budget/switches.js";
import { accepts } from "../../src/emptiness/membership.js";
import { readOne } from "../../src/formats/read.js";
import { visibleSteps } from "../../src/models/visible-steps.js";
import { systemOf } from "../../src/operations/systems.js";
import { dumpText, fairnessText, shows } from "../support/dumps.js";

/** `model("001", "0A1 1B2", "WA SB")`: the value of x in each state, the steps, and weak or strong fairness. */
function model(values, steps, fairness = "", initial = [0]) {
  const items = (text) => text.match(/\S+/g) ?? [];
  return {
    states: [...values].map((x, h) => ({ x: Number(x), h })),
    initial,
    steps: items(steps).map(([from, action, to]) => ({ from: Number(from), action, to: Number(to) })),
    fairness: items(fairness).map(([kind, action]) => ({ isStrong: kind === "S", action })),
  };
}

const CYCLES = ["0", "1", "2", "01", "02", "12", "012", "021", "0102"];
const PREFIXES = ["", "0", "1", "00", "01", "02", "010", "020", "012", "0101"];

test.each([
  ["a weak condition needs its action to stay enabled", model("012", "0A1 1A0 0B2", "WB WA")],
  ["a strong one does not", model("012", "0A1 1A0 0B2", "WA SB")],
  ["a step takes all its actions, and a loop none", model("012", "0A1 0B1 1A0 0C0 0C2 1C2", "SA SB WC")],
  ["two actions lead to different states", model("012", "0A1 0B2 1C0 2C0", "SA SB")],
  ["every initial state counts", model("0112", "0A1 1A2 2A3", "WA", [0, 2])],
  ["hidden steps count for fairness", model("00112", "0A1 1B2 2B3 3B0 0A4 1A4 2A4 3A4", "WA")],
  ["a hidden step may enable a strong action", model("0012", "0A1 1A2 2A0 1B3", "SB")],
  ["a model rests where hidden steps lead to a fair cycle", model("00011", "0A1 1A2 2A1 0A3 3A4 4B0", "WA WB")],
  ["it does not rest on an unfair one", model("0012", "0A1 1A0 1B2 2A3", "WA SB")],
  ["nor behind a visible step", model("0010", "0A1 1A2 2A3", "WA")],
  ["moves with incomparable marks both stay", model("00012", "0A1 0B2 1C3 2C3 3C0 0A4 0B4", "SA SB")],
  ["a longer path with better marks wins", model("000012", "0C4 0C1 1C2 2A3 3C4 4C0 0A5", "SA")],
  ["and one with worse marks loses", model("00012", "0C3 0C1 1C2 2C3 3C0 1A4", "SA")],
  ["states that differ in resting stay apart", model("01102", "0A1 0A4 4A2 1B0 2C3 3A0 3A1", "WB")],
  ["so do those that differ in their marks", model("0112", "0C1 0C3 3C2 1A0 2C0 0A3", "SA", [0])],
  ["and those that differ after several moves", model("01010120", "0A1 1A2 2A3 3A4 4A5 5A6 6A7 7A7 4B7")],
  ["and those that differ in their letter", model("0012", "0A1 1A2 1A3")],
])("%s", (_, given) => {
  const text = fairnessText(given);
  const options = { observed: [{ name: "x", as: "x" }], fair: text ? [{ file: "", text, line: 1, column: 1 }] : [] };
  const { automaton } = systemOf(readOne(dumpText(given)), options);
  const results = [true, false].map((isOn) =>
    withSwitches(
      () => isOn,
      () => visibleSteps(automaton),
    ),
  );
  const { alphabet } = automaton;
  const labels = symbolLabels(alphabet);
  for (const lasso of PREFIXES.flatMap((prefix) => CYCLES.map((cycle) => [prefix, cycle]))) {
    const [prefix, cycle] = lasso.map((part) => [...part].map((x) => labels.get(`x = ${x}`)));
    if ([...prefix, ...cycle].includes(undefined)) continue;
    const [before, loop] = lasso.map((part) => [...part].map(Number));
    const expected = shows(given, { prefix: before, cycle: loop });
    for (const result of results)
      expect([lasso, accepts(result, { alphabet, prefix, cycle })]).toEqual([lasso, expected]);
  }
});
