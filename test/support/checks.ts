// Bridges between models and the code under test, and the assertions that most tests share.
import { expect } from "vitest";
import { readHoa } from "../../src/formats/hoa/read.js";
import { splitHoa } from "../../src/formats/hoa/split.js";
import { writeHoa } from "../../src/formats/hoa/write.js";
import { fromHoa, lassoText, toHoa } from "./model.js";
import { accepts, intersects, shortLassos } from "./oracle.js";

export const read = (text) => readHoa(splitHoa(text, "test.hoa")[0]);
export const load = (model) => read(toHoa(model));
export const modelOf = (automaton) => fromHoa(writeHoa(automaton));

/** The short lassos on which a model does not give the expected answer. */
export function disagreements(model, expected) {
  return shortLassos(model)
    .filter((lasso) => accepts(model, lasso) !== expected(lasso))
    .map((lasso) => lassoText(lasso, model.propositions));
}

export function expectSameLanguage(model, automaton) {
  expect(disagreements(modelOf(automaton), (lasso) => accepts(model, lasso))).toEqual([]);
}

export function expectComplement(model, automaton) {
  const result = modelOf(automaton);
  expect(disagreements(result, (lasso) => !accepts(model, lasso))).toEqual([]);
  expect(intersects(model, result)).toBe(false);
}

/** A small automaton from its acceptance and its body, over the propositions a and b. */
export const hoa = (acceptance, body, header = "Start: 0") =>
  `HOA: v1\n${header}\nAP: 2 "a" "b"\nAcceptance: ${acceptance}\n--BODY--\n${body}\n--END--\n`;
